package org.epihelm.files.data;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.epihelm.analysis.Meter;
import org.epihelm.files.FileException;
import org.jspecify.annotations.Nullable;

/** A table of data whose header has been found. Its methods throw a {@link DataException} for what they cannot read. */
public final class DataTable {
    private static final long MOST_BYTES = 500L * 1024 * 1024;
    private static final int SAMPLE_ROWS = 200;
    private static final int MOST_CHOICES = 5_000;

    /** How to open a file. Each part is found if it is empty, zero or absent. {@code header} is a line number. */
    public record Options(
            String sheet, long header, @Nullable Charset encoding) {
        public static final Options FOUND = new Options("", 0, null);
    }

    final String name;
    final Rows rows;
    final Layout layout;
    final List<String> notes;
    private final List<String> sheets;

    private DataTable(String name, Rows rows, long header, List<String> sheets, List<String> notes) {
        this.name = name;
        this.rows = rows;
        this.sheets = sheets;
        this.notes = notes;
        layout = layout(rows, header)
                .orElseThrow(() -> new DataException(
                        name,
                        header > 0
                                ? "Line " + header + " is empty, or too far down to be the header."
                                : "No table was found. It needs a column of times and a column of values, parted by commas, semicolons or tabs.",
                        header > 0 ? DataException.Mend.HEADER : DataException.Mend.NONE));
    }

    /** Says whether a file is named as a table is. */
    public static boolean names(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(csv|tsv|tab|txt|xlsx?|xlsm|ods)");
    }

    public static DataTable open(Path file, Options options) {
        String name = file.toString();
        try (InputStream in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
            if (Files.size(file) > MOST_BYTES) {
                throw new DataException(
                        name,
                        "It is larger than 500 MB, the limit for a data file. Keep only the rows that you need.",
                        DataException.Mend.NONE);
            }
            if (start.equals("\u00d0\u00cf\u0011\u00e0")) {
                throw new DataException(
                        name,
                        "This is an old or a locked Excel workbook. Save it as xlsx or CSV, with no password.",
                        DataException.Mend.NONE);
            }
            if (start.equals("PK\u0003\u0004")) {
                return workbook(file, options);
            }
            TextRows rows = new TextRows(name, () -> Files.newInputStream(file), Files.size(file), options.encoding());
            boolean guessed =
                    options.encoding() == null && !rows.charset().name().startsWith("UTF");
            return new DataTable(
                    name,
                    rows,
                    options.header(),
                    List.of(),
                    guessed ? List.of("The file is not UTF-8, and is read as Windows-1252.") : List.of());
        } catch (IOException e) {
            throw FileException.of(file, "read", e);
        }
    }

    /** Reads text, such as cells that were copied in a spreadsheet. */
    public static DataTable of(String name, String text, Options options) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        try {
            return new DataTable(
                    name,
                    new TextRows(name, () -> new ByteArrayInputStream(bytes), bytes.length, StandardCharsets.UTF_8),
                    options.header(),
                    List.of(),
                    List.of());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static DataTable workbook(Path file, Options options) {
        List<String> sheets = SheetRows.sheets(file);
        String sheet = !options.sheet().isEmpty()
                ? sheets.get(Columns.find(file.toString(), "sheet", options.sheet(), sheets))
                : sheets.stream()
                        .filter(each -> sheets.size() == 1
                                || layout(new SheetRows(file, each), 0)
                                        .filter(Layout::hasFigures)
                                        .isPresent())
                        .findFirst()
                        .orElseThrow(() -> new DataException(
                                file.toString(),
                                "No sheet holds a table of times and values. The sheets are " + Columns.list(sheets)
                                        + ".",
                                DataException.Mend.SHEET));
        return new DataTable(
                file.toString(),
                new SheetRows(file, sheet),
                options.header(),
                sheets,
                sheets.size() > 1 && options.sheet().isEmpty()
                        ? List.of("The sheet read is " + sheet + ", of " + Columns.list(sheets) + ".")
                        : List.of());
    }

    private static Optional<Layout> layout(Rows rows, long header) {
        return Layout.of(rows.first(SAMPLE_ROWS), header);
    }

    public List<String> sheets() {
        return sheets;
    }

    /** Returns the sheet that is open, or nothing for text. */
    public String sheet() {
        return rows instanceof SheetRows open ? open.sheet() : "";
    }

    public long headerLine() {
        return layout.line();
    }

    public List<String> header() {
        return layout.header();
    }

    /** Returns the first rows under the header. */
    public List<Row> sample() {
        return layout.sample();
    }

    /** Says whether the times run across, as the names of columns. */
    public boolean wide() {
        return layout.wide();
    }

    public Optional<String> timeColumn() {
        return wide()
                ? Optional.empty()
                : layout.timeColumn().stream().mapToObj(header()::get).findFirst();
    }

    /** Lists the columns that could hold values, the likelier first. */
    public List<String> valueColumns() {
        return wide() ? List.of() : layout.valueColumns(layout.timeColumn().orElse(-1));
    }

    /** Lists the columns that rows could be chosen by, those of text first. */
    public List<String> labelColumns() {
        List<String> values = valueColumns();
        Set<Integer> dates = Set.copyOf(layout.dates());
        return IntStream.range(0, header().size())
                .filter(column -> !dates.contains(column))
                .mapToObj(header()::get)
                .filter(column -> !timeColumn().equals(Optional.of(column)))
                .sorted(Comparator.comparing(values::contains))
                .toList();
    }

    /** Lists the distinct values of a column, or the first few thousand. */
    public List<String> choices(String column, Meter meter) {
        int index = Columns.find(name, "column", column, header());
        Set<String> found = new HashSet<>();
        scan(meter, row -> {
            if (row.filled() > 1) {
                found.add(row.cell(index));
            }
            return found.size() < MOST_CHOICES;
        });
        return found.stream().sorted(String.CASE_INSENSITIVE_ORDER).toList();
    }

    public Extract extract(Query query, Meter meter) {
        return new Extraction(this, query).run(meter);
    }

    void scan(Meter meter, Predicate<Row> visitor) {
        rows.scan(meter, row -> row.line() <= layout.line() || visitor.test(row));
    }
}
