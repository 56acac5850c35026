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
            gaps[k / 2] += progress.relative(gap * fine.length(k) / 2, descent.lagrangian);
        }
        Arrays.setAll(violations, k -> penalties.violationOver(2 * k));
    }

    /** Returns the Pontryagin gap on the finer grid, as a share of the cost. */
    double residual() {
        return Arrays.stream(gaps).sum();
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
}
