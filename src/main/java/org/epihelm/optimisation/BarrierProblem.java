package org.epihelm.optimisation;

import java.util.List;
import org.epihelm.linear.DotProduct;

/**
 * A problem with its inequalities behind logarithmic barriers, and the moves within them.
 *
 * <p>Every violation is elastic: it may exceed zero at a high price (Gould, Orban and Toint 2003). So a step always exists,
 * even where the limits leave no room inside them, or cannot be met at all.
 */
final class BarrierProblem {
    /** A step goes at most this share of the way to a bound. */
    private static final double TO_BOUNDARY = 0.995;

    /** A multiplier stays within this factor of the one that its barrier implies. */
    private static final double DUAL_SPREAD = 1e8;

    /** A slack takes the value that its violation implies, unless that is below this share of it. */
    private static final double SLACK_RESET = 0.9;

    /** The value of the barrier problem, and how far its equations are from holding. */
    record Merit(double value, double infeasibility) {
        static final Merit UNDEFINED = new Merit(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    final List<Stage> stages;
    final double penalty;

    /** The weight of the barriers: what each costs at the optimum, over the whole horizon. */
    double barrier;

    private final StagedProblem problem;
    private final double[] strays;

    BarrierProblem(StagedProblem problem, double penalty) {
        this.problem = problem;
        this.penalty = penalty;
        stages = problem.stages();
        strays = new double[stages.stream().mapToInt(Stage::size).max().orElse(0)];
    }

    /** Measures the point that was last evaluated, after moving its slacks to the violations where that is harmless. */
    Merit merit(Iterate at) {
        double value = 0;
        double logarithms = 0;
        double infeasibility = 0;
        for (int k = 0; k < stages.size(); k++) {
            Stage stage = stages.get(k);
            value += stage.cost;
            for (int a = 0; a < stage.outputs.length; a++) {
                infeasibility += Math.abs(stage.outputs[a] - at.point[k + 1][a]);
            }
            for (int j = 0; j < stage.controls; j++) {
                double below = stage.aboveLower(at.point[k], j);
                double above = stage.belowUpper(at.point[k], j);
                logarithms += stage.controlWeights[j]
                        * Math.log((Double.isFinite(below) ? below : 1) * (Double.isFinite(above) ? above : 1));
            }
            for (int r = 0; r < stage.violations.length; r++) {
                double implied = at.overshoot[k][r] - stage.violations[r];
                if (implied > SLACK_RESET * at.slack[k][r]) {
                    at.slack[k][r] = implied;
                }
                value += penalty * at.overshoot[k][r];
                logarithms += stage.violationWeights[r] * Math.log(at.slack[k][r] * at.overshoot[k][r]);
                infeasibility += stage.violationWeights[r] * (at.slack[k][r] - implied);
            }
        }
        value -= barrier * logarithms;
        return Double.isFinite(value + infeasibility) ? new Merit(value, infeasibility) : Merit.UNDEFINED;
    }

    /** Returns the slope of the barrier problem along a step. */
    double slope(Iterate at, Iterate step) {
        double slope = 0;
        for (int k = 0; k < stages.size(); k++) {
            Stage stage = stages.get(k);
            slope += DotProduct.of(stage.costGradient, step.point[k], stage.size());
            for (int j = 0; j < stage.controls; j++) {
                double push = 1 / stage.belowUpper(at.point[k], j) - 1 / stage.aboveLower(at.point[k], j);
                slope += barrier * stage.controlWeights[j] * push * step.point[k][stage.states + j];
            }
            for (int r = 0; r < stage.violations.length; r++) {
                double share = barrier * stage.violationWeights[r];
                slope += (penalty - share / at.overshoot[k][r]) * step.overshoot[k][r]
                        - share / at.slack[k][r] * step.slack[k][r];
            }
        }
        return slope;
    }

    /** Returns the longest share of a step, up to all of it, that keeps the controls and the slacks inside their bounds. */
    double longest(Iterate at, Iterate step) {
        double steepest = TO_BOUNDARY;
        for (int k = 0; k < stages.size(); k++) {
            Stage stage = stages.get(k);
            for (int j = 0; j < stage.controls; j++) {
                double move = step.point[k][stage.states + j];
                steepest = steeper(steepest, move, stage.aboveLower(at.point[k], j));
                steepest = steeper(steepest, -move, stage.belowUpper(at.point[k], j));
            }
            for (int r = 0; r < stage.violations.length; r++) {
                steepest = steeper(steepest, step.slack[k][r], at.slack[k][r]);
                steepest = steeper(steepest, step.overshoot[k][r], at.overshoot[k][r]);
            }
        }
        return TO_BOUNDARY / steepest;
    }

    /** As {@link #longest}, for the multipliers. */
    double longestDual(Iterate at, Iterate step) {
        double steepest = TO_BOUNDARY;
        for (int k = 0; k < stages.size(); k++) {
            for (int j = 0; j < at.onLower[k].length; j++) {
                steepest = steeper(steepest, step.onLower[k][j], at.onLower[k][j]);
                steepest = steeper(steepest, step.onUpper[k][j], at.onUpper[k][j]);
            }
            for (int r = 0; r < at.multipliers[k].length; r++) {
                steepest = steeper(steepest, step.multipliers[k][r], at.multipliers[k][r]);
                steepest = steeper(steepest, -step.multipliers[k][r], penalty - at.multipliers[k][r]);
            }
        }
        return TO_BOUNDARY / steepest;
    }

    private static double steeper(double steepest, double change, double room) {
        return -change > steepest * room ? -change / room : steepest;
    }

    /**
     * Takes a share of a step by running the stages, and evaluates the problem there. Where a state strays from its
     * linear prediction, the controls answer by the feedback of the Newton system, as in differential dynamic
     * programming. So no new gaps open between the stages, and those there are close with the step.
     */
    Merit rollOut(Iterate from, NewtonSystem system, Iterate step, double length, Iterate to) {
        for (int k = 0; k < stages.size(); k++) {
            Stage stage = stages.get(k);
            double[] old = from.point[k];
            double[] point = to.point[k];
            for (int i = 0; i < point.length; i++) {
                double predicted = length * step.point[k][i];
                if (i < stage.states) {
                    point[i] = stages.get(k - 1).outputs[i] - (1 - length) * system.defect(k - 1, i);
                } else {
                    double move = predicted + system.feedback(k, i, strays);
                    double down = -TO_BOUNDARY * stage.aboveLower(old, i - stage.states);
                    double up = TO_BOUNDARY * stage.belowUpper(old, i - stage.states);
                    point[i] = old[i] + (move < down ? down : move > up ? up : move);
                }
                strays[i] = point[i] - old[i] - predicted;
            }
            for (int r = 0; r < stage.violations.length; r++) {
                to.slack[k][r] = from.slack[k][r] + length * step.slack[k][r];
                to.overshoot[k][r] = from.overshoot[k][r] + length * step.overshoot[k][r];
            }
            if (!problem.evaluate(k, point)) {
                return Merit.UNDEFINED;
            }
        }
        return merit(to);
    }

    /** Moves the costates by a share of a step, and the multipliers by at least as much of it. */
    void moveDuals(Iterate from, Iterate step, double length, Iterate to) {
        double dual = Math.max(length, longestDual(from, step));
        for (int k = 0; k < stages.size(); k++) {
            Stage stage = stages.get(k);
            for (int a = 0; a < stage.outputs.length; a++) {
                to.costates[k][a] = from.costates[k][a] + length * (step.costates[k][a] - from.costates[k][a]);
            }
            for (int j = 0; j < stage.controls; j++) {
                double share = barrier * stage.controlWeights[j];
                to.onLower[k][j] =
                        moved(from.onLower[k][j], dual * step.onLower[k][j], share / stage.aboveLower(to.point[k], j));
                to.onUpper[k][j] =
                        moved(from.onUpper[k][j], dual * step.onUpper[k][j], share / stage.belowUpper(to.point[k], j));
            }
            for (int r = 0; r < stage.violations.length; r++) {
                double multiplier = from.multipliers[k][r];
                double change = Math.min(dual * step.multipliers[k][r], TO_BOUNDARY * (penalty - multiplier));
                to.multipliers[k][r] = Math.min(
                        Math.nextDown(penalty),
                        moved(multiplier, change, barrier * stage.violationWeights[r] / to.slack[k][r]));
            }
        }
    }

    private static double moved(double multiplier, double change, double implied) {
        double after = multiplier + Math.max(-TO_BOUNDARY * multiplier, change);
        return Math.max(implied / DUAL_SPREAD, Math.min(implied * DUAL_SPREAD, after));
    }
}
