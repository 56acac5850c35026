package org.epihelm.files.data.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.analysis.Meter;
import org.epihelm.files.data.CountPeriod;
import org.epihelm.files.data.DataException;
import org.epihelm.files.data.DateForm;
import org.epihelm.files.data.Decimal;
import org.epihelm.files.data.Extract;
import org.epihelm.files.data.Query;
import org.epihelm.files.data.Row;
import org.epihelm.files.data.cells.Cells;
import org.epihelm.files.data.cells.ColumnNames;
import org.epihelm.files.data.cells.Columns;
import org.epihelm.files.data.cells.Numerals;
import org.epihelm.files.data.cells.TimeText;
import org.epihelm.files.data.layout.TimeCells;
import org.epihelm.files.data.layout.TimeColumns;
import org.epihelm.model.TimeSeries;
import org.jspecify.annotations.Nullable;

/** Counts the rows of a table with one for each case. It keeps a count for each time, and no rows. */
@Internal
public final class LineList {
    /** More unreadable times than this share mean that the column or its form is wrong. */
    private static final double MOST_UNREADABLE = 0.05;

    private static final int MOST_PERIODS = 200_000;

    /** A gap this long, which is also most of the whole span, points to a mistyped date. */
    private static final int LONG_GAP = 60;

    private static final class Count {
        private final long line;
        private long rows;

        Count(long line) {
            this.line = line;
        }
    }

    private final OpenTable table;
    private final Query query;
    private final CountPeriod period;
    private final List<String> notes;
    private final Map<String, Count> counts = new LinkedHashMap<>();
    private long timeless;
    private long unreadable;
    private @Nullable DataException firstFault;

    private LineList(OpenTable table, Query query, CountPeriod period, List<String> notes) {
        this.table = table;
        this.query = query;
        this.period = period;
        this.notes = new ArrayList<>(notes);
    }

    public static Extract count(OpenTable table, Query query, CountPeriod period, List<String> notes, Meter meter) {
        if (table.layout().across().isPresent()) {
            throw table.fault(
                    "The times run across this table, so its rows are not cases and cannot be counted.",
                    DataException.Mend.NONE);
        }
        return new LineList(table, query, period, notes).run(meter);
    }

    private Extract run(Meter meter) {
        TimeCells times = table.times(query, notes);
        RowFilter filter = new RowFilter(table, query, times);
        TimeVote vote = new TimeVote(table, times.title());
        table.scan(meter, given -> {
            Row row = filter.completed(given);
            String cell = TimeText.withoutClock(times.text().apply(row, 0));
            boolean isTime = vote.offer(cell);
            if (filter.keeps(row)) {
                filter.checkWidth(row);
                if (isTime) {
                    counts.computeIfAbsent(cell, key -> new Count(row.line())).rows++;
                } else if (Cells.isFormula(cell) || (!cell.isEmpty() && Character.isDigit(cell.charAt(0)))) {
                    lose(
                            1,
                            () -> TimeReading.unreadable(
                                    table,
                                    cell,
                                    row.line(),
                                    counts.keySet().stream().findFirst().orElse(""),
                                    false));
                } else {
                    timeless++;
                }
            }
            return true;
        });
        if (counts.isEmpty()) {
            throw firstFault != null ? firstFault : filter.nothingKept();
        }
        List<String> cells = List.copyOf(counts.keySet());
        TimeReading reading = new TimeReading(table, vote, cells, query.dates(), Decimal.POINT, notes);
        if (reading.form == DateForm.NUMBER
                && query.time().isEmpty()
                && !new TimeColumns(table.layout())
                        .isNamedForTime(times.columns().get(0))) {
            throw table.fault(
                    "No column contains dates. The columns are "
                            + Columns.list(table.layout().header()) + ".",
                    DataException.Mend.TIME);
        }
        TimeSeries series = series(cells, reading);
        notes.addAll(filter.notes());
        table.layout().valueColumns(times.columns()).stream()
                .filter(name ->
                        ColumnNames.COUNT.fits(name) && table.layout().mostly(table.column(name), Numerals::isNumber))
                .forEach(name -> notes.add("Each row is counted once, regardless of the value under " + name
                        + ". If that is a number of cases, add it up instead."));
        String name = Stream.concat(Stream.of("Cases by " + times.title()), query.where().values().stream())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
        return new Extract(name, series, reading.form, List.copyOf(notes));
    }

