package org.epihelm.simulation;

import java.util.Arrays;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.epihelm.model.Breakpoints;

/**
 * Controls over time: linear within each interval, and free to jump between intervals.
 *
 * @param times the ends of the intervals, strictly rising, and including every breakpoint of the model
 * @param first the controls at the start of each interval
 * @param last the controls at the end of each interval
 */
public record Schedule(double[] times, double[][] first, double[][] last) {
    public static Schedule constant(double[] times, double[] controls) {
        double[][] values = new double[times.length - 1][];
        Arrays.fill(values, controls);
        return new Schedule(times, values, values);
    }

    /** Returns a model's breakpoints with further times among them, less any that are outside or too close to tell apart. */
    public static double[] nodes(double[] breakpoints, double[] more) {
        double end = breakpoints[breakpoints.length - 1];
        double near = Breakpoints.RESOLUTION * end;
        TreeSet<Double> nodes = Arrays.stream(breakpoints).boxed().collect(Collectors.toCollection(TreeSet::new));
        for (double time : more) {
            if (time > 0 && time < end && nodes.subSet(time - near, time + near).isEmpty()) {
                nodes.add(time);
            }
        }
        return nodes.stream().mapToDouble(Double::doubleValue).toArray();
    }

    public int intervals() {
        return times.length - 1;
    }

    public double length(int interval) {
        return times[interval + 1] - times[interval];
    }

    /** Returns the interval that holds {@code time}; at a node, the one that starts there. */
    public int intervalAt(double time) {
        int found = Arrays.binarySearch(times, time);
        return Math.max(0, Math.min(intervals() - 1, found >= 0 ? found : -found - 2));
    }

    /** Returns one control at a time within an interval. */
    public double value(int interval, int control, double time) {
        double share = (time - times[interval]) / length(interval);
        return share >= 1
                ? last[interval][control]
                : first[interval][control] + share * (last[interval][control] - first[interval][control]);
    }
}
