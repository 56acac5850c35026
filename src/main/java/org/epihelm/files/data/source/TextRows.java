package org.epihelm.files.data.source;

import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.epihelm.analysis.Meter;
import org.epihelm.files.TextEncoding;
import org.epihelm.files.data.DataException;
import org.epihelm.files.data.Row;
import org.epihelm.files.data.cells.Cells;
import org.jspecify.annotations.Nullable;

/** The rows of delimited text. It finds the encoding and the delimiter. */
final class TextRows implements Rows {
    private static final String DELIMITERS = ",;\t|";
    private static final int SAMPLE = 1 << 18;
    private static final int SAMPLE_ROWS = 60;
    private static final int ROWS_PER_REPORT = 2_048;
    private static final int LONGEST_ROW = 1 << 22;

    @FunctionalInterface
    interface Bytes {
        InputStream open() throws IOException;
    }

    private final String name;
    private final Bytes bytes;
    private final long size;
    private final Charset charset;
    private final boolean guessed;
    private final char delimiter;
    /** How many lines of comment stand above the table. They need not be valid CSV. */
    private final int comments;

    TextRows(String name, Bytes bytes, long size, @Nullable Charset stated) throws IOException {
        this.name = name;
        this.bytes = bytes;
        this.size = size;
        byte[] head;
        try (InputStream in = bytes.open()) {
            head = in.readNBytes(SAMPLE);
        }
        try (InputStream in = bytes.open()) {
            charset = stated != null ? stated : TextEncoding.of(in);
        }
        guessed = stated == null && charset.equals(TextEncoding.WINDOWS);
        String sample = new String(head, charset).replace("\uFEFF", "");
        if (sample.indexOf('\0') >= 0) {
            throw new DataException(
                    name,
                    "This is not text, a workbook, or a zip or gz archive of text. Save it as CSV or xlsx.",
                    DataException.Mend.NONE);
        }
        if (sample.stripLeading().matches("(?is)<(!doctype|html|table|\\?xml).*")) {
            throw new DataException(
                    name,
                    "This is a web page or XML, whatever its name says. Open it in a spreadsheet, and save it as CSV or xlsx.",
                    DataException.Mend.NONE);
        }
        List<String> lines = sample.lines().toList();
        int marked =
                (int) lines.stream().takeWhile(line -> line.startsWith("#")).count();
        String table = String.join("\n", lines.subList(marked == lines.size() ? 0 : marked, lines.size()));
        delimiter = (char) DELIMITERS
                .chars()
                .boxed()
                .max(Comparator.comparingLong(candidate -> score(table, (char) candidate.intValue())))
                .orElseThrow()
                .intValue();
        comments = marked == 0 || marked == lines.size()
                ? 0
                : isHeader(lines.get(marked - 1), lines.get(marked)) ? marked - 1 : marked;
    }

    @Override
    public List<String> notes() {
        return guessed ? List.of("The file is not UTF-8, and is read as Windows-1252.") : List.of();
    }

    @Override
    public boolean isDelimited() {
        return true;
    }

    @Override
    public boolean partedByCommas() {
        return delimiter == ',';
    }

    @Override
    public void scan(Meter meter, Predicate<Row> visitor) {
        long line = 1L + comments;
        try (BufferedReader in = new BufferedReader(new InputStreamReader(bytes.open(), charset), 1 << 16)) {
            in.mark(1);
            if (in.read() != '\uFEFF') {
                in.reset();
            }
            for (int skipped = 0; skipped < comments; skipped++) {
                in.readLine();
            }
            RowLimit limited = new RowLimit(in);
            CSVParser parser = format(delimiter).get().parse(limited);
            for (CSVRecord record : parser) {
                limited.sinceRow = 0;
                Row row = row(line, record);
                if (Cells.filled(row) > 0 && !visitor.test(row)) {
                    return;
                }
                line = comments + parser.getCurrentLineNumber() + 1;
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
                            : e.getCause() instanceof RowTooLong
                                    ? "This row has over four million characters. Check for a quotation mark that never closes, and that it is the right file."
                                    : "The file cannot be read. Check that it is still there.",
                    DataException.Mend.NONE);
        }
    }

    /** A header may start with # too. It is then as wide as the row of figures under it. */
    private boolean isHeader(String marked, String next) {
        List<String> cells = List.of(next.split(Pattern.quote(String.valueOf(delimiter)), -1));
        return marked.chars().filter(letter -> letter == delimiter).count() == cells.size() - 1
                && cells.stream().map(Cells::trim).anyMatch(Cells::isFigure);
    }

    private static final class RowTooLong extends IOException {
        private static final long serialVersionUID = 1;
    }

    /** Stops the parser before one endless row fills the memory. */
    private static final class RowLimit extends FilterReader {
        private long sinceRow;

        RowLimit(Reader in) {
            super(in);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            if (sinceRow > LONGEST_ROW) {
                throw new RowTooLong();
            }
            int count = super.read(buffer, offset, length);
            sinceRow += count;
            return count;
        }
    }

    private static Row row(long line, CSVRecord record) {
        String[] cells = record.values();
        Arrays.setAll(cells, i -> Cells.trim(cells[i]));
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
                                            .map(Cells::trim)
                                            .mapToLong(cell -> cell.contains(";") || cell.contains("\t")
                                                    ? -2
                                                    : Cells.isFigure(cell) ? 2 : 0)
                                            .sum()
                                    + 1,
                            Long::sum));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return byWidth.values().stream().max(Long::compare).orElse(0L);
    }
}
