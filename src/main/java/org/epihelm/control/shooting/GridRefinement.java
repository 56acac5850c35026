package org.epihelm.control.shooting;

import java.util.Arrays;
import java.util.Optional;
import org.epihelm.control.check.ConvergenceCheck;
import org.epihelm.control.problem.Grid;
import org.epihelm.control.problem.Progress;
import org.epihelm.model.Limit;
import org.epihelm.simulation.Trajectory;
import org.jspecify.annotations.Nullable;

/** Solves on a grid, checks on a finer one, and cuts intervals until the check passes. */
final class GridRefinement {
    /** Between the nodes a limit may be exceeded by this share, which leaves room below {@link ConvergenceCheck#LIMIT_SLACK}. */
    private static final double AIMED_VIOLATION = 2.5e-4;

    /** Before its check, a grid is solved to this share of the aim. */
    private static final double COARSE_GOAL = 0.3;

    /** What the barriers cost at first, as a share of the cost, when a solve starts from that of a coarser grid. */
    private static final double FINE_BARRIER = 1e-4;

    /** The last solve of a close search: its first barrier, its goal, and the iterations that it is worth. */
    private static final double CLOSE_BARRIER = 1e-6;

    private static final double CLOSE_GOAL = 1e-8;
    private static final int CLOSE_ITERATIONS = 40;

    /** A close search cuts an arc as finely as an even grid of this many intervals would. */
    private static final int ARC_INTERVALS = 200;

    private static final double OFF_BOUND = 0.02;

    private static final int MOST_ROUNDS = 14;
    private static final int MOST_INTERVALS = 800;

    /** The numbers that the stages of the finer grid may hold: about 160 MB. */
    private static final double MOST_NUMBERS = 2e7;

    private static final double TIGHTENING = 0.03;
    private static final double TIGHTEST_TOLERANCE = 1e-9;

    /** Intervals are cut, worst first, until the others hold no more than this share of the aim. */
    private static final double LEFT_UNCUT = 0.25;

    /**
     * The best plan so far.
     *
     * @param grid the grid before the check halved it
     * @param run the tight integration of the plan
     * @param disagreement the share by which its cost differs from the optimiser's
     */
    record Result(
            Grid grid,
            GridIndependentPlan coarsePlan,
            GridSolve solve,
            GridSolve.Setup setup,
            Trajectory run,
            double residual,
            double disagreement) {}

    private final Transcription problem;
    private final double aim;
    private final double goal;
    private final Progress progress;
    private @Nullable GridSolve latest;

    /** Aims for a residual of {@code aim}. The finer grid is solved to a gap of {@code goal}. */
    GridRefinement(Transcription problem, double aim, double goal, Progress progress) {
        this.problem = problem;
        this.aim = aim;
        this.goal = goal;
        this.progress = progress;
    }

    /** As {@link #from}, but it first resolves the arcs along a limit, and last wins more digits in the controls. */
    Optional<Result> closelyFrom(Grid first, GridIndependentPlan start, GridSolve.Setup setup) {
        return from(withFineArcs(first, start.plan().on(first)), start, setup).map(result -> {
            GridSolve last = new GridSolve(
                            problem,
                            result.solve().grid(),
                            result.solve().snapshot(),
                            result.setup().withBarrier(CLOSE_BARRIER),
                            progress)
                    .to(CLOSE_GOAL, CLOSE_ITERATIONS);
            Trajectory run = last.solved() ? last.run() : result.run();
            return last.solved()
                            && keepsLimits(run)
                            && last.relative(run.cost() - result.run().cost()) < aim
                    ? new Result(
                            result.grid(),
                            result.coarsePlan(),
                            last,
                            result.setup(),
                            run,
                            result.residual(),
                            result.disagreement())
                    : result;
        });
    }

    /**
     * Where a control with a linear cost holds a state on its limit, short pulses may do better than the smooth arc. They
     * pay only once they are as short as the model's delays, so halving a coarse grid would not reveal them.
     */
    private Grid withFineArcs(Grid grid, double[] values) {
        boolean limitsStates = problem.conditions.stream()
                .anyMatch(condition -> condition.kind() == Limit.Kind.PEAK && !condition.holdsControls());
        int[] pieces = new int[grid.intervals()];
        for (int k = 0; k < pieces.length; k++) {
            pieces[k] = 1;
            for (int j = 0; limitsStates && j < grid.stepwise.length; j++) {
                int unknown = grid.last[k][j];
                double share = (values[unknown] - grid.min[unknown]) / (grid.max[unknown] - grid.min[unknown]);
                if (problem.linearControls[j] && !problem.isCapped(j) && share > OFF_BOUND && share < 1 - OFF_BOUND) {
                    pieces[k] = (int) Math.ceil(ARC_INTERVALS * grid.length(k) / problem.dynamics.end());
                }
            }
        }
        Grid finer = grid.split(pieces);
        return isTooLarge(finer) ? grid : finer;
    }

