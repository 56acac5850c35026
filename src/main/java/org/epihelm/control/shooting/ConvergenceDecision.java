package org.epihelm.control.shooting;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epihelm.control.LimitOutcome;
import org.epihelm.control.Solution.Status;
import org.epihelm.control.check.ConvergenceCheck;
import org.epihelm.control.check.FailureReasons;
import org.epihelm.control.problem.Grid;
import org.epihelm.control.problem.Progress;
import org.epihelm.control.problem.SearchResult;
import org.epihelm.control.problem.WarmStart;
import org.epihelm.model.Dynamics;
import org.epihelm.model.ProjectException;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;

/** Decides whether a refined plan has converged, and gives it the form in which it is shown. */
final class ConvergenceDecision {
    /** A plan with true jumps is preferred unless it costs this share more. */
    private static final double FOR_SHARP_SWITCHES = 5e-5;

    private final Transcription problem;
    private final Dynamics dynamics;
    private final Progress progress;

    ConvergenceDecision(Transcription problem, Progress progress) {
        this.problem = problem;
        this.progress = progress;
        dynamics = problem.dynamics;
    }

    SearchResult on(GridRefinement.Result result, boolean closely, int freshIntervals) {
        double largest = ConvergenceCheck.largestResidual(dynamics);
        List<LimitOutcome> limits = problem.gauge.outcomes(result.run(), result.solve()::price);
        if (result.residual() > largest || !ConvergenceCheck.kept(limits) || result.disagreement() > largest / 2) {
            String reason = result.residual() > largest || !ConvergenceCheck.kept(limits)
                    ? FailureReasons.unsettled(dynamics)
                    : FailureReasons.SENSITIVE;
            return new SearchResult(Status.NOT_CONVERGED, reason, result.residual(), limits, result.run(), null);
        }
        WarmStart warm = new ShootingStart(
                dynamics,
                result.grid(),
                result.coarsePlan(),
                result.setup(),
                result.run(),
                freshIntervals,
                closely,
                progress.spent());
        Trajectory run = nothingIsBest(result)
                ? problem.uncontrolled
                : sharpened(result, closely || limits.stream().anyMatch(limit -> limit.ceiling() == 0))
                        .orElse(result.run());
        return new SearchResult(
                Status.CONVERGED,
                "",
                result.residual(),
                run.equals(result.run()) ? limits : problem.gauge.outcomes(run, result.solve()::price),
                run,
                warm);
    }

    /** The barriers keep the optimiser from ever quite reaching the baseline. */
    private boolean nothingIsBest(GridRefinement.Result result) {
        Grid grid = result.grid();
        double[] baseline = dynamics.settings().baseline();
        return problem.uncontrolled.cost() <= result.run().cost()
                && IntStream.range(0, grid.size)
                        .allMatch(i -> grid.time[i] < dynamics.now()
                                || grid.clamp(i, baseline[grid.control[i]]) == baseline[grid.control[i]])
                && ConvergenceCheck.kept(problem.gauge.outcomes(problem.uncontrolled));
    }

    private Optional<Trajectory> sharpened(GridRefinement.Result result, boolean exact) {
        GridSolve solve = result.solve();
        try {
            return SwitchReconstruction.of(problem, solve.grid(), solve.shooting.values, exact)
                    .map(sharp -> Simulation.run(dynamics, sharp, progress.monitor))
                    .filter(run -> solve.relative(run.cost() - result.run().cost()) <= FOR_SHARP_SWITCHES
                            && ConvergenceCheck.kept(problem.gauge.outcomes(run)));
        } catch (ProjectException e) {
            // A formula may have no value right on a bound.
            return Optional.empty();
        }
    }
}
