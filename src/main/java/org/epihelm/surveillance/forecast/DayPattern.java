package org.epihelm.surveillance.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.OneWayAnova;

/** Takes the forecasts of blocks of days apart into days, with the weekday pattern and the scatter of the last weeks. */
final class DayPattern {
    private static final int WEEK = 7;
    static final int DAYS = 8 * WEEK;
    /** The scale of Student's t with six degrees of freedom, against its standard deviation. */
    private static final double SCALE = 0.85;

    /** The F statistic above which weekdays differ, at about the 1% level. */
    private static final double BEYOND_CHANCE = 4;

    private final int block;
    /** By the days after the last report, less one. */
    private final double[] factors = new double[WEEK];
    /** The squared relative scatter of a day, beyond that of a Poisson count. */
    private final double scatter;

    /** {@code days} are the last counts, with NaN for a missing one. */
    DayPattern(double[] days, int block) {
        this.block = block;
        double[] smooth = IntStream.range(0, days.length)
                .mapToDouble(i -> i < 3 || i >= days.length - 3
                        ? Double.NaN
                        : IntStream.rangeClosed(i - 3, i + 3)
                                .mapToDouble(j -> days[j])
                                .filter(Double::isFinite)
                                .average()
                                .orElse(Double.NaN))
                .toArray();
        int[] known = IntStream.range(0, days.length)
                .filter(i -> Double.isFinite(days[i]) && smooth[i] > 0)
                .toArray();
        IntUnaryOperator weekday = i -> Math.floorMod(i - days.length, WEEK);
        List<double[]> ratios = IntStream.range(0, WEEK)
                .mapToObj(day -> Arrays.stream(known)
                        .filter(i -> weekday.applyAsInt(i) == day)
                        .mapToDouble(i -> Math.log1p(days[i]) - Math.log1p(smooth[i]))
                        .toArray())
                .filter(one -> one.length > 1)
                .toList();
        // With no scatter at all, rounding makes the statistic huge, of either sign, or undefined.
        boolean patterned = block == WEEK
                && ratios.size() > 1
                && !(Math.abs(new OneWayAnova().anovaFValue(ratios)) < BEYOND_CHANCE);
        // Ten events that follow no pattern keep the factors of small counts near 1.
        Arrays.setAll(
                factors,
                day -> !patterned
                        ? 1
                        : (10
                                        + Arrays.stream(known)
                                                .filter(i -> weekday.applyAsInt(i) == day)
                                                .mapToDouble(i -> days[i])
                                                .sum())
                                / (10
                                        + Arrays.stream(known)
                                                .filter(i -> weekday.applyAsInt(i) == day)
                                                .mapToDouble(i -> smooth[i])
                                                .sum()));
        double mean = StatUtils.mean(factors);
        Arrays.setAll(factors, day -> factors[day] / mean);
        double[] expected = Arrays.stream(known)
                .mapToDouble(i -> smooth[i] * factors[weekday.applyAsInt(i)])
                .toArray();
        // The mean and the factors were fitted to the same days, which hides about a third of the variance.
        scatter = Math.max(
                0,
                IntStream.range(0, known.length)
                        .mapToDouble(k -> (1.4 * Math.pow(days[known[k]] - expected[k], 2) - expected[k])
                                / Math.pow(1 + expected[k], 2))
                        .average()
                        .orElse(0.05));
    }

    /** {@code blocks} starts with the last one that was seen, and goes on to one past the day. */
    Prediction day(int day, double time, List<LogStudent> blocks, double unit) {
        double position = (day - 0.5) / block + 0.5;
        LogStudent before = blocks.get((int) position);
        LogStudent after = blocks.get((int) position + 1);
        double share = position % 1;
        double total = Math.max(0, Math.expm1(before.centre() + share * (after.centre() - before.centre())));
        double factor = factors[(day - 1) % WEEK] / block;
        double mean = factor * total;
        double course = (before.scale() + share * (after.scale() - before.scale())) * factor * (1 + total) / (1 + mean);
        double scale = Math.hypot(course, SCALE * Math.sqrt(mean + scatter * mean * mean) / (1 + mean));
        return new Prediction(time, new LogStudent(Math.log1p(mean), scale), course / scale, unit);
    }
}
