package org.epihelm.files.data.layout;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.files.data.DateForm;
import org.epihelm.files.data.Row;
import org.epihelm.files.data.cells.ColumnNames;
import org.epihelm.files.data.cells.Columns;
import org.epihelm.files.data.cells.TimeText;

/** Finds the times of a table whose rows follow each other in time. */
@Internal
public final class TimeColumns {
    private static final int LONGEST_PERIOD = 31;
    private static final int WEEKS_IN_A_MONTH = 5;

    /** A year that changes beside this week or week 1 is a calendar year, and no season. */
    private static final int LAST_WEEK = 52;

    private final Layout layout;

    public TimeColumns(Layout layout) {
        this.layout = layout;
    }

    /** Returns the likeliest column: one of dates, else weeks or months beside a year, else one that is named for time, else the first with numbers. */
    public OptionalInt likeliest() {
        IntPredicate dated = column -> isDated(column)
                && !is(ColumnNames.BIRTH, column)
                && !(is(ColumnNames.VERSION, column) && !datedBesides(column).isEmpty());
        IntPredicate counted =
                column -> layout.mostly(column, cell -> !Double.isNaN(TimeText.parse(cell, DateForm.NUMBER)));
        OptionalInt part = partColumn();
        IntPredicate withYear =
                column -> part.equals(OptionalInt.of(column)) && years(column).isPresent();
        IntPredicate varies = column -> Set.copyOf(layout.cells(column)).size() > 1;
        IntPredicate named = this::isNamedForTime;
        // A date that is the same on every row is that of the download, if anything else tells the time.
        // Dates that cannot be read must be reported, and not passed over for some column of counts.
        return Stream.of(
                        dated.and(named).and(varies),
                        dated.and(varies).and(column -> layout.columns().noneMatch(dated.and(named))),
                        withYear.and(varies),
                        dated.and(named),
                        dated,
                        withYear,
                        counted.and(column -> is(ColumnNames.TIME, column)),
                        column -> part.equals(OptionalInt.of(column)),
                        counted.and(named),
                        named,
                        counted)
                .flatMapToInt(test -> layout.columns().filter(test))
                .map(this::endOf)
                .findFirst();
    }

    public boolean isNamedForTime(int column) {
        return Stream.of(ColumnNames.TIME, ColumnNames.WEEK, ColumnNames.MONTH, ColumnNames.YEAR)
                .anyMatch(names -> is(names, column));
    }

