package org.epihelm.control;

import java.util.List;
import java.util.random.RandomGenerator;
import org.epihelm.control.Solution.Status;
import org.epihelm.model.Dynamics;
import org.epihelm.simulation.Schedule;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Sweep;
import org.epihelm.simulation.Trajectory;
import org.jspecify.annotations.Nullable;

/** One search from one start: optimise on a grid, measure what the grid misses, refine, and at last check. */
final class Search {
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

    /** The first penalty, as a multiple of the cost, for passing a limit by its whole size. */
    static final double FIRST_STIFFNESS = 10;

    private final Dynamics dynamics;
    private final Trajectory uncontrolled;
    private final Progress progress;
    private double goal;
    private final boolean limited;
    private final Effort effort;
    private double tolerance;
    private double sweepTolerance;
    private double typicalCost;
    private int freshIntervals;
    private Sweep sweep;
    private Descent descent;

    /** Prepares a search from an earlier answer if there is one, else from a random guess, else from a plain one. */
    Search(
            Dynamics dynamics,
            Trajectory uncontrolled,
            Monitor monitor,
            @Nullable WarmStart warm,
            @Nullable RandomGenerator random) {
        this.dynamics = dynamics;
        this.uncontrolled = uncontrolled;
        progress = new Progress(monitor);

        limited = !dynamics.project().limits().isEmpty();
        boolean[] stepwise = Guesses.linearControls(dynamics);
        // A long drag keeps cutting intervals where features once were, so the grid starts afresh when it has swollen.
        // So it does under a peak limit, whose stretch of contact is far cheaper to move on a coarse grid.
        boolean keepsGrid = warm != null
                && warm.grid().intervals() <= 1.5 * warm.freshIntervals()
                && !warm.penalties().hasPeak();
        Grid grid = warm != null && keepsGrid
                ? warm.grid().movedTo(dynamics, FIRST_INTERVALS, stepwise)
                : Grid.even(dynamics, FIRST_INTERVALS, stepwise);
        Penalties penalties = new Penalties(dynamics, grid, Check.scales(dynamics, uncontrolled));
        effort = Effort.of(limited, grid.hasStepwise());
        goal = effort.aim() * Check.largestResidual(dynamics);
        tolerance = warm != null ? Math.min(effort.tolerance(), warm.tolerance()) : effort.tolerance();
        List<double[]> guesses;
        if (warm != null) {
            freshIntervals = keepsGrid ? warm.freshIntervals() : 0;
            penalties.adoptMultipliers(warm.penalties());
            guesses = List.of(grid.sample(warm.stretchedTo(dynamics.end())));
        } else {
            guesses = random != null ? List.of(Guesses.random(grid, random)) : Guesses.plain(dynamics, grid);
        }
        sweepTolerance = warm != null ? tolerance : effort.firstGridTolerance();
        sweep = new Sweep(dynamics, sweepTolerance, tolerance < effort.tolerance(), monitor);
        Lagrangian lagrangian = new Lagrangian(dynamics, sweep, grid, penalties);
        typicalCost = warm != null
                ? warm.typicalCost()
                : typicalCost(lagrangian, uncontrolled, limited ? guesses : List.of());
        progress.setTypicalCost(typicalCost);
        penalties.setStiffness(FIRST_STIFFNESS * typicalCost);
        descent = new Descent(lagrangian, best(lagrangian, guesses), progress);
    }

    /** The smallest cost, other than zero, of no control and of the guesses. */
    private static double typicalCost(Lagrangian lagrangian, Trajectory uncontrolled, List<double[]> guesses) {
        double smallest = uncontrolled.cost() != 0 ? Math.abs(uncontrolled.cost()) : Double.POSITIVE_INFINITY;
        for (double[] guess : guesses) {
            if (Double.isFinite(lagrangian.evaluate(guess)) && lagrangian.cost() != 0) {
                smallest = Math.min(smallest, Math.abs(lagrangian.cost()));
            }
        }
        return Double.isFinite(smallest) ? smallest : 1;
    }

    private static double[] best(Lagrangian lagrangian, List<double[]> guesses) {
        double[] best = guesses.get(0);
        double lowest = Double.POSITIVE_INFINITY;
        for (int i = 0; guesses.size() > 1 && i < guesses.size(); i++) {
            double value = lagrangian.evaluate(guesses.get(i));
            if (value < lowest) {
                lowest = value;
                best = guesses.get(i);
            }
        }
        return best;
    }

