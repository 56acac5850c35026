package org.epihelm.control.shooting;

import java.util.Arrays;
import org.epihelm.control.problem.Grid;
import org.epihelm.simulation.PeakInterpolation;
import org.epihelm.simulation.Trajectory;

/** Where a tight run exceeds the bounds that the optimiser kept at its nodes, each as a share of the bound. */
final class Overshoots {
    /** A peak between the nodes adds to the cost in full, so it is held more strictly than a limit. */
    private static final double PEAK_COST_STRICTNESS = 2;

    /** By each interval of the grid before it was halved. A finer grid cures these. */
    final double[] byInterval;

    /** The largest at any node. Only a tighter integration cures this. */
    double atNodes;

    /** By how much the integral and the final cost differ from the optimiser's. */
    final double costDrift;

    private final Trajectory run;
    private final PeakInterpolation crests;
    private final Grid grid;
    private final double[] nodes;

    Overshoots(GridSolve solve, Grid grid, Trajectory run) {
        this.run = run;
        this.grid = grid;
        Transcription problem = solve.shooting.problem;
        nodes = solve.shooting.watchedGrid.times;
        crests = new PeakInterpolation(run, problem.dynamics.breakpoints());
        byInterval = new double[grid.intervals()];
        double drift = run.cost() - solve.cost();
        for (Transcription.Condition condition : problem.conditions) {
            double lift =
                    condition.lift() == Transcription.NO_LIFT ? 0 : solve.method.iterate().point[0][condition.lift()];
            if (condition.index() < problem.limits()) {
                double raised = condition.logarithmic() ? Math.expm1(lift) : lift;
                double[] violations = problem.gauge.violations(run, condition.index());
                Arrays.setAll(violations, i -> (violations[i] - raised) / (1 + raised));
                note(violations);
            } else {
                double peak = problem.liftCost(condition.lift(), lift)[0];
                double[] values = run.peakCost(problem.dynamics).values();
                int today = run.firstFrom(problem.dynamics.now());
                drift -= Arrays.stream(crests.around(values)).skip(today).max().orElseThrow() - peak;
                Arrays.setAll(values, i -> i < today ? -1 : PEAK_COST_STRICTNESS * solve.relative(values[i] - peak));
                note(values);
            }
        }
        costDrift = problem.seeksFeasibility ? 0 : Math.abs(drift);
    }

    private void note(double[] violations) {
        if (violations.length == 1) {
            atNodes = Math.max(atNodes, violations[0]);
            return;
        }
        double[] highest = crests.around(violations);
        for (int i = 0, k = 0; i < violations.length; i++) {
            while (k < byInterval.length - 1 && grid.times[k + 1] < run.sidedTime(i)) {
                k++;
            }
            byInterval[k] = Math.max(byInterval[k], highest[i]);
            if (violations[i] > atNodes
                    && Arrays.binarySearch(nodes, run.points().get(i).time()) >= 0) {
                atNodes = violations[i];
            }
        }
    }
}
