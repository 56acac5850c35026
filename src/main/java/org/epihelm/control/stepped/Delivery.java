package org.epihelm.control.stepped;

import java.util.Arrays;
import org.epihelm.Internal;
import org.epihelm.control.check.ConvergenceCheck;
import org.epihelm.control.problem.Grid;
import org.epihelm.model.Dynamics;
import org.epihelm.simulation.Schedule;

/**
 * What one version of a model can deliver of the levels that a plan orders. A control moves towards its order at no more
 * than the version's own fastest change, and stays within its own bounds. One that is off stays at its own baseline.
 *
 * @param form the plan's, with each period cut into segments where this version's bounds jump
 * @param periods by segment, the plan's period
 * @param low by segment and control, as are {@code high} and {@code reach}
 * @param reach the largest step into a segment
 * @param today the levels from which the first step is taken
 */
@Internal
public record Delivery(
        PlanForm form, int[] periods, double[][] low, double[][] high, double[][] reach, double[] today) {
    public static Delivery of(Dynamics dynamics, PlanForm plan) {
        PlanForm own = plan.cutAtJumps(dynamics);
        Grid grid = own.grid(dynamics, 1);
        double[] today = dynamics.levelsToday();
        int[] periods = new int[own.periods()];
        Arrays.setAll(periods, s -> plan.periodAt((own.edges()[s] + own.edges()[s + 1]) / 2));
        return new Delivery(
                own,
                periods,
                own.levels(grid.min, today.length),
                own.levels(grid.max, today.length),
                own.reach(grid, today),
                today);
    }

    /** Lays what is delivered of some orders, by period and then by control, on the version's breakpoints. */
    public Schedule schedule(Dynamics dynamics, double[][] ordered) {
        double[][] delivered = new double[periods.length][today.length];
        for (int s = 0; s < delivered.length; s++) {
            for (int j = 0; j < today.length; j++) {
                double before = s == 0 ? today[j] : delivered[s - 1][j];
                double reached = towards(before, ordered[periods[s]][j], reach[s][j]);
                delivered[s][j] = Math.max(low[s][j], Math.min(high[s][j], reached));
            }
        }
        return form.scheduleAsGiven(dynamics, delivered);
    }

    /** Returns where a step from one level towards another ends. One that the search's tolerance has left a little too large is taken whole. */
    static double towards(double before, double wanted, double reach) {
        return Math.abs(wanted - before) <= reach * (1 + ConvergenceCheck.LIMIT_SLACK / 2)
                ? wanted
                : before + Math.copySign(reach, wanted - before);
    }
}