    /** Aims lower, as far as that is cheap: a digit costs many passes with limits, and with switches it is lost in noise. */
    Search closely() {
        goal /= descent.lagrangian.grid.hasStepwise() ? 1 : limited ? 10 : 1_000;
        return this;
    }

    Solution run() {
        double coarserValue = Double.NaN;
        double expectedGain = Double.NaN;
        boolean refinedForReach = false;
        double gridGoal = freshIntervals > 0 ? GRID_AIM * goal : effort.firstGridGoal();
        for (int round = 1; ; round++) {
            LimitLoop.Outcome outcome = settle(gridGoal);
            Lagrangian lagrangian = descent.lagrangian;
            Grid grid = lagrangian.grid;
            if (outcome == LimitLoop.Outcome.UNDEFINED) {
                return undefined();
            }
            if (outcome == LimitLoop.Outcome.OUT_OF_REACH) {
                if (refinedForReach || grid.intervals() > 4 * FIRST_INTERVALS) {
                    return nearest();
                }
                // Near the edge of what is possible, a coarse grid alone can put a limit out of reach.
                refinedForReach = true;
                moveTo(grid.halved().halved());
                continue;
            }
            double onGrid =
                    progress.relative(lagrangian.gap(descent.values) + lagrangian.penalties.mismatch(), lagrangian);
            double gained = progress.relative(Math.abs(coarserValue - lagrangian.value()), lagrangian);
            Refinement refinement = refinement();
            double residual = Math.max(onGrid, refinement.residual());
            // On a singular arc or along a limit the gap overstates what a finer grid gains, so the gain itself counts.
            if ((limited || grid.hasStepwise()) && onGrid + gained + refinement.misplaced() < residual) {
                residual = onGrid + gained + refinement.misplaced();
            }
            if (!limited && !grid.hasStepwise() && gained > Math.max(SURPRISE * expectedGain, 10 * goal)) {
                // The gap promised much less than came, so the cost is flat here and the gap must be driven lower.
                goal = Math.max(goal / 10, LOWEST_AIM * Check.largestResidual(dynamics));
            }
            expectedGain = residual;
            boolean gridSuffices = residual <= goal + onGrid
                    && (onGrid <= 2 * goal || gridGoal <= goal)
                    && refinement.violation() <= 2 * LimitLoop.AIMED_EXCESS;
            boolean lastChance = round == MOST_ROUNDS || grid.intervals() > MOST_INTERVALS || progress.exhausted();
            boolean tighten = outcome == LimitLoop.Outcome.UNSETTLED && onGrid > Math.max(goal, gridGoal);
            boolean rough = sweepTolerance > tolerance;
            if ((gridSuffices && !rough) || lastChance) {
                Solution solution = check(residual);
                if (solution.converged() || lastChance) {
                    return solution;
                }
                tighten = true;
            }
            if (tighten && !rough && tolerance > TIGHTEST_TOLERANCE) {
                tolerance *= TIGHTENING;
            }
            if (sweepTolerance > tolerance) {
                sweepTolerance = tolerance;
                sweep = new Sweep(dynamics, tolerance, tolerance < effort.tolerance(), progress.monitor);
            }
            gridGoal = Math.max(GRID_AIM * goal, Math.min(gridGoal / 2, effort.shareOfMissed() * residual));
            Grid finer = refinement.refine(Math.max(goal, effort.leftByCuts() * onGrid), LimitLoop.AIMED_EXCESS);
            coarserValue = finer.intervals() > grid.intervals() ? lagrangian.value() : coarserValue;
            moveTo(finer);
        }
    }

    private LimitLoop.Outcome settle(double gridGoal) {
        if (limited) {
            double looseness = Math.max(1, gridGoal / goal);
            return LimitLoop.run(descent, looseness * goal, looseness * LimitLoop.AIMED_EXCESS, typicalCost, progress);
        }
        return switch (descent.minimise(gridGoal, PASSES_PER_GRID)) {
            case REACHED, OUT_OF_PASSES -> LimitLoop.Outcome.SETTLED;
            case STALLED -> LimitLoop.Outcome.UNSETTLED;
            case UNDEFINED -> LimitLoop.Outcome.UNDEFINED;
        };
    }

