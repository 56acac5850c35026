package org.epihelm.control.sweep;

import org.epihelm.control.problem.Grid;

/**
 * Removes the ripple where a stepwise control leaves a bound for a singular arc. The cost hardly feels that ripple, so
 * the descent cannot. It is replaced by the arc's own level, and the switch moves to keep the control's integral.
 */
final class Junctions {
    /** A ripple of less than this share of the control's range is left alone. */
    private static final double VISIBLE = 0.01;

    private final GridCost cost;
    private final Grid grid;
    private final double[] values;
    private final double highestValue;

    private Junctions(SafeguardedSweep descent, double allowance) {
        cost = descent.cost;
        grid = cost.grid;
        values = descent.values.clone();
        highestValue = cost.value() + allowance / cost.relative(1);
    }

    /** Returns the tidied values, which cost at most {@code allowance} times the cost more. The descent is left as it was. */
    static double[] tidy(SafeguardedSweep descent, double allowance) {
        Junctions junctions = new Junctions(descent, allowance);
        for (int j = 0; j < junctions.grid.stepwise.length; j++) {
            for (int k = 0; junctions.grid.stepwise[j] && k < junctions.grid.intervals(); k++) {
                if (junctions.grid.isOnBound(junctions.values, k, j)) {
                    junctions.tidyArc(j, k, 1);
                    junctions.tidyArc(j, k, -1);
                }
            }
        }
        descent.cost.evaluate(descent.values);
        return junctions.values;
    }

    /** Tries ever shorter stretches of the arc that starts beside interval {@code bound}, going {@code way}. */
    private void tidyArc(int control, int bound, int way) {
        int length = 0;
        while (exists(bound + way * (length + 1)) && !grid.isOnBound(values, bound + way * (length + 1), control)) {
            length++;
        }
        for (int stretch = length - 1; stretch >= 2; stretch = stretch * 2 / 3) {
            double[] trial = levelled(control, bound, way, stretch);
            int unknown = grid.first[bound][control];
            if (variation(values, control) - variation(trial, control)
                            > VISIBLE * (grid.max[unknown] - grid.min[unknown])
                    && cost.evaluate(trial) <= highestValue) {
                System.arraycopy(trial, 0, values, 0, values.length);
                return;
            }
        }
    }

    private double[] levelled(int control, int bound, int way, int stretch) {
        double[] trial = values.clone();
        double level = values[grid.first[bound + way * (stretch + 1)][control]];
        double edge = values[grid.first[bound][control]];
        // The time that the control must spend on the bound, beyond the junction, to keep its integral.
        double owed = 0;
        for (int i = 1; i <= stretch; i++) {
            int unknown = grid.first[bound + way * i][control];
            owed += (values[unknown] - level) / (edge - level) * grid.length(bound + way * i);
            trial[unknown] = grid.clamp(unknown, level);
        }
        boolean longer = owed > 0;
        double left = Math.abs(owed);
        for (int k = longer ? bound + way : bound; exists(k) && left > 0; k += longer ? way : -way) {
            double share = Math.min(1, left / grid.length(k));
            int unknown = grid.first[k][control];
            trial[unknown] =
                    grid.clamp(unknown, longer ? level + share * (edge - level) : edge + share * (level - edge));
            left -= grid.length(k);
        }
        return trial;
    }

    private double variation(double[] unknowns, int control) {
        double sum = 0;
        for (int k = 1; k < grid.intervals(); k++) {
            sum += Math.abs(unknowns[grid.first[k][control]] - unknowns[grid.first[k - 1][control]]);
        }
        return sum;
    }

    private boolean exists(int interval) {
        return interval >= 0 && interval < grid.intervals();
    }
}
