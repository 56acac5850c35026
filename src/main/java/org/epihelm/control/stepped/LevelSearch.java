package org.epihelm.control.stepped;

import java.util.List;
import java.util.stream.IntStream;
import org.epihelm.control.problem.Grid;
import org.epihelm.control.shooting.HeldProblem;

/**
 * Puts held controls on a few set levels: by sum-up rounding (Sager 2009), then by steps to a neighbouring level for as
 * long as one helps. The outcome is good, and not proven best.
 */
final class LevelSearch {
    private static final int MOST_ROUNDS = 40;

    /** A step must gain this share, which is above the integrator's noise. */
    private static final double LEAST_GAIN = 1e-7;

    /** Keeping the limits comes first, and then the cost. */
    private record Merit(double breach, double cost) {
        boolean beats(Merit other) {
            return breach == other.breach
                    ? cost < other.cost - LEAST_GAIN * Math.abs(cost)
                    : breach < other.breach * (1 - LEAST_GAIN);
        }
    }

    private final HeldProblem problem;
    private final Grid grid;
    private final List<Double> shares;
    private final int controls;
    private final int[] chosen;
    private Merit merit = new Merit(0, 0);

    LevelSearch(HeldProblem problem, Grid grid, List<Double> shares) {
        this.problem = problem;
        this.shares = shares;
        this.grid = grid;
        controls = grid.stepwise.length;
        chosen = new int[grid.size];
    }

    /** Starts from the best free levels. Returns whether it came to rest. */
    boolean improveFrom(double[] free) {
        double[] owed = new double[controls];
        for (int i = 0; i < chosen.length; i++) {
            double wanted = free[i] + owed[i % controls] / grid.span[i];
            for (int level = 1; level < shares.size(); level++) {
                chosen[i] =
                        Math.abs(value(i, level) - wanted) < Math.abs(value(i, chosen[i]) - wanted) ? level : chosen[i];
            }
            owed[i % controls] = (wanted - value(i, chosen[i])) * grid.span[i];
        }
        merit = measure();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            boolean moved = false;
            for (int i = 0; i < chosen.length; i++) {
                for (int way : new int[] {-1, 1}) {
                    // Under a budget, a level can rise only if another falls.
                    moved |= tryStep(way, i) || (i + controls < chosen.length && tryStep(way, i, i + controls));
                }
            }
            if (!moved) {
                return true;
            }
        }
        return false;
    }

    boolean keepsConditions() {
        return merit.breach() == 0;
    }

    double[] values() {
        return IntStream.range(0, chosen.length)
                .mapToDouble(i -> value(i, chosen[i]))
                .toArray();
    }

    /** Moves the first unknown one level, and any second one the other way. Keeps the step if it helps. */
    private boolean tryStep(int way, int... unknowns) {
        int[] before = chosen.clone();
        boolean possible = true;
        for (int u = 0; u < unknowns.length; u++) {
            int i = unknowns[u];
            chosen[i] += u == 0 ? way : -way;
            possible &= chosen[i] >= 0 && chosen[i] < shares.size() && grid.min[i] < grid.max[i];
        }
        Merit after = possible ? measure() : merit;
        if (after.beats(merit)) {
            merit = after;
            return true;
        }
        System.arraycopy(before, 0, chosen, 0, chosen.length);
        return false;
    }

    private Merit measure() {
        HeldProblem.Score score = problem.score(values());
        return new Merit(score.breach(), score.cost());
    }

    private double value(int unknown, int level) {
        return grid.min[unknown] + shares.get(level) * (grid.max[unknown] - grid.min[unknown]);
    }
}
