package org.epihelm.control.shooting;

import java.util.Arrays;
import org.epihelm.control.problem.Grid;
import org.epihelm.control.problem.Progress;

/**
 * Tests a plan on a grid twice as fine as its own. Starting from the plan, the optimiser must reach a point where
 * stationarity, feasibility and complementarity hold there. The residual is what that changed the cost by, with the gap
 * that is left. A plan at which a search merely stalled fails, since the finer solve either leaves it or is not solved.
 */
final class FinerGridCheck {
    final GridIndependentPlan plan;
    final GridSolve fine;

    private final GridSolve coarse;

    FinerGridCheck(GridSolve coarse, GridSolve.Setup setup, double goal, Progress progress) {
        this.coarse = coarse;
        plan = coarse.snapshot();
        fine = GridSolve.persistently(
                coarse.shooting.problem, coarse.shooting.watchedGrid, plan, setup, goal, progress);
    }

    /** Returns how far the plan is from optimal, as a share of its cost. The finer plan is nearer still. */
    double residual() {
        return fine.solved()
                ? fine.relative(Math.abs(coarse.cost() - fine.cost()) + fine.shooting.tieBreaks() / 2)
                        + fine.method.gap()
                : Double.POSITIVE_INFINITY;
    }

    /**
     * Returns how much of the change of cost came from each interval of the plan's grid, as a share of the cost. That is
     * the bend that the finer plan has in its middle, times what the plan would pay for one.
     */
    double[] gains() {
        double[] gains = new double[coarse.shooting.grid.intervals()];
        Grid halved = fine.shooting.grid;
        double[] values = fine.shooting.values;
        for (int k = 0; k < gains.length; k++) {
            for (int j = 0; j < halved.stepwise.length; j++) {
                double bend = values[halved.last[2 * k][j]]
                        - (values[halved.first[2 * k][j]] + values[halved.last[2 * k + 1][j]]) / 2;
                gains[k] += Math.abs(bend * coarse.shooting.middleSlopes[k][j]) / 2;
            }
        }
        for (Segment segment : coarse.shooting.segments) {
            for (Segment.Move move : segment.moves) {
                gains[coarse.shooting.schedule.intervalAt(move.time()) / 2] +=
                        coarse.shooting.controlTerms.ringing(move) / 4;
            }
        }
        Arrays.setAll(gains, k -> fine.relative(gains[k]));
        return gains;
    }
}
