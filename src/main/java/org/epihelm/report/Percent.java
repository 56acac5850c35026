package org.epihelm.report;

import org.epihelm.Internal;

/** A cell of a {@link Table} that people read as a percentage. In a file it is the share itself. */
@Internal
public record Percent(double share) {
    /** Gives one decimal at most, or two digits below 1%. What is left of a solver's tolerance is 0%. */
    @Override
    public String toString() {
        double percent = 100 * share;
        return !Double.isFinite(share)
                ? "–"
                : (Math.abs(percent) < 0.005
                                ? "0"
                                : Math.abs(percent) < 1
                                        ? Numbers.rounded(Math.rint(1_000 * percent) / 1_000, 2)
                                        : Numbers.brief(Math.rint(10 * percent) / 10))
                        + "%";
    }
}
