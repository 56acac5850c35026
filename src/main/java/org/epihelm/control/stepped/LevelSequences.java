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
 * The sequences of levels that one level set allows, a level for each period from today on. Where the next level is further than
 * a fastest change allows, the controls move towards it at that speed until they are there, and only then does its stay begin.
 */
final class LevelSequences {
    private static final double SLIVER = 1e-6;

    private final DiscreteLevels levelSet;
    private final PlanForm form;
    private final Grid grid;
    private final double[] levelsToday;
    private final double[][] reach;
    private final boolean hasFastestChange;

    /** By period and level. Where the bounds leave no level, all are allowed, and are held within them. */
    private final boolean[][] allowed;

    LevelSequences(DiscreteLevels levelSet, PlanForm form, Grid grid, double[] levelsToday) {
        this.levelSet = levelSet;
        this.form = form;
        this.grid = grid;
        this.levelsToday = levelsToday;
        reach = form.reach(grid, levelsToday);
        hasFastestChange = Arrays.stream(levelSet.controls()).anyMatch(j -> Double.isFinite(grid.maxChange[j]));
        allowed = new boolean[form.periods()][levelSet.choices().length];
        for (int p = 0; p < allowed.length; p++) {
            boolean any = false;
            for (int choice = 0; choice < allowed[p].length; choice++) {
                allowed[p][choice] = levelSet.fits(grid, p + form.firstOnGrid(), choice);
                any |= allowed[p][choice];
            }
            if (!any) {
                Arrays.fill(allowed[p], true);
            }
        }
    }

    /** Writes the levels of a sequence into the values of the grid. */
    void write(int[] choices, double[] values) {
        Walk walk = new Walk();
        for (int p = 0; p < choices.length; p++) {
            walk.step(p, choices[p]);
            for (int c = 0; c < levelSet.controls().length; c++) {
                values[levelSet.unknown(grid, p + form.firstOnGrid(), c)] = walk.levels[c];
            }
        }
    }

    /** Rounds free levels by sum-up rounding (Sager 2009), a stay at a time. {@code lift} raises them first, by a share of each control's range. */
    int[] rounding(double[] free, double lift) {
        int[] choices = new int[form.periods()];
        double[] owed = new double[levelSet.controls().length];
        Walk walk = new Walk();
        for (int p = 0; p < choices.length; p++) {
            int period = p;
            int best = walk.mustStay(p)
                    ? walk.choice
                    : IntStream.range(0, allowed[p].length)
                            .filter(choice -> allowed[period][choice])
                            .boxed()
                            .min(Comparator.comparingDouble(
                                    choice -> Arrays.stream(owing(owed, free, lift, choice, period, stayEnd(period)))
                                            .map(x -> x * x)
                                            .sum()))
                            .orElseThrow();
            choices[p] = walk.step(p, best);
            System.arraycopy(owing(owed, free, lift, choices[p], p, p + 1), 0, owed, 0, owed.length);
        }
        return choices;
    }

