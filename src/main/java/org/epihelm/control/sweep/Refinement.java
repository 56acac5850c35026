package org.epihelm.control.sweep;

import java.util.Arrays;
import org.epihelm.control.problem.Grid;
import org.epihelm.simulation.Sweep;

/** Measures what a grid misses, by one sweep of the same controls on a grid twice as fine, and says where to cut. */
final class Refinement {
    /** Intervals are cut, worst first, until the others hold no more than this share of the goal. */
    private static final double LEFT_UNCUT = 0.3;

    /** An interval that alone holds this many times the goal is cut in four. */
    private static final double FAR_OFF = 2;

    private final Grid grid;
    private final double[] gaps;
    private double misplaced;

    Refinement(Sweep sweep, SafeguardedSweep descent) {
        grid = descent.cost.grid;
        Grid fine = grid.halved();
        GridCost cost = descent.cost.on(fine, sweep);
        double[] values = fine.sample(grid.schedule(descent.values));
        gaps = new double[grid.intervals()];
        if (!Double.isFinite(cost.evaluate(values)) || !cost.differentiate()) {
            Arrays.fill(gaps, 1);
            return;
        }
        for (int k = 0; k < fine.intervals(); k++) {
            double gap = 0;
            for (int j = 0; j < grid.stepwise.length; j++) {
                int first = fine.first[k][j];
                int last = fine.last[k][j];
                gap += cost.gap(first, values) / fine.span[first] + cost.gap(last, values) / fine.span[last];
            }
            double ofSwitches = descent.cost.relative(gapOfSwitches(cost, values, k));
            misplaced += ofSwitches;
            gaps[k / 2] += Math.max(ofSwitches, descent.cost.relative(gap * fine.length(k) / 2));
        }
    }

    /** Returns the Pontryagin gap on the finer grid, as a share of the cost. */
    double residual() {
        return Arrays.stream(gaps).sum();
    }

    /** Returns the part of the residual that is due to switches from bound to bound at the wrong time. */
    double misplaced() {
        return misplaced;
    }

    /** Cuts the intervals that keep the residual above {@code goal}. */
    Grid refine(double goal) {
        double[] sorted = gaps.clone();
        Arrays.sort(sorted);
        double threshold = Double.POSITIVE_INFINITY;
        double sum = 0;
        for (double gap : sorted) {
            sum += gap;
            if (sum > LEFT_UNCUT * goal) {
                threshold = gap;
                break;
            }
        }
        int[] pieces = new int[gaps.length];
        double shortest = Grid.SHORTEST * grid.times[grid.intervals()];
        for (int k = 0; k < pieces.length; k++) {
            boolean cut = gaps[k] >= threshold && grid.length(k) > shortest;
            pieces[k] = !cut ? 1 : gaps[k] > FAR_OFF * goal && !grid.hasStepwise() ? 4 : 2;
        }
        return grid.split(pieces);
    }

    private static double gapOfSwitches(GridCost cost, double[] values, int interval) {
        Grid grid = cost.grid;
        double gap = 0;
        for (int j = 0; j < grid.stepwise.length; j++) {
            int own = grid.first[interval][j];
            double before = values[grid.first[Math.max(0, interval - 1)][j]];
            double after = values[grid.first[Math.min(grid.intervals() - 1, interval + 1)][j]];
            double jump = Math.max(Math.abs(values[own] - before), Math.abs(values[own] - after));
            gap += grid.stepwise[j] && jump >= grid.max[own] - grid.min[own]
                    ? cost.gap(own, values) + cost.gapOfSwitch(interval, j)
                    : 0;
        }
        return gap;
    }
}
