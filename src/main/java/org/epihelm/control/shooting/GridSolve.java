package org.epihelm.control.shooting;

import org.epihelm.control.problem.Grid;
import org.epihelm.control.problem.Progress;
import org.epihelm.optimisation.InteriorPoint;
import org.epihelm.simulation.Schedule;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;

/** One solve on one grid. */
final class GridSolve {
    /**
     * How a solve is set up.
     *
     * @param cost about what the optimum costs
     * @param barrier what the barriers cost at first, as a share of that
     * @param penalty the price of exceeding a limit by its whole size, as a multiple of it
     * @param tolerance the integrator's
     * @param smoothing see {@link ControlTerms}; a share of the cost
     */
    record Setup(double cost, double barrier, double penalty, double tolerance, double smoothing) {
        Setup withBarrier(double share) {
            return new Setup(cost, share, penalty, tolerance, smoothing);
        }
    }

    private static final int MOST_ITERATIONS = 400;
    private static final int PATIENCE = 80;
    private static final double RESHAPING_BARRIER = 1e-2;

    final MultipleShooting shooting;
    final InteriorPoint method;

    private final Progress progress;
    private final double negligible;
    private InteriorPoint.Outcome outcome = InteriorPoint.Outcome.STOPPED;

    GridSolve(Transcription problem, Grid grid, GridIndependentPlan start, Setup setup, Progress progress) {
        this.progress = progress;
        negligible = problem.seeksFeasibility ? 1 : Progress.NEGLIGIBLE * problem.typicalCost;
        double size = Math.max(negligible, setup.cost());
        shooting = new MultipleShooting(problem, grid, setup.tolerance(), setup.smoothing() * size, progress);
        method = new InteriorPoint(
                shooting,
                start.on(shooting),
                new InteriorPoint.Scales(
                        setup.barrier() * size,
                        setup.penalty() * Math.max(size, problem.typicalCost),
                        size,
                        negligible));
    }

    /** Solves to a goal. Low barriers let a plan change its shape only slowly, so a solve that drags on starts again with higher ones. */
    static GridSolve persistently(
            Transcription problem, Grid grid, GridIndependentPlan start, Setup setup, double goal, Progress progress) {
        GridSolve solve = new GridSolve(problem, grid, start, setup, progress).to(goal, PATIENCE);
        return solve.outcome == InteriorPoint.Outcome.STOPPED && !progress.exhausted()
                ? new GridSolve(problem, grid, solve.snapshot(), setup.withBarrier(RESHAPING_BARRIER), progress)
                        .to(goal)
                : solve;
    }

    /** Goes on until the gap is within a share of the cost. */
    GridSolve to(double goal) {
        return to(goal, MOST_ITERATIONS);
    }

    GridSolve to(double goal, int mostIterations) {
        outcome = method.minimise(goal, mostIterations, (cost, gap) -> {
            progress.pass(cost, gap, () -> shooting.watchedGrid.profile(shooting.schedule, shooting.costates));
            return !progress.exhausted();
        });
        return this;
    }

    Grid grid() {
        return shooting.grid;
    }

    Schedule schedule() {
        return shooting.grid.schedule(shooting.values);
    }

    InteriorPoint.Outcome outcome() {
        return outcome;
    }

    boolean solved() {
        return outcome == InteriorPoint.Outcome.SOLVED;
    }

    /** Returns the cost without the tie-breaks. */
    double cost() {
        return method.cost() - shooting.tieBreaks();
    }

    double relative(double amount) {
        return amount / Math.max(negligible, Math.abs(cost()));
    }

    GridIndependentPlan snapshot() {
        return GridIndependentPlan.of(shooting, method.iterate());
    }

    /**
     * Returns the fall in the optimal cost for each unit by which a limit is eased. It is NaN where a bound of zero
     * leaves the controls no room: their own bounds then push back, and the multiplier may have any size.
     */
    double price(int limit) {
        double[] sum = {0};
        for (int s = 0; s < shooting.segments.size(); s++) {
            double[] multipliers = method.iterate().multipliers[s];
            shooting.segments.get(s).forEachReading((moment, reading) -> {
                if (reading.condition().index() == limit) {
                    sum[0] += reading.bound() == 0 && reading.condition().holdsControls()
                            ? Double.NaN
                            : multipliers[reading.row()] * reading.scaling().slope(reading.bound());
                }
            });
        }
        return sum[0];
    }

    /** Integrates the plan tightly, with a point in the middle of every interval, where a limit is most apt to be exceeded. */
    Trajectory run() {
        Grid halved = shooting.watchedGrid.halved();
        return Simulation.run(
                shooting.problem.dynamics, halved.schedule(halved.sample(shooting.schedule)), progress.monitor);
    }
}