    /** Lists the sequences that differ from one by a small change that begins in a period, and that are allowed. */
    List<int[]> neighbours(int[] choices, int period) {
        List<int[]> found = new ArrayList<>();
        int runEnd = period;
        while (runEnd < choices.length && choices[runEnd] == choices[period]) {
            runEnd++;
        }
        boolean startsRun = period == 0 || choices[period - 1] != choices[period];
        for (int end : new TreeSet<>(List.of(period + 1, stayEnd(period), startsRun ? runEnd : period + 1))) {
            for (int way = -1; way <= 1; way += 2) {
                found.add(stepped(choices, period, end, way));
                // Under a budget or a limit, a level can fall only if another rises.
                found.add(stepped(
                        stepped(choices, period, end, way), end, Math.min(choices.length, 2 * end - period), -way));
            }
        }
        for (int end :
                startsRun && period > 0 ? new TreeSet<>(List.of(period, runEnd, choices.length)) : Set.<Integer>of()) {
            found.add(shifted(choices, period - 1, end, 1));
            found.add(shifted(choices, period, Math.min(choices.length, end + 1), -1));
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

    private static int[] stepped(int[] choices, int from, int to, int way) {
        return IntStream.range(0, choices.length)
                .map(p -> p >= from && p < to ? choices[p] + way : choices[p])
                .toArray();
    }

    /** Lets some periods take the level of the period after them, or of the one before. */
    private static int[] shifted(int[] choices, int from, int to, int way) {
        return IntStream.range(0, choices.length)
                .map(p -> p >= from && p < to ? choices[Math.min(choices.length - 1, p + way)] : choices[p])
                .toArray();
    }

    private boolean fits(int[] choices) {
        return IntStream.range(0, choices.length)
                .allMatch(p -> choices[p] >= 0 && choices[p] < allowed[p].length && allowed[p][choices[p]]);
    }

    private int[] followed(int[] wanted) {
        Walk walk = new Walk();
        int[] choices = new int[wanted.length];
        Arrays.setAll(choices, p -> walk.step(p, wanted[p]));
        return choices;
    }

    /** Returns the first period in which a level that is taken in one period may be left. */
    private int stayEnd(int period) {
        int end = period + 1;
        while (end < form.periods() && form.edges()[end] - form.edges()[period] < form.stay() * (1 - SLIVER)) {
            end++;
        }
        return end;
    }

    /** Returns what each control is owed, in its range times time, after a level is held through some periods. */
    private double[] owing(double[] before, double[] free, double lift, int choice, int from, int to) {
        double[] owed = before.clone();
        for (int p = from; p < to; p++) {
            for (int c = 0; c < owed.length; c++) {
                int unknown = levelSet.unknown(grid, p + form.firstOnGrid(), c);
                double range = grid.max[unknown] - grid.min[unknown];
                owed[c] += range > 0
                        ? grid.span[unknown]
                                * (grid.clamp(unknown, free[unknown] + lift * range) - level(p, choice, c))
                                / range
                        : 0;
            }
        }
        return owed;
    }

    private double level(int period, int choice, int position) {
        int onGrid = period + form.firstOnGrid();
        return grid.clamp(levelSet.unknown(grid, onGrid, position), levelSet.wanted(grid, onGrid, choice, position));
    }

    /** Goes through the periods in order, as near to the levels that are wanted as the stay and the fastest changes allow. */
    private final class Walk {
        private final double[] levels = Arrays.stream(levelSet.controls())
                .mapToDouble(j -> levelsToday[j])
                .toArray();

        /** The level that the controls stand on or are heading for, or −1; and since when they stand on it, or infinity. */
        private int choice = levelSet.indexOf(levelsToday);

        private double since = form.edges()[0] - form.served();

        boolean mustStay(int period) {
            return choice >= 0 && allowed[period][choice] && form.edges()[period] - since < form.stay() * (1 - SLIVER);
        }

        /** Returns the level that is taken. One that is out of reach gives way to one on the way there. */
        int step(int period, int wanted) {
            int next = mustStay(period) ? choice : wanted;
            int way = choice < 0 ? 0 : Integer.signum(next - choice);
            while (way != 0 && next - way != choice && allowed[period][next - way] && !reaches(period, next)) {
                next -= way;
            }
            since = !reaches(period, next)
                    ? Double.POSITIVE_INFINITY
                    : next == choice ? Math.min(since, form.edges()[period]) : form.edges()[period];
            choice = next;
            Arrays.setAll(levels, c -> moved(period, choice, c));
            return choice;
        }

        private boolean reaches(int period, int target) {
            return !hasFastestChange
                    || IntStream.range(0, levels.length)
                            .allMatch(c -> moved(period, target, c) == level(period, target, c));
        }

        private double moved(int period, int target, int position) {
            return grid.clamp(
                    levelSet.unknown(grid, period + form.firstOnGrid(), position),
                    Delivery.towards(
                            levels[position],
                            level(period, target, position),
                            reach[period][levelSet.controls()[position]]));
        }
    }
}
