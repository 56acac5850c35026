package org.epihelm.files.data;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a table starts, and which way it runs.
 *
 * @param line the line of the header, or 0 if there is none
 * @param header a distinct name for each column
 * @param dates the columns that are headed by times. A table with any is wide
 * @param sample the first rows under the header
 */
record Layout(long line, List<String> header, List<Integer> dates, List<Row> sample) {
    private static final Pattern TIME_NAME =
            Pattern.compile("t|(.*(date|datum|fecha|tanggal).*)|(time|day|week|tag|woche|zeit|jour|dia|hari).*");
    /** Such columns hold numbers that nobody means as the data. */
    private static final Pattern LABEL_NAME =
            Pattern.compile("day|month|year|week|lat|long|id|fips|uid|.*(code|id)|column1");

    static boolean isFigure(String cell) {
        return Decimal.isNumber(cell) || DateForm.isDate(cell);
    }

    /** Finds the layout from the first rows. {@code stated} is the header's line, or 0 to look for it. */
    static Optional<Layout> of(List<Row> rows, long stated) {
        if (stated > 0) {
            return IntStream.range(0, rows.size())
                    .filter(i -> rows.get(i).line() == stated)
                    .mapToObj(i -> headed(rows, i))
                    .findFirst();
        }
        for (int i = 0; i < rows.size(); i++) {
            if (rows.get(i).cells().stream().filter(Layout::isFigure).limit(2).count() == 2) {
                int above = headerAbove(rows, i);
                List<Integer> dates = dates(rows, i);
                boolean wide = !dates.isEmpty() && (above < 0 || rows.get(above).filled() < dates.size());
                if (wide || above >= 0) {
                    return Optional.of(headed(rows, wide ? i : above));
                }
                List<Row> body = rows.subList(i, rows.size());
                return Optional.of(new Layout(
                        rows.get(i).line() - 1,
                        names(new Row(0, Collections.nCopies(rows.get(i).cells().size(), ""))),
                        List.of(),
                        body));
            }
        }
        return IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).filled() > 1)
                .mapToObj(i -> headed(rows, i))
                .findFirst();
    }

    boolean wide() {
        return !dates.isEmpty();
    }

    boolean hasFigures() {
        return wide()
                || IntStream.range(0, header.size())
                                .filter(column -> mostly(column, Layout::isFigure))
                                .count()
                        > 1;
    }

    /** Returns the likeliest column of times: one of dates, else one that is named for time, else the first with numbers. */
    OptionalInt timeColumn() {
        IntPredicate named =
                column -> TIME_NAME.matcher(Columns.key(header.get(column))).matches();
        IntPredicate dated = column -> mostly(column, DateForm::isDate);
        IntPredicate counted = column -> mostly(column, cell -> !Double.isNaN(DateForm.NUMBER.parse(cell)));
        // Dates that cannot be read must be reported, and not passed over for some column of counts.
        return Stream.of(dated.and(named), dated, counted.and(named), named, counted)
                .flatMapToInt(test -> IntStream.range(0, header.size()).filter(test))
                .findFirst();
    }

    /** Lists the columns that could hold the values. One that starts empty may fill later. */
    List<String> valueColumns(int time) {
        return IntStream.range(0, header.size())
                .filter(column -> column != time
                        && (mostly(column, Decimal::isNumber)
                                || (cells(column).isEmpty()
                                        && !header.get(column).startsWith("Column "))))
                .mapToObj(header::get)
                .sorted(Comparator.comparing(
                        name -> LABEL_NAME.matcher(Columns.key(name)).matches()))
                .toList();
    }

    private boolean mostly(int column, Predicate<String> test) {
        List<String> cells = cells(column);
        return 2 * cells.stream().filter(test).count() > cells.size();
    }

    private List<String> cells(int column) {
        return sample.stream()
                .filter(row -> row.filled() > 1)
                .map(row -> row.cell(column))
                .filter(cell -> !Decimal.isMissing(cell))
                .limit(40)
                .toList();
    }

    /** Of the rows of text just above the data, the fullest. A second row may give units, and those above may be titles. */
    private static int headerAbove(List<Row> rows, int data) {
        int best = -1;
        int looked = 0;
        for (int i = data - 1; i >= 0 && looked < 2; i--) {
            Row row = rows.get(i);
            if (row.filled() > 1
                    && row.cells().stream().noneMatch(DateForm::isDate)
                    && !Decimal.isNumber(row.cell(0))) {
                looked++;
                best = best < 0 || row.filled() > rows.get(best).filled() ? i : best;
            }
        }
        return best;
    }

    private static Layout headed(List<Row> rows, int index) {
        Row row = rows.get(index);
        return new Layout(row.line(), names(row), dates(rows, index), rows.subList(index + 1, rows.size()));
    }

    /** Finds the columns headed by dates with no dates below, or by evenly spaced numbers after a label. */
    private static List<Integer> dates(List<Row> rows, int index) {
        Row row = rows.get(index);
        Row next = index + 1 < rows.size() ? rows.get(index + 1) : row;
        List<Integer> dated = IntStream.range(0, row.cells().size())
                .filter(i -> DateForm.isDate(row.cell(i)) && !DateForm.isDate(next.cell(i)))
                .boxed()
                .toList();
        if (dated.size() > 1) {
            // A misprinted date among the others stays in, and so is reported.
            return IntStream.rangeClosed(dated.get(0), dated.get(dated.size() - 1))
                    .filter(i -> row.cell(i).chars().anyMatch(Character::isDigit))
                    .boxed()
                    .toList();
        }
        List<Integer> counted = IntStream.range(0, row.cells().size())
                .filter(i -> Decimal.isDigits(row.cell(i)))
                .boxed()
                .toList();
        double[] numbers = counted.stream()
                .mapToDouble(i -> Decimal.POINT.parse(row.cell(i)))
                .toArray();
        boolean even = numbers.length > 2
                && numbers[1] > numbers[0]
                && IntStream.range(1, numbers.length)
                        .allMatch(i -> numbers[i] - numbers[i - 1] == numbers[1] - numbers[0]);
        return even && !isFigure(row.cell(0)) && !isFigure(next.cell(0)) ? counted : List.of();
    }

    private static List<String> names(Row row) {
        Set<String> names = new LinkedHashSet<>();
        for (int i = 0; i < row.cells().size(); i++) {
            String name =
                    row.cell(i).isEmpty() ? "Column " + (i + 1) : row.cell(i).replaceAll("\\s+", " ");
            String distinct = name;
            for (int copy = 2; !names.add(distinct); copy++) {
                distinct = name + " (" + copy + ")";
            }
        }
        return List.copyOf(names);
    }
}
