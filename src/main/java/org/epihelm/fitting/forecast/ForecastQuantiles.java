package org.epihelm.fitting.forecast;

import java.util.Arrays;
import java.util.List;
import org.epihelm.Internal;
import org.epihelm.analysis.draws.Bands;

/**
 * Possible courses of one series, at some times.
 *
 * @param expected by draw, then by time, without noise or a weekday pattern
 * @param reported the same as it would be reported
 */
@Internal
public record ForecastQuantiles(double[] times, List<double[]> expected, List<double[]> reported) {
    /** Returns a quantile of what is reported, at each time. That of counts is a whole number. */
    public double[] quantile(double level) {
        boolean whole = reported.stream().flatMapToDouble(Arrays::stream).allMatch(value -> value == Math.rint(value));
        return Arrays.stream(Bands.percentile(times, reported, 100 * level).values())
                .map(value -> whole ? Math.rint(value) : value)
                .toArray();
    }

    /** Returns the chance that any report is above a threshold. */
    public double chanceAbove(double threshold) {
        return reported.stream()
                        .filter(path -> Arrays.stream(path).anyMatch(value -> value > threshold))
                        .count()
                / (double) reported.size();
    }
}
