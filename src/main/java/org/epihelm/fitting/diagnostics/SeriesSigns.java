package org.epihelm.fitting.diagnostics;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.epihelm.Internal;
import org.epihelm.fitting.Fit;

/** What the shape of a series, or of its residuals, gives away. */
@Internal
public final class SeriesSigns {
    private static final Pattern NAMED_TOTAL =
            Pattern.compile("cum|total|to.?date|acum|kumul", Pattern.CASE_INSENSITIVE);
    private static final int FEWEST_VALUES = 8;

    /** A running total is revised downwards on no more than this share of its days. */
    private static final double REVISED = 0.03;

    /** A sign counts once chance would give it less often than this. */
    private static final double UNLIKELY = 0.002;

    /** New cases have a median of 0.45 on the scale of their own scatter, and a total of them about a tenth of that. */
    private static final double TOO_SMOOTH = 0.09;

    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    private SeriesSigns() {}

    /**
     * Says whether values seem to be a running total. New cases also rise steadily in a fast outbreak, but counts that
     * scatter would now and then fall, and counts that do not scatter would rise smoothly.
     */
    public static boolean looksLikeTotal(String name, double[] values) {
        double[] rises = IntStream.range(1, values.length)
                .mapToDouble(i -> values[i] - values[i - 1])
                .toArray();
        if (values.length < FEWEST_VALUES
                || values[values.length - 1] <= values[0]
                || Arrays.stream(rises).filter(rise -> rise < 0).count() > REVISED * rises.length) {
            return false;
        }
        if (NAMED_TOTAL.matcher(name).find()) {
            return true;
        }
        boolean whole = Arrays.stream(values).allMatch(value -> value == Math.rint(value));
        double[] zigzags = IntStream.range(2, rises.length)
                .mapToDouble(i -> rises[i] - 2 * rises[i - 1] + rises[i - 2])
                .toArray();
        // Rounding alone makes them at most 4.
        double[] large = Arrays.stream(zigzags)
                .filter(zigzag -> Math.abs(zigzag) > (whole ? 4 : 0))
                .toArray();
        boolean rough = IntStream.range(1, large.length)
                        .filter(i -> large[i] * large[i - 1] < 0)
                        .count()
                >= 3;
        boolean levelsOff = rises[rises.length - 1] + rises[rises.length - 2]
                < 0.4 * Arrays.stream(rises).max().orElse(0);
        double chance = IntStream.range(0, rises.length)
                .filter(i -> values[i] > 0)
                .mapToDouble(i -> NORMAL.cumulativeProbability((rises[i] + 0.5) / Math.sqrt(values[i] + values[i + 1])))
                .reduce(1, (a, b) -> a * b);
        // Counts that scatter on their own have third differences with a variance of 20 times their size.
        double typical = StatUtils.percentile(
                IntStream.range(0, zigzags.length)
                        .mapToDouble(i -> zigzags[i] * zigzags[i] / (20 * (1 + values[i + 2])))
                        .toArray(),
                50);
        return rough
                && (levelsOff
                        || (whole
                                && (chance < UNLIKELY
                                        || (typical < TOO_SMOOTH && values.length >= 2 * FEWEST_VALUES))));
    }

    /** Says whether values that were taken for a running total fall too often to be one. */
    public static boolean fallsOften(double[] values) {
        return values.length >= FEWEST_VALUES
                && IntStream.range(1, values.length)
                                .filter(i -> values[i] < values[i - 1])
                                .count()
                        > 0.2 * values.length;
    }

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