    /** Returns the times of a column. Weeks, months and days of the month get their year from another column, or from the title. */
    public TimeCells of(int column) {
        String name = layout.header().get(column);
        OptionalInt year = years(column);
        OptionalInt month = holding(YearPart.MONTH);
        OptionalInt day = days();
        if (year.isPresent()
                && month.isPresent()
                && day.isPresent()
                && List.of(month.getAsInt(), day.getAsInt()).contains(column)) {
            int firstMonth = turnOfYear(YearPart.MONTH, year.getAsInt(), month.getAsInt())
                    .orElse(YearPart.MONTH.firstOfSeason(List.of()));
            return joined(
                    List.of(year.getAsInt(), month.getAsInt(), day.getAsInt()),
                    row -> YearPart.MONTH
                                    .in(row.cell(year.getAsInt()), row.cell(month.getAsInt()), firstMonth)
                                    .replace("-M", "-")
                            + "-" + row.cell(day.getAsInt()));
        }
        for (YearPart part : YearPart.values()) {
            if (holds(part, column) && year.isPresent()) {
                OptionalInt turn = turnOfYear(part, year.getAsInt(), column);
                int first = turn.orElse(part.firstOfSeason(List.of()));
                boolean seasons = layout.mostly(year.getAsInt(), YearPart::isSeason);
                TimeCells times = joined(
                        List.of(year.getAsInt(), column),
                        row -> part.in(row.cell(year.getAsInt()), row.cell(column), first));
                return seasons
                        ? new TimeCells(
                                times.title(),
                                times.columns(),
                                times.text(),
                                List.of(times.notes().get(0) + " A season is assumed to start in " + part.noun + " "
                                        + first + "."))
                        : times.unlessShifted(
                                turn.isPresent() && !(part == YearPart.WEEK && (first <= 2 || first >= LAST_WEEK)));
            }
            Optional<String> titled = YearPart.yearIn(layout.titles());
            if (titled.isPresent() && part == YearPart.MONTH && layout.mostly(column, part::isNamedBy)) {
                return new TimeCells(
                        name,
                        List.of(column),
                        (row, unused) -> part.in(titled.get(), row.cell(column), 1),
                        List.of(fromTitle(titled.get())));
            }
            if (part == YearPart.WEEK && layout.mostly(column, part::isNamedBy)) {
                return new TimeCells(
                        part.noun,
                        List.of(column),
                        (row, unused) -> part.isNamedBy(row.cell(column))
                                ? String.valueOf(part.number(row.cell(column)))
                                : row.cell(column),
                        List.of());
            }
        }
        boolean dotted = (is(ColumnNames.WEEK, column) || is(ColumnNames.MONTH, column))
                && layout.mostly(column, cell -> cell.matches("(19|20)\\d\\d[.,]\\d\\d"));
        // As a number, week 50 of 2020 loses its last zero.
        return dotted
                ? new TimeCells(
                        name,
                        List.of(column),
                        (row, unused) -> row.cell(column)
                                .replaceFirst("^(\\d{4}[.,]\\d)$", "$10")
                                .replaceFirst("[.,]", "-"),
                        List.of())
                : alone(column);
    }

    /** Returns the times of a column as they stand. */
    public TimeCells alone(int column) {
        return new TimeCells(
                layout.header().get(column), List.of(column), (row, unused) -> row.cell(column), List.of());
    }

    /** Lists the names of the other columns of dates. */
    public List<String> datedBesides(int column) {
        return layout.columns()
                .filter(other -> other != column && isDated(other))
                .mapToObj(layout.header()::get)
                .toList();
    }

    static String fromTitle(String year) {
        return "The year, " + year + ", is taken from the title.";
    }

    OptionalInt holding(YearPart part) {
        return layout.columns().filter(column -> holds(part, column)).findFirst();
    }

    /** Returns the column of years that is nearest to another. */
    OptionalInt years(int near) {
        return layout.columns()
                .filter(column -> !layout.cells(column).isEmpty()
                        && layout.mostly(column, cell -> YearPart.isYear(cell.replaceFirst("\\.0$", ""))))
                .filter(column -> is(ColumnNames.YEAR, column)
                        || (column == 0 && layout.header().get(0).startsWith("Column ")))
                .boxed()
                .min(Comparator.comparing(column -> Math.abs(column - near)))
                .map(OptionalInt::of)
                .orElseGet(OptionalInt::empty);
    }

    private OptionalInt partColumn() {
        OptionalInt month = holding(YearPart.MONTH);
        OptionalInt week = holding(YearPart.WEEK);
        boolean ofMonth = month.isPresent()
                && week.isPresent()
                && Set.copyOf(layout.cells(month.getAsInt())).size() > 2
                && layout.cells(week.getAsInt()).stream()
                        .allMatch(cell -> YearPart.WEEK.number(cell) <= WEEKS_IN_A_MONTH);
        return month.isPresent() && days().isPresent() ? days() : week.isPresent() && !ofMonth ? week : month;
    }

    private OptionalInt days() {
        return layout.columns()
                .filter(column ->
                        is(ColumnNames.DAY, column) && layout.mostly(column, cell -> cell.matches("[0-3]?\\d")))
                .findFirst();
    }

