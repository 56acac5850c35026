package org.epihelm.analysis.planning;

import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.WilsonScoreInterval;
import org.epihelm.Internal;

/** How often something happened in so many futures, with the 95% interval of Wilson (1927) for its chance. */
@Internal
public record BinomialEstimate(int hits, int of) {
    private static final double CONFIDENCE = 0.95;

    public double share() {
        return (double) hits / of;
    }

    public double low() {
        return hits == 0 ? 0 : interval().getLowerBound();
    }

    public double high() {
        return hits == of ? 1 : interval().getUpperBound();
    }

    private ConfidenceInterval interval() {
        return new WilsonScoreInterval().createInterval(of, hits, CONFIDENCE);
    }
}
