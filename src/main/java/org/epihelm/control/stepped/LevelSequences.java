package org.epihelm.control.stepped;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.epihelm.control.problem.Grid;

/**
 * The sequences of rungs that one ladder allows, a rung for each period from today on. Where the next rung is further than
 * a fastest change allows, the controls move towards it at that speed until they are there, and only then does its stay begin.
 */
final class LevelSequences {
    private static final double SLIVER = 1e-6;

    private final DiscreteLevels ladder;
    private final PlanForm form;
    private final Grid grid;
    private final double[] levelsToday;
    private final double[][] reach;
    private final boolean hasFastestChange;

    /** By period and rung. Where the bounds leave no rung, all are allowed, and are held within them. */
    private final boolean[][] allowed;

    LevelSequences(DiscreteLevels ladder, PlanForm form, Grid grid, double[] levelsToday) {
        this.ladder = ladder;
        this.form = form;
        this.grid = grid;
        this.levelsToday = levelsToday;
        reach = form.reach(grid, levelsToday);
        hasFastestChange = Arrays.stream(ladder.controls()).anyMatch(j -> Double.isFinite(grid.maxChange[j]));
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
        Walk walk = new Walk();
        for (int p = 0; p < rungs.length; p++) {
            walk.step(p, rungs[p]);
            for (int c = 0; c < ladder.controls().length; c++) {
                values[ladder.unknown(grid, p + form.firstOnGrid(), c)] = walk.levels[c];
            }
        }
    }

    /** Rounds free levels by sum-up rounding (Sager 2009), a stay at a time. {@code lift} raises them first, by a share of each control's range. */
    int[] rounding(double[] free, double lift) {
        int[] rungs = new int[form.periods()];
        double[] owed = new double[ladder.controls().length];
        Walk walk = new Walk();
        for (int p = 0; p < rungs.length; p++) {
            int period = p;
            int best = walk.mustStay(p)
                    ? walk.rung
                    : IntStream.range(0, allowed[p].length)
                            .filter(rung -> allowed[period][rung])
                            .boxed()
                            .min(Comparator.comparingDouble(
                                    rung -> Arrays.stream(owing(owed, free, lift, rung, period, stayEnd(period)))
                                            .map(x -> x * x)
                                            .sum()))
                            .orElseThrow();
            rungs[p] = walk.step(p, best);
            System.arraycopy(owing(owed, free, lift, rungs[p], p, p + 1), 0, owed, 0, owed.length);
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
        found.removeIf(other -> !fits(other));
        if (hasFastestChange) {
            // A change then takes several periods, so few small changes could be followed as they are.
            found.replaceAll(this::followed);
        } else {
            found.removeIf(other -> !Arrays.equals(other, followed(other)));
        }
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

    private boolean fits(int[] rungs) {
        return IntStream.range(0, rungs.length)
                .allMatch(p -> rungs[p] >= 0 && rungs[p] < allowed[p].length && allowed[p][rungs[p]]);
    }

    private int[] followed(int[] wanted) {
        Walk walk = new Walk();
        int[] rungs = new int[wanted.length];
        Arrays.setAll(rungs, p -> walk.step(p, wanted[p]));
        return rungs;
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

    /** Goes through the periods in order, as near to the rungs that are wanted as the stay and the fastest changes allow. */
    private final class Walk {
        private final double[] levels = Arrays.stream(ladder.controls())
                .mapToDouble(j -> levelsToday[j])
                .toArray();

        /** The rung that the levels stand on or are heading for, or −1; and since when they stand on it, or infinity. */
        private int rung = ladder.rungOf(levelsToday);

        private double since = form.edges()[0] - form.served();

        boolean mustStay(int period) {
            return rung >= 0 && allowed[period][rung] && form.edges()[period] - since < form.stay() * (1 - SLIVER);
        }

        /** Returns the rung that is taken. One that is out of reach gives way to one on the way there. */
        int step(int period, int wanted) {
            int next = mustStay(period) ? rung : wanted;
            int way = rung < 0 ? 0 : Integer.signum(next - rung);
            while (way != 0 && next - way != rung && allowed[period][next - way] && !reaches(period, next)) {
                next -= way;
            }
            since = !reaches(period, next)
                    ? Double.POSITIVE_INFINITY
                    : next == rung ? Math.min(since, form.edges()[period]) : form.edges()[period];
            rung = next;
            Arrays.setAll(levels, c -> moved(period, rung, c));
            return rung;
        }

        private boolean reaches(int period, int target) {
            return !hasFastestChange
                    || IntStream.range(0, levels.length)
                            .allMatch(c -> moved(period, target, c) == level(period, target, c));
        }

        private double moved(int period, int target, int position) {
            return grid.clamp(
                    ladder.unknown(grid, period + form.firstOnGrid(), position),
                    Delivery.towards(
                            levels[position],
                            level(period, target, position),
                            reach[period][ladder.controls()[position]]));
        }
    }
}
