package org.epihelm.control;

import java.util.Arrays;
import org.epihelm.model.Dynamics;
import org.epihelm.simulation.Sweep;

/** Measures what a grid misses, by one sweep of the same controls on a grid twice as fine, and says where to cut. */
final class Refinement {
    /** Intervals are cut, worst first, until the others hold no more than this share of the goal. */
    private static final double LEFT_UNCUT = 0.3;

    /** An interval that alone holds this many times the goal is cut in four. */
    private static final double FAR_OFF = 2;

    /** No interval gets shorter than this share of the horizon. */
    private static final double SHORTEST = 1e-6;

    private final Grid grid;
    private final double[] gaps;
    private final double[] violations;
    private double misplaced;

    Refinement(Dynamics dynamics, Sweep sweep, Descent descent, Progress progress) {
        grid = descent.lagrangian.grid;
        Grid fine = grid.halved();
        Penalties penalties = descent.lagrangian.penalties.on(fine);
        for (int l = 0; l < penalties.limits.size(); l++) {
            // Through the states, a stiff penalty at the new points would swamp the gradient. The multipliers suffice.
            penalties.stiffen(l, descent.lagrangian.holdsControls(l) ? 1 : 0);
        }
        Lagrangian lagrangian = new Lagrangian(dynamics, sweep, fine, penalties);
        double[] values = fine.sample(grid.schedule(descent.values));
        gaps = new double[grid.intervals()];
        violations = new double[grid.intervals()];
        if (!Double.isFinite(lagrangian.evaluate(values)) || !lagrangian.differentiate()) {
            Arrays.fill(gaps, 1);
            return;
        }
        for (int k = 0; k < fine.intervals(); k++) {
            double gap = 0;
            for (int j = 0; j < dynamics.controls(); j++) {
                int first = fine.first[k][j];
                int last = fine.last[k][j];
                gap += lagrangian.gap(first, values) / fine.span[first]
                        + lagrangian.gap(last, values) / fine.span[last];
            }
            double ofSwitches = progress.relative(gapOfSwitches(lagrangian, values, k), descent.lagrangian);
            misplaced += ofSwitches;
            gaps[k / 2] += Math.max(ofSwitches, progress.relative(gap * fine.length(k) / 2, descent.lagrangian));
        }
        Arrays.setAll(violations, k -> penalties.violationOver(2 * k));
    }

    /** Returns the Pontryagin gap on the finer grid, as a share of the cost. */
    double residual() {
        return Arrays.stream(gaps).sum();
    }

    /** Returns the part of the residual that is due to switches from bound to bound at the wrong time. */
    double misplaced() {
        return misplaced;
    }

    /** Returns the largest excess of a peak limit on the finer grid. */
    double violation() {
        return Arrays.stream(violations).max().orElse(0);
    }

    /** Cuts the intervals that keep the residual above {@code goal}, or a peak above {@code slack}. */
    Grid refine(double goal, double slack) {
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
        double shortest = SHORTEST * grid.times[grid.intervals()];
        for (int k = 0; k < pieces.length; k++) {
            boolean cut = (gaps[k] >= threshold || violations[k] > slack) && grid.length(k) > shortest;
            pieces[k] = !cut ? 1 : gaps[k] > FAR_OFF * goal && !grid.hasStepwise() ? 4 : 2;
        }
        return grid.split(pieces);
    }

    private static double gapOfSwitches(Lagrangian lagrangian, double[] values, int interval) {
        Grid grid = lagrangian.grid;
        double gap = 0;
        for (int j = 0; j < grid.stepwise.length; j++) {
            int own = grid.first[interval][j];
            double before = values[grid.first[Math.max(0, interval - 1)][j]];
            double after = values[grid.first[Math.min(grid.intervals() - 1, interval + 1)][j]];
            double jump = Math.max(Math.abs(values[own] - before), Math.abs(values[own] - after));
            gap += grid.stepwise[j] && jump >= grid.max[own] - grid.min[own]
                    ? lagrangian.gap(own, values) + lagrangian.gapOfSwitch(interval, j)
                    : 0;
        }
        return gap;
    }
}
