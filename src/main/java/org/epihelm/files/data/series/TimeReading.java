package org.epihelm.files.data.series;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.files.data.CountPeriod;
import org.epihelm.files.data.DataException;
import org.epihelm.files.data.DateForm;
import org.epihelm.files.data.Decimal;
import org.epihelm.files.data.cells.Cells;
import org.epihelm.files.data.cells.MonthNames;
import org.epihelm.files.data.cells.Numerals;
import org.epihelm.files.data.cells.TimeText;
import org.jspecify.annotations.Nullable;

/** The times of the chosen rows, in the form that the whole column has. A cell that cannot be read is NaN. */
final class TimeReading {
    /** Weeks or months this many days apart are something else, such as seasons. */
    private static final int YEARLY = 300;

    final DateForm form;

    /** In the order of the cells. */
    final double[] times;

    private final OpenTable table;
    private final TimeVote vote;
    private final List<String> cells;
    private final boolean stated;
    private final List<String> notes;

    /** {@code cells} are distinct, and in the order of the file. */
    TimeReading(
            OpenTable table,
            TimeVote vote,
            List<String> cells,
            @Nullable DateForm wanted,
            Decimal decimal,
            List<String> notes) {
        this.table = table;
        this.vote = vote;
        this.cells = cells;
        this.notes = notes;
        boolean toMonths = wanted == DateForm.MONTH && vote.fitting(DateForm.MONTH) == 0;
        stated = wanted != null && !toMonths;
        DateForm found = wanted != null && stated ? wanted : vote.decide();
        times = cells.stream()
                .mapToDouble(
                        found == DateForm.NUMBER
                                ? TimeText.numbers(
                                        cells.stream()
                                                .filter(cell -> !Double.isNaN(TimeText.parse(cell, found)))
                                                .toList(),
                                        decimal)
                                : cell -> read(cell, found))
                .toArray();
        if (TimeText.namesDay(found)) {
            readOtherForms(found);
            undoSwaps();
        }
        if (toMonths && TimeText.namesDay(found)) {
            Arrays.setAll(
                    times,
                    i -> Double.isNaN(times[i])
                            ? times[i]
                            : (double) CountPeriod.MONTH
                                    .end(TimeText.date(times[i]))
                                    .toEpochDay());
        }
        form = toMonths && TimeText.namesDay(found) ? DateForm.MONTH : found;
        if (!stated) {
            explain(found);
        }
    }

    /** The fault of a cell that has no time. */
    DataException unreadable(String cell, long line) {
        return unreadable(table, cell, line, vote.example(form), stated);
    }

    static DataException unreadable(OpenTable table, String cell, long line, String example, boolean stated) {
        if (Cells.isFormula(cell)) {
            return table.uncomputed(line, cell);
        }
        if (cell.matches("\\d{4}\\D*53")) {
            return table.fault(
                    line,
                    Cells.quoted(cell)
                            + " does not exist: by the system of the other weeks, that year has 52. Correct it, or add its value to the week before.",
                    DataException.Mend.NONE);
        }
        if (MonthNames.of(cell) > 0) {
            return table.fault(
                    line,
                    "The month " + Cells.quoted(cell) + " has no year. Add a column named Year.",
                    DataException.Mend.NONE);
        }
        return table.fault(
                line,
                cell.isEmpty()
                        ? "This row has a value and no time. Fill it in, or remove the row."
                        : Cells.quoted(cell) + " is not a date or a day number"
                                + (stated
                                        ? " in the form chosen"
                                        : example.isEmpty() ? "" : " like " + example + " and the others")
                                + ". Correct it, or remove it.",
                example.isEmpty() ? DataException.Mend.TIME : DataException.Mend.NONE);
    }

    private double read(String cell, DateForm as) {
        return as == DateForm.SERIAL
                ? TimeText.serial(Numerals.parse(cell), table.rows().serialZero())
                : TimeText.parse(cell, as);
    }

