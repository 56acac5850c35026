package org.epihelm.optimisation;

import java.util.List;
import org.epihelm.linear.DotProduct;

/**
 * The primal–dual Newton equations of a {@link BarrierProblem}. Each inequality has a distance from its bound and a
 * multiplier, and a step aims their product at a target. Eliminating both leaves a quadratic for {@link Riccati}.
 */
final class NewtonSystem {
    /** A corrector aims to lengthen the step by this much, and must achieve a tenth of that. */
    private static final double LENGTHENING = 0.4;

    /** A corrector leaves alone the products that are within this factor of the barrier's. */
    private static final double BAND = 10;

    private static final int MOST_CORRECTORS = 2;

    private final BarrierProblem barriers;
    private final List<Stage> stages;
    private final Riccati riccati;
    private final double[][] onControls;
    private final double[][] onViolations;
    private final double[][] gradients;
    private final double[][] defects;
    private final double[][] violations;
    private final double[][] lowerTargets;
    private final double[][] upperTargets;
    private final double[][] slackTargets;
    private Iterate step;
    private Iterate spare;

    NewtonSystem(BarrierProblem barriers) {
        this.barriers = barriers;
        stages = barriers.stages;
        riccati = new Riccati(stages);
        onControls = Vectors.byStage(stages, stage -> stage.controls);
        onViolations = Vectors.byStage(stages, stage -> stage.violations.length);
        gradients = Vectors.byStage(stages, Stage::size);
        defects = Vectors.byStage(stages, stage -> stage.outputs.length);
        violations = Vectors.byStage(stages, stage -> stage.violations.length);
        lowerTargets = Vectors.byStage(stages, stage -> stage.controls);
        upperTargets = Vectors.byStage(stages, stage -> stage.controls);
        slackTargets = Vectors.byStage(stages, stage -> stage.violations.length);
        step = new Iterate(stages);
        spare = new Iterate(stages);
    }

    /** Notes the values of the point that was last evaluated, for the next steps to start from. */
    void linearise(Iterate at) {
        for (int k = 0; k < stages.size(); k++) {
            Stage stage = stages.get(k);
            for (int a = 0; a < stage.outputs.length; a++) {
                defects[k][a] = stage.outputs[a] - at.point[k + 1][a];
            }
            for (int j = 0; j < stage.controls; j++) {
                onControls[k][j] = at.onLower[k][j] / stage.aboveLower(at.point[k], j)
                        + at.onUpper[k][j] / stage.belowUpper(at.point[k], j);
            }
            for (int r = 0; r < stage.violations.length; r++) {
                double multiplier = at.multipliers[k][r];
                violations[k][r] = stage.violations[r];
                onViolations[k][r] =
                        1 / (at.slack[k][r] / multiplier + at.overshoot[k][r] / (barriers.penalty - multiplier));
            }
        }
    }

    /** Returns false if the matrix needs more damping to be convex. */
    boolean factor(double damping) {
        return riccati.factor(onControls, onViolations, damping);
    }

    double defect(int stage, int output) {
        return defects[stage][output];
    }

    double feedback(int stage, int column, double[] moves) {
        return riccati.feedback(stage, column, moves);
    }

    /** Returns the Newton step. Its costates are the new ones, and all else is a change. It is valid until the next. */
    Iterate step(Iterate at) {
        for (int k = 0; k < stages.size(); k++) {
            Stage stage = stages.get(k);
            for (int j = 0; j < stage.controls; j++) {
                lowerTargets[k][j] = barriers.barrier * stage.controlWeights[j];
                upperTargets[k][j] = lowerTargets[k][j];
            }
            for (int r = 0; r < stage.violations.length; r++) {
                slackTargets[k][r] = barriers.barrier * stage.violationWeights[r];
            }
        }
        solve(at, step);
        return step;
    }

