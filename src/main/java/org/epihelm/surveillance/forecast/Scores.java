package org.epihelm.surveillance.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.analysis.Ensemble;

/** Scores forecasts on the scale of log(1 + x), so that no one date outweighs the rest. */
@Internal
public final class Scores {
    /** The quantiles that are scored. */
    private static final double[] LEVELS = {0.025, 0.05, 0.25, 0.5, 0.75, 0.95, 0.975};

    /** One forecast value against what was seen, with the score of repeating the last value. */
    public record Trial(boolean inHalf, boolean inNinety, double score, double baselineScore) {}

    private Scores() {}

    /** {@code past} are the values up to the forecast, which was for so many steps after them. */
    public static Trial trial(DoubleUnaryOperator quantile, double seen, double[] past, int steps) {
        double[] own = Arrays.stream(LEVELS).map(quantile).toArray();
        return new Trial(
                own[2] <= seen && seen <= own[4],
                own[1] <= seen && seen <= own[5],
                logScore(own, seen),
                logScore(flat(past, steps), seen));
    }

    /** Returns the total score over that of the baseline. */
    public static double ratio(List<Trial> trials) {
        return trials.stream().mapToDouble(Trial::score).sum()
                / trials.stream().mapToDouble(Trial::baselineScore).sum();
    }

    /** Returns the weighted interval score (Bracher et al. 2021), which is twice the mean pinball loss of the quantiles. */
    public static double intervalScore(double[] levels, double[] quantiles, double seen) {
        return 2
                * IntStream.range(0, levels.length)
                        .mapToDouble(i -> (levels[i] - (seen < quantiles[i] ? 1 : 0)) * (seen - quantiles[i]))
                        .average()
                        .orElseThrow();
    }

    /** The baseline is the last value, plus the past changes over as many steps, taken with either sign. */
    private static double[] flat(double[] past, int steps) {
        int lag = Math.min(steps, past.length - 1);
        double[] changes = IntStream.range(lag, past.length)
                .mapToDouble(i -> past[i] - past[i - lag])
                .flatMap(change -> DoubleStream.of(change, -change))
                .toArray();
        return Arrays.stream(LEVELS)
                .map(level -> past[past.length - 1] + Ensemble.percentile(changes, 100 * level))
                .toArray();
    }

    private static double logScore(double[] quantiles, double seen) {
        return intervalScore(
                LEVELS,
                Arrays.stream(quantiles)
                        .map(value -> Math.log1p(Math.max(0, value)))
                        .toArray(),
                Math.log1p(Math.max(0, seen)));
    }
}