    private TimeSeries series(List<String> cells, TimeReading reading) {
        boolean dated = reading.form != DateForm.NUMBER;
        CountPeriod used = switch (reading.form) {
            case WEEK -> CountPeriod.WEEK;
            case MMWR -> CountPeriod.MMWR;
            case MONTH -> CountPeriod.MONTH;
            default -> period;
        };
        if (period != CountPeriod.DAY && (used != period || !dated)) {
            throw table.fault(
                    "The times are " + reading.form.title() + ", so the rows cannot be counted by " + period.title()
                            + ".",
                    DataException.Mend.NONE);
        }
        DoubleUnaryOperator end =
                time -> dated ? (double) used.end(TimeText.date(time)).toEpochDay() : Math.ceil(time) + 0.0;
        TreeMap<Double, Long> byPeriod = new TreeMap<>();
        for (int i = 0; i < cells.size(); i++) {
            String cell = cells.get(i);
            Count count = Objects.requireNonNull(counts.get(cell));
            if (Double.isNaN(reading.times[i])) {
                lose(count.rows, () -> reading.unreadable(cell, count.line));
            } else {
                byPeriod.merge(end.applyAsDouble(reading.times[i]), count.rows, Long::sum);
            }
        }
        long counted = byPeriod.values().stream().mapToLong(Long::longValue).sum();
        if (firstFault != null && (double) unreadable > MOST_UNREADABLE * (double) counted) {
            throw firstFault;
        }
        if (byPeriod.lastKey() - byPeriod.firstKey() > MOST_PERIODS
                || Math.abs(byPeriod.lastKey()) > Integer.MAX_VALUE) {
            throw table.fault(
                    "The times span more than " + MOST_PERIODS / 1_000 + ",000 days. Check the first and the last.",
                    DataException.Mend.TIME);
        }
        TimeSeries series = new TimeSeries(
                dated,
                DoubleStream.iterate(
                                byPeriod.firstKey(),
                                time -> time <= byPeriod.lastKey(),
                                time -> end.applyAsDouble(time + 1))
                        .mapToObj(time -> new TimeSeries.Point(time, (double) byPeriod.getOrDefault(time, 0L)))
                        .toList());
        describe(
                series,
                counted,
                dated ? used.title() : "unit of time",
                byPeriod.keySet().stream().mapToDouble(Double::doubleValue).toArray());
        double last = Arrays.stream(reading.times)
                .filter(time -> !Double.isNaN(time))
                .max()
                .orElseThrow();
        if (dated && last < series.last()) {
            notes.add("The last case is on " + series.text(last) + ", so the last " + used.title()
                    + " may be incomplete.");
        }
        return series;
    }

    private void describe(TimeSeries series, long counted, String unit, double[] withCases) {
        notes.add(counted + (counted == 1 ? " row is" : " rows are") + " counted by " + unit + ", with zeros between.");
        if (timeless > 0) {
            notes.add("Rows with no time, left out: " + timeless + ", or "
                    + Math.round(100.0 * (double) timeless / (double) (timeless + counted + unreadable)) + "%.");
        }
        if (firstFault != null) {
            notes.add("Rows with an unreadable time, left out: " + unreadable + ". The first: "
                    + firstFault.getMessage());
        }
        IntStream.range(1, withCases.length)
                .filter(i -> withCases[i] - withCases[i - 1] > Math.max(LONG_GAP, (series.last() - series.first()) / 3))
                .forEach(i -> notes.add("There is no case between " + series.text(withCases[i - 1]) + " and "
                        + series.text(withCases[i]) + ". Check for a mistyped date."));
    }

    private void lose(long rows, Supplier<DataException> fault) {
        unreadable += rows;
        if (firstFault == null) {
            firstFault = fault.get();
        }
    }
}
