package org.epihelm.control.shooting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.epihelm.control.check.ConvergenceCheck;
import org.epihelm.control.problem.Grid;
import org.epihelm.control.problem.InitialGuess;
import org.epihelm.control.problem.Progress;
import org.epihelm.model.ProjectException;
import org.epihelm.simulation.Schedule;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;

/**
 * Looks for any plan that keeps the limits, before they are called out of reach. It tries the baseline, the bounds and
 * each control alone as they are, and then from each of them minimises the share by which the limits are exceeded.
 */
final class FeasibilitySearch {
    /** With more controls than this, they are not tried one by one. */
    private static final int MOST_ALONE = 4;

    private static final GridSolve.Setup SETUP = new GridSolve.Setup(1, 0.03, 1e6, 1e-4, 0);

    /** The gap to which each start is taken, and the residual to which the best is. Both are shares of a limit. */
    private static final double ROUGH = 1e-2;

    private static final double CLOSE = 3e-4;

    /** No further start is tried once only this share of the usual work is left. */
    private static final double KEPT_FOR_REFINING = 0.3;

    /** The plan that exceeds the limits least, on a grid that can state it. */
    record Nearest(Grid grid, GridIndependentPlan plan, Trajectory run, boolean keepsLimits) {}

    private final Transcription problem;
    private final Progress progress;

    FeasibilitySearch(Transcription problem, Progress progress) {
        this.problem = problem.forFeasibility();
        this.progress = progress;
    }

    /** Returns nothing if no start could be followed to its end, in which case nothing is known. */
    Optional<Nearest> from(Grid grid, InitialGuess own) {
        List<InitialGuess> starts = new ArrayList<>(List.of(
                own,
                InitialGuess.steady(1),
                InitialGuess.baseline(problem.dynamics),
                InitialGuess.steady(0),
                InitialGuess.steady(0.5)));
        int controls = problem.dynamics.controls();
        for (int j = 0; controls > 1 && controls <= MOST_ALONE && j < controls; j++) {
            int alone = j;
            starts.add(InitialGuess.shaped((control, lateness) -> control == alone ? 1 : 0));
        }
        for (InitialGuess start : starts) {
            Optional<Nearest> asItIs = tryAsItIs(grid, start);
            if (asItIs.isPresent()) {
                return asItIs;
            }
        }
        GridSolve best = null;
        List<double[]> tried = new ArrayList<>();
        for (InitialGuess start : starts) {
            double[] values = start.on(grid);
            if (tried.stream().noneMatch(other -> Arrays.equals(other, values))
                    && (best == null || (best.cost() > ROUGH && progress.left() > KEPT_FOR_REFINING))) {
                tried.add(values);
                GridSolve solve =
                        new GridSolve(problem, grid, GridIndependentPlan.of(start), SETUP, progress).to(ROUGH);
                best = solve.solved() && (best == null || solve.cost() < best.cost()) ? solve : best;
            }
        }
        return Optional.ofNullable(best)
                .flatMap(solve -> new GridRefinement(problem, CLOSE, CLOSE / 10, progress)
                        .from(
                                grid,
                                solve.snapshot(),
                                new GridSolve.Setup(1, ROUGH / 3, SETUP.penalty(), ShootingSearch.TOLERANCE, 0)))
                .map(result -> new Nearest(
                        result.grid(),
                        result.solve().snapshot().withoutPressures(),
                        result.run(),
                        ConvergenceCheck.kept(problem.gauge.outcomes(result.run()))));
    }

    private Optional<Nearest> tryAsItIs(Grid grid, InitialGuess start) {
        try {
            Schedule schedule = grid.schedule(start.on(grid));
            Trajectory run = Simulation.run(problem.dynamics, schedule, progress.monitor);
            return Optional.of(new Nearest(grid, GridIndependentPlan.of(InitialGuess.following(schedule)), run, true))
                    .filter(nearest -> ConvergenceCheck.kept(problem.gauge.outcomes(run)));
        } catch (ProjectException e) {
            return Optional.empty();
        }
    }
}
