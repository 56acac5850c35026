package org.epihelm.files.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.epihelm.analysis.Meter;
import org.jspecify.annotations.Nullable;

/** The rows of delimited text. It finds the encoding and the delimiter. */
final class TextRows implements Rows {
    private static final String DELIMITERS = ",;\t|";
    private static final int SAMPLE = 1 << 18;
    private static final int SAMPLE_ROWS = 60;
    private static final int ROWS_PER_REPORT = 2_048;

    @FunctionalInterface
    interface Bytes {
        InputStream open() throws IOException;
    }

    private final String name;
    private final Bytes bytes;
    private final long size;
    private final Charset charset;
    private final char delimiter;

    TextRows(String name, Bytes bytes, long size, @Nullable Charset stated) throws IOException {
        this.name = name;
        this.bytes = bytes;
        this.size = size;
        byte[] head;
        try (InputStream in = bytes.open()) {
            head = in.readNBytes(SAMPLE);
        }
        charset = stated != null ? stated : charset(head);
        String sample = new String(head, charset).replace("\uFEFF", "");
        if (sample.indexOf('\0') >= 0) {
            throw new DataException(
                    name,
                    "This is not text or an xlsx workbook. Unpack it, or save it as CSV or xlsx.",
                    DataException.Mend.NONE);
        }
        delimiter = (char) DELIMITERS
                .chars()
                .boxed()
                .max(Comparator.comparingLong(candidate -> score(sample, (char) candidate.intValue())))
                .orElseThrow()
                .intValue();
    }

    Charset charset() {
        return charset;
    }

    @Override
    public boolean partedByCommas() {
        return delimiter == ',';
    }

    @Override
    public void scan(Meter meter, Predicate<Row> visitor) {
        long line = 1;
        try (BufferedReader in = new BufferedReader(new InputStreamReader(bytes.open(), charset), 1 << 16)) {
            in.mark(1);
            if (in.read() != '\uFEFF') {
                in.reset();
            }
            CSVParser parser = format(delimiter).get().parse(in);
            for (CSVRecord record : parser) {
                Row row = row(line, record);
                if (row.filled() > 0 && !visitor.test(row)) {
                    return;
                }
                line = parser.getCurrentLineNumber() + 1;
                if (record.getRecordNumber() % ROWS_PER_REPORT == 0) {
                    meter.reached(Math.min(1, record.getCharacterPosition() / (double) size));
                    meter.check();
                }
            }
        } catch (UncheckedIOException | IOException e) {
            throw new DataException(
                    name + ", line " + line,
                    e.getCause() instanceof CSVException
                            ? "A quotation mark opens here and never closes. Close it, or remove it."
                            : "The file cannot be read. Check that it is still there.",
                    DataException.Mend.NONE);
        }
    }

    private static Row row(long line, CSVRecord record) {
        String[] cells = record.values();
        Arrays.setAll(cells, i -> Row.trim(cells[i]));
        return new Row(line, Arrays.asList(cells));
    }

    private static CSVFormat.Builder format(char delimiter) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true);
    }

    /** The right delimiter frees the most dates and numbers, in rows of one width, and leaves no other delimiter in them. */
    private static long score(String sample, char delimiter) {
        Map<Integer, Long> byWidth = new HashMap<>();
        try (CSVParser parser = format(delimiter).setLenientEof(true).get().parse(new StringReader(sample))) {
            parser.stream()
                    .filter(record -> record.size() > 1)
                    .limit(SAMPLE_ROWS)
                    .forEach(record -> byWidth.merge(
                            record.size(),
                            record.stream()
                                            .map(Row::trim)
                                            .mapToLong(cell -> cell.contains(";") || cell.contains("\t")
                                                    ? -2
                                                    : Layout.isFigure(cell) ? 2 : 0)
                                            .sum()
                                    + 1,
                            Long::sum));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return byWidth.values().stream().max(Long::compare).orElse(0L);
    }

    private Charset charset(byte[] head) throws IOException {
        if (head.length >= 2) {
            int mark = ByteBuffer.wrap(head).getChar();
            if (mark == 0xFFFE || (head[0] != 0 && head[1] == 0)) {
                return StandardCharsets.UTF_16LE;
            }
            if (mark == 0xFEFF || (head[0] == 0 && head[1] != 0)) {
                return StandardCharsets.UTF_16BE;
            }
        }
        try (Reader in = new InputStreamReader(bytes.open(), StandardCharsets.UTF_8.newDecoder())) {
            in.transferTo(Writer.nullWriter());
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException e) {
            return Charset.forName("windows-1252");
        }
    }
}
