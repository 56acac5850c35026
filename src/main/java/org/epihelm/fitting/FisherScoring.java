package org.epihelm.fitting;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.jspecify.annotations.Nullable;

/**
 * Climbs a likelihood within its bounds, by Fisher scoring with the damping of Marquardt (1963). Commons Math's version
 * has no bounds, and takes only least squares.
 */
final class FisherScoring {
    private static final int MOST_STEPS = 200;
    /** Far above the integrator's error, and small enough for a central difference. */
    private static final double DIFFERENCE = 2e-4;
    /** A smaller gain in log-likelihood moves an estimate by under a thousandth of its standard error. */
    private static final double LEAST_GAIN = 1e-8;
    /** A value changes by at most e to this power in one step. */
    private static final double LONGEST_STEP = 1;

    private static final double FIRST_DAMPING = 1e-3;
    private static final double LEAST_DAMPING = 1e-10;
    private static final double MOST_DAMPING = 1e8;

    /** Draws log R₀ to {@code target}, as one more observation with this variance would. */
    record Pull(double target, double variance) {}

    private final Likelihood likelihood;
    private final int held;
    private final @Nullable Pull pull;

    /** {@code held} is a coordinate that stays as it starts, or -1. */
    FisherScoring(Likelihood likelihood, int held, @Nullable Pull pull) {
        this.likelihood = likelihood;
        this.held = held;
        this.pull = pull;
    }

    Likelihood.Point climb(double[] from, Consumer<Likelihood.Point> improved) {
        Likelihood.Point point = likelihood.at(from);
        double height = height(point);
        double damping = FIRST_DAMPING;
        for (int step = 0; step < MOST_STEPS; step++) {
            if (!Double.isFinite(height)) {
                return point;
            }
            RealVector gradient = new ArrayRealVector(from.length);
            RealMatrix information = score(point, gradient);
            double before = height;
            for (; height == before && damping < MOST_DAMPING; damping *= 10) {
                Likelihood.Point trial = likelihood.at(move(point.at(), gradient, information, damping));
                double reached = height(trial);
                if (reached > height) {
                    point = trial;
                    height = reached;
                    improved.accept(point);
                    damping = Math.max(LEAST_DAMPING, damping / 100);
                } else if (height - reached < LEAST_GAIN) {
                    return point;
                }
            }
            if (height - before < LEAST_GAIN) {
                return point;
            }
        }
        return point;
    }

    /** Returns the derivatives of the means, by coordinate and then by count. */
    double[][] slopes(Likelihood.Point point) {
        return slopes(point.at(), point.means(), likelihood::means);
    }

    /** Returns the Fisher information, and adds up the gradient. The spreads are at their best, so they add nothing to it. */
    RealMatrix score(Likelihood.Point point, RealVector gradient) {
        RealMatrix information = new Array2DRowRealMatrix(point.at().length, point.at().length);
        add(slopes(point), likelihood.values(point), point.means(), likelihood.variances(point), gradient, information);
        if (pull != null) {
            double[] now = {likelihood.logR0(point.at())};
            add(
                    slopes(
                            point.at(),
                            now,
                            at -> DoubleStream.of(likelihood.logR0(at))
                                    .filter(Double::isFinite)
                                    .toArray()),
                    new double[] {pull.target()},
                    now,
                    new double[] {pull.variance()},
                    gradient,
                    information);
        }
        return information;
    }

    private static void add(
            double[][] slopes,
            double[] values,
            double[] means,
            double[] variances,
            RealVector gradient,
            RealMatrix information) {
        for (int k = 0; k < values.length; k++) {
            for (int i = 0; i < slopes.length; i++) {
                gradient.addToEntry(i, slopes[i][k] * (values[k] - means[k]) / variances[k]);
                for (int j = 0; j < slopes.length; j++) {
                    information.addToEntry(i, j, slopes[i][k] * slopes[j][k] / variances[k]);
                }
            }
        }
    }

    private double[][] slopes(double[] at, double[] here, UnaryOperator<double[]> function) {
        double[][] slopes = new double[at.length][here.length];
        for (int i = 0; i < at.length; i++) {
            if (i != held) {
                double[] up = at.clone();
                double[] down = at.clone();
                up[i] = Math.min(likelihood.high[i], at[i] + DIFFERENCE);
                down[i] = Math.max(likelihood.low[i], at[i] - DIFFERENCE);
                double[] above = function.apply(up);
                double[] below = function.apply(down);
                double width = (above.length == 0 ? at : up)[i] - (below.length == 0 ? at : down)[i];
                for (int k = 0; k < here.length && width > 0; k++) {
                    slopes[i][k] =
                            ((above.length == 0 ? here : above)[k] - (below.length == 0 ? here : below)[k]) / width;
                }
            }
        }
        return slopes;
    }

    /** A coordinate that presses on its bound, or that has no effect, stays out of the step. */
    private double[] move(double[] at, RealVector gradient, RealMatrix information, double damping) {
        int[] free = IntStream.range(0, at.length)
                .filter(i -> information.getEntry(i, i) > 0
                        && (gradient.getEntry(i) > 0 ? at[i] < likelihood.high[i] : at[i] > likelihood.low[i]))
                .toArray();
        double[] moved = at.clone();
        if (free.length == 0) {
            return moved;
        }
        RealMatrix damped = information.getSubMatrix(free, free);
        double[] slope = Arrays.stream(free).mapToDouble(gradient::getEntry).toArray();
        for (int i = 0; i < free.length; i++) {
            // The last term keeps a coordinate that the data hardly see from taking over the step.
            damped.addToEntry(
                    i,
                    i,
                    damping * damped.getEntry(i, i)
                            + Math.abs(slope[i]) / LONGEST_STEP * Math.min(1, damping / FIRST_DAMPING));
        }
        DecompositionSolver solver = new LUDecomposition(damped, Double.MIN_NORMAL).getSolver();
        if (solver.isNonSingular()) {
            RealVector step = solver.solve(new ArrayRealVector(slope));
            double shortening = Math.min(1, LONGEST_STEP / step.getLInfNorm());
            for (int i = 0; i < free.length && !step.isNaN(); i++) {
                moved[free[i]] = Math.max(
                        likelihood.low[free[i]],
                        Math.min(likelihood.high[free[i]], at[free[i]] + shortening * step.getEntry(i)));
            }
        }
        return moved;
    }

    private double height(Likelihood.Point point) {
        double miss = pull == null ? 0 : likelihood.logR0(point.at()) - pull.target();
        return point.value() - (pull == null ? 0 : miss * miss / pull.variance() / 2);
    }
}
