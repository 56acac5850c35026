package org.epihelm.simulation;

import java.util.Arrays;
import java.util.List;
import org.epihelm.Internal;

/**
 * Finds the highest values of a formula between the points of a run. A parabola through three points gives them, but
 * only where the middle one is no kink: a formula of the controls bends wherever they do.
 */
@Internal
public final class PeakInterpolation {
    /** A control is straight at a point if it is off the line through its neighbours by less than this share. */
    private static final double STRAIGHT = 1e-9;

    private final double[] times;
    private final boolean[] smooth;

    public PeakInterpolation(Trajectory run, double[] breakpoints) {
        times = run.times();
        smooth = new boolean[times.length];
        List<Trajectory.Point> points = run.points();
        for (int i = 1; i < times.length - 1; i++) {
            double share = (times[i] - times[i - 1]) / (times[i + 1] - times[i - 1]);
            smooth[i] = share > 0 && share < 1 && Arrays.binarySearch(breakpoints, times[i]) < 0;
            double[] before = points.get(i - 1).controls();
            double[] here = points.get(i).controls();
            double[] after = points.get(i + 1).controls();
            for (int j = 0; j < here.length; j++) {
                smooth[i] &= Math.abs(before[j] + share * (after[j] - before[j]) - here[j])
                        <= STRAIGHT * (Math.abs(before[j]) + Math.abs(after[j]));
            }
        }
    }

    /** Returns the highest value at each point or between its neighbours. */
    public double[] around(double[] values) {
        double[] crests = values.clone();
        for (int i = 1; i < values.length - 1; i++) {
            double left = times[i] - times[i - 1];
            double right = times[i + 1] - times[i];
            double rise = (values[i] - values[i - 1]) / left;
            double bend = ((values[i + 1] - values[i]) / right - rise) / (left + right);
            double slope = rise + bend * left;
            double offset = -slope / (2 * bend);
            // A neighbour that is smooth has a nearer parabola for its own half.
            if (smooth[i]
                    && bend < 0
                    && offset > -left / (smooth[i - 1] ? 1.5 : 1)
                    && offset < right / (smooth[i + 1] ? 1.5 : 1)) {
                crests[i] += slope * offset / 2;
            }
        }
        return crests;
    }
}
