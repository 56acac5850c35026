package org.epihelm.app.strategies;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epihelm.control.Trial;
import org.epihelm.simulation.Curve;
import org.epihelm.simulation.Trajectory;

/** A schedule that is drawn by hand: for each control, its levels at equal steps of the horizon. */
final class DrawnPlan {
    private final int steps;
    private final double[][] levels;

    /** Starts from the controls of a run. */
    DrawnPlan(Trajectory run, double[] times) {
        steps = times.length - 1;
        List<double[]> controls =
                Arrays.stream(times).mapToObj(time -> run.at(time).controls()).toList();
        levels = IntStream.range(0, controls.get(0).length)
                .mapToObj(j -> controls.stream().mapToDouble(all -> all[j]).toArray())
                .toArray(double[][]::new);
    }

    /** Lays a straight line between two shares of the horizon. A fast hand leaves no gaps. */
    void stroke(int control, double from, double fromLevel, double to, double toLevel) {
        int first = step(from);
        int last = step(to);
        for (int i = Math.min(first, last); i <= Math.max(first, last); i++) {
            levels[control][i] =
                    first == last ? toLevel : fromLevel + (toLevel - fromLevel) * (i - first) / (last - first);
        }
    }

    /** Changes one level, and keeps it from 0 to {@code highest}, or no further outside than it was. */
    void nudge(int control, double at, double change, double highest) {
        double old = levels[control][step(at)];
        levels[control][step(at)] = Math.max(Math.min(0, old), Math.min(highest, old + change));
    }

    /** Returns the levels as they stand, unaffected by later strokes. */
    Trial.Levels snapshot(double[] times) {
        List<Curve> curves =
                Arrays.stream(levels).map(row -> new Curve(times, row.clone())).toList();
        return (control, time) -> curves.get(control).at(time);
    }

    private int step(double share) {
        return (int) Math.max(0, Math.min(steps, Math.rint(share * steps)));
    }
}
