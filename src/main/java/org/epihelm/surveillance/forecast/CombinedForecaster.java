package org.epihelm.surveillance.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.epihelm.simulation.Cancellation;

/** Combines the forecasters for every place, time and number of steps, and takes each forecast's width from the errors before it. */
final class CombinedForecaster {
    /** What the corrections of the trend count for: the regression's, the analogues' of all places, and those of the place itself. */
    private static final double REGRESSION = 0.3;

    private static final double COMMON = 0.6;
    private static final double OWN = 0.4;

    /** Before any errors are seen, the variance is the first times the steps to the power of the second, and more in a fast rise. */
    private static final double STEP_VARIANCE = 0.035;

    private static final double STEP_POWER = 1.4;
    private static final double FAST = 0.27;
    private static final double NOISE_GROWTH = 0.3;
    /** The share of an error's weight that lasts a step, for all places and for one. */
    private static final double COMMON_MEMORY = 0.985;

    private static final double OWN_MEMORY = 0.88;
    /** How many errors the first guess is worth, and how many all places' are worth against one place's own. */
    private static final double GUESS = 14;

    private static final double BORROWED = 20;
    /** The errors after like times count by this power, once there are a few. */
    private static final double LIKE_POWER = 0.3;

    private static final double FEW = 1;
    private static final double WIDTH = 1.14;
    /** The newest value tends to be revised upwards: by this share, which raises the slope too, and by part of a dip that other places lack. */
    private static final double REVISION = 0.04;

    private static final double REVISED_SLOPE = 0.3;
    private static final double DIP = 0.3;

    private static final double LARGEST_ERROR = 5;

    final Pool pool;
    private final Analogues analogues;
    /** By steps less one, by place, then by time: the logarithm that is forecast, and its error against the first guess of its size. */
    private final double[][][] centres;

    private final double[][][] errors;
    /** By steps less one, then by time: the sum of the places' errors, and how many there are. */
    private final double[][] sums;

    private final double[][] counts;

    /** Each place's counts are at the same times, with NaN for a missing one. */
    CombinedForecaster(List<double[]> series, double year, int mostSteps, Cancellation cancellation) {
        pool = new Pool(series, year);
        analogues = new Analogues(pool);
        centres = new double[mostSteps][series.size()][pool.size];
        errors = new double[mostSteps][series.size()][pool.size];
        sums = new double[mostSteps][pool.size];
        counts = new double[mostSteps][pool.size];
        List<PooledRegression> regressions = IntStream.rangeClosed(1, mostSteps)
                .mapToObj(steps -> new PooledRegression(pool, steps))
                .toList();
        List<double[]> common =
                IntStream.rangeClosed(1, mostSteps).mapToObj(analogues::ofAll).toList();
        for (int p = 0; p < series.size(); p++) {
            cancellation.check();
            LocalTrend place = pool.places.get(p);
            List<double[]> own = analogues.of(place, mostSteps);
            for (int h = 0; h < mostSteps; h++) {
                for (int t = 0; t < pool.size; t++) {
                    double change = DampedTrend.change(pool, place, t, h + 1)
                            + REGRESSION * regressions.get(h).beyondTrend(place, t)
                            + COMMON * common.get(h)[t]
                            + OWN * own.get(h)[t];
                    centres[h][p][t] = place.level[t] + change;
                    errors[h][p][t] =
                            Math.min(LARGEST_ERROR, Math.abs(place.change(t, h + 1) - change) / guess(place, t, h + 1));
                    sums[h][t] += Double.isNaN(errors[h][p][t]) ? 0 : errors[h][p][t];
                    counts[h][t] += Double.isNaN(errors[h][p][t]) ? 0 : 1;
                }
            }
        }
    }

    /** Returns the forecast of a place as it would have been made at a time at which it has a value, which may be {@code provisional}. */
    LogStudent forecast(int place, int t, int steps, boolean provisional) {
        LogStudent own = unbounded(place, t, steps, provisional);
        // Few errors are known far ahead, which must not make that seem the surer.
        return steps == 1
                ? own
                : new LogStudent(
                        own.centre(),
                        Math.max(
                                own.scale(),
                                forecast(place, t, steps - 1, provisional).scale()));
    }

    private LogStudent unbounded(int place, int t, int steps, boolean provisional) {
        int h = steps - 1;
        int known = t - steps;
        // Errors at one time are alike, so n places are worth about the root of n.
        double worth = 1 / Math.sqrt(pool.places.size());
        double common = mean(
                known,
                then -> worth * Math.pow(COMMON_MEMORY, known - then),
                sums[h],
                counts[h],
                LogStudent.MEAN_ERROR,
                GUESS);
        double like = mean(known, then -> worth * analogues.like(t)[then], sums[h], counts[h], common, FEW);
        double[] own = errors[h][place];
        double size = mean(
                known,
                then -> Math.pow(OWN_MEMORY, known - then),
                Arrays.stream(own).map(error -> Double.isNaN(error) ? 0 : error).toArray(),
                Arrays.stream(own).map(error -> Double.isNaN(error) ? 0 : 1).toArray(),
                common,
                BORROWED);
        LocalTrend trend = pool.places.get(place);
        double scale = WIDTH * guess(trend, t, steps) * size * Math.pow(like / common, LIKE_POWER);
        return new LogStudent(
                centres[h][place][t]
                        + (provisional
                                ? REVISION * (1 + REVISED_SLOPE * h)
                                        + DIP * Math.max(0, pool.surprise[t] - trend.surprise[t])
                                : 0),
                scale);
    }

    private double guess(LocalTrend place, int t, int steps) {
        double rise = Math.max(0, pool.growth(place, t)) / FAST;
        return Math.sqrt(STEP_VARIANCE * Math.pow(steps, STEP_POWER) * Math.min(4, 1 + rise * rise)
                + place.noise(t) * (1 + NOISE_GROWTH * steps));
    }

    private static double mean(
            int last, IntToDoubleFunction weights, double[] sums, double[] counts, double prior, double priorWeight) {
        double sum = prior * priorWeight;
        double total = priorWeight;
        for (int t = 0; t <= last; t++) {
            double weight = weights.applyAsDouble(t);
            sum += weight * sums[t];
            total += weight * counts[t];
        }
        return sum / total;
    }
}
