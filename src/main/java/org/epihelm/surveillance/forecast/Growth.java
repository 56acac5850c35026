package org.epihelm.surveillance.forecast;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.epihelm.Internal;

/**
 * How fast a series has grown of late, by a weighted line through the logarithms of its last steps.
 *
 * @param rate per unit of the series' time, with its 90% interval from {@code low} to {@code high}
 * @param span the time that those steps cover
 */
@Internal
public record Growth(double rate, double low, double high, double span) {
    /** The variance of a logarithm beyond that of a Poisson count is taken to be at least this. */
    private static final double LEAST_SCATTER = 0.003;
    /** The 95th percentile of Student's t, with the few degrees of freedom that the floor under the scatter is worth. */
    private static final double NINETY = 2;

    /** {@code counts} are a step apart, with NaN for a missing one. At least three are not. */
    static Growth of(double[] counts, double step, int steps) {
        int[] last = IntStream.iterate(counts.length - 1, t -> t >= 0, t -> t - 1)
                .filter(t -> !Double.isNaN(counts[t]))
                .limit(steps)
                .toArray();
        IntToDoubleFunction weight = t -> 1 / (LEAST_SCATTER + 1 / (counts[t] + 0.5));
        ToDoubleFunction<IntToDoubleFunction> sum = term -> Arrays.stream(last)
                .mapToDouble(t -> weight.applyAsDouble(t) * term.applyAsDouble(t))
                .sum();
        double middle = sum.applyAsDouble(t -> t) / sum.applyAsDouble(t -> 1);
        double mean = sum.applyAsDouble(t -> Math.log(counts[t] + 0.5)) / sum.applyAsDouble(t -> 1);
        double spread = sum.applyAsDouble(t -> (t - middle) * (t - middle));
        double slope = sum.applyAsDouble(t -> (t - middle) * Math.log(counts[t] + 0.5)) / spread;
        double misfit = sum.applyAsDouble(t -> Math.pow(Math.log(counts[t] + 0.5) - mean - slope * (t - middle), 2))
                / (last.length - 2);
        double reach = NINETY * Math.sqrt(Math.max(1, misfit) / spread);
        return new Growth(
                slope / step,
                (slope - reach) / step,
                (slope + reach) / step,
                (last[0] - last[last.length - 1] + 1) * step);
    }

    public boolean isClear() {
        return low > 0 || high < 0;
    }
}
