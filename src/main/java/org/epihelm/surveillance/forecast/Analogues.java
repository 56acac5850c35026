package org.epihelm.surveillance.forecast;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The second forecaster: what followed at earlier times that were like this one, in growth, in level and in season. */
final class Analogues {
    /** The differences at which two times stop being alike: in the common growth, a place's own, the log level, and weeks of the year. */
    private static final double COMMON_GROWTH = 0.15;

    private static final double OWN_GROWTH = 0.06;
    private static final double LEVEL = 1.5;
    private static final double SEASON = 6;
    /** What a time in another season counts for. */
    private static final double OFF_SEASON = 0.04;
    /** So many like times are needed for half their say, of all places and of one. */
    private static final double COMMON_DOUBT = 0.15;

    private static final double OWN_DOUBT = 1.2;

    private final Pool pool;
    private final double[] seasons;
    private final double[][] common;

    Analogues(Pool pool) {
        this.pool = pool;
        seasons = pool.sameSeason(SEASON);
        common = likeness(pool.slope, pool.relative, COMMON_GROWTH);
    }

    /** Returns how like each earlier time is to one, over all places. */
    double[] like(int t) {
        return common[t];
    }

    /** Returns at each time what all places did, beyond their trends, in the steps after like times. */
    double[] ofAll(int steps) {
        boolean[] followed = pool.followed(steps);
        return following(
                common,
                pool.mean((place, t) -> beyondTrend(place, t, steps)),
                IntStream.range(0, pool.size)
                        .mapToDouble(t -> followed[t] ? 1 : 0)
                        .toArray(),
                steps,
                COMMON_DOUBT);
    }

    /** Returns the same of one place, for each number of steps from 1 up. */
    List<double[]> of(LocalTrend place, int mostSteps) {
        double[][] own = likeness(
                each(t -> pool.growth(place, t)), each(t -> (place.relative[t] + pool.relative[t]) / 2), OWN_GROWTH);
        return IntStream.rangeClosed(1, mostSteps)
                .mapToObj(steps -> {
                    double[] beyond = each(t -> beyondTrend(place, t, steps));
                    return following(
                            own, beyond, each(t -> Double.isNaN(beyond[t]) ? 0 : place.weight(t)), steps, OWN_DOUBT);
                })
                .toList();
    }

    private double beyondTrend(LocalTrend place, int t, int steps) {
        return place.change(t, steps) - DampedTrend.change(pool, place, t, steps);
    }

    private double[] following(double[][] likeness, double[] outcomes, double[] weights, int steps, double doubt) {
        return each(t -> {
            double sum = 0;
            double total = doubt;
            for (int earlier = 0; earlier <= t - steps; earlier++) {
                if (weights[earlier] > 0) {
                    sum += likeness[t][earlier] * weights[earlier] * outcomes[earlier];
                    total += likeness[t][earlier] * weights[earlier];
                }
            }
            return sum / total;
        });
    }

    private double[][] likeness(double[] growth, double[] level, double width) {
        double[][] likeness = new double[pool.size][];
        for (int t = 0; t < pool.size; t++) {
            likeness[t] = new double[t];
            for (int earlier = 0; earlier < t; earlier++) {
                double byGrowth = (growth[t] - growth[earlier]) / width;
                double byLevel = (level[t] - level[earlier]) / LEVEL;
                likeness[t][earlier] =
                        Math.exp(-(byGrowth * byGrowth + byLevel * byLevel) / 2) * (seasons[t - earlier] + OFF_SEASON);
            }
        }
        return likeness;
    }

    private double[] each(IntToDoubleFunction quantity) {
        return IntStream.range(0, pool.size).mapToDouble(quantity).toArray();
    }
}
