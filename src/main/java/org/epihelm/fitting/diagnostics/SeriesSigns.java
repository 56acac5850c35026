package org.epihelm.fitting.diagnostics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.epihelm.Internal;
import org.epihelm.fitting.Fit;

/** What the residuals of a fit give away. */
@Internal
public final class SeriesSigns {
    private static final int FEWEST_VALUES = 8;

    /** A sign counts once chance would give it less often than this. */
    private static final double UNLIKELY = 0.002;

    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    private SeriesSigns() {}

    /** Says whether the residuals keep their sign for longer than chance would (Wald and Wolfowitz 1940). */
    public static boolean residualsRun(Fit.Series series) {
        double[] all = series.residuals();
        boolean counts = series.scatter().noise().isForCounts();
        double largest = Arrays.stream(series.means()).map(Math::abs).max().orElse(0);
        // Counts of a mean below 1 are nearly all just under it, and a fit that is exact but for rounding has no noise.
        double[] signs = IntStream.range(0, all.length)
                .filter(i -> !counts || series.means()[i] >= 1)
                .mapToDouble(i -> Math.signum(all[i]))
                .filter(sign -> sign != 0)
                .toArray();
        boolean exact = counts
                ? Arrays.stream(all).map(miss -> miss * miss).average().orElse(0) < 0.1
                : Math.sqrt(series.scatter().spread()) < 1e-3 * largest;
        double n = signs.length;
        double above = (double) Arrays.stream(signs).filter(sign -> sign > 0).count();
        double runs = 1.0
                + (double) IntStream.range(1, signs.length)
                        .filter(i -> signs[i] != signs[i - 1])
                        .count();
        double expected = 1 + 2 * above * (n - above) / n;
        double variance = (expected - 1) * (expected - 2) / (n - 1);
        return !exact
                && n >= FEWEST_VALUES
                && (variance > 0
                        ? NORMAL.cumulativeProbability((runs + 0.5 - expected) / Math.sqrt(variance)) < 2.5 * UNLIKELY
                        : n > FEWEST_VALUES);
    }
}
