package org.epihelm.control;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epihelm.model.Breakpoints;
import org.epihelm.model.Dynamics;
import org.epihelm.simulation.Schedule;

/**
 * The unknowns of the search: the values of the controls on a grid of times, as one vector.
 *
 * <p>A control with a curved cost is continuous between breakpoints, with one unknown per node. A control that enters
 * linearly is stepwise, with one per interval: a continuous one would ring around every switch.
 */
final class Grid {
    final double[] times;
    final boolean[] stepwise;
    final int size;

    /** For each interval and control, the unknown at its start and the one at its end. */
    final int[][] first;

    final int[][] last;
    final double[] min;
    final double[] max;

    /** The length of time that each unknown stands for. */
    final double[] span;

    private final Dynamics dynamics;
    private final double[] breakpoints;

    /** The times from which each control is held until the next, or none if it may change at every node. */
    private final double[] edges;

    private Grid(Dynamics dynamics, double[] breakpoints, double[] times, boolean[] stepwise, double... edges) {
        this.edges = edges;
        this.dynamics = dynamics;
        this.breakpoints = breakpoints;
        this.times = times;
        this.stepwise = stepwise;
        first = new int[intervals()][stepwise.length];
        last = new int[intervals()][stepwise.length];
        int count = 0;
        for (int k = 0; k < intervals(); k++) {
            boolean jumps = startsAtBreakpoint(k);
            boolean held = k > 0 && edges.length > 0 && period(k) == period(k - 1);
            for (int j = 0; j < stepwise.length; j++) {
                first[k][j] = !held && (stepwise[j] || jumps) ? count++ : last[k - 1][j];
                last[k][j] = stepwise[j] ? first[k][j] : count++;
            }
        }
        size = count;
        min = new double[size];
        max = new double[size];
        span = new double[size];
        measure();
    }

    /** Spreads about {@code intervals} intervals evenly, with a node on every breakpoint. */
    static Grid even(Dynamics dynamics, int intervals, boolean[] stepwise) {
        double[] breakpoints = dynamics.breakpoints();
        DoubleStream.Builder times = DoubleStream.builder().add(0);
        for (int i = 1; i < breakpoints.length; i++) {
            double length = breakpoints[i] - breakpoints[i - 1];
            int pieces = (int) Math.ceil(intervals * length / dynamics.end() - 1e-9);
            for (int piece = 1; piece < pieces; piece++) {
                times.add(breakpoints[i - 1] + length * piece / pieces);
            }
            times.add(breakpoints[i]);
        }
        return new Grid(dynamics, breakpoints, times.build().toArray(), stepwise);
    }

    /** Gives each control one unknown between two edges, in order of time, on at least so many intervals. */
    static Grid held(Dynamics dynamics, double[] edges, int intervals) {
        boolean[] stepwise = new boolean[dynamics.controls()];
        Arrays.fill(stepwise, true);
        Grid coarse = new Grid(
                dynamics, dynamics.breakpoints(), Schedule.nodes(dynamics.breakpoints(), edges), stepwise, edges);
        return coarse.split(IntStream.range(0, coarse.intervals())
                .map(k -> (int) Math.ceil(intervals * coarse.length(k) / dynamics.end()))
                .toArray());
    }

    /** Returns the same nodes with another model's bounds, or an even grid if that model's breakpoints differ. */
    Grid movedTo(Dynamics other, int intervalsIfEven, boolean[] otherStepwise) {
        return Arrays.equals(breakpoints, other.breakpoints())
                ? new Grid(other, breakpoints, times, otherStepwise)
                : even(other, intervalsIfEven, otherStepwise);
    }

    /** Cuts each interval into the given number of equal pieces. */
    Grid split(int[] pieces) {
        double[] finer = new double[Arrays.stream(pieces).sum() + 1];
        int next = 0;
        for (int k = 0; k < intervals(); k++) {
            for (int piece = 0; piece < pieces[k]; piece++) {
                finer[next++] = times[k] + length(k) * piece / pieces[k];
            }
        }
        finer[next] = times[intervals()];
        return new Grid(dynamics, breakpoints, finer, stepwise, edges);
    }

    Grid halved() {
        int[] pieces = new int[intervals()];
        Arrays.fill(pieces, 2);
        return split(pieces);
    }

    int intervals() {
        return times.length - 1;
    }

    double length(int interval) {
        return times[interval + 1] - times[interval];
    }

    boolean startsAtBreakpoint(int interval) {
        return Arrays.binarySearch(breakpoints, times[interval]) >= 0;
    }

    boolean hasStepwise() {
        for (boolean steps : stepwise) {
            if (steps) {
                return true;
            }
        }
        return false;
    }