    /** As {@link #step}, bent away from the bounds that cut it short by the centrality correctors of Gondzio (1996). */
    Iterate correctedStep(Iterate at) {
        double primal = barriers.longest(at, step(at));
        double dual = barriers.longestDual(at, step);
        for (int round = 0; round < MOST_CORRECTORS && Math.min(primal, dual) < 0.9; round++) {
            retarget(at, Math.min(1, primal + LENGTHENING), Math.min(1, dual + LENGTHENING));
            solve(at, spare);
            double longerPrimal = barriers.longest(at, spare);
            double longerDual = barriers.longestDual(at, spare);
            if (longerPrimal + longerDual < primal + dual + LENGTHENING / 10) {
                break;
            }
            Iterate old = step;
            step = spare;
            spare = old;
            primal = longerPrimal;
            dual = longerDual;
        }
        return step;
    }

    /** Shifts the target of each product by as much as a longer step would leave it outside the band. */
    private void retarget(Iterate at, double primal, double dual) {
        for (int k = 0; k < stages.size(); k++) {
            Stage stage = stages.get(k);
            for (int j = 0; j < stage.controls; j++) {
                double share = barriers.barrier * stage.controlWeights[j];
                double move = primal * step.point[k][stage.states + j];
                lowerTargets[k][j] += shift(
                        stage.aboveLower(at.point[k], j) + move, at.onLower[k][j] + dual * step.onLower[k][j], share);
                upperTargets[k][j] += shift(
                        stage.belowUpper(at.point[k], j) - move, at.onUpper[k][j] + dual * step.onUpper[k][j], share);
            }
            for (int r = 0; r < stage.violations.length; r++) {
                slackTargets[k][r] += shift(
                        at.slack[k][r] + primal * step.slack[k][r],
                        at.multipliers[k][r] + dual * step.multipliers[k][r],
                        barriers.barrier * stage.violationWeights[r]);
            }
        }
    }

    private static double shift(double distance, double multiplier, double share) {
        double product = distance * multiplier;
        return product < share / BAND
                ? share / BAND - product
                : product > share * BAND ? Math.max(-share * BAND, share * BAND - product) : 0;
    }

    private void solve(Iterate at, Iterate into) {
        for (int k = 0; k < stages.size(); k++) {
            Stage stage = stages.get(k);
            double[] gradient = gradients[k];
            System.arraycopy(stage.costGradient, 0, gradient, 0, gradient.length);
            for (int j = 0; j < stage.controls; j++) {
                gradient[stage.states + j] += upperTargets[k][j] / stage.belowUpper(at.point[k], j)
                        - lowerTargets[k][j] / stage.aboveLower(at.point[k], j);
            }
            for (int r = 0; r < stage.violations.length; r++) {
                double multiplier = at.multipliers[k][r];
                double share = barriers.barrier * stage.violationWeights[r];
                into.multipliers[k][r] = onViolations[k][r]
                        * (violations[k][r]
                                + slackTargets[k][r] / multiplier
                                - share / (barriers.penalty - multiplier));
                Vectors.add(
                        gradient, multiplier + into.multipliers[k][r], stage.violationGradients[r], gradient.length);
            }
        }
        riccati.solve(gradients, defects, into.point, into.costates);
        for (int k = 0; k < stages.size(); k++) {
            Stage stage = stages.get(k);
            for (int j = 0; j < stage.controls; j++) {
                double move = into.point[k][stage.states + j];
                into.onLower[k][j] =
                        partner(stage.aboveLower(at.point[k], j), move, at.onLower[k][j], lowerTargets[k][j]);
                into.onUpper[k][j] =
                        partner(stage.belowUpper(at.point[k], j), -move, at.onUpper[k][j], upperTargets[k][j]);
            }
            for (int r = 0; r < stage.violations.length; r++) {
                double multiplier = at.multipliers[k][r];
                double change = into.multipliers[k][r]
                        + onViolations[k][r] * DotProduct.of(stage.violationGradients[r], into.point[k], stage.size());
                into.multipliers[k][r] = change;
                into.slack[k][r] = partner(multiplier, change, at.slack[k][r], slackTargets[k][r]);
                into.overshoot[k][r] = partner(
                        barriers.penalty - multiplier,
                        -change,
                        at.overshoot[k][r],
                        barriers.barrier * stage.violationWeights[r]);
            }
        }
    }

    /** Returns the change of {@code other} that, to first order, brings its product with {@code value} to a target. */
    private static double partner(double value, double change, double other, double target) {
        return (target - other * change) / value - other;
    }
}
