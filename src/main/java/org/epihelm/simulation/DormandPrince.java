package org.epihelm.simulation;

/** The explicit pair of orders 5 and 4 of Dormand and Prince (1980). The stages are written out, for speed. */
final class DormandPrince implements Stepper {
    private static final double[] C = {0, 1.0 / 5, 3.0 / 10, 4.0 / 5, 8.0 / 9, 1};
    private static final double A21 = 1.0 / 5;
    private static final double A31 = 3.0 / 40;
    private static final double A32 = 9.0 / 40;
    private static final double A41 = 44.0 / 45;
    private static final double A42 = -56.0 / 15;
    private static final double A43 = 32.0 / 9;
    private static final double A51 = 19372.0 / 6561;
    private static final double A52 = -25360.0 / 2187;
    private static final double A53 = 64448.0 / 6561;
    private static final double A54 = -212.0 / 729;
    private static final double A61 = 9017.0 / 3168;
    private static final double A62 = -355.0 / 33;
    private static final double A63 = 46732.0 / 5247;
    private static final double A64 = 49.0 / 176;
    private static final double A65 = -5103.0 / 18656;
    private static final double B1 = 35.0 / 384;
    private static final double B3 = 500.0 / 1113;
    private static final double B4 = 125.0 / 192;
    private static final double B5 = -2187.0 / 6784;
    private static final double B6 = 11.0 / 84;
    private static final double E1 = 71.0 / 57600;
    private static final double E3 = -71.0 / 16695;
    private static final double E4 = 71.0 / 1920;
    private static final double E5 = -17253.0 / 339200;
    private static final double E6 = 22.0 / 525;
    private static final double E7 = -1.0 / 40;
    private static final Tableau TABLEAU = new Tableau(
            new double[][] {{}, {A21}, {A31, A32}, {A41, A42, A43}, {A51, A52, A53, A54}, {A61, A62, A63, A64, A65}},
            0,
            new double[] {B1, 0, B3, B4, B5, B6},
            C);

    private final IntervalEquations field;
    private final Tolerance tolerance;
    private final double[][] k;
    private final double[][] pulled;
    private final double[] error;
    private final double[] weights;
    private double[] lastStage;
    private double[] lastResult;
    private double lastLength;
    private boolean firstKnown;

    DormandPrince(IntervalEquations field, Tolerance tolerance) {
        this.field = field;
        this.tolerance = tolerance;
        k = new double[7][field.width];
        pulled = new double[6][field.size + field.control.length];
        error = new double[field.width];
        weights = new double[field.width];
        lastStage = error;
        lastResult = error;
    }

    @Override
    public Tableau tableau() {
        return TABLEAU;
    }

    @Override
    public void restart() {
        firstKnown = false;
    }

    @Override
    public double attempt(Step step, double[] from, double[] to) {
        int n = field.size;
        double t = step.time;
        double h = step.length;
        double[] k1 = k[0];
        double[] k2 = k[1];
        double[] k3 = k[2];
        double[] k4 = k[3];
        double[] k5 = k[4];
        double[] k6 = k[5];
        double[] k7 = k[6];
        if (!firstKnown) {
            field.rates(t, from, k1);
            firstKnown = true;
        }
        double[] start = step.stages[0];
        double[] y = step.stages[1];
        for (int i = 0; i < n; i++) {
            start[i] = from[i];
            y[i] = from[i] + h * A21 * k1[i];
        }
        field.rates(t + C[1] * h, y, k2);
        y = step.stages[2];
        for (int i = 0; i < n; i++) {
            y[i] = from[i] + h * (A31 * k1[i] + A32 * k2[i]);
        }
        field.rates(t + C[2] * h, y, k3);
        y = step.stages[3];
        for (int i = 0; i < n; i++) {
            y[i] = from[i] + h * (A41 * k1[i] + A42 * k2[i] + A43 * k3[i]);
        }
        field.rates(t + C[3] * h, y, k4);
        y = step.stages[4];
        for (int i = 0; i < n; i++) {
            y[i] = from[i] + h * (A51 * k1[i] + A52 * k2[i] + A53 * k3[i] + A54 * k4[i]);
        }
        field.rates(t + C[4] * h, y, k5);
        y = step.stages[5];
        for (int i = 0; i < n; i++) {
            y[i] = from[i] + h * (A61 * k1[i] + A62 * k2[i] + A63 * k3[i] + A64 * k4[i] + A65 * k5[i]);
        }
        field.rates(t + h, y, k6);
        for (int i = 0; i < to.length; i++) {
            to[i] = from[i] + h * (B1 * k1[i] + B3 * k3[i] + B4 * k4[i] + B5 * k5[i] + B6 * k6[i]);
        }
        field.rates(t + h, to, k7);
        for (int i = 0; i < to.length; i++) {
            error[i] = h * (E1 * k1[i] + E3 * k3[i] + E4 * k4[i] + E5 * k5[i] + E6 * k6[i] + E7 * k7[i]);
        }
        lastStage = y;
        lastResult = to;
        lastLength = h;
        return tolerance.measure(error, from, to, h);
    }

