package org.epihelm.files.data.series;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epihelm.files.data.DataException;
import org.epihelm.files.data.Row;
import org.epihelm.files.data.cells.ColumnNames;
import org.epihelm.files.data.cells.Columns;
import org.epihelm.files.data.cells.Numerals;

/** Follows each part of a sum, such as a district, to find the parts that are of another kind, and the times that lack some. */
final class SumParts {
    /** Beyond so many values the parts are no longer followed, which keeps the memory small. */
    private static final int MOST_REMEMBERED = 500_000;
    /** A table that writes no zeros may leave out a part that was smaller than this. */
    private static final double SURELY_NOT_ZERO = 10;

    private static final double NOTICEABLE = 0.05;
    /** A part that is absent at more times in a row has left the table. */
    private static final int LONGEST_ABSENCE = 8;

    private static final List<Pattern> KINDS = Stream.of(
                    "%|percent|positivity|\\brate\\b|per 100|share|proportion",
                    "\\btests?\\b|tested|specimens",
                    "\\bdeaths?\\b",
                    "\\bcases\\b|detections|confirmed|positives",
                    "hospitali[sz]|admissions",
                    "provisional|preliminary",
                    "\\bfinal\\b|revised")
            .map(words -> Pattern.compile("(?i)" + words))
            .toList();

    private final OpenTable table;
    private final List<Integer> labels;
    private final Map<Integer, Set<String>> seen = new TreeMap<>();
    private final Map<List<String>, List<String>> parts = new HashMap<>();
    private final Map<String, Map<List<String>, Double>> values = new HashMap<>();
    private int count;

    SumParts(OpenTable table, List<Integer> labels) {
        this.table = table;
        this.labels = labels;
    }

    void take(Row row, String time, String value) {
        double number = Numerals.parse(value);
        if (count < MOST_REMEMBERED && !labels.isEmpty() && !Double.isNaN(number)) {
            count++;
            labels.forEach(column ->
                    seen.computeIfAbsent(column, any -> new LinkedHashSet<>()).add(row.cell(column)));
            values.computeIfAbsent(time, any -> new HashMap<>())
                    .put(parts.computeIfAbsent(labels.stream().map(row::cell).toList(), part -> part), number);
        }
    }

    /** Throws if the rows that were added measure different things, or are versions of one. */
    void refuseUnlike() {
        seen.forEach((column, cells) -> {
            String name = table.layout().header().get(column);
            long kinds = cells.stream()
                    .map(cell -> KINDS.stream()
                            .filter(kind -> kind.matcher(cell.replace('_', ' ')).find())
                            .findFirst())
                    .flatMap(Optional::stream)
                    .distinct()
                    .count();
            boolean together = values.values().stream()
                    .anyMatch(atOneTime -> atOneTime.keySet().stream()
                                    .map(part -> part.get(labels.indexOf(column)))
                                    .distinct()
                                    .count()
                            > 1);
            if (together && (ColumnNames.MEASURE.fits(name) || kinds > 1)) {
                throw table.fault(
                        "The rows are of different things, so their sum means nothing: " + name + " has "
                                + Columns.list(cells) + ". Choose one of these.",
                        DataException.Mend.NONE);
            }
        });
    }

    /** Returns the times whose sums lack a part that matters. {@code cells} has the text of each time. */
    Set<Double> incomplete(
            SortedMap<Double, List<String>> cells, boolean hasZeros, DoubleFunction<String> text, List<String> notes) {
        Map<List<String>, Double> last = new HashMap<>();
        Map<List<String>, List<Double>> absences = new HashMap<>();
        Map<Double, Double> sums = new HashMap<>();
        SortedMap<Double, Map<List<String>, Double>> lacking = new TreeMap<>();
        cells.forEach((time, texts) -> {
            Map<List<String>, Double> present = new HashMap<>();
            texts.forEach(one -> present.putAll(values.getOrDefault(one, Map.of())));
            sums.put(time, present.values().stream().mapToDouble(value -> value).sum());
            absences.keySet().removeAll(present.keySet());
            last.putAll(present);
            last.forEach((part, value) -> {
                if (!present.isEmpty() && !present.containsKey(part) && (hasZeros || value >= SURELY_NOT_ZERO)) {
                    absences.computeIfAbsent(part, any -> new ArrayList<>()).add(time);
                    lacking.computeIfAbsent(time, any -> new HashMap<>()).put(part, value);
                }
            });
            List<List<String>> gone = absences.keySet().stream()
                    .filter(part -> requireNonNull(absences.get(part)).size() > LONGEST_ABSENCE)
                    .toList();
            for (List<String> part : gone) {
                List<Double> since = requireNonNull(absences.remove(part));
                since.forEach(one -> requireNonNull(lacking.get(one)).remove(part));
                if (requireNonNull(last.remove(part)) > NOTICEABLE * requireNonNull(sums.get(time))
                        && notes.stream().noneMatch(note -> note.startsWith("The sum lacks"))) {
                    notes.add("The sum lacks " + name(part) + " for a long time from " + text.apply(since.get(0))
                            + " on, and so is not comparable across that.");
                }
            }
        });
        lacking.entrySet()
                .removeIf(one -> one.getValue().values().stream()
                                .mapToDouble(value -> value)
                                .sum()
                        <= NOTICEABLE * sums.getOrDefault(one.getKey(), 0.0));
        if (lacking.isEmpty() || count == MOST_REMEMBERED) {
            return Set.of();
        }
        notes.add("There is no value for "
                + Columns.list(lacking.values().stream()
                        .flatMap(absent -> absent.keySet().stream())
                        .map(SumParts::name)
                        .distinct()
                        .sorted()
                        .toList())
                + " on "
                + Columns.list(lacking.keySet().stream().map(text::apply).toList())
                + ". Those sums would be incomplete, and are left out. Where a missing row means 0, write it in.");
        return lacking.keySet();
    }

    private static String name(List<String> part) {
        return part.stream().filter(label -> !label.isEmpty()).collect(Collectors.joining(" "));
    }
}
