package org.epihelm.fitting;

import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * Finds one end of a 95% profile-likelihood interval (Venzon and Moolgavkar 1988): it moves a quantity away from its
 * estimate, fits the rest anew, and finds where the log-likelihood has fallen by a cut-off.
 */
final class ProfileInterval {
    /** Half the 95th percentile of χ² with one degree of freedom: the cut-off where the noise has no spread to estimate. */
    static final double DROP = 1.920729410347062;

    private static final double FIRST_STEP = 0.01;
    private static final double LONGEST_STEP = 1;
    private static final int MOST_STEPS = 80;
    /** The root of the fall, which is near linear in the quantity, is found to this. */
    private static final double ACCURACY = 2e-4;
    /** R₀ is followed down to a thousandth of its estimate, and up to a thousand times the larger of that and 1. */
    private static final double REACH_OF_R0 = Math.log(1_000);
    /** The pull on log R₀ is this firm. Wherever it leaves R₀, that point lies exactly on the profile. */
    private static final double SLACK = 1e-4;

    /** The point at the end. It is {@code open} if a bound came first. {@code highest} is the best point that was met. */
    record End(Likelihood.Point point, boolean open, Likelihood.Point highest) {}

    private final Likelihood likelihood;
    private final Likelihood.Point top;
    private final int index;
    private final double drop;
    private Likelihood.Point highest;

    /** {@code index} is a coordinate, or -1 for R₀. */
    ProfileInterval(Likelihood likelihood, Likelihood.Point top, int index, double drop) {
        this.drop = drop;
        this.likelihood = likelihood;
        this.top = top;
        this.index = index;
        highest = top;
    }

    /**
     * Returns the cut-off where a spread is estimated from the same data. It is that of the F test, which makes the
     * interval Student's in a linear model with normal noise.
     */
    static double drop(double values, double estimates) {
        double freedom = Math.max(0.5, values - estimates);
        double t = new TDistribution(null, freedom).inverseCumulativeProbability(0.975);
        return values / 2 * Math.log1p(t * t / freedom);
    }

    End end(int direction) {
        double inner = index < 0 ? likelihood.logR0(top.at()) : top.at()[index];
        double last = index < 0
                ? (direction > 0 ? Math.max(inner, 0) + REACH_OF_R0 : inner - REACH_OF_R0)
                : direction > 0 ? likelihood.high[index] : likelihood.low[index];
        Likelihood.Point inside = top;
        for (double step = FIRST_STEP; inner != last; step = Math.min(LONGEST_STEP, 2 * step)) {
            double outer = direction > 0 ? Math.min(last, inner + step) : Math.max(last, inner - step);
            Likelihood.Point outside = refit(inside, outer);
            if (excess(outside) > 0) {
                return cross(inner, inside, outer, outside);
            }
            inner = outer;
            inside = outside;
        }
        return new End(inside, true, highest);
    }

    /** False position, with a bisection at every third step so that a one-sided approach cannot stall it. */
    private End cross(double from, Likelihood.Point fromPoint, double to, Likelihood.Point toPoint) {
        double inner = from;
        double outer = to;
        Likelihood.Point inside = fromPoint;
        double beyond = excess(toPoint);
        for (int step = 1; step < MOST_STEPS && excess(inside) < -ACCURACY && Math.abs(outer - inner) > 1e-12; step++) {
            double middle = inner
                    + (outer - inner)
                            * (step % 3 == 0 || Double.isInfinite(beyond)
                                    ? 0.5
                                    : excess(inside) / (excess(inside) - beyond));
            Likelihood.Point point = refit(inside, middle);
            if (excess(point) > ACCURACY) {
                outer = middle;
                beyond = excess(point);
            } else {
                inner = middle;
                inside = point;
            }
        }
        return new End(inside, meetsAnotherBound(inside), highest);
    }

    /** The fit may have fallen only because another value can give way no further. A bound at zero is nature's own. */
    private boolean meetsAnotherBound(Likelihood.Point point) {
        return IntStream.range(0, point.at().length)
                .anyMatch(i -> i != index
                        && point.at()[i] != top.at()[i]
                        && point.at()[i] != 0
                        && (point.at()[i] == likelihood.low[i] || point.at()[i] == likelihood.high[i]));
    }

    private double excess(Likelihood.Point point) {
        return Math.sqrt(Math.max(0, top.value() - point.value())) - Math.sqrt(drop);
    }

    private Likelihood.Point refit(Likelihood.Point near, double target) {
        double[] from = near.at().clone();
        if (index >= 0) {
            from[index] = target;
        }
        Likelihood.Point point = new FisherScoring(
                        likelihood, index, index < 0 ? new FisherScoring.Pull(target, SLACK) : null)
                .climb(from, unused -> {});
        highest = point.value() > highest.value() ? point : highest;
        return point;
    }
}
