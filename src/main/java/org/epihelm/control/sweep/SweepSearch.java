package org.epihelm.control.sweep;

import java.util.List;
import org.epihelm.Internal;
import org.epihelm.control.Solution.Status;
import org.epihelm.control.check.ConvergenceCheck;
import org.epihelm.control.check.FailureReasons;
import org.epihelm.control.problem.Grid;
import org.epihelm.control.problem.InitialGuess;
import org.epihelm.control.problem.ProblemKind;
import org.epihelm.control.problem.Progress;
import org.epihelm.control.problem.SearchResult;
import org.epihelm.model.Dynamics;
import org.epihelm.simulation.Schedule;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Sweep;
import org.epihelm.simulation.Trajectory;
import org.jspecify.annotations.Nullable;

/** One search from one start: optimise on a grid, measure what the grid misses, refine, and at last check. */
@Internal
public final class SweepSearch {
    private static final int FIRST_INTERVALS = 32;
    private static final int MOST_INTERVALS = 1_500;
    private static final int MOST_ROUNDS = 25;
    private static final int PASSES_PER_GRID = 400;

    /** On a flat cost the goal is lowered, down to this share of the largest residual that counts as converged. */
    private static final double LOWEST_AIM = 1e-4;

    /** Each grid is solved this far below the aim, so that what is left points at the grid. */
    private static final double GRID_AIM = 0.6;

    private static final double SURPRISE = 2;

    private static final double TIGHTEST_TOLERANCE = 1e-9;
    private static final double TIGHTENING = 0.05;

    private final Dynamics dynamics;
    private final Progress progress;
    private final SearchTolerances tolerances;
    private final double typicalCost;
    private final int freshIntervals;
    private double goal;
    private double tolerance;
    private double sweepTolerance;
    private Sweep sweep;
    private SafeguardedSweep descent;

    /** Prepares a search from the cheapest of some guesses. */
    public static SweepSearch from(
            List<InitialGuess> guesses, Dynamics dynamics, Trajectory uncontrolled, Progress progress) {
        double typical = uncontrolled.cost() == 0 ? 1 : Math.abs(uncontrolled.cost());
        return new SweepSearch(dynamics, typical, null, guesses, progress);
    }

    SweepSearch(
            Dynamics dynamics,
            double typicalCost,
            @Nullable SweepStart warm,
            List<InitialGuess> guesses,
            Progress progress) {
        this.dynamics = dynamics;
        this.typicalCost = typicalCost;
        this.progress = progress;
        boolean[] stepwise = ProblemKind.linearControls(dynamics);
        // A long drag keeps cutting intervals where features once were, so the grid starts afresh when it has swollen.
        boolean keepsGrid = warm != null && warm.grid().intervals() <= 1.5 * warm.freshIntervals();
        Grid grid = warm != null && keepsGrid
                ? warm.grid().movedTo(dynamics, FIRST_INTERVALS, stepwise)
                : Grid.even(dynamics, FIRST_INTERVALS, stepwise);
        freshIntervals = warm != null && keepsGrid ? warm.freshIntervals() : 0;
        tolerances = SearchTolerances.of(grid.hasStepwise());
        goal = tolerances.aim() * ConvergenceCheck.largestResidual(dynamics);
        tolerance = warm != null ? Math.min(tolerances.tolerance(), warm.tolerance()) : tolerances.tolerance();
        sweepTolerance = warm != null ? tolerance : tolerances.firstGridTolerance();
        sweep = new Sweep(dynamics, sweepTolerance, tolerance < tolerances.tolerance(), progress.monitor);
        GridCost cost = new GridCost(dynamics, sweep, grid, Progress.NEGLIGIBLE * typicalCost, progress);
        descent = new SafeguardedSweep(
                cost, best(cost, guesses.stream().map(guess -> guess.on(grid)).toList()));
    }

    private static double[] best(GridCost cost, List<double[]> guesses) {
        double[] best = guesses.get(0);
        double lowest = Double.POSITIVE_INFINITY;
        for (int i = 0; guesses.size() > 1 && i < guesses.size(); i++) {
            double value = cost.evaluate(guesses.get(i));
            if (value < lowest) {
                lowest = value;
                best = guesses.get(i);
            }
        }
        return best;
    }

    /** Aims lower, except with switches, where a further digit is lost in noise. */
    SweepSearch closely() {
        goal /= descent.cost.grid.hasStepwise() ? 1 : 1_000;
        return this;
    }

