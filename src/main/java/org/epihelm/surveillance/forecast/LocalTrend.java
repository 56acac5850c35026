package org.epihelm.surveillance.forecast;

import java.util.Arrays;

/**
 * The level and the slope of one series on the log scale, by a Kalman filter that trusts small counts less. Each entry uses only the
 * values up to it, and is NaN before the first.
 */
final class LocalTrend {
    /** The variances of a step in the level and in the slope, and the share of the slope that lasts a step. */
    private static final double LEVEL_STEP = 0.035;

    private static final double SLOPE_STEP = 0.005;
    private static final double PERSISTENCE = 0.85;
    private static final double FIRST_SLOPE = 0.25;
    private static final double STEEP = 0.4;
    /** The variance of a report about the level is the first of these, plus the second over the count. */
    private static final double LEAST_NOISE = 0.004;

    private static final double POISSON = 0.9;
    /** A place has half its full weight among others where its noise is this. */
    private static final double HALF_WEIGHT = 0.6;
    /** A wave's height is taken against the highest level that is at least so much of a year old. */
    private static final double EARLIER = 1 / 3.0;

    final double[] logs;
    final double[] level;
    final double[] slope;
    /** How far each value moved the level from where it was expected. */
    final double[] surprise;
    /** The level less its mean so far. */
    final double[] relative;
    /** How far the level is above its mean, as a share of the highest earlier wave. */
    final double[] height;

    LocalTrend(double[] counts, double year) {
        int size = counts.length;
        logs = Arrays.stream(counts).map(Math::log1p).toArray();
        level = new double[size];
        slope = new double[size];
        surprise = new double[size];
        relative = new double[size];
        height = new double[size];
        filter(counts);
        double sum = 0;
        int seen = 0;
        double top = 0;
        int age = (int) Math.min(size, EARLIER * year);
        for (int t = 0; t < size; t++) {
            sum += has(t) ? level[t] : 0;
            seen += has(t) ? 1 : 0;
            top = t >= age && has(t - age) ? Math.max(top, level[t - age]) : top;
            relative[t] = seen == 0 ? 0 : level[t] - sum / seen;
            height[t] = seen > 0.75 * year
                    ? Math.max(0, Math.min(1.5, Math.exp(level[t] - top) - Math.exp(sum / seen - top)))
                    : 0;
        }
    }

    boolean has(int t) {
        return !Double.isNaN(logs[t]);
    }

    /** Returns the variance that chance alone gives the logarithm. */
    double noise(int t) {
        return POISSON * Math.exp(-Math.max(0, level[t]));
    }

    /** Returns its weight among other places, from 0 to 1. */
    double weight(int t) {
        return has(t) ? HALF_WEIGHT / (HALF_WEIGHT + noise(t)) : 0;
    }

    /** Returns how far the value so many steps later was from this level, or NaN. */
    double change(int t, int steps) {
        return t + steps < logs.length && has(t) ? logs[t + steps] - level[t] : Double.NaN;
    }

    /** The filter is slow to believe a steep slope. Two steep steps the same way, beyond chance, count for most of the lesser. */
    private static double steepened(double slope, double first, double second, double third) {
        double before = Math.log1p(second) - Math.log1p(first);
        double last = Math.log1p(third) - Math.log1p(second);
        double lesser = Math.min(Math.abs(before), Math.abs(last)) - 1 / Math.sqrt(1 + second);
        return before * last > 0 && lesser > STEEP && PERSISTENCE * lesser > slope * Math.signum(last)
                ? Math.copySign(PERSISTENCE * lesser, last)
                : slope;
    }

    private void filter(double[] counts) {
        double now = Double.NaN;
        double rise = 0;
        double ofLevel = 1;
        double ofBoth = 0;
        double ofSlope = FIRST_SLOPE;
        for (int t = 0; t < counts.length; t++) {
            now = Double.isNaN(now) ? logs[t] : now;
            if (!Double.isNaN(now)) {
                rise *= PERSISTENCE;
                now += rise;
                ofSlope = PERSISTENCE * PERSISTENCE * ofSlope + SLOPE_STEP;
                ofLevel += 2 * PERSISTENCE * ofBoth + ofSlope + LEVEL_STEP;
                ofBoth = PERSISTENCE * ofBoth + ofSlope;
            }
            if (has(t)) {
                double variance =
                        ofLevel + LEAST_NOISE + POISSON / (1 + Math.max(0, (Math.expm1(now) + counts[t]) / 2));
                double miss = (logs[t] - now) / variance;
                surprise[t] = ofLevel * miss;
                now += surprise[t];
                rise += ofBoth * miss;
                ofSlope -= ofBoth * ofBoth / variance;
                ofBoth -= ofLevel * ofBoth / variance;
                ofLevel -= ofLevel * ofLevel / variance;
            }
            level[t] = now;
            slope[t] = t < 2 ? rise : steepened(rise, counts[t - 2], counts[t - 1], counts[t]);
        }
    }
}
