package org.epihelm.control.search;

import java.util.stream.IntStream;
import org.epihelm.control.problem.Grid;
import org.epihelm.control.problem.InitialGuess;
import org.epihelm.model.Dynamics;
import org.epihelm.simulation.Schedule;

/** How unlike two plans are: 0 if they do the same, and 1 if neither acts where the other does. */
final class PlanDistance {
    /** Controls are compared by their means over this many periods, so that the exact times of switches do not count. */
    private static final int PERIODS = 12;

    private final Grid periods;
    private final double[] baseline;

    PlanDistance(Dynamics dynamics) {
        periods = Grid.held(
                dynamics,
                IntStream.rangeClosed(0, PERIODS)
                        .mapToDouble(i -> dynamics.now() + (dynamics.end() - dynamics.now()) * i / PERIODS)
                        .toArray(),
                1);
        baseline = InitialGuess.baseline(dynamics).on(periods);
    }

    double between(Schedule one, Schedule other) {
        double[] first = periods.means(one);
        double[] second = periods.means(other);
        double apart = 0;
        double effort = Double.MIN_NORMAL;
        for (int i = 0; i < first.length; i++) {
            double range = periods.max[i] - periods.min[i];
            if (range > 0) {
                apart += Math.abs(first[i] - second[i]) / range;
                effort += Math.max(Math.abs(first[i] - baseline[i]), Math.abs(second[i] - baseline[i])) / range;
            }
        }
        return apart / effort;
    }
}
