package org.epihelm.optimisation;

import java.util.List;

/**
 * Moves a start inside its bounds, until the product of each distance and its multiplier is what the barrier asks.
 * Of the two, the one that is nearer zero gives way, so that a start that is almost optimal stays so.
 */
final class Centring {
    /** No distance is pushed beyond this. */
    private static final double FURTHEST = 0.05;

    /** A distance without a multiplier gets this share of the root of the barrier's share of the cost. */
    private static final double UNPRICED_ROOM = 0.3;

    private final StagedProblem problem;
    private final double barrier;
    private final InteriorPoint.Scales scales;

    Centring(StagedProblem problem, double barrier, InteriorPoint.Scales scales) {
        this.problem = problem;
        this.barrier = barrier;
        this.scales = scales;
    }

    /** Returns false if the problem has no value at the new start. Otherwise it is left evaluated there. */
    boolean centre(Iterate start) {
        List<Stage> stages = problem.stages();
        for (int k = 0; k < stages.size(); k++) {
            centreControls(stages.get(k), start.point[k], start.onLower[k], start.onUpper[k]);
        }
        if (!problem.evaluate(start.point)) {
            return false;
        }
        for (int k = 0; k < stages.size(); k++) {
            Stage stage = stages.get(k);
            for (int r = 0; r < stage.violations.length; r++) {
                double weight = stage.violationWeights[r];
                double known = start.multipliers[k][r];
                double violation = stage.violations[r];
                double slack = Math.max(Math.abs(violation), room(known, weight));
                double multiplier = Math.min(scales.penalty() / 2, Math.max(known, barrier * weight / slack));
                start.slack[k][r] = slack;
                start.multipliers[k][r] = multiplier;
                start.overshoot[k][r] = barrier * weight / (scales.penalty() - multiplier);
            }
        }
        return true;
    }

    private void centreControls(Stage stage, double[] point, double[] onLower, double[] onUpper) {
        for (int j = 0; j < stage.controls; j++) {
            double weight = stage.controlWeights[j];
            double range = Math.min(1, stage.upper[j] - stage.lower[j]);
            double value = Math.max(
                    stage.lower[j] + range * room(onLower[j], weight),
                    Math.min(stage.upper[j] - range * room(onUpper[j], weight), point[stage.states + j]));
            point[stage.states + j] = value;
            onLower[j] = Math.max(onLower[j], barrier * weight / (value - stage.lower[j]));
            onUpper[j] = Math.max(onUpper[j], barrier * weight / (stage.upper[j] - value));
        }
    }

    /** Returns the least distance from a bound that has this multiplier. */
    private double room(double multiplier, double weight) {
        double unpriced = Math.min(FURTHEST, UNPRICED_ROOM * Math.sqrt(barrier / scales.typical()));
        return Math.min(unpriced, barrier * weight / multiplier);
    }
}
