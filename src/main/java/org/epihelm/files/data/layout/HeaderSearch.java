package org.epihelm.files.data.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.files.data.Row;
import org.epihelm.files.data.cells.Cells;
import org.epihelm.files.data.cells.Numerals;
import org.epihelm.files.data.cells.TimeText;

/** Finds a table's header among its first rows. */
@Internal
public final class HeaderSearch {
    private static final int LOWEST_CROSS_TABLE = 30;

    private HeaderSearch() {}

    /** {@code stated} is the header's line, or 0 to look for it. */
    public static Optional<Layout> layout(List<Row> rows, long stated) {
        if (stated > 0) {
            return IntStream.range(0, rows.size())
                    .filter(i -> rows.get(i).line() == stated)
                    .mapToObj(i -> CrossTable.of(plain(rows, i)).orElseGet(() -> headed(rows, i)))
                    .findFirst();
        }
        int data = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).cells().stream()
                                .filter(Cells::isFigure)
                                .limit(2)
                                .count()
                        == 2)
                .findFirst()
                .orElse(rows.size());
        return IntStream.range(0, Math.min(Math.min(LOWEST_CROSS_TABLE, data + 2), rows.size()))
                .mapToObj(i -> CrossTable.of(plain(rows, i)))
                .flatMap(Optional::stream)
                .findFirst()
                .or(() -> data < rows.size() ? Optional.of(around(rows, data)) : withFewFigures(rows));
    }

    private static Layout around(List<Row> rows, int data) {
        int above = headerAbove(rows, data);
        List<Integer> dates = dates(rows, data);
        if (!dates.isEmpty() && (above < 0 || Cells.filled(rows.get(above)) < dates.size())) {
            // Numbers of weeks often stand above their dates.
            boolean datedBelow = data + 1 < rows.size()
                    && dates.stream()
                            .allMatch(
                                    column -> TimeText.isDate(rows.get(data + 1).cell(column)));
            return headed(rows, datedBelow ? data + 1 : data);
        }
        if (above >= 0) {
            return headed(rows, above);
        }
        return new Layout(
                rows.get(data).line() - 1,
                names(Collections.nCopies(rows.get(data).cells().size(), "")),
                rows.subList(0, data),
                rows.subList(data, rows.size()),
                Optional.empty());
    }

    /** A line list may have no figure but its dates. */
    private static Optional<Layout> withFewFigures(List<Row> rows) {
        int data = IntStream.range(1, rows.size())
                .filter(i -> rows.get(i).cells().stream().anyMatch(Cells::isFigure))
                .findFirst()
                .orElse(0);
        int above = headerAbove(rows, data);
        return above >= 0
                        || (data > 0
                                && TimeText.isDate(rows.get(data).cell(0))
                                && !TimeText.isDate(rows.get(data - 1).cell(0)))
                ? Optional.of(headed(rows, above >= 0 ? above : data - 1))
                : IntStream.range(0, rows.size())
                        .filter(i -> Cells.filled(rows.get(i)) > 1)
                        .mapToObj(i -> headed(rows, i))
                        .findFirst();
    }

    /** Of the rows of text just above the data, the fullest. A second row may give units, and those above may be titles. */
    private static int headerAbove(List<Row> rows, int data) {
        int best = -1;
        int looked = 0;
        for (int i = data - 1; i >= 0 && looked < 2; i--) {
            Row row = rows.get(i);
            if (Cells.filled(row) > 1
                    && row.cells().stream().noneMatch(TimeText::isDate)
                    && !Numerals.isNumber(row.cell(0))) {
                looked++;
                best = best < 0 || Cells.filled(row) > Cells.filled(rows.get(best)) ? i : best;
            }
        }
        return best;
    }

    private static Layout plain(List<Row> rows, int index) {
        return new Layout(
                rows.get(index).line(),
                names(underHeadings(rows, index)),
                rows.subList(0, index),
                rows.subList(index + 1, rows.size()),
                Optional.empty());
    }

    /** Names that repeat are told apart by the headings above them, each of which holds until the next. Years are left to {@link CrossTable}. */
    private static List<String> underHeadings(List<Row> rows, int index) {
        List<String> names = rows.get(index).cells();
        Row above = rows.get(Math.max(0, index - 1));
        if (index == 0
                || Cells.filled(above) < 2
                || Stream.concat(above.cells().stream(), names.stream()).anyMatch(Cells::isFigure)) {
            return names;
        }
        Map<String, Long> copies = names.stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
        List<String> joined = new ArrayList<>();
        String heading = "";
        for (String name : names) {
            heading = above.cell(joined.size()).isEmpty() ? heading : above.cell(joined.size());
            joined.add(!name.isEmpty() && copies.getOrDefault(name, 0L) > 1 ? (heading + " " + name).strip() : name);
        }
        return joined;
    }

    private static Layout headed(List<Row> rows, int index) {
        Layout layout = plain(rows, index);
        SortedMap<Integer, String> columns = new TreeMap<>();
        dates(rows, index).forEach(column -> columns.put(column, ""));
        return columns.isEmpty()
                ? layout
                : layout.with(new Layout.Across(
                        columns,
                        new TimeCells(
                                rows.get(index).cell(0),
                                List.of(),
                                (row, column) -> rows.get(index).cell(column),
                                List.of())));
    }

    /** Finds the columns headed by dates with no dates below, or by evenly spaced numbers after a label. */
    private static List<Integer> dates(List<Row> rows, int index) {
        Row row = rows.get(index);
        Row next = index + 1 < rows.size() ? rows.get(index + 1) : row;
        List<Integer> dated = IntStream.range(0, row.cells().size())
                .filter(i -> TimeText.isDate(row.cell(i)) && !TimeText.isDate(next.cell(i)))
                .boxed()
                .toList();
        if (dated.size() > 1) {
            // A misprinted date among the others stays in, and so is reported.
            return IntStream.rangeClosed(dated.get(0), dated.get(dated.size() - 1))
                    .filter(i -> row.cell(i).chars().anyMatch(Character::isDigit) && !Cells.namesTotal(row.cell(i)))
                    .boxed()
                    .toList();
        }
        List<Integer> counted = IntStream.range(0, row.cells().size())
                .filter(i -> Numerals.isDigits(row.cell(i)))
                .boxed()
                .toList();
        double[] numbers =
                counted.stream().mapToDouble(i -> Numerals.parse(row.cell(i))).toArray();
        boolean even = numbers.length > 2
                && numbers[1] > numbers[0]
                && IntStream.range(1, numbers.length)
                        .allMatch(i -> numbers[i] - numbers[i - 1] == numbers[1] - numbers[0]
                                || (numbers[i - 1] > 190_000
                                        && numbers[i] == 100 * Math.floor(numbers[i - 1] / 100) + 101));
        return even && !Cells.isFigure(row.cell(0)) && !Cells.isFigure(next.cell(0)) ? counted : List.of();
    }

    private static List<String> names(List<String> cells) {
        Set<String> names = new LinkedHashSet<>();
        Map<String, Integer> copies = new HashMap<>();
        for (int i = 0; i < cells.size(); i++) {
            String name =
                    cells.get(i).isEmpty() ? "Column " + (i + 1) : cells.get(i).replaceAll("\\s+", " ");
            String distinct = name;
            while (!names.add(distinct)) {
                distinct = name + " (" + (1 + copies.merge(name, 1, Integer::sum)) + ")";
            }
        }
        return List.copyOf(names);
    }
}
