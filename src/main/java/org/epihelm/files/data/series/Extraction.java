package org.epihelm.files.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.analysis.Meter;
import org.epihelm.model.TimeSeries;
import org.jspecify.annotations.Nullable;

/** One pass over a table for one series. It keeps a sum for each time, and no rows, so a file of any size fits in memory. */
final class Extraction {
    private static final int MOST_TIMES = 1_000_000;
    private static final int MOST_OFFERED = 2_000;

    /** The values at one time, read with each decimal mark, since that is only known at the end. */
    private static final class Sum {
        private final long line;
        private double byPoint;
        private double byComma;
        private int rows;
        private int values;

        Sum(long line) {
            this.line = line;
        }
    }

    private final DataTable table;
    private final Layout layout;
    private final Query query;
    private final int timeColumn;
    private final int valueColumn;
    private final Map<Integer, String> filters = new LinkedHashMap<>();
    /** For each filtered column, whether each cell seen in it matches. */
    private final Map<Integer, Map<String, Boolean>> matches = new HashMap<>();

    private final DateVote dates;
    private final DecimalVote decimals;
    private final Map<String, Sum> sums = new LinkedHashMap<>();
    private final List<String> notes;
    private @Nullable Row firstRow;
    private @Nullable Row stray;
    private int passedOver;

    Extraction(DataTable table, Query query) {
        this.table = table;
        this.query = query;
        layout = table.layout;
        notes = new ArrayList<>(table.notes);
        timeColumn = layout.wide()
                ? -1
                : query.time().isEmpty()
                        ? layout.timeColumn()
                                .orElseThrow(() -> new DataException(
                                        table.name,
                                        "No column holds dates or day numbers. The columns are "
                                                + Columns.list(layout.header()) + ".",
                                        DataException.Mend.TIME))
                        : column(query.time());
        valueColumn = layout.wide() ? -1 : column(query.value().isEmpty() ? onlyValueColumn() : query.value());
        query.where().forEach((column, value) -> filters.put(column(column), value));
        dates = new DateVote(table.name, layout.wide() ? "" : layout.header().get(timeColumn), query.dates());
        decimals = new DecimalVote(table.name, query.decimal());
    }

    Extract run(Meter meter) {
        for (int column : layout.dates()) {
            if (!dates.accept(layout.header().get(column))) {
                throw notATime(layout.line(), layout.header().get(column));
            }
        }
        table.scan(meter, row -> {
            if (layout.wide()) {
                takeAcross(row);
            } else {
                takeDown(row);
            }
            return true;
        });
        if (sums.isEmpty()) {
            throw nothingFound();
        }
        DateForm form = dates.decide();
        TimeSeries series = series(form, decimals.decide(layout.sample(), table.rows.partedByCommas(), notes::add));
        if (form == DateForm.SERIAL && query.dates() == null) {
            notes.add("The times are read as spreadsheet serial dates: " + dates.example() + " is "
                    + series.text(form.parse(dates.example())) + ".");
        }
        if (passedOver > 0) {
            notes.add(passedOver
                    + (passedOver == 1
                            ? " row with no time, such as a footer, is"
                            : " rows with no time, such as footers, are")
                    + " left out.");
        }
        String name = Stream.concat(
                        Stream.of(
                                layout.wide() ? query.value() : layout.header().get(valueColumn)),
                        query.where().values().stream())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
        return new Extract(name.isEmpty() ? "Data" : name, series, form, List.copyOf(notes));
    }

    private int column(String name) {
        return Columns.find(table.name, "column", name, layout.header());
    }

    private String onlyValueColumn() {
        List<String> candidates = new ArrayList<>(layout.valueColumns(timeColumn));
        candidates.removeIf(name -> query.where().keySet().stream()
                .anyMatch(filter -> Columns.key(filter).equals(Columns.key(name))));
        if (candidates.size() != 1) {
            throw new DataException(
                    table.name,
                    candidates.isEmpty()
                            ? "No column holds numbers. The columns are " + Columns.list(layout.header()) + "."
                            : "Several columns hold numbers: " + Columns.list(candidates) + ".",
                    DataException.Mend.VALUE);
        }
        return candidates.get(0);
    }

