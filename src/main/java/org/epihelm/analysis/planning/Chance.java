package org.epihelm.analysis.planning;

import org.epihelm.Internal;

/** How often something happened in so many futures, with the 95% interval of Wilson (1927) for its chance. */
@Internal
public record Chance(int hits, int of) {
    private static final double Z = 1.959964;

    public double share() {
        return (double) hits / of;
    }

    public double low() {
        return hits == 0 ? 0 : end(-1);
    }

    public double high() {
        return hits == of ? 1 : end(1);
    }

    private double end(int side) {
        return (hits + Z * Z / 2 + side * Z * Math.sqrt(hits * (1 - share()) + Z * Z / 4)) / (of + Z * Z);
    }
}