    public SearchResult run() {
        double coarserValue = Double.NaN;
        double expectedGain = Double.NaN;
        double gridGoal = freshIntervals > 0 ? GRID_AIM * goal : tolerances.firstGridGoal();
        for (int round = 1; ; round++) {
            SafeguardedSweep.Outcome outcome = descent.minimise(gridGoal, PASSES_PER_GRID);
            GridCost cost = descent.cost;
            Grid grid = cost.grid;
            if (outcome == SafeguardedSweep.Outcome.UNDEFINED) {
                Trajectory run = Simulation.run(dynamics, Reconstruction.of(grid, descent.values), progress.monitor);
                return SearchResult.failed(Status.NOT_CONVERGED, FailureReasons.NO_DERIVATIVE, List.of(), run);
            }
            double onGrid = cost.residual(descent.values);
            double gained = cost.relative(Math.abs(coarserValue - cost.value()));
            Refinement refinement = new Refinement(sweep, descent);
            double residual = Math.max(onGrid, refinement.residual());
            // On a singular arc the gap overstates what a finer grid gains, so the gain itself counts.
            if (grid.hasStepwise() && onGrid + gained + refinement.misplaced() < residual) {
                residual = onGrid + gained + refinement.misplaced();
            }
            if (!grid.hasStepwise() && gained > Math.max(SURPRISE * expectedGain, 10 * goal)) {
                // The gap promised much less than came, so the cost is flat here and the gap must be driven lower.
                goal = Math.max(goal / 10, LOWEST_AIM * ConvergenceCheck.largestResidual(dynamics));
            }
            expectedGain = residual;
            boolean gridSuffices = residual <= goal + onGrid && (onGrid <= 2 * goal || gridGoal <= goal);
            boolean lastChance = round == MOST_ROUNDS || grid.intervals() > MOST_INTERVALS || progress.exhausted();
            boolean tighten = outcome == SafeguardedSweep.Outcome.STALLED && onGrid > Math.max(goal, gridGoal);
            boolean rough = sweepTolerance > tolerance;
            if ((gridSuffices && !rough) || lastChance) {
                SearchResult answer = check(residual);
                if (answer.converged() || lastChance) {
                    return answer;
                }
                tighten = true;
            }
            if (tighten && !rough && tolerance > TIGHTEST_TOLERANCE) {
                tolerance *= TIGHTENING;
            }
            if (sweepTolerance > tolerance) {
                sweepTolerance = tolerance;
                sweep = new Sweep(dynamics, tolerance, tolerance < tolerances.tolerance(), progress.monitor);
            }
            gridGoal = Math.max(GRID_AIM * goal, Math.min(gridGoal / 2, tolerances.shareOfMissed() * residual));
            Grid finer = refinement.refine(Math.max(goal, tolerances.leftByCuts() * onGrid));
            coarserValue = finer.intervals() > grid.intervals() ? cost.value() : coarserValue;
            moveTo(finer);
        }
    }

    private void moveTo(Grid grid) {
        Grid old = descent.cost.grid;
        GridCost cost = descent.cost.on(grid, sweep);
        double[] values = grid.sample(Reconstruction.of(old, descent.values));
        if (old.hasStepwise()) {
            // The reconstruction is the better start as a rule, but the cost must not rise.
            values = best(cost, List.of(values, grid.sample(old.schedule(descent.values))));
        }
        descent = new SafeguardedSweep(cost, values);
    }

    /** Integrates the controls tightly, and holds the outcome against what the search believes. */
    private SearchResult check(double residual) {
        GridCost cost = descent.cost;
        Grid grid = cost.grid;
        Schedule schedule = grid.schedule(descent.values);
        Trajectory run = Simulation.run(dynamics, schedule, progress.monitor);
        double disagreement = cost.relative(Math.abs(run.cost() - cost.value()));
        if (grid.hasStepwise()) {
            Schedule clean = Reconstruction.of(grid, Junctions.tidy(descent, goal));
            Trajectory cleanRun = Simulation.run(dynamics, clean, progress.monitor);
            run = cost.relative(cleanRun.cost() - run.cost()) <= 2 * goal ? cleanRun : run;
        }
        if (!(residual <= ConvergenceCheck.largestResidual(dynamics))
                || disagreement > ConvergenceCheck.COST_AGREEMENT) {
            String reason = residual <= ConvergenceCheck.largestResidual(dynamics)
                    ? FailureReasons.SENSITIVE
                    : FailureReasons.unsettled(dynamics);
            return new SearchResult(Status.NOT_CONVERGED, reason, residual, List.of(), run, null);
        }
        int fresh = freshIntervals > 0 ? freshIntervals : grid.intervals();
        return new SearchResult(
                Status.CONVERGED,
                "",
                residual,
                List.of(),
                run,
                new SweepStart(dynamics, grid, schedule, fresh, tolerance, typicalCost));
    }
}
