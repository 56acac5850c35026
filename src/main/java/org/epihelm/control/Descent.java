package org.epihelm.control;

import java.util.Arrays;

/** The safeguarded sweep on one grid: a pass is kept only if it lowers the Lagrangian (Armijo 1966). */
final class Descent {
    private static final double SUFFICIENT_DECREASE = 1e-4;
    private static final int MOST_BACKTRACKS = 20;
    private static final double REGROWTH = 3;

    /** A predicted gain below this share of the value drowns in rounding. */
    private static final double ROUNDING = 1e-14;

    enum Outcome {
        REACHED,
        STALLED,
        OUT_OF_PASSES,
        UNDEFINED
    }

    final Lagrangian lagrangian;
    final double[] values;

    private final Grid grid;
    private final Progress progress;
    private final QuasiNewton directions;
    private final double[] direction;
    private final double[] trial;
    private double step = 1;

    Descent(Lagrangian lagrangian, double[] values, Progress progress) {
        this.lagrangian = lagrangian;
        this.values = values;
        this.progress = progress;
        grid = lagrangian.grid;
        directions = new QuasiNewton(lagrangian);
        direction = new double[values.length];
        trial = new double[values.length];
    }

    /** Sweeps until the residual is down to {@code goal}. The Lagrangian is left evaluated at {@link #values}. */
    Outcome minimise(double goal, int mostPasses) {
        if (!Double.isFinite(lagrangian.evaluate(values)) || !lagrangian.differentiate()) {
            return Outcome.UNDEFINED;
        }
        for (int pass = 0; ; pass++) {
            double residual = progress.relative(lagrangian.gap(values), lagrangian);
            progress.pass(lagrangian, residual);
            if (residual <= goal) {
                return Outcome.REACHED;
            }
            if (pass == mostPasses || progress.exhausted()) {
                return Outcome.OUT_OF_PASSES;
            }

            if (!search(lagrangian.value()) && !searchAfresh()) {
                lagrangian.evaluate(values);
                return Outcome.STALLED;
            }
            double[] response = lagrangian.gradient.clone();
            double[] change = new double[values.length];
            if (!lagrangian.differentiate()) {
                return Outcome.UNDEFINED;
            }
            Arrays.setAll(response, i -> lagrangian.gradient[i] - response[i]);
            Arrays.setAll(change, i -> trial[i] - values[i]);
            System.arraycopy(trial, 0, values, 0, values.length);
            directions.learn(change, response, step);
        }
    }

    private boolean searchAfresh() {
        directions.forget();
        return search(lagrangian.evaluate(values));
    }

    /** Backtracks along the projected direction. On success the Lagrangian is evaluated at {@link #trial}. */
    private boolean search(double value) {
        directions.direction(values, direction);
        // After a step that had to be cut short, a full one is likely to fail again.
        step = Math.min(1, REGROWTH * step);
        for (int attempt = 0; attempt < MOST_BACKTRACKS; attempt++) {
            double predicted = 0;
            for (int i = 0; i < values.length; i++) {
                trial[i] = grid.clamp(i, values[i] + step * direction[i]);
                predicted += lagrangian.gradient[i] * (trial[i] - values[i]);
            }
            double shrink = 0.25;
            if (predicted < -ROUNDING * Math.abs(value)) {
                progress.checkCancellation();
                double actual = lagrangian.evaluate(trial) - value;
                if (actual <= SUFFICIENT_DECREASE * predicted) {
                    return true;
                }
                // The least of the parabola through what was predicted and what came.
                shrink = Math.max(0.1, Math.min(0.5, predicted / (2 * (predicted - actual))));
            }
            step *= shrink;
        }
        step = 1;
        return false;
    }
}
