package org.epihelm.surveillance.forecast;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;

/** A forecast of one count: log(1 + x) has Student's t distribution, with this centre and scale. */
record LogStudent(double centre, double scale) {
    /** The usual size of an error, against its standard deviation. */
    static final double MEAN_ERROR = 0.78;

    private static final TDistribution T = new TDistribution(null, 6);
    private static final Map<Double, Double> QUANTILES = new ConcurrentHashMap<>();

    double quantile(double level) {
        return Math.max(
                0, Math.expm1(centre + scale * QUANTILES.computeIfAbsent(level, T::inverseCumulativeProbability)));
    }

    double chanceAtMost(double count) {
        return count < 0 ? 0 : T.cumulativeProbability((Math.log1p(count) - centre) / scale);
    }
}
