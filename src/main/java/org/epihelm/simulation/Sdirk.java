package org.epihelm.simulation;

import java.util.Arrays;

/** The L-stable implicit method SDIRK4 of Hairer and Wanner (1996, table IV.6.5), with its embedded third order. */
final class Sdirk implements Stepper {
    private static final int STAGES = 5;
    private static final double DIAGONAL = 1.0 / 4;
    private static final double[] C = {1.0 / 4, 3.0 / 4, 11.0 / 20, 1.0 / 2, 1};
    private static final double[][] A = {
        {},
        {1.0 / 2},
        {17.0 / 50, -1.0 / 25},
        {371.0 / 1360, -137.0 / 2720, 15.0 / 544},
        {25.0 / 24, -49.0 / 48, 125.0 / 16, -85.0 / 12}
    };
    private static final double[] B = {25.0 / 24, -49.0 / 48, 125.0 / 16, -85.0 / 12, 1.0 / 4};
    private static final double[] ERROR = {-3.0 / 16, -27.0 / 32, 25.0 / 32, 0, 1.0 / 4};
    private static final Tableau TABLEAU = new Tableau(A, DIAGONAL, B, C);

    private static final int MOST_NEWTON_STEPS = 8;

    /** A stage is solved to this share of the tolerance, because the weights B magnify its error. */
    private static final double NEWTON_TOLERANCE = 0.003;

    private final IntervalEquations field;
    private final Tolerance tolerance;
    private final StageMatrix matrix;
    private final double[][] k;
    private final double[] known;
    private final double[] change;
    private final double[] scale;
    private double stiffness;

    Sdirk(IntervalEquations field, Tolerance tolerance) {
        this.field = field;
        this.tolerance = tolerance;
        matrix = new StageMatrix(field.size);
        k = new double[STAGES][field.width];
        known = new double[field.size];
        change = new double[field.width];
        scale = new double[field.size];
    }

    @Override
    public Tableau tableau() {
        return TABLEAU;
    }

    @Override
    public void restart() {
        Arrays.fill(k[STAGES - 1], 0);
    }

    @Override
    public double attempt(Step step, double[] from, double[] to) {
        double h = step.length;
        double[][] jacobian = field.jacobian(step.time, from);
        stiffness = 0;
        for (int i = 0; i < field.size; i++) {
            stiffness = Math.max(stiffness, h * Math.abs(jacobian[i][i]));
            scale[i] = tolerance.allowed(i, from[i], 0);
        }
        matrix.factor(jacobian, h * DIAGONAL, scale);
        for (int stage = 0; stage < STAGES; stage++) {
            if (!solveStage(step, stage, from)) {
                restart();
                return Double.NaN;
            }
        }
        for (int i = 0; i < to.length; i++) {
            double sum = 0;
            double error = 0;
            for (int stage = 0; stage < STAGES; stage++) {
                sum += B[stage] * k[stage][i];
                error += ERROR[stage] * k[stage][i];
            }
            to[i] = i < field.size ? step.stages[STAGES - 1][i] : from[i] + h * sum;
            change[i] = h * error;
        }
        // The embedded result is not L-stable. Filtering its error (Shampine) keeps stiff parts from inflating it.
        matrix.solve(change);
        return tolerance.measure(change, from, to, h);
    }

    /** Simplified Newton iteration for Y = known + hγ f(Y). */
    private boolean solveStage(Step step, int stage, double[] from) {
        int n = field.size;
        double h = step.length;
        double[] y = step.stages[stage];
        double[] rate = k[stage];
        double[] previous = k[(stage + STAGES - 1) % STAGES];
        for (int i = 0; i < n; i++) {
            double sum = 0;
            for (int j = 0; j < stage; j++) {
                sum += A[stage][j] * k[j][i];
            }
            known[i] = from[i] + h * sum;
            y[i] = known[i] + h * DIAGONAL * previous[i];
        }
        for (int iteration = 0; iteration < MOST_NEWTON_STEPS; iteration++) {
            field.rates(step.time + C[stage] * h, y, rate);
            for (int i = 0; i < n; i++) {
                change[i] = known[i] + h * DIAGONAL * rate[i] - y[i];
            }
            matrix.solve(change);
            boolean settled = true;
            for (int i = 0; i < n; i++) {
                y[i] += change[i];
                settled &= Math.abs(change[i]) <= NEWTON_TOLERANCE * tolerance.allowed(i, from[i], y[i]);
            }
            if (settled) {
                // Taking the rate from the stage equation keeps a stiff f from magnifying what error is left.
                for (int i = 0; i < n; i++) {
                    rate[i] = (y[i] - known[i]) / (h * DIAGONAL);
                }
                return true;
            }
        }
        return false;
    }

    @Override
    public void accept() {}

    /** In a compartment model, the fastest outflow per head is within a factor of two of the spectral radius. */
    @Override
    public double stiffness() {
        return stiffness;
    }

    @Override
    public void reverse(Step step, double[] costate, double[] byFirst, double[] byLast) {
        int n = field.size;
        double h = step.length;
        double[] weights = change;
        Arrays.fill(scale, 1);
        for (int stage = STAGES - 1; stage >= 0; stage--) {
            double time = step.time + C[stage] * h;
            double[] y = step.stages[stage];
            for (int i = 0; i < weights.length; i++) {
                weights[i] = i < n ? 0 : h * B[stage] * costate[i];
            }
            double[] fromTotals = field.pullback(time, y, weights);
            for (int i = 0; i < n; i++) {
                double sum = B[stage] * costate[i];
                for (int later = stage + 1; later < STAGES; later++) {
                    sum += A[later][stage] * k[later][i];
                }
                known[i] = h * sum;
                weights[i] = known[i] + h * DIAGONAL * fromTotals[i];
            }
            matrix.factor(transpose(field.jacobian(time, y)), h * DIAGONAL, scale);
            matrix.solve(weights);
            for (int i = 0; i < n; i++) {
                k[stage][i] = (weights[i] - known[i]) / (h * DIAGONAL);
            }
            step.keepWeights(stage, weights);
            field.pullback(time, y, weights);
            field.share(time, byFirst, byLast);
        }
        for (double[] pulled : k) {
            for (int i = 0; i < n; i++) {
                costate[i] += pulled[i];
            }
        }
    }

    private static double[][] transpose(double[][] square) {
        for (int i = 0; i < square.length; i++) {
            for (int j = 0; j < i; j++) {
                double entry = square[i][j];
                square[i][j] = square[j][i];
                square[j][i] = entry;
            }
        }
        return square;
    }
}
