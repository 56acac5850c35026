package org.epihelm.files.data.source;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.epihelm.Internal;
import org.epihelm.files.FileException;
import org.epihelm.files.data.DataException;
import org.epihelm.files.data.cells.Columns;
import org.jspecify.annotations.Nullable;

/**
 * A file of one or more tables. Its kind is told by its first bytes, not by its name.
 *
 * @param parts the sheets of a workbook or the files of an archive; none for plain text
 * @param opener opens a part by its name
 */
@Internal
public record TableSource(List<String> parts, Function<String, Rows> opener) {
    private static final Pattern TEXT_FILE = Pattern.compile("(?is)(?!__MACOSX/).*\\.(csv|tsv|tab|txt|dat)");

    public static TableSource of(Path file, @Nullable Charset encoding) {
        String name = file.toString();
        try (InputStream in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
            long size = Files.size(file);
            Unpacking.check(name, size, Unpacking.MOST_BYTES);
            if (start.equals("\u00d0\u00cf\u0011\u00e0")) {
                return XlsRows.source(file);
            }
            if (start.equals("PK\u0003\u0004")) {
                return zip(file, encoding);
            }
            Rows rows = start.startsWith("\u001f\u008b")
                    ? gzip(file, encoding)
                    : new TextRows(name, () -> Files.newInputStream(file), size, encoding);
            return new TableSource(List.of(), part -> rows);
        } catch (ZipException | EOFException e) {
            throw damaged(name);
        } catch (IOException e) {
            throw FileException.of(file, "read", e);
        }
    }

    public static TableSource of(String name, String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        try {
            Rows rows = new TextRows(name, () -> new ByteArrayInputStream(bytes), bytes.length, StandardCharsets.UTF_8);
            return new TableSource(List.of(), part -> rows);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Names in an archive are in any code page, and this one takes any bytes. */
    static ZipFile openZip(Path file) throws IOException {
        try {
            return new ZipFile(file.toFile());
        } catch (ZipException e) {
            return new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
        }
    }

    private static Rows gzip(Path file, @Nullable Charset encoding) throws IOException {
        TextRows.Bytes bytes = () -> Unpacking.limited(
                file.toString(), new GZIPInputStream(Files.newInputStream(file), 1 << 16), Unpacking.MOST_BYTES);
        try (InputStream in = bytes.open()) {
            return new TextRows(file.toString(), bytes, in.transferTo(OutputStream.nullOutputStream()), encoding);
        }
    }

    private static TableSource zip(Path file, @Nullable Charset encoding) throws IOException {
        try (ZipFile zip = openZip(file)) {
            List<String> names = zip.stream().map(ZipEntry::getName).toList();
            if (names.contains("[Content_Types].xml")) {
                return XlsxRows.source(file, zip);
            }
            List<String> texts =
                    names.stream().filter(TEXT_FILE.asMatchPredicate()).toList();
            if (texts.isEmpty()) {
                throw new DataException(
                        file.toString(),
                        names.contains("content.xml")
                                ? "This is an OpenDocument spreadsheet. Save it as xlsx or CSV."
                                : "This archive contains no CSV or text file, only " + Columns.list(names)
                                        + ". Unpack it first.",
                        DataException.Mend.NONE);
            }
            return new TableSource(texts, part -> entry(file, part, encoding));
        }
    }

    private static Rows entry(Path file, String part, @Nullable Charset encoding) {
        String name = file + " (" + part + ")";
        try (ZipFile sized = openZip(file)) {
            long size = sized.getEntry(part).getSize();
            Unpacking.check(name, size, Unpacking.MOST_BYTES);
            return new TextRows(
                    name,
                    () -> {
                        ZipFile zip = openZip(file);
                        return new FilterInputStream(
                                Unpacking.limited(name, zip.getInputStream(zip.getEntry(part)), Unpacking.MOST_BYTES)) {
                            @Override
                            public void close() throws IOException {
                                zip.close();
                            }
                        };
                    },
                    size,
                    encoding);
        } catch (IOException e) {
            throw damaged(name);
        }
    }

    private static DataException damaged(String name) {
        return new DataException(
                name,
                "The archive is damaged, cut short or locked. Download it again, or unpack it first.",
                DataException.Mend.NONE);
    }
}
