package org.epihelm.control.problem;

import java.util.Arrays;
import java.util.List;
import org.epihelm.Internal;
import org.epihelm.model.Dynamics;
import org.epihelm.simulation.Schedule;

/** A plan for a search to start from. */
@Internal
@FunctionalInterface
public interface InitialGuess {
    /** Returns the unknowns of a grid, within their bounds. */
    double[] on(Grid grid);

    /** How far a control is from its lower bound to its upper, at a share of the time from today to the end. */
    @FunctionalInterface
    interface Shape {
        double at(int control, double lateness);
    }

    static InitialGuess shaped(Shape shape) {
        return grid -> {
            double[] values = new double[grid.size];
            for (int end = 0; end < 2 * grid.intervals(); end++) {
                int k = end / 2;
                boolean last = end % 2 == 1;
                for (int j = 0; j < grid.stepwise.length; j++) {
                    int i = (last ? grid.last : grid.first)[k][j];
                    double time = grid.stepwise[j] ? grid.times[k] + grid.length(k) / 2 : grid.inside(k, last);
                    double share = shape.at(j, grid.lateness(time));
                    values[i] = share == 1 ? grid.max[i] : grid.min[i] + share * (grid.max[i] - grid.min[i]);
                }
            }
            return grid.slowed(values);
        };
    }

    static InitialGuess steady(double share) {
        return shaped((control, lateness) -> share);
    }

    /** Follows a schedule, which is stretched if its horizon is another. */
    static InitialGuess following(Schedule schedule) {
        return grid -> {
            double factor = grid.times[grid.intervals()] / schedule.times()[schedule.intervals()];
            double[] times =
                    Arrays.stream(schedule.times()).map(time -> time * factor).toArray();
            return grid.sample(new Schedule(times, schedule.first(), schedule.last()));
        };
    }

    static InitialGuess baseline(Dynamics dynamics) {
        return following(Schedule.constant(
                new double[] {0, dynamics.end()}, dynamics.settings().baseline()));
    }

    /** Every control at its baseline, halfway, and at full effort. */
    static List<InitialGuess> plain(Dynamics dynamics) {
        return List.of(baseline(dynamics), steady(0.5), steady(1));
    }
}
