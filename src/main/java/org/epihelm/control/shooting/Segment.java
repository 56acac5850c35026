package org.epihelm.control.shooting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import org.epihelm.control.problem.Grid;
import org.epihelm.control.shooting.Transcription.Condition;
import org.epihelm.model.Limit;
import org.epihelm.optimisation.Stage;

/**
 * The layout of one stage: the intervals that are integrated in one go, and what its columns and its violations are.
 *
 * <p>Its states are the {@link Coordinates#variables}, the lifts, and the unknowns that it takes over from the segment
 * before. Its controls are the unknowns that are new in it. The first segment has the lifts among its controls.
 */
final class Segment {
    /** Stands for the column of an unknown whose bounds leave it no room. */
    static final int PINNED = -1;

    /**
     * Conditions are watched at the ends of each half of an interval. Watched at the nodes alone, a limit invites controls
     * that zigzag, and exceed it in between.
     */
    static final int PIECES = 2;

    /** A violation: a condition at one moment, with the bound that it has then. */
    record Reading(int row, Condition condition, Scaling scaling, double bound, double scaledBound) {}

    /** One end of an interval, and the conditions that are watched there. */
    record Moment(double time, List<Reading> readings, boolean isEnd) {}

    /**
     * The move of a control from one unknown to the next.
     *
     * @param from the earlier unknown, or {@link #PINNED} for the baseline
     * @param row the first of its two violations, for a rise and for a fall, if {@code allowed} is finite
     * @param share the share of the horizon that it spans
     */
    record Move(int control, int from, int to, double time, double allowed, double share, int row) {}

    final int from;
    final int to;
    final int variables;
    final Stage stage;

    /** The unknown in each column, from {@link #firstUnknown} on. */
    final int[] unknowns;

    final int firstUnknown;

    /** The column of each output that follows the variables: the lifts, and the unknowns that are handed on. */
    final int[] handedOn;

    /** For each interval: the column of each control at either end, and how many columns are in use by its end. */
    final int[][] firstColumns;

    final int[][] lastColumns;
    final int[] columnsInUse;

    /** For each piece of each interval, its start and then its end. */
    final List<Moment> moments = new ArrayList<>();

    final List<Move> moves = new ArrayList<>();

    private final Grid grid;
    private final Transcription problem;
    private final DoubleStream.Builder weights = DoubleStream.builder();
    private int rows;

    Segment(Transcription problem, Grid grid, int from, int to) {
        this.problem = problem;
        this.grid = grid;
        this.from = from;
        this.to = to;
        int lifts = problem.lifted.size();
        int controls = grid.stepwise.length;
        variables = from == 0 ? 0 : problem.coordinates.variables.length;
        firstUnknown = variables + lifts;
        int[] takenOver = shared(from);
        int[] found = Arrays.copyOf(takenOver, takenOver.length + (to - from + 1) * 2 * controls);
        int count = takenOver.length;
        columnsInUse = new int[to - from];
        for (int k = from; k < to; k++) {
            for (int end = 0; end < 2 * controls; end++) {
                int unknown = (end < controls ? grid.first : grid.last)[k][end % controls];
                if (isFree(unknown) && indexOf(found, count, unknown) < 0) {
                    found[count++] = unknown;
                }
            }
            columnsInUse[k - from] = firstUnknown + count;
        }
        unknowns = Arrays.copyOf(found, count);
        firstColumns = new int[to - from][];
        lastColumns = new int[to - from][];
        for (int k = from; k < to; k++) {
            firstColumns[k - from] = columns(grid.first[k]);
            lastColumns[k - from] = columns(grid.last[k]);
            for (int end = 0; end < 2 * PIECES; end++) {
                moments.add(moment(k, (end + 1) / 2, end % 2 == 1));
            }
            addMoves(k);
        }
        boolean isLast = to == grid.intervals();
        int[] passed = columns(shared(to));
        handedOn = new int[isLast ? 0 : lifts + passed.length];
        Arrays.setAll(handedOn, i -> i < lifts ? variables + i : passed[i - lifts]);
        int states = from == 0 ? 0 : firstUnknown + takenOver.length;
        stage = new Stage(
                states,
                firstUnknown + count - states,
                isLast ? 0 : problem.coordinates.variables.length + handedOn.length,
                rows);
        System.arraycopy(weights.build().toArray(), 0, stage.violationWeights, 0, rows);
        for (int c = 0; c < stage.controls; c++) {
            boolean isLift = states + c < firstUnknown;
            int unknown = isLift ? 0 : unknowns[states + c - firstUnknown];
            stage.lower[c] = isLift ? problem.lowestLift() : grid.min[unknown] / scale(unknown);
            stage.upper[c] = isLift ? Double.POSITIVE_INFINITY : grid.max[unknown] / scale(unknown);
            stage.controlWeights[c] = isLift ? 1 : grid.span[unknown] / problem.dynamics.end();
        }
    }

