package org.epihelm.control.shooting;

import java.util.List;
import java.util.Optional;
import org.epihelm.control.LimitOutcome;
import org.epihelm.control.Solution;
import org.epihelm.control.check.ConvergenceCheck;
import org.epihelm.control.problem.Grid;
import org.epihelm.control.problem.Progress;
import org.epihelm.control.problem.SearchResult;
import org.epihelm.control.problem.WarmStart;
import org.epihelm.model.Dynamics;
import org.epihelm.simulation.Trajectory;

/** Moves a checked plan to a model that differs a little, on its own grid. That is quick enough to follow a slider. */
final class QuickEstimate {
    /** The first barrier and the goal, as shares of the cost. */
    private static final double BARRIER = 1e-3;

    private static final double GOAL = 1e-3;
    private static final int MOST_ITERATIONS = 30;

    /** Between the nodes it may exceed a limit by this share, which is less than a chart can show. */
    private static final double SLACK = 4e-3;

    private QuickEstimate() {}

    /** Returns nothing if the grid no longer suits the plan. */
    static Optional<SearchResult> from(
            ShootingStart start, Dynamics dynamics, Trajectory uncontrolled, Progress progress) {
        Transcription problem = Transcription.of(dynamics, uncontrolled, List.of(start.run()));
        Grid grid = start.grid().stretchedTo(dynamics);
        GridSolve solve = new GridSolve(
                        problem, grid, start.plan(), start.setup().withBarrier(BARRIER), progress)
                .to(GOAL, MOST_ITERATIONS);
        if (!solve.solved()) {
            return Optional.empty();
        }
        Trajectory run = solve.run();
        List<LimitOutcome> limits = problem.gauge.outcomes(run, solve::price, SLACK);
        WarmStart warm = new ShootingStart(
                dynamics, grid, solve.snapshot(), start.setup(), run, start.freshIntervals(), false, progress.spent());
        return ConvergenceCheck.kept(limits) && solve.relative(Math.abs(run.cost() - solve.cost())) <= SLACK
                ? Optional.of(new SearchResult(Solution.Status.CONVERGED, "", SLACK, limits, run, warm))
                : Optional.empty();
    }
}
