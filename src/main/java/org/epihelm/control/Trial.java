package org.epihelm.control;

import java.util.List;
import java.util.stream.IntStream;
import org.epihelm.control.check.ConvergenceCheck;
import org.epihelm.control.check.LimitGauge;
import org.epihelm.control.problem.Grid;
import org.epihelm.model.Breakpoints;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Schedule;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;

/** A given plan, integrated tightly and held against the limits. */
public record Trial(Trajectory run, List<LimitOutcome> limits) {
    /** A plan is laid on this many equal intervals where nothing finer is given, which follows bounds that bend. */
    private static final int INTERVALS = 60;

    /** The level that is wanted of each control. */
    @FunctionalInterface
    public interface Levels {
        double at(int control, double time);
    }

    public static Trial of(Dynamics dynamics, Schedule schedule, Cancellation cancellation) {
        Trajectory run = Simulation.run(dynamics, schedule, cancellation);
        return new Trial(run, new LimitGauge(dynamics, run).outcomes(run));
    }

    /** Follows levels that are linear between {@code times}. Each is held within its bounds and its fastest change, or at baseline if it is off. */
    public static Trial following(Project project, double[] times, Levels levels, Cancellation cancellation) {
        Dynamics dynamics = Dynamics.of(project);
        double[] nodes = Schedule.nodes(dynamics.breakpoints(), times);
        double[][][] ends = new double[2][nodes.length - 1][dynamics.controls()];
        double[] low = new double[dynamics.controls()];
        double[] high = new double[low.length];
        double[] before = dynamics.settings().baseline();
        for (int k = 0; k < nodes.length - 1; k++) {
            double hair = Math.min((nodes[k + 1] - nodes[k]) / 4, Breakpoints.RESOLUTION * dynamics.end());
            for (int side = 0; side < 2; side++) {
                double time = side == 0 ? nodes[k] + hair : nodes[k + 1] - hair;
                Grid.bounds(dynamics, time, low, high);
                for (int j = 0; j < low.length; j++) {
                    double speed = dynamics.settings().maxChange(j);
                    double reach = Double.isInfinite(speed) ? speed : speed * side * (nodes[k + 1] - nodes[k]);
                    double wanted = Math.max(before[j] - reach, Math.min(before[j] + reach, levels.at(j, time)));
                    ends[side][k][j] = Math.max(low[j], Math.min(high[j], wanted));
                }
                before = ends[side][k];
            }
        }
        return of(dynamics, new Schedule(nodes, ends[0], ends[1]), cancellation);
    }

    /** Holds every control that is on at its upper bound. */
    public static Trial atFullEffort(Project project, Cancellation cancellation) {
        return following(project, evenTimes(project), (control, time) -> Double.POSITIVE_INFINITY, cancellation);
    }

    public static double[] evenTimes(Project project) {
        return IntStream.rangeClosed(0, INTERVALS)
                .mapToDouble(i -> project.time().end() * i / INTERVALS)
                .toArray();
    }

    public boolean keepsLimits() {
        return ConvergenceCheck.kept(limits);
    }
}