    private boolean holds(YearPart part, int column) {
        // "Weekly cases" is no column of weeks.
        boolean named = is(part == YearPart.WEEK ? ColumnNames.WEEK : ColumnNames.MONTH, column)
                && !Columns.key(layout.header().get(column)).matches(".*(ly|case|death|count|total|per).*");
        return layout.mostly(column, cell -> part.isNamedBy(cell) || (named && part.number(cell) > 0));
    }

    private TimeCells joined(List<Integer> parts, Function<Row, String> text) {
        String names = parts.stream().map(layout.header()::get).collect(Collectors.joining(" and "));
        return new TimeCells(
                layout.header().get(parts.get(parts.size() - 1)),
                parts,
                (row, unused) -> text.apply(row),
                List.of("The times are put together from " + names + "."));
    }

    /** Returns the week or month, other than the first, at which the year goes up by one from row to row. */
    private OptionalInt turnOfYear(YearPart part, int year, int column) {
        List<Row> rows = layout.sample();
        ToIntFunction<Row> number = row -> YearPart.isYear(row.cell(year))
                ? Integer.parseInt(row.cell(year).substring(0, 4))
                : 0;
        OptionalInt turn = IntStream.range(1, rows.size())
                .filter(i -> number.applyAsInt(rows.get(i)) == number.applyAsInt(rows.get(i - 1)) + 1
                        && part.number(rows.get(i).cell(column))
                                == part.number(rows.get(i - 1).cell(column)) + 1)
                .map(i -> part.number(rows.get(i).cell(column)))
                .filter(first -> first > 1)
                .findFirst();
        List<Integer> firstYear = rows.stream()
                .filter(row -> row.cell(year).equals(rows.get(0).cell(year)))
                .map(row -> part.number(row.cell(column)))
                .distinct()
                .toList();
        // Regions that follow each other within one year start again too, but a season does not.
        return turn.isEmpty() && part.wrap(firstYear) && layout.mostly(year, YearPart::isSeason)
                ? OptionalInt.of(Math.min(firstYear.get(0), part.firstOfSeason(List.of())))
                : turn;
    }

    /** Of a start and an end, takes the end. */
    private int endOf(int start) {
        return layout.columns()
                .filter(end -> end != start && !layout.cells(end).isEmpty())
                .filter(end ->
                        Stream.of(DateForm.YMD, DateForm.DMY, DateForm.MDY).anyMatch(form -> bound(start, end, form)))
                .findFirst()
                .orElse(start);
    }

    /** Says whether two columns bound periods: by their names, or because each period starts on the day after another ends. */
    private boolean bound(int start, int end, DateForm form) {
        List<double[]> periods = layout.sample().stream()
                .map(row -> new double[] {TimeText.parse(row.cell(start), form), TimeText.parse(row.cell(end), form)})
                .filter(period -> !Double.isNaN(period[0]))
                .toList();
        if (periods.isEmpty() || !periods.stream().allMatch(period -> period[1] >= period[0])) {
            return false;
        }
        Set<Double> starts = periods.stream().map(period -> period[0]).collect(Collectors.toSet());
        return (is(ColumnNames.START, start) && is(ColumnNames.END, end))
                || (periods.stream()
                                .allMatch(period -> period[1] - period[0] < LONGEST_PERIOD
                                        && period[1] > period[0]
                                        && !starts.contains(period[0] + 1))
                        && 2
                                        * periods.stream()
                                                .filter(period -> starts.contains(period[1] + 1))
                                                .count()
                                >= periods.size());
    }

    /** A season such as 2018-19 could pass for a week. */
    private boolean isDated(int column) {
        return layout.mostly(column, TimeText::isDate)
                && !(is(ColumnNames.YEAR, column)
                        && !is(ColumnNames.WEEK, column)
                        && !is(ColumnNames.MONTH, column)
                        && layout.mostly(column, YearPart::isSeason));
    }

    private boolean is(ColumnNames names, int column) {
        return names.fits(layout.header().get(column));
    }
}
