package org.epihelm.control.sweep;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.epihelm.control.problem.Grid;
import org.epihelm.simulation.Schedule;

/**
 * Reads stepwise controls as the averages of something cleaner: sharp switches, joined by continuous arcs.
 *
 * <p>An interval caught between two levels gets a jump at the time that keeps its area, which is the subcell resolution
 * of Harten (1989). Elsewhere the steps get limited slopes, and meet halfway.
 */
final class Reconstruction {
    /** A difference this many times those beside it is a switch, not a slope. */
    private static final double ABRUPT = 3;

    /** A switch closer to a node than this share of its interval moves onto the node. */
    private static final double SLIVER = 1e-4;

    private final Grid grid;
    private final double[] values;
    private final Schedule ends;

    /** The time of the switch within each interval, for each control, or NaN. */
    private final double[][] switches;

    private Reconstruction(Grid grid, double[] values) {
        this.grid = grid;
        this.values = values;
        ends = grid.schedule(values);
        switches = new double[grid.intervals()][grid.stepwise.length];
        for (double[] row : switches) {
            Arrays.fill(row, Double.NaN);
        }
    }

    static Schedule of(Grid grid, double[] values) {
        if (!grid.hasStepwise()) {
            return grid.schedule(values);
        }
        Reconstruction result = new Reconstruction(grid, values);
        for (int j = 0; j < grid.stepwise.length; j++) {
            if (grid.stepwise[j]) {
                result.findSwitches(j);
                result.addSlopes(j);
                result.join(j);
            }
        }
        return result.toSchedule();
    }

    private double level(int interval, int control) {
        return values[grid.first[interval][control]];
    }

    /** The rise across the node at the start of an interval. Nothing is carried across a breakpoint. */
    private double rise(int interval, int control) {
        return interval <= 0 || interval >= grid.intervals() || grid.startsAtBreakpoint(interval)
                ? 0
                : level(interval, control) - level(interval - 1, control);
    }

    private void findSwitches(int j) {
        for (int k = 1; k < grid.intervals() - 1; k++) {
            double into = rise(k, j);
            double out = rise(k + 1, j);
            double beside = Math.abs(rise(k - 1, j)) + Math.abs(rise(k + 2, j));
            if (into * out > 0 && Math.abs(into + out) > ABRUPT * beside && Double.isNaN(switches[k - 1][j])) {
                double share = out / (into + out);
                ends.first()[k][j] = grid.clamp(grid.first[k][j], level(share < SLIVER ? k + 1 : k - 1, j));
                ends.last()[k][j] = grid.clamp(grid.first[k][j], level(share > 1 - SLIVER ? k - 1 : k + 1, j));
                switches[k][j] = grid.times[k] + (share < SLIVER || share > 1 - SLIVER ? 0 : share * grid.length(k));
            }
        }
    }

    private void addSlopes(int j) {
        for (int k = 1; k < grid.intervals() - 1; k++) {
            double before = rise(k, j) / (grid.length(k - 1) + grid.length(k));
            double after = rise(k + 1, j) / (grid.length(k) + grid.length(k + 1));
            if (before * after > 0 && Double.isNaN(switches[k][j])) {
                double half = grid.length(k) * (Math.abs(before) < Math.abs(after) ? before : after);
                ends.first()[k][j] = grid.clamp(grid.first[k][j], level(k, j) - half);
                ends.last()[k][j] = grid.clamp(grid.first[k][j], level(k, j) + half);
            }
        }
    }

    private void join(int j) {
        for (int k = 1; k < grid.intervals(); k++) {
            double beside = Math.abs(rise(k - 1, j)) + Math.abs(rise(k + 1, j));
            if (!grid.startsAtBreakpoint(k) && Math.abs(rise(k, j)) <= ABRUPT * beside) {
                double left = ends.last()[k - 1][j];
                double right = ends.first()[k][j];
                double meeting = grid.isOnBound(values, k - 1, j)
                        ? left
                        : grid.isOnBound(values, k, j) ? right : (left + right) / 2;
                if (!(grid.isOnBound(values, k - 1, j) && grid.isOnBound(values, k, j))
                        && Math.abs(left - right) <= beside) {
                    ends.last()[k - 1][j] = grid.clamp(grid.first[k - 1][j], meeting);
                    ends.first()[k][j] = grid.clamp(grid.first[k][j], meeting);
                }
            }
        }
    }

    private Schedule toSchedule() {
        double[] times = DoubleStream.concat(
                        Arrays.stream(grid.times), Arrays.stream(switches).flatMapToDouble(Arrays::stream))
                .filter(time -> !Double.isNaN(time))
                .sorted()
                .distinct()
                .toArray();
        int controls = grid.stepwise.length;
        Schedule result =
                new Schedule(times, new double[times.length - 1][controls], new double[times.length - 1][controls]);
        for (int i = 0; i < result.intervals(); i++) {
            int k = ends.intervalAt(times[i]);
            for (int j = 0; j < controls; j++) {
                boolean smooth = Double.isNaN(switches[k][j]);
                double side = times[i] < switches[k][j] ? ends.first()[k][j] : ends.last()[k][j];
                result.first()[i][j] = smooth ? ends.value(k, j, times[i]) : side;
                result.last()[i][j] = smooth ? ends.value(k, j, times[i + 1]) : side;
            }
        }
        return result;
    }
}