    private void takeDown(Row row) {
        String time = row.cell(timeColumn);
        String value = row.cell(valueColumn);
        if (!dates.accept(time)) {
            // A row with a value and no time is a total if it comes last, and otherwise data that would be lost.
            if (Decimal.isNumber(value) && isChosen(row)) {
                if (!time.isEmpty() && (Character.isDigit(time.charAt(0)) || DateForm.isDate(time))) {
                    throw notATime(row.line(), time);
                }
                stray = stray == null ? row : stray;
            }
            passedOver++;
            return;
        }
        if (stray != null) {
            throw notATime(stray.line(), stray.cell(timeColumn));
        }
        take(row, time, value, isChosen(row));
    }

    private void takeAcross(Row row) {
        if (layout.dates().stream().noneMatch(column -> Decimal.isNumber(row.cell(column)))) {
            return;
        }
        String wanted = Columns.key(query.value());
        List<String> labels = IntStream.range(0, layout.dates().get(0))
                .mapToObj(column -> Columns.key(row.cell(column)))
                .toList();
        boolean chosen = isChosen(row) && (wanted.isEmpty() || labels.contains(wanted));
        if (chosen && firstRow != null && query.sum() && labels.contains("total")) {
            notes.add("Line " + row.line() + " is a total, and is left out of the sum.");
            return;
        }
        for (int column : layout.dates()) {
            take(row, layout.header().get(column), row.cell(column), chosen);
        }
    }

    private void take(Row row, String time, String value, boolean chosen) {
        boolean missing = Decimal.isMissing(value);
        if (!missing) {
            decimals.accept(value, row.line());
        }
        if (!chosen) {
            return;
        }
        checkWidth(row);
        firstRow = firstRow == null ? row : firstRow;
        Sum sum = sums.computeIfAbsent(time, key -> new Sum(row.line()));
        if (++sum.rows > 1 && !query.sum()) {
            throw repeated(time, sum.line, row.line());
        }
        if (sums.size() > MOST_TIMES) {
            throw new DataException(
                    table.name,
                    "There are more than a million different times, which is the limit.",
                    DataException.Mend.TIME);
        }
        if (!missing) {
            double byPoint = Decimal.POINT.parse(value);
            double byComma = Decimal.COMMA.parse(value);
            if (Double.isNaN(byPoint) && Double.isNaN(byComma)) {
                throw new DataException(
                        table.name + ", line " + row.line(),
                        "\"" + brief(value) + "\" is not a number. Correct it, or write NA for a missing value.",
                        DataException.Mend.NONE);
            }
            sum.byPoint += byPoint;
            sum.byComma += byComma;
            sum.values++;
        }
    }

    private void checkWidth(Row row) {
        for (int i = layout.header().size(); i < row.cells().size(); i++) {
            if (!row.cell(i).isEmpty()) {
                throw new DataException(
                        table.name + ", line " + row.line(),
                        "This row has " + row.cells().size() + " cells, and the header has "
                                + layout.header().size()
                                + ". Put quotation marks around a cell that holds the delimiter.",
                        DataException.Mend.HEADER);
            }
        }
    }

    private boolean isChosen(Row row) {
        boolean chosen = true;
        for (Map.Entry<Integer, String> filter : filters.entrySet()) {
            Map<String, Boolean> known = matches.computeIfAbsent(filter.getKey(), column -> new TreeMap<>());
            String cell = row.cell(filter.getKey());
            Boolean match = known.get(cell);
            if (match == null) {
                match = Columns.key(cell).equals(Columns.key(filter.getValue()));
                if (known.size() < MOST_OFFERED || match) {
                    known.put(cell, match);
                }
            }
            chosen &= match;
        }
        return chosen;
    }

