package org.epihelm.control.stepped;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.epihelm.control.problem.Grid;

/** The sequences of rungs that one ladder allows, a rung for each period from today on. */
final class RungSequences {
    private static final double SLIVER = 1e-6;

    private final Ladder ladder;
    private final PlanForm form;
    private final Grid grid;
    private final int today;

    /** By period and rung. Where the bounds leave no rung, all are allowed, and are held within them. */
    private final boolean[][] allowed;

    RungSequences(Ladder ladder, PlanForm form, Grid grid, double[] levelsToday) {
        this.ladder = ladder;
        this.form = form;
        this.grid = grid;
        today = ladder.rungOf(levelsToday);
        allowed = new boolean[form.periods()][ladder.rungs().length];
        for (int p = 0; p < allowed.length; p++) {
            boolean any = false;
            for (int rung = 0; rung < allowed[p].length; rung++) {
                allowed[p][rung] = ladder.fits(grid, p + form.firstOnGrid(), rung);
                any |= allowed[p][rung];
            }
            if (!any) {
                Arrays.fill(allowed[p], true);
            }
        }
    }

    /** Writes the levels of a sequence into the values of the grid. */
    void write(int[] rungs, double[] values) {
        for (int p = 0; p < rungs.length; p++) {
            for (int c = 0; c < ladder.controls().length; c++) {
                values[ladder.unknown(grid, p + form.firstOnGrid(), c)] = level(p, rungs[p], c);
            }
        }
    }

    /** Rounds free levels by sum-up rounding (Sager 2009), a stay at a time. {@code lift} raises them first, by a share of each control's range. */
    int[] rounding(double[] free, double lift) {
        int[] rungs = new int[form.periods()];
        double[] owed = new double[ladder.controls().length];
        int current = today;
        double since = form.edges()[0] - form.served();
        for (int p = 0; p < rungs.length; p++) {
            int period = p;
            int best = mustStay(current, since, p)
                    ? current
                    : IntStream.range(0, allowed[p].length)
                            .filter(rung -> allowed[period][rung])
                            .boxed()
                            .min(Comparator.comparingDouble(
                                    rung -> Arrays.stream(owing(owed, free, lift, rung, period, stayEnd(period)))
                                            .map(x -> x * x)
                                            .sum()))
                            .orElseThrow();
            since = best == current ? since : form.edges()[p];
            current = best;
            rungs[p] = best;
            System.arraycopy(owing(owed, free, lift, best, p, p + 1), 0, owed, 0, owed.length);
        }
        return rungs;
    }

    /** Lists the sequences that differ from one by a small change that begins in a period, and that are allowed. */
    List<int[]> neighbours(int[] rungs, int period) {
        List<int[]> found = new ArrayList<>();
        int runEnd = period;
        while (runEnd < rungs.length && rungs[runEnd] == rungs[period]) {
            runEnd++;
        }
        boolean startsRun = period == 0 || rungs[period - 1] != rungs[period];
        for (int end : new TreeSet<>(List.of(period + 1, stayEnd(period), startsRun ? runEnd : period + 1))) {
            for (int way = -1; way <= 1; way += 2) {
                found.add(stepped(rungs, period, end, way));
                // Under a budget or a limit, a level can fall only if another rises.
                found.add(
                        stepped(stepped(rungs, period, end, way), end, Math.min(rungs.length, 2 * end - period), -way));
            }
        }
        for (int end :
                startsRun && period > 0 ? new TreeSet<>(List.of(period, runEnd, rungs.length)) : Set.<Integer>of()) {
            found.add(shifted(rungs, period - 1, end, 1));
            found.add(shifted(rungs, period, Math.min(rungs.length, end + 1), -1));
        }
        found.removeIf(other -> !isAllowed(other));
        return found;
    }

    private static int[] stepped(int[] rungs, int from, int to, int way) {
        return IntStream.range(0, rungs.length)
                .map(p -> p >= from && p < to ? rungs[p] + way : rungs[p])
                .toArray();
    }

    /** Lets some periods take the rung of the period after them, or of the one before. */
    private static int[] shifted(int[] rungs, int from, int to, int way) {
        return IntStream.range(0, rungs.length)
                .map(p -> p >= from && p < to ? rungs[Math.min(rungs.length - 1, p + way)] : rungs[p])
                .toArray();
    }

    private boolean isAllowed(int[] rungs) {
        int current = today;
        double since = form.edges()[0] - form.served();
        for (int p = 0; p < rungs.length; p++) {
            if (rungs[p] < 0
                    || rungs[p] >= allowed[p].length
                    || !allowed[p][rungs[p]]
                    || (rungs[p] != current && mustStay(current, since, p))) {
                return false;
            }
            since = rungs[p] == current ? since : form.edges()[p];
            current = rungs[p];
        }
        return true;
    }

    private boolean mustStay(int rung, double since, int period) {
        return rung >= 0 && allowed[period][rung] && form.edges()[period] - since < form.stay() * (1 - SLIVER);
    }

    /** Returns the first period in which a rung that is taken in one period may be left. */
    private int stayEnd(int period) {
        int end = period + 1;
        while (end < form.periods() && form.edges()[end] - form.edges()[period] < form.stay() * (1 - SLIVER)) {
            end++;
        }
        return end;
    }

    /** Returns what each control is owed, in its range times time, after a rung is held through some periods. */
    private double[] owing(double[] before, double[] free, double lift, int rung, int from, int to) {
        double[] owed = before.clone();
        for (int p = from; p < to; p++) {
            for (int c = 0; c < owed.length; c++) {
                int unknown = ladder.unknown(grid, p + form.firstOnGrid(), c);
                double range = grid.max[unknown] - grid.min[unknown];
                owed[c] += range > 0
                        ? grid.span[unknown]
                                * (grid.clamp(unknown, free[unknown] + lift * range) - level(p, rung, c))
                                / range
                        : 0;
            }
        }
        return owed;
    }

    private double level(int period, int rung, int position) {
        int onGrid = period + form.firstOnGrid();
        return grid.clamp(ladder.unknown(grid, onGrid, position), ladder.wanted(grid, onGrid, rung, position));
    }
}
