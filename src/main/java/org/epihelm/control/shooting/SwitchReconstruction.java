package org.epihelm.control.shooting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.epihelm.control.problem.Grid;
import org.epihelm.simulation.Schedule;

/**
 * Turns the steep ramps by which a continuous control stands in for a switch, and any overshoot beside them, into true
 * jumps that keep the area. It also puts on its bound a control that only the barrier keeps off it.
 */
final class SwitchReconstruction {
    /** A ramp is this many times as steep as what lies beside it, and has no more intervals than the next. */
    private static final double STEEPER = 8;

    private static final int MOST_INTERVALS = 7;

    /** A jump is at least this share of the most that the control reaches. */
    private static final double LEAST_JUMP = 0.15;

    /** A control this share of its range from a bound is on it. */
    private static final double ON_BOUND = 1e-5;

    /** Between two nodes, a control has one level up to a time and another after it. */
    private record Jump(int control, int from, int to, double time) {}

    private final Grid grid;
    private final Schedule plan;
    private final List<Jump> jumps = new ArrayList<>();

    private final boolean snaps;

    private SwitchReconstruction(Grid grid, double[] values) {
        this.grid = grid;
        double[] snapped = new double[values.length];
        Arrays.setAll(snapped, i -> {
            double near = ON_BOUND * (grid.max[i] - grid.min[i]);
            return values[i] < grid.min[i] + near
                    ? grid.min[i]
                    : values[i] > grid.max[i] - near ? grid.max[i] : values[i];
        });
        plan = grid.schedule(snapped);
        snaps = !Arrays.equals(snapped, values);
    }

    /** Returns nothing if there is no switch to sharpen, unless it must be {@code exact} about its bounds too. */
    static Optional<Schedule> of(Transcription problem, Grid grid, double[] values, boolean exact) {
        SwitchReconstruction sharpening = new SwitchReconstruction(grid, values);
        for (int j = 0; j < grid.stepwise.length; j++) {
            // Under a shared cap, two switches a moment apart would exceed it.
            if (problem.linearControls[j]
                    && Double.isInfinite(problem.dynamics.settings().maxChange(j))
                    && !problem.isCapped(j)) {
                sharpening.findJumps(j);
            }
        }
        return sharpening.jumps.isEmpty() && !(exact && sharpening.snaps)
                ? Optional.empty()
                : Optional.of(sharpening.schedule());
    }

    private void findJumps(int j) {
        double[] slopes = new double[grid.intervals()];
        Arrays.setAll(slopes, k -> Math.abs(plan.last()[k][j] - plan.first()[k][j]) / grid.length(k));
        DoubleSummaryStatistics levels =
                Arrays.stream(plan.last()).mapToDouble(row -> row[j]).summaryStatistics();
        int free = 0;
        for (int k = 0; k < slopes.length; k++) {
            if (k < free || slopes[k] <= slopeAt(slopes, k - 1) || slopes[k] < slopeAt(slopes, k + 1)) {
                continue;
            }
            int from = k;
            int to = k + 1;
            while (from > free && !grid.startsAtBreakpoint(from) && belongs(slopes, from - 1, from - 2, slopes[k])) {
                from--;
            }
            while (to < slopes.length && !grid.startsAtBreakpoint(to) && belongs(slopes, to, to + 1, slopes[k])) {
                to++;
            }
            double before = plan.first()[from][j];
            double after = plan.last()[to - 1][j];
            double area = 0;
            for (int i = from; i < to; i++) {
                area += grid.length(i) * ((plan.first()[i][j] + plan.last()[i][j]) / 2 - before);
            }
            double time = grid.times[to] - area / (after - before);
            if (to - from <= MOST_INTERVALS
                    && Math.abs(after - before) > LEAST_JUMP * (levels.getMax() - levels.getMin())
                    && time > grid.times[from]
                    && time < grid.times[to]) {
                jumps.add(new Jump(j, from, to, time));
                free = to;
            }
        }
    }

    /** Says whether an interval is part of a ramp: it is steep itself, or rings on the way to the calm one beyond it. */
    private static boolean belongs(double[] slopes, int interval, int beyond, double steepest) {
        return slopes[interval] > steepest / STEEPER
                || (slopes[interval] > steepest / (STEEPER * STEEPER)
                        && slopes[interval] > 2 * slopeAt(slopes, beyond));
    }

    private static double slopeAt(double[] slopes, int interval) {
        return interval < 0 || interval >= slopes.length ? 0 : slopes[interval];
    }

    private Schedule schedule() {
        double[] times = Schedule.nodes(
                grid.times, jumps.stream().mapToDouble(Jump::time).toArray());
        Schedule sharp = new Schedule(
                times,
                Grid.rows(times.length - 1, grid.stepwise.length),
                Grid.rows(times.length - 1, grid.stepwise.length));
        for (int i = 0; i < sharp.intervals(); i++) {
            int k = plan.intervalAt(times[i]);
            for (int j = 0; j < grid.stepwise.length; j++) {
                sharp.first()[i][j] = plan.value(k, j, times[i]);
                sharp.last()[i][j] = plan.value(k, j, times[i + 1]);
            }
            for (Jump jump : jumps) {
                if (k >= jump.from() && k < jump.to()) {
                    int j = jump.control();
                    double level = times[i] + sharp.length(i) / 2 < jump.time()
                            ? plan.first()[jump.from()][j]
                            : plan.last()[jump.to() - 1][j];
                    sharp.first()[i][j] = grid.clamp(grid.first[k][j], level);
                    sharp.last()[i][j] = grid.clamp(grid.last[k][j], level);
                }
            }
        }
        return sharp;
    }
}
