package org.epihelm.control.shooting;

import java.util.List;
import org.epihelm.Internal;
import org.epihelm.control.Trial;
import org.epihelm.control.check.ConvergenceCheck;
import org.epihelm.control.problem.Grid;
import org.epihelm.control.problem.KinkSmoothing;
import org.epihelm.control.problem.PeriodProblem;
import org.epihelm.control.problem.Progress;
import org.epihelm.model.Dynamics;
import org.epihelm.optimisation.InteriorPoint;
import org.epihelm.optimisation.Stage;
import org.epihelm.simulation.Trajectory;

/** A control problem on a grid whose controls are held through each period. */
@Internal
public final class PiecewiseConstantProblem implements PeriodProblem {
    private static final double TOLERANCE = 1e-6;
    private static final double BARRIER = 1e-2;

    /** The gap that is aimed at, for three digits in each level. */
    private static final double GOAL = 1e-7;

    /** A condition that is exceeded by less than this share at the nodes counts as kept. */
    private static final double KEPT = ConvergenceCheck.LIMIT_SLACK / 2;

    private final Transcription problem;
    private final Grid grid;
    private final Progress progress;
    private final MultipleShooting scoring;
    private final Trajectory typical;
    private final double cost;

    /** {@code typical} is a run under about the best controls. */
    public PiecewiseConstantProblem(
            Dynamics dynamics, Grid grid, Trajectory uncontrolled, Trajectory typical, Progress progress) {
        this.grid = grid;
        this.typical = typical;
        this.progress = progress;
        problem = Transcription.of(dynamics, uncontrolled, List.of(typical));
        scoring = new MultipleShooting(problem, grid, TOLERANCE, 0, progress);
        cost = typical.cost() == 0 ? problem.typicalCost : Math.abs(typical.cost());
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public PeriodProblem finer() {
        return new PiecewiseConstantProblem(problem.dynamics, grid.halved(), problem.uncontrolled, typical, progress);
    }

    @Override
    public Score check(double[] values) {
        Trial trial = Trial.of(problem.dynamics, grid.schedule(values), progress.monitor);
        return new Score(trial.keepsLimits() ? 0 : 1, trial.run().cost());
    }

    @Override
    public Optimum minimise(Grid bounds, double[] start) {
        return KinkSmoothing.of(problem.dynamics, problem.uncontrolled, List.of(typical), progress.monitor)
                .map(widest -> widest.minimise(
                        values -> score(values, Score.WORST),
                        start,
                        (smoothing, from) -> smoothed(smoothing).descend(bounds, from)))
                .orElseGet(() -> descend(bounds, start));
    }

    private PiecewiseConstantProblem smoothed(KinkSmoothing smoothing) {
        return new PiecewiseConstantProblem(
                smoothing.applyTo(problem.dynamics), grid, problem.uncontrolled, typical, progress);
    }

    private Optimum descend(Grid bounds, double[] start) {
        GridSolve.Setup setup = new GridSolve.Setup(cost, BARRIER, ShootingSearch.PENALTY, TOLERANCE, 0);
        GridSolve solve = new GridSolve(problem, bounds, GridIndependentPlan.of(same -> start), setup, progress)
                .to(ConvergenceCheck.largestResidual(problem.dynamics) / 10);
        if (solve.outcome() == InteriorPoint.Outcome.UNDEFINED) {
            return new Optimum(start, false);
        }
        Optimum first = new Optimum(solve.shooting.values.clone(), solve.outcome() != InteriorPoint.Outcome.STOPPED);
        return solve.solved() && solve.to(GOAL).solved() ? new Optimum(solve.shooting.values.clone(), true) : first;
    }

    @Override
    public Score score(double[] values, Score rival) {
        progress.monitor.check();
        if (!scoring.evaluate(GridIndependentPlan.of(same -> values).on(scoring).point)) {
            return Score.WORST;
        }
        double sum = 0;
        double worst = 0;
        double squares = 0;
        for (Stage stage : scoring.stages()) {
            sum += stage.cost;
            for (int r = 0; r < stage.violations.length; r++) {
                double violation = Math.max(0, stage.violations[r]);
                worst = Math.max(worst, violation);
                squares += stage.violationWeights[r] * violation * violation;
            }
        }
        return new Score(worst > KEPT ? squares : 0, sum);
    }
}
