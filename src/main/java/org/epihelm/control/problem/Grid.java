package org.epihelm.control.problem;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.control.Pass;
import org.epihelm.model.Breakpoints;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.model.Scope;
import org.epihelm.simulation.Schedule;
import org.epihelm.simulation.Trajectory;

/**
 * The unknowns of the search: the values of the controls on a grid of times, as one vector.
 *
 * <p>A control is stepwise, with one unknown per interval, or else continuous between breakpoints, with one per node. A
 * continuous control with a fastest change starts at its baseline, and jumps only where its bounds force it to.
 */
@Internal
public final class Grid {
    /** No interval is cut that is shorter than this share of the horizon. */
    public static final double SHORTEST = 1e-6;

    public final double[] times;
    public final boolean[] stepwise;
    public final int size;

    /** For each interval and control, the unknown at its start and the one at its end. */
    public final int[][] first;

    public final int[][] last;
    public final double[] min;
    public final double[] max;

    /** By control, how far it may move in one unit of time. */
    public final double[] maxChange;

    /** The control that each unknown is a value of. */
    public final int[] control;

    /** The first time at which each unknown acts fully. */
    public final double[] time;

    /** The length of time that each unknown stands for. */
    public final double[] span;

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
                first[k][j] = !held && (stepwise[j] || (jumps && mayJump(k, j))) ? count++ : last[k - 1][j];
                last[k][j] = stepwise[j] ? first[k][j] : count++;
            }
        }
        size = count;
        min = new double[size];
        max = new double[size];
        control = new int[size];
        time = new double[size];
        span = new double[size];
        maxChange = new double[stepwise.length];
        Arrays.setAll(maxChange, dynamics.settings()::maxChange);
        measure();
    }

    /** Spreads about {@code intervals} intervals evenly, with a node on every breakpoint. */
    public static Grid even(Dynamics dynamics, int intervals, boolean[] stepwise) {
        double[] breakpoints = dynamics.breakpoints();
        DoubleStream.Builder times = DoubleStream.builder().add(0);
        for (int i = 1; i < breakpoints.length; i++) {
            double length = breakpoints[i] - breakpoints[i - 1];
            int pieces = (int) Math.ceil(intervals * length / spanAt(dynamics, breakpoints[i - 1]) - 1e-9);
            for (int piece = 1; piece < pieces; piece++) {
                times.add(breakpoints[i - 1] + length * piece / pieces);
            }
            times.add(breakpoints[i]);
        }
        return new Grid(dynamics, breakpoints, times.build().toArray(), stepwise);
    }

    /** Returns the length that a count of intervals is meant for. The past has no unknowns, and needs few. */
    private static double spanAt(Dynamics dynamics, double time) {
        return time < dynamics.now() ? 2 * dynamics.end() : dynamics.end() - dynamics.now();
    }

    /** Gives each control one unknown between two edges, in order of time, on at least so many intervals. */
    public static Grid held(Dynamics dynamics, double[] edges, int intervals) {
        boolean[] stepwise = new boolean[dynamics.controls()];
        Arrays.fill(stepwise, true);
        Grid coarse = new Grid(
                dynamics, dynamics.breakpoints(), Schedule.nodes(dynamics.breakpoints(), edges), stepwise, edges);
        return coarse.split(IntStream.range(0, coarse.intervals())
                .map(k -> (int) Math.ceil(intervals * coarse.length(k) / spanAt(dynamics, coarse.times[k])))
                .toArray());
    }

    /** Returns the same nodes with another model's bounds, or an even grid if that model's breakpoints differ. */
    public Grid movedTo(Dynamics other, int intervalsIfEven, boolean[] otherStepwise) {
        return Arrays.equals(breakpoints, other.breakpoints())
                ? new Grid(other, breakpoints, times, otherStepwise)
                : even(other, intervalsIfEven, otherStepwise);
    }

    /** Returns the same nodes, as shares of the horizon, for another model. Its breakpoints take the place of this one's. */
    public Grid stretchedTo(Dynamics other) {
        double[] kept = Arrays.stream(times)
                .filter(node -> Arrays.binarySearch(breakpoints, node) < 0)
                .map(node -> node * (other.end() / dynamics.end()))
                .toArray();
        return new Grid(other, other.breakpoints(), Schedule.nodes(other.breakpoints(), kept), stepwise);
    }

    /** Cuts each interval into the given number of equal pieces. */
    public Grid split(int[] pieces) {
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

    /** Halves intervals until none holds more than a few of a run's steps, which are short where it changes fast. */
    public Grid following(Trajectory run, int stepsInInterval, int mostIntervals) {
        double[] steps = run.times();
        int allowed = Math.max(stepsInInterval, 2 * steps.length / mostIntervals);
        Grid grid = this;
        while (true) {
            int[] pieces = new int[grid.intervals()];
            for (int k = 0, i = 0; k < pieces.length; k++) {
                int from = i;
                while (i < steps.length && steps[i] <= grid.times[k + 1]) {
                    i++;
                }
                pieces[k] = i - from > allowed && grid.length(k) > SHORTEST * dynamics.end() ? 2 : 1;
            }
            if (Arrays.stream(pieces).allMatch(count -> count == 1)) {
                return grid;
            }
            grid = grid.split(pieces);
        }
    }

    /** Returns a copy in which some unknowns have no room to move from the given values. */
    public Grid pinning(IntPredicate pinned, double[] values) {
        Grid copy = new Grid(dynamics, breakpoints, times, stepwise, edges);
        Arrays.setAll(copy.min, i -> pinned.test(i) ? values[i] : min[i]);
        Arrays.setAll(copy.max, i -> pinned.test(i) ? values[i] : max[i]);
        System.arraycopy(maxChange, 0, copy.maxChange, 0, maxChange.length);
        return copy;
    }

    public Grid halved() {
        int[] pieces = new int[intervals()];
        Arrays.fill(pieces, 2);
        return split(pieces);
    }

    public int intervals() {
        return times.length - 1;
    }

    public double length(int interval) {
        return times[interval + 1] - times[interval];
    }

    public boolean startsAtBreakpoint(int interval) {
        return Arrays.binarySearch(breakpoints, times[interval]) >= 0;
    }

    /** Returns how far a time is from today to the end, from 0 to 1. */
    double lateness(double moment) {
        return Math.max(0, moment - dynamics.now()) / (times[intervals()] - dynamics.now());
    }

    public boolean isPast(int interval) {
        return times[interval] + length(interval) / 2 < dynamics.now();
    }

    public boolean hasStepwise() {
        for (boolean steps : stepwise) {
            if (steps) {
                return true;
            }
        }
        return false;
    }

    /** Returns the time at one end of an interval, a hair inside it, so that a test of time takes its side. */
    public double inside(int interval, boolean atLast) {
        double margin = Math.min(length(interval) / 4, Breakpoints.RESOLUTION * dynamics.end());
        return atLast ? times[interval + 1] - margin : times[interval] + margin;
    }

    /** Says whether a control starts an interval on one of its bounds. */
    public boolean isOnBound(double[] values, int interval, int control) {
        int unknown = first[interval][control];
        return values[unknown] == min[unknown] || values[unknown] == max[unknown];
    }

    public double clamp(int unknown, double value) {
        return value < min[unknown] ? min[unknown] : value > max[unknown] ? max[unknown] : value;
    }

    public Schedule schedule(double[] values) {
        Schedule schedule = new Schedule(times, rows(intervals(), stepwise.length), rows(intervals(), stepwise.length));
        fill(schedule, values);
        return schedule;
    }

    /** Makes a matrix row by row, which is several times faster than the JVM's own way for short rows. */
    public static double[][] rows(int count, int length) {
        double[][] rows = new double[count][];
        for (int i = 0; i < count; i++) {
            rows[i] = new double[length];
        }
        return rows;
    }

    /** Copies out the controls of a schedule on this grid, and the costates at its nodes. */
    public Pass.Profile profile(Schedule schedule, double[][] costates) {
        int points = 2 * intervals();
        Pass.Profile profile =
                new Pass.Profile(new double[points], rows(stepwise.length, points), rows(dynamics.size(), points));
        for (int point = 0; point < points; point++) {
            int node = (point + 1) / 2;
            profile.times()[point] = times[node];
            double[] levels = (point % 2 == 1 ? schedule.last() : schedule.first())[point / 2];
            if (isPast(point / 2)) {
                levels = new double[levels.length];
                dynamics.past(inside(point / 2, point % 2 == 1), levels);
            }
            for (int j = 0; j < stepwise.length; j++) {
                profile.controls()[j][point] = levels[j];
            }
            for (int i = 0; i < dynamics.size(); i++) {
                profile.costates()[i][point] = costates[node][i];
            }
        }
        return profile;
    }

    /** Holds each continuous control to its fastest change, as far as its bounds allow. Changes the array. */
    public double[] slowed(double[] values) {
        for (int j = 0; j < stepwise.length; j++) {
            for (int k = 0; isSlow(j) && !stepwise[j] && k < intervals(); k++) {
                double reach = length(k) * dynamics.settings().maxChange(j);
                double before = values[first[k][j]];
                values[last[k][j]] =
                        clamp(last[k][j], Math.max(before - reach, Math.min(before + reach, values[last[k][j]])));
            }
        }
        return values;
    }

    public void fill(Schedule schedule, double[] values) {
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
    public double[] sample(Schedule schedule) {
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
    public double[] means(Schedule schedule) {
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

    private boolean isSlow(int control) {
        return Double.isFinite(dynamics.settings().maxChange(control));
    }

    private boolean mayJump(int interval, int control) {
        if (interval == 0 || !isSlow(control)) {
            return true;
        }
        double[][] bounds = new double[4][stepwise.length];
        bounds(dynamics, inside(interval - 1, true), bounds[0], bounds[1]);
        bounds(dynamics, inside(interval, false), bounds[2], bounds[3]);
        return bounds[2][control] > bounds[1][control] || bounds[3][control] < bounds[0][control];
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
        boolean timed = boundsUseTime(dynamics.project());
        for (int end = 0; end < 2 * intervals(); end++) {
            int k = end / 2;
            boolean atLast = end % 2 == 1;
            if (end == 0 || timed || (!atLast && isPast(k) != isPast(k - 1))) {
                bounds(dynamics, dynamics.boundsVary() ? inside(k, atLast) : 0, low, high);
            }
            for (int j = 0; j < low.length; j++) {
                int unknown = atLast ? last[k][j] : first[k][j];
                control[unknown] = j;
                time[unknown] = span[unknown] > 0 ? time[unknown] : inside(k, atLast);
                span[unknown] += length(k) / 2;
                min[unknown] = Math.max(min[unknown], low[j]);
                max[unknown] = Math.max(min[unknown], Math.min(max[unknown], high[j]));
            }
        }
        for (int j = 0; j < low.length; j++) {
            if (isSlow(j) && !stepwise[j]) {
                int start = first[0][j];
                min[start] = clamp(start, dynamics.settings().baseline()[j]);
                max[start] = min[start];
            }
        }
    }

    /** Says whether any control's bounds change with time. If none do, they differ only before and after today. */
    public static boolean boundsUseTime(Project project) {
        return project.controls().stream()
                .anyMatch(control -> Scope.usesTime(project, control.min()) || Scope.usesTime(project, control.max()));
    }

    /** Writes the bounds that the solver works within: a control that is switched off is pinned to its baseline, and before today all are pinned. */
    public static void bounds(Dynamics dynamics, double time, double[] low, double[] high) {
        if (time < dynamics.now()) {
            // The run follows the past whatever these are. They are where a control with a fastest change starts from.
            System.arraycopy(dynamics.levelsToday(), 0, low, 0, low.length);
            System.arraycopy(low, 0, high, 0, low.length);
            return;
        }
        dynamics.settings().bounds(time, low, high);
        for (int j = 0; j < low.length; j++) {
            if (!dynamics.project().controls().get(j).enabled()) {
                low[j] = dynamics.settings().baseline()[j];
                high[j] = low[j];
            }
        }
    }
}