    private Refinement refinement() {
        return new Refinement(dynamics, sweep, descent, progress);
    }

    private void moveTo(Grid grid) {
        Lagrangian old = descent.lagrangian;
        Lagrangian lagrangian = new Lagrangian(dynamics, sweep, grid, old.penalties.on(grid));
        double[] values = grid.sample(Reconstruction.of(old.grid, descent.values));
        if (old.grid.hasStepwise()) {
            // The reconstruction is the better start as a rule, but the cost must not rise.
            values = best(lagrangian, List.of(values, grid.sample(old.grid.schedule(descent.values))));
        }
        descent = new Descent(lagrangian, values, progress);
    }

    /** Integrates the controls tightly, and holds the outcome against what the search believes. */
    private Solution check(double residual) {
        Lagrangian lagrangian = descent.lagrangian;
        Grid grid = lagrangian.grid;
        Penalties penalties = lagrangian.penalties;

        Schedule schedule = grid.schedule(descent.values);
        Trajectory run = Simulation.run(dynamics, schedule, progress.monitor);
        List<LimitOutcome> limits = Check.limits(dynamics, run, penalties::scale, penalties::price);
        double disagreement = progress.relative(Math.abs(run.cost() - lagrangian.cost()), lagrangian);
        if (grid.hasStepwise()) {
            Schedule clean = Reconstruction.of(grid, Junctions.tidy(descent, goal));
            Trajectory cleanRun = Simulation.run(dynamics, clean, progress.monitor);
            List<LimitOutcome> cleanLimits = Check.limits(dynamics, cleanRun, penalties::scale, penalties::price);
            if (Check.kept(cleanLimits) && progress.relative(cleanRun.cost() - run.cost(), lagrangian) <= 2 * goal) {
                run = cleanRun;
                limits = cleanLimits;
            }
        }
        String reason = "";
        if (!(residual <= Check.largestResidual(dynamics))) {
            reason = limited
                    ? "The residual stayed too large. The limits may leave almost no room: try easing them."
                    : "The residual stayed too large. A formula that jumps with a compartment or a control is the usual cause: smooth it, for instance with tanh.";
        } else if (disagreement > Check.COST_AGREEMENT) {
            reason =
                    "A tight integration of the controls does not confirm their cost. The model is too sensitive: try a shorter horizon.";
        } else if (!Check.kept(limits)) {
            reason =
                    "The limits were not met closely enough. They may be at the very edge of what is possible: try easing them.";
        }
        WarmStart next = reason.isEmpty()
                ? new WarmStart(
                        dynamics,
                        grid,
                        schedule,
                        penalties,
                        freshIntervals > 0 ? freshIntervals : grid.intervals(),
                        tolerance,
                        typicalCost)
                : null;
        Solution.Verdict verdict = new Solution.Verdict(
                reason.isEmpty() ? Status.CONVERGED : Status.NOT_CONVERGED, reason, residual, limits);
        return new Solution(verdict, progress.passes(), run, uncontrolled, next);
    }

    private Solution nearest() {
        LimitLoop.approach(descent, goal);
        Solution found = unconverged(Status.INFEASIBLE, "No controls were found that keep the limits.");
        return Check.kept(found.limits())
                ? unconverged(
                        Status.NOT_CONVERGED,
                        "The limits can only just be met, and the least cost was not found. Try easing them.")
                : found;
    }

    private Solution undefined() {
        return unconverged(
                Status.NOT_CONVERGED,
                "The cost has no derivative along these controls. Look for a root or a power of something that reaches zero, and add a small constant to it.");
    }

    private Solution unconverged(Status status, String reason) {
        Lagrangian lagrangian = descent.lagrangian;
        Trajectory run = Simulation.run(dynamics, Reconstruction.of(lagrangian.grid, descent.values), progress.monitor);
        List<LimitOutcome> limits = Check.limits(dynamics, run, lagrangian.penalties::scale, limit -> 0);
        return new Solution(
                new Solution.Verdict(status, reason, 1, limits), progress.passes(), run, uncontrolled, null);
    }
}
