package org.epihelm.fitting;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.model.doubt.Reporting;

/**
 * How the expected value of one count is read off a run: a weighted sum of a level, or of a running total, at some times.
 * Delay and incompleteness are all in the weights.
 */
@Internal
public record Readout(double[] times, double[] weights) {
    /** A delay is shared out in steps no longer than this share of its mean. */
    private static final double FINEST = 0.25;

    /** Returns the readout of each of a series' counts. */
    public static List<Readout> of(Counts data) {

        return IntStream.range(0, data.counts().size())
                .mapToObj(i -> {
                    Counts.Count count = data.counts().get(i);
                    return of(data, count.start(), count.time(), data.completeness(i));
                })
                .toList();
    }

    /** Returns the readout for any period, of which {@code share} has come in. */
    public static Readout of(Counts data, double start, double time, double share) {
        Reporting reporting = data.observation().reporting();
        double step = reporting.delay() == 0
                ? 1
                : data.period() / Math.min(16, Math.ceil(data.period() / (FINEST * reporting.delay())));
        double[] late = reporting.delay() == 0
                ? new double[] {1}
                : DiscreteDelay.shares(reporting.delay() / step, reporting.delayDeviation() / step);
        int each = data.isLevel() ? 1 : 2;
        double[] times = new double[each * late.length];
        double[] weights = new double[times.length];
        for (int i = 0; i < times.length; i++) {
            int steps = i / each;
            times[i] = Math.max(0, (i % each == 0 ? time : start) - steps * step);
            weights[i] = (i % each == 0 ? share : -share) * late[steps];
        }
        return new Readout(times, weights);
    }

    public double from(DoubleUnaryOperator reading) {
        double sum = 0;
        for (int i = 0; i < times.length; i++) {
            sum += weights[i] * reading.applyAsDouble(times[i]);
        }
        return sum;
    }
}
