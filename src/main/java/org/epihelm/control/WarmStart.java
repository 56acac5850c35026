package org.epihelm.control;

import org.epihelm.model.Dynamics;
import org.epihelm.simulation.Schedule;

/**
 * Where a converged search ended, for the next one to start from.
 *
 * @param freshIntervals the size of the grid when it was last built up from an even one
 * @param tolerance the tolerance of the sweeps that the problem turned out to need
 */
record WarmStart(
        Dynamics dynamics,
        Grid grid,
        Schedule schedule,
        Penalties penalties,
        int freshIntervals,
        double tolerance,
        double typicalCost) {
    /** Returns the schedule, stretched to another horizon. */
    Schedule stretchedTo(double end) {
        double[] times = schedule.times().clone();
        double factor = end / times[times.length - 1];
        for (int i = 0; i < times.length; i++) {
            times[i] *= factor;
        }
        return new Schedule(times, schedule.first(), schedule.last());
    }
}
