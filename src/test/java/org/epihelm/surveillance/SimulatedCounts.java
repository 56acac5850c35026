package org.epihelm.surveillance;

import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.epihelm.model.Observation;
import org.epihelm.model.TimeSeries;

/** Simulated counts. Day 0 is Monday, 4 January 2021. */
public final class SimulatedCounts {
    public static final double FIRST_DAY = 18_631;

    private SimulatedCounts() {}

    public static Observation series(Observation.Kind kind, double period, double... values) {
        return Observation.unmatched(
                "cases",
                kind,
                new TimeSeries(
                        true,
                        IntStream.range(0, values.length)
                                .filter(i -> !Double.isNaN(values[i]))
                                .mapToObj(i -> new TimeSeries.Point(FIRST_DAY + period * i, values[i]))
                                .toList()));
    }

    /** Draws negative binomial counts of size {@code k}. */
    public static double[] counts(RandomGenerator random, int length, double k, IntToDoubleFunction mean) {
        return IntStream.range(0, length)
                .mapToDouble(i -> new PoissonDistribution(
                                random,
                                1e-9 + new GammaDistribution(random, k, mean.applyAsDouble(i) / k).sample(),
                                1e-12,
                                10_000)
                        .sample())
                .toArray();
    }

    /** Draws a wave of any speed, size and noise that is cut off anywhere, with a weekday pattern if it is daily. */
    public static double[] wave(RandomGenerator random, int period) {
        double growth = Math.log(2) / (period == 1 ? 2 + 12 * random.nextDouble() : 4 + 20 * random.nextDouble());
        double peak = Math.exp(3 + 6 * random.nextDouble());
        double weekend = period == 1 ? 1 - 0.5 * random.nextDouble() : 1;
        int top = period == 1 ? 50 : 20;
        return counts(
                random,
                top - 10 + random.nextInt(30),
                10 + 190 * random.nextDouble(),
                i -> (i % 7 >= 5 ? weekend : 1)
                        * (0.01 * peak + peak / Math.pow(Math.cosh(growth * period * (i - top) / 2), 2)));
    }

    /** Draws weekly counts of three winters and a part, each with its own height and timing. */
    public static double[] seasons(RandomGenerator random, int weeks) {
        double size = Math.exp(3 + 4 * random.nextDouble());
        double[] shift = DoubleStream.generate(() -> 3 * random.nextGaussian())
                .limit(weeks / 52 + 1)
                .toArray();
        double[] height = DoubleStream.generate(() -> Math.exp(0.4 * random.nextGaussian()))
                .limit(weeks / 52 + 1)
                .toArray();
        return counts(
                random,
                weeks,
                30,
                week -> size
                        * (0.03 + height[week / 52] * Math.exp(-Math.pow((week % 52 - 26 - shift[week / 52]) / 7, 2))));
    }
}