    /** Returns the time at one end of an interval, a hair inside it, so that a test of time takes its side. */
    double inside(int interval, boolean atLast) {
        double margin = Math.min(length(interval) / 4, Breakpoints.RESOLUTION * dynamics.end());
        return atLast ? times[interval + 1] - margin : times[interval] + margin;
    }

    /** Says whether a control starts an interval on one of its bounds. */
    boolean isOnBound(double[] values, int interval, int control) {
        int unknown = first[interval][control];
        return values[unknown] == min[unknown] || values[unknown] == max[unknown];
    }

    double clamp(int unknown, double value) {
        return value < min[unknown] ? min[unknown] : value > max[unknown] ? max[unknown] : value;
    }

    Schedule schedule(double[] values) {
        Schedule schedule =
                new Schedule(times, new double[intervals()][stepwise.length], new double[intervals()][stepwise.length]);
        fill(schedule, values);
        return schedule;
    }

    void fill(Schedule schedule, double[] values) {
        for (int k = 0; k < first.length; k++) {
            double[] atFirst = schedule.first()[k];
            double[] atLast = schedule.last()[k];
            for (int j = 0; j < atFirst.length; j++) {
                atFirst[j] = values[first[k][j]];
                atLast[j] = values[last[k][j]];
            }
        }
    }

    /** Fits the unknowns to a schedule on any grid, within the bounds. A stepwise control keeps its integral. */
    double[] sample(Schedule schedule) {
        double[] values = new double[size];
        for (int k = 0; k < intervals(); k++) {
            int from = schedule.intervalAt(inside(k, false));
            int to = schedule.intervalAt(inside(k, true));
            for (int j = 0; j < stepwise.length; j++) {
                if (stepwise[j]) {
                    values[first[k][j]] = clamp(first[k][j], mean(schedule, from, to, j, k));
                } else {
                    values[first[k][j]] = clamp(first[k][j], schedule.value(from, j, times[k]));
                    values[last[k][j]] = clamp(last[k][j], schedule.value(to, j, times[k + 1]));
                }
            }
        }
        return values;
    }

    /** As {@link #sample}, for a grid whose unknowns are held over several intervals. */
    double[] means(Schedule schedule) {
        double[] values = new double[size];
        for (int k = 0; k < intervals(); k++) {
            for (int j = 0; j < stepwise.length; j++) {
                values[first[k][j]] += length(k)
                        * mean(
                                schedule,
                                schedule.intervalAt(inside(k, false)),
                                schedule.intervalAt(inside(k, true)),
                                j,
                                k);
            }
        }
        Arrays.setAll(values, i -> clamp(i, values[i] / span[i]));
        return values;
    }

    private int period(int interval) {
        return Math.abs(Arrays.binarySearch(edges, times[interval] + length(interval) / 2) + 1);
    }

    private double mean(Schedule schedule, int from, int to, int control, int interval) {
        // Measured from one of its values, a constant stretch gives that constant exactly, and stays on its bound.
        double base = schedule.first()[from][control];
        double area = 0;
        for (int i = from; i <= to; i++) {
            double start = Math.max(times[interval], schedule.times()[i]);
            double end = Math.min(times[interval + 1], schedule.times()[i + 1]);
            area += (end - start) * (schedule.value(i, control, (start + end) / 2) - base);
        }
        return base + area / length(interval);
    }

    private void measure() {
        double[] low = new double[stepwise.length];
        double[] high = new double[stepwise.length];
        Arrays.fill(min, Double.NEGATIVE_INFINITY);
        Arrays.fill(max, Double.POSITIVE_INFINITY);
        for (int end = 0; end < 2 * intervals(); end++) {
            int k = end / 2;
            boolean atLast = end % 2 == 1;
            if (end == 0 || dynamics.boundsVary()) {
                bounds(dynamics, dynamics.boundsVary() ? inside(k, atLast) : 0, low, high);
            }
            for (int j = 0; j < low.length; j++) {
                int unknown = atLast ? last[k][j] : first[k][j];
                span[unknown] += length(k) / 2;
                min[unknown] = Math.max(min[unknown], low[j]);
                max[unknown] = Math.max(min[unknown], Math.min(max[unknown], high[j]));
            }
        }
    }

    /** Writes the bounds that the solver works within: a control that is switched off is pinned to its baseline. */
    static void bounds(Dynamics dynamics, double time, double[] low, double[] high) {
        dynamics.settings().bounds(time, low, high);
        for (int j = 0; j < low.length; j++) {
            if (!dynamics.project().controls().get(j).enabled()) {
                low[j] = dynamics.settings().baseline()[j];
                high[j] = low[j];
            }
        }
    }
}
