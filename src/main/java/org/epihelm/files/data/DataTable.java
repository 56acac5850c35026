package org.epihelm.files.data;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.epihelm.analysis.Meter;
import org.epihelm.files.data.cells.Cells;
import org.epihelm.files.data.cells.ColumnNames;
import org.epihelm.files.data.cells.Columns;
import org.epihelm.files.data.layout.HeaderSearch;
import org.epihelm.files.data.layout.Layout;
import org.epihelm.files.data.layout.TimeColumns;
import org.epihelm.files.data.series.Extraction;
import org.epihelm.files.data.series.LineList;
import org.epihelm.files.data.series.OpenTable;
import org.epihelm.files.data.source.Rows;
import org.epihelm.files.data.source.TableSource;
import org.jspecify.annotations.Nullable;

/** A table of data whose header has been found. Its methods throw a {@link DataException} for what they cannot read. */
public final class DataTable {
    private static final int SAMPLE_ROWS = 200;
    private static final int MOST_CHOICES = 5_000;

    /** How to open a file. Each part is found if it is empty, zero or absent. {@code header} is a line number. */
    public record Options(
            String sheet, long header, @Nullable Charset encoding) {
        public static final Options FOUND = new Options("", 0, null);
    }

    final OpenTable table;
    private final Layout layout;
    private final List<String> sheets;
    private final String sheet;
    private final List<String> notes;

    private DataTable(String name, TableSource source, Options options) {
        sheets = source.parts();
        sheet = sheets.isEmpty()
                ? ""
                : options.sheet().isEmpty()
                        ? firstTable(name, source)
                        : sheets.get(Columns.find(name, "sheet", options.sheet(), sheets));
        Rows rows = source.opener().apply(sheet);
        long header = options.header();
        layout = HeaderSearch.layout(rows.first(SAMPLE_ROWS), header)
                .orElseThrow(() -> new DataException(
                        name,
                        header > 0
                                ? "Line " + header + " is empty, or too far down to be the header."
                                : "No table was found. It needs a column of times and a column of values, separated by commas, semicolons or tabs.",
                        header > 0 ? DataException.Mend.HEADER : DataException.Mend.NONE));
        table = new OpenTable(name, rows, layout);
        notes = new ArrayList<>(rows.notes());
        if (sheets.size() > 1 && options.sheet().isEmpty()) {
            notes.add((rows.isDelimited() ? "The file read is " : "The sheet read is ") + sheet + ", of "
                    + Columns.list(sheets) + ".");
        }
    }

    /** Says whether a file is named as a table is. */
    public static boolean names(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(csv|tsv|tab|txt|xlsx?|xlsm|ods|zip|gz)");
    }

    public static DataTable open(Path file, Options options) {
        return new DataTable(file.toString(), TableSource.of(file, options.encoding()), options);
    }

    /** Reads text, such as cells that were copied in a spreadsheet. */
    public static DataTable of(String name, String text, Options options) {
        return new DataTable(name, TableSource.of(name, text), options);
    }

    private static String firstTable(String name, TableSource source) {
        return source.parts().stream()
                .filter(part -> source.parts().size() == 1
                        || HeaderSearch.layout(source.opener().apply(part).first(SAMPLE_ROWS), 0)
                                .filter(Layout::hasFigures)
                                .isPresent())
                .findFirst()
                .orElseThrow(() -> new DataException(
                        name,
                        "No sheet contains a table of times and values. The sheets are " + Columns.list(source.parts())
                                + ".",
                        DataException.Mend.SHEET));
    }

    /** Lists the sheets of a workbook, or the tables in an archive. */
    public List<String> sheets() {
        return sheets;
    }

    /** Returns the sheet that is open, or nothing for text. */
    public String sheet() {
        return sheet;
    }

    /** Says whether the table is text, and so has an encoding. */
    public boolean isText() {
        return table.rows().isDelimited();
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
        return layout.across().isPresent();
    }

    public Optional<String> timeColumn() {
        return wide()
                ? Optional.empty()
                : new TimeColumns(layout)
                        .likeliest().stream().mapToObj(header()::get).findFirst();
    }

    /** Lists the columns that could hold values, the likelier first. In a table of years, these are the measures of each year. */
    public List<String> valueColumns() {
        return layout.across()
                .map(across -> across.measures().values().stream()
                        .filter(measure -> !measure.isEmpty())
                        .distinct()
                        .toList())
                .orElseGet(() -> layout.valueColumns(timeColumns()));
    }

    /** Says whether the table seems to have a row for each case. */
    public boolean seemsLineList() {
        return layout.seemsLineList(timeColumns());
    }

    private List<Integer> timeColumns() {
        TimeColumns times = new TimeColumns(layout);
        return times.likeliest().stream()
                .mapToObj(times::of)
                .flatMap(cells -> cells.columns().stream())
                .toList();
    }

    /** Lists the columns that rows could be chosen by, those of text first. */
    public List<String> labelColumns() {
        List<String> values = valueColumns();
        Optional<String> time = timeColumn();
        Set<Integer> dates =
                layout.across().map(across -> across.measures().keySet()).orElse(Set.of());
        return IntStream.range(0, header().size())
                .filter(column -> !dates.contains(column))
                .mapToObj(header()::get)
                .filter(column -> !time.equals(Optional.of(column)))
                .sorted(Comparator.comparing(values::contains))
                .toList();
    }

    /** Lists the distinct values of a column, or the first few thousand. */
    public List<String> choices(String column, Meter meter) {
        int index = table.column(column);
        Set<String> found = new HashSet<>();
        table.scan(meter, row -> {
            if (Cells.filled(row) > 1) {
                found.add(row.cell(index));
            }
            return found.size() < MOST_CHOICES;
        });
        return found.stream().sorted(String.CASE_INSENSITIVE_ORDER).toList();
    }

    /** Returns a column that is named for places and mostly filled, if the table has one. Codes come before names. */
    public Optional<String> placeColumn() {
        return header().stream()
                .filter(ColumnNames.PLACE::fits)
                .filter(name -> 2
                                * sample().stream()
                                        .filter(row ->
                                                row.cell(table.column(name)).isEmpty())
                                        .count()
                        < sample().size())
                .min(Comparator.comparing(name -> Columns.key(name).endsWith("name")));
    }

    /** Reads one series, or with {@code by} one for each value of that column. */
    public Places places(Query query, String by, Meter meter) {
        if (by.isEmpty()) {
            Extract one = extract(query, meter);
            return new Places(List.of(new Places.Place("", one.name(), one)), List.of());
        }
        return query.count() == null
                ? Extraction.each(table, query, by, notes, meter)
                : new Places(
                        choices(by, meter).stream()
                                .filter(id -> !id.isEmpty())
                                .map(id -> new Places.Place(id, id, extract(query.where(by, id), meter)))
                                .toList(),
                        List.of());
    }

    public Extract extract(Query query, Meter meter) {
        CountPeriod period = query.count();
        return period == null
                ? Extraction.of(table, query, notes, meter)
                : LineList.count(table, query, period, notes, meter);
    }
}
