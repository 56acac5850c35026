package org.epihelm.control.sweep;

import java.util.Arrays;
import org.epihelm.control.problem.Grid;

/** The safeguarded sweep on one grid: an iteration is kept only if it lowers the cost (Armijo 1966). */
final class SafeguardedSweep {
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

    final GridCost cost;
    final double[] values;

    private final Grid grid;
    private final QuasiNewton directions;
    private final double[] direction;
    private final double[] trial;
    private double step = 1;

    SafeguardedSweep(GridCost cost, double[] values) {
        this.cost = cost;
        this.values = values;
        grid = cost.grid;
        directions = new QuasiNewton(cost);
        direction = new double[values.length];
        trial = new double[values.length];
    }

    /** Sweeps until the residual is down to {@code goal}. The cost is left evaluated at {@link #values}. */
    Outcome minimise(double goal, int mostPasses) {
        if (!Double.isFinite(cost.evaluate(values)) || !cost.differentiate()) {
            return Outcome.UNDEFINED;
        }
        for (int pass = 0; ; pass++) {
            double residual = cost.residual(values);
            boolean mayGoOn = cost.passed(residual);
            if (residual <= goal) {
                return Outcome.REACHED;
            }
            if (pass == mostPasses || !mayGoOn) {
                return Outcome.OUT_OF_PASSES;
            }

            if (!search(cost.value()) && !searchAfresh()) {
                cost.evaluate(values);
                return Outcome.STALLED;
            }
            double[] response = cost.gradient.clone();
            double[] change = new double[values.length];
            if (!cost.differentiate()) {
                return Outcome.UNDEFINED;
            }
            Arrays.setAll(response, i -> cost.gradient[i] - response[i]);
            Arrays.setAll(change, i -> trial[i] - values[i]);
            System.arraycopy(trial, 0, values, 0, values.length);
            directions.learn(change, response, step);
        }
    }

    private boolean searchAfresh() {
        directions.forget();
        return search(cost.evaluate(values));
    }

    /** Backtracks along the projected direction. On success the cost is evaluated at {@link #trial}. */
    private boolean search(double value) {
        directions.direction(values, direction);
        // After a step that had to be cut short, a full one is likely to fail again.
        step = Math.min(1, REGROWTH * step);
        for (int attempt = 0; attempt < MOST_BACKTRACKS; attempt++) {
            double predicted = 0;
            for (int i = 0; i < values.length; i++) {
                trial[i] = grid.clamp(i, values[i] + step * direction[i]);
                predicted += cost.gradient[i] * (trial[i] - values[i]);
            }
            double shrink = 0.25;
            if (predicted < -ROUNDING * Math.abs(value)) {
                double actual = cost.evaluate(trial) - value;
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