    static void add(double[] gradient, int column, double amount) {
        if (column != PINNED) {
            gradient[column] += amount;
        }
    }

    int column(int unknown) {
        int index = unknown == PINNED ? -1 : indexOf(unknowns, unknowns.length, unknown);
        return index < 0 ? PINNED : firstUnknown + index;
    }

    void forEachReading(BiConsumer<Moment, Reading> action) {
        for (Moment moment : moments) {
            for (Reading reading : moment.readings()) {
                action.accept(moment, reading);
            }
        }
    }

    Moment at(int piece, boolean last) {
        return moments.get(2 * (piece - from * PIECES) + (last ? 1 : 0));
    }

    private int[] columns(int[] ofUnknowns) {
        int[] columns = new int[ofUnknowns.length];
        for (int j = 0; j < columns.length; j++) {
            columns[j] = column(ofUnknowns[j]);
        }
        return columns;
    }

    /** Searches from the end, where the unknowns of the latest interval are. */
    private static int indexOf(int[] values, int count, int value) {
        int index = count - 1;
        while (index >= 0 && values[index] != value) {
            index--;
        }
        return index;
    }

    private double scale(int unknown) {
        return problem.coordinates.controlScales[grid.control[unknown]];
    }

    private boolean isFree(int unknown) {
        return grid.max[unknown] - grid.min[unknown] > 1e-9 * scale(unknown);
    }

    /** Lists the unknowns of the interval before a node that the interval after it needs too. */
    private int[] shared(int node) {
        int[] shared = new int[grid.stepwise.length];
        int count = 0;
        for (int j = 0; node > 0 && node < grid.intervals() && j < shared.length; j++) {
            int unknown = grid.last[node - 1][j];
            if (isFree(unknown) && (unknown == grid.first[node][j] || (grid.stepwise[j] && isSlow(j)))) {
                shared[count++] = unknown;
            }
        }
        return Arrays.copyOf(shared, count);
    }

    private boolean isSlow(int control) {
        return Double.isFinite(problem.dynamics.settings().maxChange(control));
    }

    /** Where nothing jumps, the start of an interval is the end of the one before, and is watched only as that. */
    private boolean jumpsAt(int node) {
        return node == 0 || grid.startsAtBreakpoint(node) || !Arrays.equals(grid.first[node], grid.last[node - 1]);
    }

    /** Makes the moment after {@code done} pieces of an interval, as the end of a piece or as the start of one. */
    private Moment moment(int k, int done, boolean last) {
        boolean isEnd = done == PIECES && k == grid.intervals() - 1;
        boolean isInner = done > 0 && done < PIECES;
        double time = isInner ? grid.times[k] + grid.length(k) * done / PIECES : grid.inside(k, last);
        double after = isInner ? grid.length(k) : last && !isEnd && !jumpsAt(k + 1) ? grid.length(k + 1) : 0;
        double span = (grid.length(k) + after) / PIECES;
        List<Reading> readings = new ArrayList<>();
        for (Condition condition : problem.conditions) {
            boolean always = condition.kind() == Limit.Kind.PEAK;
            if (always ? !grid.isPast(k) && (last || (done == 0 && jumpsAt(k))) : isEnd) {
                double bound = problem.bound(condition, time);
                Scaling scaling = problem.scaling(condition, bound);
                readings.add(new Reading(rows++, condition, scaling, bound, scaling.encode(bound)));
                weights.add(always ? span / (2 * problem.dynamics.end()) : 1);
            }
        }
        return new Moment(time, readings, isEnd);
    }

    /** A control that is held may step by what it could have moved in the period before. */
    private void addMoves(int k) {
        for (int j = 0; j < grid.stepwise.length; j++) {
            int later = grid.last[k][j];
            int earlier = !grid.stepwise[j] ? grid.first[k][j] : k == 0 ? PINNED : grid.last[k - 1][j];
            boolean wanted = isSlow(j) || (problem.linearControls[j] && !grid.stepwise[j]);
            if (wanted && earlier != later && (isFree(later) || (earlier != PINNED && isFree(earlier)))) {
                double span =
                        !grid.stepwise[j] ? grid.length(k) : grid.span[k == 0 || grid.isPast(k - 1) ? later : earlier];
                double share = span / problem.dynamics.end();
                double allowed = span * problem.dynamics.settings().maxChange(j);
                moves.add(new Move(j, earlier, later, grid.times[k] + grid.length(k) / 2, allowed, share, rows));
                if (isSlow(j)) {
                    weights.add(share).add(share);
                    rows += 2;
                }
            }
        }
    }
}