    /** The rate at the end of one step is the first stage of the next. */
    @Override
    public void accept() {
        double[] spare = k[0];
        k[0] = k[6];
        k[6] = spare;
    }

    /** The last two stages share a time, so their difference probes the Jacobian (Hairer and Wanner 1996, IV.2). */
    @Override
    public double stiffness() {
        double rates = 0;
        double states = Double.MIN_NORMAL;
        for (int i = 0; i < field.size; i++) {
            double weight = 1 / tolerance.allowed(i, lastResult[i], lastStage[i]);
            rates += weight * Math.abs(k[0][i] - k[5][i]);
            states += weight * Math.abs(lastResult[i] - lastStage[i]);
        }
        return lastLength * rates / states;
    }

    /** Each stage is weighted by its column of the tableau: its part in the result, and in every later stage. */
    @Override
    public void reverse(Step step, double[] costate, double[] byFirst, double[] byLast) {
        int n = field.size;
        double h = step.length;
        double[] w = weights;
        double[] p1 = pulled[0];
        double[] p2 = pulled[1];
        double[] p3 = pulled[2];
        double[] p4 = pulled[3];
        double[] p5 = pulled[4];
        double[] p6 = pulled[5];
        for (int i = 0; i < n; i++) {
            w[i] = h * B6 * costate[i];
        }
        pullBack(step, 5, B6, costate);
        for (int i = 0; i < n; i++) {
            w[i] = h * (B5 * costate[i] + A65 * p6[i]);
        }
        pullBack(step, 4, B5, costate);
        for (int i = 0; i < n; i++) {
            w[i] = h * (B4 * costate[i] + A64 * p6[i] + A54 * p5[i]);
        }
        pullBack(step, 3, B4, costate);
        for (int i = 0; i < n; i++) {
            w[i] = h * (B3 * costate[i] + A63 * p6[i] + A53 * p5[i] + A43 * p4[i]);
        }
        pullBack(step, 2, B3, costate);
        for (int i = 0; i < n; i++) {
            w[i] = h * (A62 * p6[i] + A52 * p5[i] + A42 * p4[i] + A32 * p3[i]);
        }
        pullBack(step, 1, 0, costate);
        for (int i = 0; i < n; i++) {
            w[i] = h * (B1 * costate[i] + A61 * p6[i] + A51 * p5[i] + A41 * p4[i] + A31 * p3[i] + A21 * p2[i]);
        }
        pullBack(step, 0, B1, costate);
        for (int i = 0; i < n; i++) {
            costate[i] += p1[i] + p2[i] + p3[i] + p4[i] + p5[i] + p6[i];
        }
        for (int j = 0; j < byFirst.length; j++) {
            int u = n + j;
            double whole = p1[u] + p2[u] + p3[u] + p4[u] + p5[u] + p6[u];
            double timed = C[1] * p2[u] + C[2] * p3[u] + C[3] * p4[u] + C[4] * p5[u] + p6[u];
            double late = field.lateness(step.time) * whole + field.shareOfInterval(h) * timed;
            byFirst[j] += whole - late;
            byLast[j] += late;
        }
    }

    private void pullBack(Step step, int stage, double inResult, double[] costate) {
        for (int i = field.size; i < weights.length; i++) {
            weights[i] = step.length * inResult * costate[i];
        }
        step.keepWeights(stage, weights);
        field.pullback(step.time + C[stage] * step.length, step.stages[stage], weights, pulled[stage]);
    }
}