    private boolean keepsLimits(Trajectory run) {
        return ConvergenceCheck.kept(problem.gauge.outcomes(run));
    }

    /** Returns the last result whose finer grid was solved, if there is one. It prefers one that keeps the limits. */
    Optional<Result> from(Grid first, GridIndependentPlan start, GridSolve.Setup firstSetup) {
        Grid grid = first;
        GridIndependentPlan plan = start;
        GridSolve.Setup setup = firstSetup;
        Optional<Result> best = Optional.empty();
        boolean anyKept = false;
        for (int round = 1; round <= MOST_ROUNDS && !progress.exhausted(); round++) {
            GridSolve coarse = GridSolve.persistently(problem, grid, plan, setup, COARSE_GOAL * aim, progress);
            latest = coarse;
            if (!coarse.solved()) {
                break;
            }
            setup = new GridSolve.Setup(
                    Math.abs(coarse.cost()), FINE_BARRIER, setup.penalty(), setup.tolerance(), setup.smoothing());
            FinerGridCheck check = new FinerGridCheck(coarse, setup, goal, progress);
            GridSolve fine = check.fine;
            latest = fine;
            if (!fine.solved()) {
                break;
            }
            Trajectory run = fine.run();
            double disagreement = problem.seeksFeasibility ? 0 : fine.relative(Math.abs(run.cost() - fine.cost()));
            Overshoots overshoots = new Overshoots(fine, grid, run);
            boolean drifts = overshoots.atNodes > AIMED_VIOLATION / 2
                    || fine.relative(overshoots.costDrift) > ConvergenceCheck.COST_AGREEMENT;
            double worst = Arrays.stream(overshoots.byInterval).max().orElse(0);
            boolean kept = worst <= ConvergenceCheck.LIMIT_SLACK && overshoots.atNodes <= ConvergenceCheck.LIMIT_SLACK;
            if (kept || !anyKept) {
                best = Optional.of(new Result(grid, check.plan, fine, setup, run, check.residual(), disagreement));
            }
            anyKept |= kept;
            if (check.residual() <= aim && worst <= 0.9 * ConvergenceCheck.LIMIT_SLACK && !drifts) {
                break;
            }
            Grid finer = grid.split(pieces(grid, check, drifts ? new double[grid.intervals()] : overshoots.byInterval));
            if (isTooLarge(finer)
                    || (finer.intervals() == grid.intervals() && (!drifts || setup.tolerance() < TIGHTEST_TOLERANCE))) {
                break;
            }
            grid = finer;
            plan = fine.snapshot();
            setup = new GridSolve.Setup(
                    setup.cost(),
                    FINE_BARRIER,
                    setup.penalty(),
                    setup.tolerance() * (drifts ? TIGHTENING : 1),
                    setup.smoothing());
        }
        return best;
    }

    /** Returns the solve that came last, whether or not it succeeded. */
    Optional<GridSolve> latest() {
        return Optional.ofNullable(latest);
    }

    private int[] pieces(Grid grid, FinerGridCheck check, double[] overshoots) {
        double[] gains = check.gains();
        double[] sorted = gains.clone();
        Arrays.sort(sorted);
        double explained = Math.min(1, Arrays.stream(gains).sum() / check.residual());
        double left = LEFT_UNCUT * aim * explained * explained;
        double threshold = Double.POSITIVE_INFINITY;
        for (int i = 0; check.residual() > aim && i < sorted.length && left >= 0; i++) {
            left -= sorted[i];
            threshold = sorted[i];
        }
        int[] pieces = new int[gains.length];
        for (int k = 0; k < pieces.length; k++) {
            boolean cut = gains[k] >= threshold || overshoots[k] > AIMED_VIOLATION / 2;
            boolean farOff = gains[k] > 2 * aim || overshoots[k] > 8 * AIMED_VIOLATION;
            pieces[k] = cut && grid.length(k) > Grid.SHORTEST * problem.dynamics.end() ? (farOff ? 4 : 2) : 1;
        }
        return pieces;
    }

    private boolean isTooLarge(Grid grid) {
        double columns = problem.coordinates.variables.length + 2.0 * grid.stepwise.length;
        return grid.intervals() > MOST_INTERVALS
                || (!MultipleShooting.isOneSegment(problem, grid.halved())
                        && 6.0 * grid.intervals() * columns * columns > MOST_NUMBERS);
    }
}
