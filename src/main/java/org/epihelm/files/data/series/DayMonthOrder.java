package org.epihelm.files.data.series;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epihelm.files.data.cells.TimeText;

/** Tells from the order of the rows which part of a date is the day. */
final class DayMonthOrder {
    /** Rows count as in order if no more than this share of their steps go the other way. */
    private static final double STRAY_STEPS = 0.02;

    private static final int MONTHS = 12;

    private DayMonthOrder() {}

    /** Exchanges the day and the month, where that gives a date. A spreadsheet that expects the other order does this. */
    static double swapped(double day) {
        LocalDate date = TimeText.date(day);
        return date.getDayOfMonth() > MONTHS
                ? day
                : (double) LocalDate.of(date.getYear(), date.getDayOfMonth(), date.getMonthValue())
                        .toEpochDay();
    }

    /** Says whether dates would lie much closer together if they were swapped. Some must be past the 12th, which pins them down. */
    static boolean seemSwapped(double[] days) {
        return Arrays.stream(days).anyMatch(day -> TimeText.date(day).getDayOfMonth() > MONTHS)
                && 2 * travel(allSwapped(days)) < travel(days);
    }

    /** Says whether swapping would put the rows in order, or make their steps even. */
    static boolean areSwapped(double[] days) {
        double[] other = allSwapped(days);
        return Arrays.stream(days).anyMatch(day -> TimeText.date(day).getDayOfMonth() > MONTHS)
                && travel(other) < travel(days)
                && isOrdered(other)
                && (breaks(other) < breaks(days)
                        || (days.length > 3 && steps(other).distinct().count() == 1));
    }

    /** Says whether one reading of the same rows is clearly the better. */
    static boolean beats(double[] one, double[] other) {
        return breaks(one) < breaks(other)
                ? isOrdered(one)
                : breaks(one) == breaks(other) && 1.5 * travel(one) < travel(other);
    }

    static boolean isOrdered(double[] times) {
        return (double) breaks(times) <= STRAY_STEPS * times.length;
    }

    /** Counts the steps against the main direction. */
    static long breaks(double[] times) {
        return Math.min(
                steps(times).filter(step -> step > 0).count(),
                steps(times).filter(step -> step < 0).count());
    }

    static DoubleStream steps(double[] times) {
        return IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1]);
    }

    private static double[] allSwapped(double[] days) {
        return Arrays.stream(days).map(DayMonthOrder::swapped).toArray();
    }

    private static double travel(double[] times) {
        return steps(times).map(Math::abs).sum();
    }
}
