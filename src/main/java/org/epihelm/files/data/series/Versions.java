package org.epihelm.files.data.series;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.files.data.DateForm;
import org.epihelm.files.data.Decimal;
import org.epihelm.files.data.Query;
import org.epihelm.files.data.Row;
import org.epihelm.files.data.cells.ColumnNames;
import org.epihelm.files.data.cells.TimeText;
import org.epihelm.files.data.layout.TimeCells;

/** The copies of a series in a table that holds it as it stood on several dates. */
final class Versions {
    /** Only the latest copies tell how reports come in now. */
    private static final int COPIES_USED = 12;
    /** A value is taken as final once it is so many periods old, or for daily values so many days. */
    private static final int MATURE = 4;

    private static final int MATURE_DAYS = 14;
    private static final double COMPLETE = 0.99;

    private final int column;
    private final String name;
    /** By the text of the time, then by the day of the copy. */
    private final Map<String, NavigableMap<Double, Tally>> copies = new LinkedHashMap<>();

    private final Map<String, Double> days = new HashMap<>();

    private Versions(int column, String name) {
        this.column = column;
        this.name = name;
    }

    /** Finds a column of dates that is named for versions, unless the query chooses by it. */
    static Optional<Versions> of(OpenTable table, Query query, TimeCells times) {
        List<String> header = table.layout().header();
        return IntStream.range(0, header.size())
                .filter(column -> ColumnNames.VERSION.fits(header.get(column))
                        && !times.columns().contains(column)
                        && query.where().keySet().stream().noneMatch(chosen -> table.column(chosen) == column)
                        && table.layout().mostly(column, cell -> !Double.isNaN(day(cell))))
                .mapToObj(column -> new Versions(column, header.get(column)))
                .findFirst();
    }

    void take(Row row, String time, Tally tally, BinaryOperator<Tally> join) {
        double day = days.computeIfAbsent(row.cell(column), Versions::day);
        copies.computeIfAbsent(time, any -> new TreeMap<>())
                .merge(Double.isNaN(day) ? Double.NEGATIVE_INFINITY : day, tally, join);
    }

    /** Passes on the newest copy of each time. */
    void latest(BiConsumer<String, Tally> take) {
        copies.forEach((time, all) -> take.accept(time, all.lastEntry().getValue()));
    }

    /** Estimates the share of each of the last values that is in, from how values of the same age grew later. */
    List<Double> complete(SortedMap<Double, List<String>> cells, Decimal mark, double period, List<String> notes) {
        List<NavigableMap<Double, Tally>> byTime = cells.values().stream()
                .map(texts -> requireNonNull(copies.get(texts.get(0))))
                .toList();
        if (byTime.stream().allMatch(all -> all.size() == 1)) {
            return List.of();
        }
        NavigableMap<Double, Integer> ends = new TreeMap<>();
        IntStream.range(0, byTime.size()).forEach(i -> byTime.get(i).keySet().forEach(day -> ends.put(day, i)));
        int mature = Math.min(period == 1 ? MATURE_DAYS : MATURE, (byTime.size() - Collections.min(ends.values())) / 2);
        List<Map.Entry<Double, Integer>> old = ends.descendingMap().entrySet().stream()
                .filter(copy -> mature > 0 && copy.getValue() < byTime.size() - mature)
                .limit(COPIES_USED)
                .toList();
        Deque<Double> shares = new ArrayDeque<>();
        for (int age = 0; age < (period == 1 ? MATURE_DAYS : MATURE) && age < byTime.size(); age++) {
            double then = 0;
            double now = 0;
            for (Map.Entry<Double, Integer> copy : old) {
                NavigableMap<Double, Tally> all = byTime.get(Math.max(0, copy.getValue() - age));
                Map.Entry<Double, Tally> stood = all.floorEntry(copy.getKey());
                then += stood == null ? 0 : stood.getValue().sum(mark);
                now += stood == null ? 0 : all.lastEntry().getValue().sum(mark);
            }
            if (!(then > 0 && then < COMPLETE * now)) {
                break;
            }
            shares.addFirst(Math.max(1, Math.rint(1_000 * then / now)) / 1_000);
        }
        notes.add("The table has several versions, by " + name + ". The latest of each value is used. "
                + (old.isEmpty()
                        ? "There are too few to tell how complete the last values are."
                        : shares.isEmpty()
                                ? "Earlier versions were not revised upwards on the whole."
                                : "Going by " + old.size() + " earlier ones, the last "
                                        + (shares.size() == 1 ? "value is " : "values are ")
                                        + shares.stream()
                                                .map(share -> Math.round(100 * share) + "%")
                                                .collect(Collectors.joining(", "))
                                        + " complete."));
        return List.copyOf(shares);
    }

    private static double day(String cell) {
        return Stream.of(DateForm.YMD, DateForm.WEEK)
                .mapToDouble(form -> TimeText.parse(cell, form))
                .filter(day -> !Double.isNaN(day))
                .findFirst()
                .orElse(Double.NaN);
    }
}
