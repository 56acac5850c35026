package org.epihelm.files.data.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epihelm.files.data.CountPeriod;
import org.epihelm.files.data.cells.ColumnNames;
import org.epihelm.files.data.cells.TimeText;
import org.epihelm.formula.Formula;
import org.epihelm.model.TimeSeries;
import org.epihelm.surveillance.RunningTotals;
import org.epihelm.surveillance.SilentDays;

/** Looks over a series that has been read, for signs that it was misread. */
final class SeriesChecks {
    /** A step within this share of the usual one is even, as months are. */
    private static final double EVEN = 0.15;

    private static final double MOSTLY = 0.75;

    private SeriesChecks() {}

    /** Names the first row that goes against the order of the others, if there is one. */
    static OptionalInt outOfOrder(double[] times) {
        boolean rising = DayMonthOrder.steps(times).map(Math::signum).sum() >= 0;
        return IntStream.range(1, times.length)
                .filter(i -> rising ? times[i] < times[i - 1] : times[i] > times[i - 1])
                .findFirst();
    }

    /** Returns the ends of the weeks or months that these days start, or nothing if they are not such starts. */
    static Optional<DoubleUnaryOperator> periodEnds(double[] sorted) {
        if (areMonthStarts(sorted)) {
            return Optional.of(
                    day -> (double) CountPeriod.MONTH.end(TimeText.date(day)).toEpochDay());
        }
        return DoubleStream.of(7, 14, 28)
                .filter(length -> sorted.length > 1
                        && (double) DayMonthOrder.steps(sorted)
                                        .filter(step -> step == length)
                                        .count()
                                >= MOSTLY * (sorted.length - 1))
                .<DoubleUnaryOperator>mapToObj(length -> day -> day + length - 1)
                .findFirst();
    }

    /** {@code times} are sorted, and include those of missing values. */
    static List<String> doubts(String name, TimeSeries series, double[] times) {
        List<String> notes = new ArrayList<>();
        double[] values =
                series.points().stream().mapToDouble(TimeSeries.Point::value).toArray();
        unevenSteps(series, times).ifPresent(notes::add);
        if (series.dated() && areMonthStarts(times)) {
            notes.add(
                    "Every date is the first of a month. If each value is for that whole month, choose months as the form of the dates, so that it is placed at the month's end.");
        }
        int[] falls = IntStream.range(1, values.length)
                .filter(i -> values[i] < values[i - 1])
                .toArray();
        if (falls.length > 0 && (ColumnNames.RUNNING_TOTAL.fits(name) || RunningTotals.looksLikeTotal(name, values))) {
            notes.add("It seems to be a running total, and yet it falls "
                    + (falls.length == 1 ? "once, on " : falls.length + " times, first on ")
                    + series.text(series.points().get(falls[0]).time()) + ".");
        }
        IntStream.range(1, values.length)
                .filter(i -> lostThousands(values[i - 1], values[i]) || lostThousands(values[i], values[i - 1]))
                .findFirst()
                .ifPresent(
                        i -> notes.add(
                                Formula.of(values[i]).text() + " follows "
                                        + Formula.of(values[i - 1]).text()
                                        + ". A spreadsheet may have read a thousands separator as a decimal mark; check against the source."));
        double[] sorted = Arrays.stream(values).distinct().sorted().toArray();
        if (sorted.length > 2
                && Formula.of(sorted[sorted.length - 1]).text().matches("999+")
                && sorted[sorted.length - 1] > 3 * sorted[sorted.length - 2]) {
            notes.add(Formula.of(sorted[sorted.length - 1]).text()
                    + " is far above the other values. If it is a code for a missing one, write NA in its place.");
        }
        SilentDays.of(series).describe().ifPresent(notes::add);
        return notes;
    }

    /** Says where the longest gap is, if the steps are not all alike. */
    static Optional<String> unevenSteps(TimeSeries series, double[] times) {
        double[] steps = DayMonthOrder.steps(times).toArray();
        double usual = steps.length == 0
                ? 1
                : Arrays.stream(steps)
                        .sorted()
                        .skip((steps.length - 1) / 2)
                        .findFirst()
                        .orElseThrow();
        int[] odd = IntStream.range(0, steps.length)
                .filter(i -> Math.abs(steps[i] - usual) > EVEN * usual)
                .toArray();
        return Arrays.stream(odd)
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(steps[i] - usual)))
                .map(i -> "The usual step is "
                        + Formula.of(
                                        (float) usual == Math.rint(usual)
                                                ? Math.rint(usual)
                                                : Math.rint(1e6 * usual) / 1e6)
                                .text()
                        + (series.dated() ? usual == 1 ? " day" : " days" : "") + ", and "
                        + (odd.length == 1 ? "one differs" : odd.length + " differ, most of all the step")
                        + (odd.length == 1 ? ": " : " ") + "from " + series.text(times[i]) + " to "
                        + series.text(times[i + 1]) + ".");
    }

    private static boolean areMonthStarts(double[] days) {
        return days.length > 2
                && Arrays.stream(days).allMatch(day -> TimeText.date(day).getDayOfMonth() == 1)
                && DayMonthOrder.steps(days).filter(step -> step <= 31).count() * 2 >= days.length;
    }

    private static boolean lostThousands(double count, double next) {
        return count == Math.rint(count)
                && count >= 300
                && count < 1_000
                && next > 1
                && next < 3
                && next != Math.rint(next);
    }
}
