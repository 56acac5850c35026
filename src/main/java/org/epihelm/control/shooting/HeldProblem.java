package org.epihelm.control.shooting;

import java.util.List;
import org.epihelm.Internal;
import org.epihelm.control.check.Check;
import org.epihelm.control.problem.Grid;
import org.epihelm.control.problem.Progress;
import org.epihelm.model.Dynamics;
import org.epihelm.optimisation.InteriorPoint;
import org.epihelm.optimisation.Stage;
import org.epihelm.simulation.Trajectory;

/** A control problem on a grid whose controls are held through each period. */
@Internal
public final class HeldProblem {
    private static final double TOLERANCE = 1e-6;
    private static final double BARRIER = 1e-2;

    /** The gap that is aimed at, for three digits in each level. */
    private static final double GOAL = 1e-7;

    /** A condition that is passed by less than this share at the nodes counts as kept. */
    private static final double KEPT = Check.LIMIT_SLACK / 2;

    /** The levels at which a search ended, and whether they are a local optimum. */
    public record Optimum(double[] values, boolean settled) {}

    /** A plan's cost, and how far it breaks the limits and the fastest changes: zero if it keeps them. */
    public record Score(double breach, double cost) {}

    private final Transcription problem;
    private final Grid grid;
    private final Progress progress;
    private final MultipleShooting scoring;
    private final double cost;

    /** {@code typical} is a run under about the best controls. */
    public HeldProblem(Dynamics dynamics, Grid grid, Trajectory uncontrolled, Trajectory typical, Progress progress) {
        this.grid = grid;
        this.progress = progress;
        problem = Transcription.of(dynamics, uncontrolled, List.of(typical));
        scoring = new MultipleShooting(problem, grid, TOLERANCE, 0, progress);
        cost = typical.cost() == 0 ? problem.typicalCost : Math.abs(typical.cost());
    }

    /** Where no levels keep the limits, it finds those that pass them least. */
    public Optimum minimise(double[] start) {
        GridSolve.Setup setup = new GridSolve.Setup(cost, BARRIER, ShootingSearch.PENALTY, TOLERANCE, 0);
        GridSolve solve = new GridSolve(problem, grid, Snapshot.of(same -> start), setup, progress)
                .to(Check.largestResidual(problem.dynamics) / 10);
        if (solve.outcome() == InteriorPoint.Outcome.UNDEFINED) {
            return new Optimum(start, false);
        }
        Optimum first = new Optimum(solve.shooting.values.clone(), solve.outcome() != InteriorPoint.Outcome.STOPPED);
        return solve.solved() && solve.to(GOAL).solved() ? new Optimum(solve.shooting.values.clone(), true) : first;
    }

    public Score score(double[] values) {
        if (!scoring.evaluate(Snapshot.of(same -> values).on(scoring).point)) {
            return new Score(Double.POSITIVE_INFINITY, 0);
        }
        double sum = 0;
        double worst = 0;
        double squares = 0;
        for (Stage stage : scoring.stages()) {
            sum += stage.cost;
            for (int r = 0; r < stage.excesses.length; r++) {
                double excess = Math.max(0, stage.excesses[r]);
                worst = Math.max(worst, excess);
                squares += stage.excessWeights[r] * excess * excess;
            }
        }
        return new Score(worst > KEPT ? squares : 0, sum);
    }
}
