package org.epihelm.control;

import java.util.Arrays;

/** The outer loop of the augmented Lagrangian on one grid: descend, update the multipliers, stiffen where needed. */
final class LimitLoop {
    /** The excess aimed for at the nodes, which leaves room for what happens between them. */
    static final double AIMED_EXCESS = Check.LIMIT_SLACK / 5;

    private static final int MOST_ROUNDS = 40;
    private static final int PASSES_PER_ROUND = 150;
    private static final double STIFFENING = 4;

    /** A penalty is stiffened unless its limit's error fell to this share of the round before. */
    private static final double GOOD_PROGRESS = 0.4;

    /** A limit is out of reach when its penalty is this many times any cost, and its excess still does not move. */
    private static final double OVERWHELMING = 100;

    private static final double NO_PROGRESS = 0.98;
    private static final int LEVELLING_ROUNDS = 10;

    enum Outcome {
        SETTLED,
        UNSETTLED,
        OUT_OF_REACH,
        UNDEFINED
    }

    private LimitLoop() {}

    /** Aims for a residual of {@code goal}, with no limit passed by more than the share {@code excess}. */
    static Outcome run(Descent descent, double goal, double excess, double typicalCost, Progress progress) {
        Lagrangian lagrangian = descent.lagrangian;
        Penalties penalties = lagrangian.penalties;
        double[] before = new double[penalties.limits.size()];
        Arrays.fill(before, Double.POSITIVE_INFINITY);
        double lastViolation = Double.POSITIVE_INFINITY;
        double looseGoal = 30 * goal;
        for (int round = 0; round < MOST_ROUNDS && !progress.exhausted(); round++) {
            Descent.Outcome outcome = descent.minimise(looseGoal, PASSES_PER_ROUND);
            if (outcome == Descent.Outcome.UNDEFINED) {
                return Outcome.UNDEFINED;
            }
            double violation = penalties.violation();
            double mismatch = progress.relative(penalties.mismatch(), lagrangian);
            boolean met = violation <= excess && mismatch <= goal;
            if (met
                    && (progress.relative(lagrangian.gap(descent.values), lagrangian) <= goal
                            || outcome == Descent.Outcome.STALLED)) {
                return Outcome.SETTLED;
            }
            if (violation > excess
                    && violation > NO_PROGRESS * lastViolation
                    && penalties.mismatch()
                            > OVERWHELMING * Math.max(typicalCost, Math.abs(lagrangian.cost())) * violation
                    && penalties.mismatch() > typicalCost) {
                return Outcome.OUT_OF_REACH;
            }
            double[] errors = new double[before.length];
            Arrays.setAll(
                    errors,
                    l -> Math.max(
                            penalties.violation(l) / excess,
                            progress.relative(penalties.mismatch(l), lagrangian) / goal * errors.length));
            penalties.updateMultipliers();
            for (int l = 0; l < errors.length; l++) {
                if (errors[l] > 1 && errors[l] > GOOD_PROGRESS * before[l]) {
                    penalties.stiffen(l, STIFFENING);
                }
            }
            before = errors;
            lastViolation = violation;
            looseGoal = met ? goal : Math.max(goal, Math.min(looseGoal / 2, mismatch));
        }
        return descent.minimise(goal, PASSES_PER_ROUND) == Descent.Outcome.UNDEFINED
                ? Outcome.UNDEFINED
                : Outcome.UNSETTLED;
    }

    /**
     * Moves the controls as near to limits out of reach as they go. A penalty lowers the squared excess, not the
     * highest, so each peak's ceiling is raised step by step until only the top of the peak is left above it.
     */
    static void approach(Descent descent, double goal) {
        Penalties penalties = descent.lagrangian.penalties;
        penalties.clearMultipliers();
        for (int round = 0; round < (penalties.hasPeak() ? LEVELLING_ROUNDS : 1); round++) {
            descent.minimise(goal, PASSES_PER_ROUND);
            for (int l = 0; l < penalties.limits.size(); l++) {
                if (penalties.isPeak(l) && penalties.violation(l) > Check.LIMIT_SLACK) {
                    penalties.ceiling[l] += penalties.typicalViolation(l) * penalties.scale(l) / 2;
                    penalties.stiffen(l, STIFFENING);
                }
            }
        }
    }
}