    private TimeSeries series(DateForm form, Decimal decimal) {
        TreeMap<Double, Sum> byTime = new TreeMap<>();
        ToDoubleFunction<String> read =
                form == DateForm.NUMBER ? DateForm.numbers(sums.keySet(), decimal) : form::parse;
        if (form == DateForm.NUMBER && dates.namesALongUnit()) {
            notes.add(
                    "The times are plain numbers, which a model takes in its own unit of time, whatever their header says. Give the model the same unit.");
        }
        sums.forEach((text, sum) -> byTime.merge(read.applyAsDouble(text) + 0.0, sum, (one, other) -> {
            if (!query.sum()) {
                throw repeated(text, one.line, other.line);
            }
            one.byPoint += other.byPoint;
            one.byComma += other.byComma;
            one.rows += other.rows;
            one.values += other.values;
            return one;
        }));
        List<TimeSeries.Point> points = new ArrayList<>();
        byTime.forEach((time, sum) -> {
            if (sum.values > 0) {
                points.add(new TimeSeries.Point(time, decimal == Decimal.POINT ? sum.byPoint : sum.byComma));
            }
        });
        if (points.isEmpty()) {
            throw new DataException(table.name, "Every value in the chosen rows is missing.", DataException.Mend.VALUE);
        }
        count("Missing values left out", byTime.size() - points.size());
        count(
                "Sums that lack the value of some row",
                byTime.values().stream()
                        .filter(sum -> sum.values > 0 && sum.values < sum.rows)
                        .count());
        count(
                "Negative values, kept as they are",
                points.stream().filter(point -> point.value() < 0).count());
        return new TimeSeries(form != DateForm.NUMBER, points);
    }

    private void count(String what, long number) {
        if (number > 0) {
            notes.add(what + ": " + number + ".");
        }
    }

    private DataException repeated(String time, long one, long other) {
        List<Row> both = new ArrayList<>();
        table.scan(Meter.NONE, row -> {
            if (row.line() == one || row.line() == other) {
                both.add(row);
            }
            return row.line() < Math.max(one, other);
        });
        List<String> differing = table.labelColumns().stream()
                .filter(name -> {
                    int column = layout.header().indexOf(name);
                    return both.size() == 2
                            && !both.get(0).cell(column).equals(both.get(1).cell(column))
                            && !Decimal.isNumber(both.get(1).cell(column));
                })
                .limit(3)
                .toList();
        return new DataException(
                table.name + ", line " + other,
                "There are several rows for " + time + ", the first on line " + one + "."
                        + (differing.isEmpty() ? "" : " They differ in " + String.join(", ", differing) + "."),
                DataException.Mend.FILTER);
    }

    private DataException notATime(long line, String cell) {
        String fault = cell.isEmpty()
                ? "This row has a value and no time. Fill it in, or remove the row."
                : "\"" + brief(cell) + "\" is not a date or a day number"
                        + (query.dates() != null
                                ? " in the form chosen"
                                : dates.example().isEmpty()
                                        ? ""
                                        : " like " + dates.example() + " and the others before it")
                        + ". Correct it, or remove it.";
        return new DataException(
                table.name + ", line " + line,
                fault,
                dates.example().isEmpty() ? DataException.Mend.TIME : DataException.Mend.NONE);
    }

    private DataException nothingFound() {
        if (stray != null) {
            return notATime(stray.line(), stray.cell(timeColumn));
        }
        for (Map.Entry<Integer, String> filter : filters.entrySet()) {
            Map<String, Boolean> known = matches.getOrDefault(filter.getKey(), Map.of());
            if (!known.isEmpty() && !known.containsValue(true)) {
                return new DataException(
                        table.name,
                        "No row has " + layout.header().get(filter.getKey()) + " = " + filter.getValue() + ". "
                                + Columns.offer(filter.getValue(), known.keySet()),
                        DataException.Mend.NONE);
            }
        }
        if (layout.wide() && !query.value().isEmpty()) {
            return new DataException(
                    table.name,
                    "The dates run across this table, and no row is labelled \"" + query.value() + "\".",
                    DataException.Mend.VALUE);
        }
        return dates.example().isEmpty()
                ? new DataException(
                        table.name, "There is no row with a time under the header.", DataException.Mend.TIME)
                : new DataException(
                        table.name, "No row with values meets all the filters. Remove one.", DataException.Mend.NONE);
    }

    private static String brief(String cell) {
        return cell.length() > 40 ? cell.substring(0, 40) + "…" : cell;
    }
}