    /** Reads the dates that are written otherwise than most, as when some were typed as text among date cells. */
    private void readOtherForms(DateForm main) {
        List<Integer> odd = IntStream.range(0, times.length)
                .filter(i -> Double.isNaN(times[i]) && !Double.isNaN(inAnyForm(cells.get(i), DateForm.DMY)))
                .boxed()
                .toList();
        if (odd.isEmpty()) {
            return;
        }
        double[] dayFirst = cells.stream()
                .mapToDouble(cell -> inAnyForm(cell, DateForm.DMY))
                .toArray();
        double[] monthFirst = cells.stream()
                .mapToDouble(cell -> inAnyForm(
                        cell, isStated(main, cell) ? main : TimeVote.isDotted(cell) ? DateForm.DMY : DateForm.MDY))
                .toArray();
        double[] chosen =
                (stated && main == DateForm.MDY) || (!stated && DayMonthOrder.beats(known(monthFirst), known(dayFirst)))
                        ? monthFirst
                        : dayFirst;
        OptionalInt doubtful = IntStream.range(0, times.length)
                .filter(i -> Math.abs(dayFirst[i] - monthFirst[i]) > 0)
                .findFirst();
        boolean settled = (stated && main != DateForm.YMD && main != DateForm.SERIAL)
                || DayMonthOrder.beats(known(monthFirst), known(dayFirst))
                || DayMonthOrder.beats(known(dayFirst), known(monthFirst));
        if (doubtful.isPresent() && !settled) {
            throw vote.ambiguous(cells.get(doubtful.getAsInt()), List.of(DateForm.DMY, DateForm.MDY));
        }
        // Both orders in one column are a fault, unless the order of the rows bears the reading out.
        boolean bothOrders =
                (main == DateForm.DMY || main == DateForm.MDY) && odd.stream().anyMatch(i -> !isPlain(cells.get(i)));
        if (!bothOrders || DayMonthOrder.isOrdered(known(chosen))) {
            System.arraycopy(chosen, 0, times, 0, times.length);
            int shown =
                    odd.stream().filter(i -> !isPlain(cells.get(i))).findFirst().orElse(odd.get(0));
            notes.add("The dates are written in more than one way"
                    + (isPlain(cells.get(shown))
                            ? "."
                            : ": " + cells.get(shown) + " is read as " + TimeText.date(times[shown]) + "."));
        }
    }

    private boolean isStated(DateForm main, String cell) {
        return stated && !isPlain(cell) && main != DateForm.YMD && main != DateForm.SERIAL;
    }

    private static boolean isPlain(String cell) {
        return cell.matches("\\d{4}\\D.*|\\d{8}") || TimeVote.isSerial(cell);
    }

    private double inAnyForm(String cell, DateForm preferred) {
        return isPlain(cell)
                ? read(cell, TimeVote.isSerial(cell) ? DateForm.SERIAL : DateForm.YMD)
                : Stream.of(preferred, DateForm.DMY, DateForm.MDY)
                        .mapToDouble(as -> read(cell, as))
                        .filter(time -> !Double.isNaN(time))
                        .findFirst()
                        .orElse(Double.NaN);
    }

    private void undoSwaps() {
        double[] days = known(times);
        if (!stated && DayMonthOrder.areSwapped(days)) {
            int first = IntStream.range(0, times.length)
                    .filter(i -> !Double.isNaN(times[i]) && DayMonthOrder.swapped(times[i]) != times[i])
                    .findFirst()
                    .orElseThrow();
            Arrays.setAll(times, i -> Double.isNaN(times[i]) ? times[i] : DayMonthOrder.swapped(times[i]));
            notes.add(
                    "The order of the rows shows that day and month were swapped for the days up to the 12th, as a spreadsheet does. That is undone: "
                            + cells.get(first) + " is read as " + TimeText.date(times[first]) + ".");
        } else if (DayMonthOrder.seemSwapped(days) || DayMonthOrder.areSwapped(days)) {
            notes.add(
                    "The dates would lie much closer together with day and month swapped for the days up to the 12th. A spreadsheet may have changed them; check against the source.");
        }
    }

    private void explain(DateForm found) {
        int first = IntStream.range(0, times.length)
                .filter(i -> !Double.isNaN(times[i]))
                .findFirst()
                .orElse(-1);
        if (first < 0 || found == DateForm.NUMBER) {
            return;
        }
        String cell = cells.get(first);
        String example = cell + (TimeText.namesDay(found) ? " is " : " ends on ") + TimeText.date(times[first]) + ".";
        double[] sorted = Arrays.stream(known(times)).sorted().toArray();
        if (!TimeText.namesDay(found)
                && sorted.length > 1
                && cell.matches("(\\d{4}|\\p{L}+)[-/']\\d\\d")
                && DayMonthOrder.steps(sorted).filter(step -> step > YEARLY).count() * 2 >= sorted.length - 1L) {
            throw table.fault(
                    "Read as " + found.title() + ", " + cell
                            + " and the other times lie a year apart. If they are seasons, or days without a year, write them as whole dates.",
                    DataException.Mend.DATES);
        }
        switch (found) {
            case SERIAL -> notes.add("The times are read as spreadsheet serial dates: " + example);
            case WEEK ->
                notes.add("The weeks are taken as ISO weeks, from Monday to Sunday, and not as MMWR weeks: " + example);
            case MMWR ->
                notes.add(
                        "The weeks are taken as MMWR weeks, from Sunday to Saturday, and not as ISO weeks: " + example);
            case MONTH -> {
                if (!Double.isNaN(TimeText.parse(cell, DateForm.WEEK))) {
                    notes.add("The times are taken as months, and not as weeks: " + example);
                }
            }
            default -> {}
        }
    }

    private static double[] known(double[] times) {
        return Arrays.stream(times).filter(time -> !Double.isNaN(time)).toArray();
    }
}
