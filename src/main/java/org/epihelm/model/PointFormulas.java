package org.epihelm.model;

import org.epihelm.Internal;
import org.epihelm.formula.Kernel;
import org.jspecify.annotations.Nullable;

/**
 * The formulas that are read at single moments: the final cost, the formula of each limit, and that of the peak cost.
 * One instance serves one thread.
 */
@Internal
public final class PointFormulas {
    public static final int FINAL_COST = 0;
    public static final int FIRST_LIMIT = 1;

    private static final double[] NONE = {};

    private final Equations equations;
    private final double[] parameters;
    private final Kernel kernel;
    private final double[] values;
    private @Nullable Kernel pullback;

    public PointFormulas(Dynamics dynamics) {
        equations = dynamics.equations;
        parameters = dynamics.parameters;
        kernel = equations.kernel(Equations.Part.WATCHED);
        values = new double[kernel.size()];
    }

    public int size() {
        return values.length;
    }

    /** Returns the position of the formula of the peak cost. */
    public int peakCost() {
        return values.length - 1;
    }

    /** Returns the value of each formula. The array is reused. */
    public double[] at(double time, double[] state, double[] control) {
        kernel.evaluate(time, state, control, NONE, parameters, values);
        return values;
    }

    /** Writes the gradient of the weighted formulas by the states, then the controls. */
    public void pullback(double time, double[] state, double[] control, double[] weights, double[] gradient) {
        if (pullback == null) {
            pullback = equations.kernel(Equations.Part.WATCHED_PULLBACK);
        }
        pullback.evaluate(time, state, control, weights, parameters, gradient);
    }
}
