package org.epihelm.files.data.layout;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.files.data.Row;
import org.epihelm.files.data.cells.Cells;
import org.epihelm.files.data.cells.ColumnNames;
import org.epihelm.files.data.cells.MonthNames;

/**
 * Where a table starts, and which way it runs.
 *
 * @param line the line of the header, or 0 if there is none
 * @param header a distinct name for each column
 * @param titles the rows above the header
 * @param sample the first rows under the header
 * @param across the columns that are headed by times or by parts of them, if there are any
 */
@Internal
public record Layout(long line, List<String> header, List<Row> titles, List<Row> sample, Optional<Across> across) {
    private static final int CELLS_JUDGED = 40;

    /**
     * Times that run across.
     *
     * @param measures by column, the words beside its year, such as "Deaths", or nothing
     */
    public record Across(SortedMap<Integer, String> measures, TimeCells times) {}

    public boolean hasFigures() {
        return across.isPresent()
                || IntStream.range(0, header.size())
                                .filter(column ->
                                        mostly(column, cell -> Cells.isFigure(cell) || MonthNames.of(cell) > 0))
                                .count()
                        > 1;
    }

    /** Lists the columns that could hold the values. One that starts empty may fill later, unless it is a note beside the table. */
    public List<String> valueColumns(List<Integer> times) {
        return IntStream.range(0, header.size())
                .filter(column -> !times.contains(column)
                        && (mostly(column, Cells::isValue)
                                || (cells(column).isEmpty()
                                        && !isUnnamed(column)
                                        && !(column > 0
                                                && isUnnamed(column - 1)
                                                && cells(column - 1).isEmpty()))))
                .mapToObj(header::get)
                .sorted(Comparator.<String, Boolean>comparing(name -> !ColumnNames.VALUE.fits(name))
                        .thenComparing(name -> ColumnNames.LABEL.fits(name) || ColumnNames.PLACE.fits(name)))
                .toList();
    }

    /** Says whether the table seems to have a row for each case: it has no numbers, or only ids and ages, or it has both of those. */
    public boolean seemsLineList(List<Integer> times) {
        List<String> numbers = columns()
                .filter(column -> !times.contains(column) && mostly(column, Cells::isValue))
                .mapToObj(header::get)
                .toList();
        return across.isEmpty()
                && (numbers.stream().allMatch(name -> ColumnNames.IDENTIFIER.fits(name) || ColumnNames.AGE.fits(name))
                        || (numbers.stream().anyMatch(ColumnNames.IDENTIFIER::fits)
                                && numbers.stream().anyMatch(ColumnNames.AGE::fits)));
    }

    /** Lists the columns whose labels are written once, at the top of their rows, as merged cells leave them in a CSV file. */
    public List<Integer> writtenOnce(int before) {
        List<Row> rows = sample.stream().filter(row -> Cells.filled(row) > 1).toList();
        return IntStream.range(0, before)
                .filter(column -> {
                    List<String> labels = rows.stream()
                            .map(row -> row.cell(column))
                            .filter(cell -> !cell.isEmpty())
                            .toList();
                    return !rows.isEmpty()
                            && !rows.get(0).cell(column).isEmpty()
                            && 2 * labels.size() <= rows.size()
                            && labels.stream()
                                    .allMatch(label -> YearPart.isYear(label)
                                            || (!Cells.isValue(label) && Collections.frequency(labels, label) == 1));
                })
                .boxed()
                .toList();
    }

    public boolean mostly(int column, Predicate<String> test) {
        List<String> cells = cells(column).stream().limit(CELLS_JUDGED).toList();
        return 2 * cells.stream().filter(test).count() > cells.size();
    }

    List<String> cells(int column) {
        return sample.stream()
                .filter(row -> Cells.filled(row) >= Math.min(2, header.size()))
                .map(row -> row.cell(column))
                .filter(cell -> !Cells.isSilent(cell))
                .toList();
    }

    IntStream columns() {
        return IntStream.range(0, header.size());
    }

    Layout with(Across times) {
        return new Layout(line, header, titles, sample, Optional.of(times));
    }

    private boolean isUnnamed(int column) {
        return header.get(column).startsWith("Column ");
    }
}
