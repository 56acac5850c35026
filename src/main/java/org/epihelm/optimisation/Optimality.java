package org.epihelm.optimisation;

import java.util.List;
import org.epihelm.Internal;

/**
 * How far a point is from the conditions of Karush, Kuhn and Tucker. It is worked out afresh from the point and the
 * multipliers of the violations, so it owes nothing to how they were found, or to how little the last step gained.
 *
 * <p>The first two parts are amounts of cost. For any multipliers that are not negative, their sum bounds what any
 * other controls could save in the linearised problem.
 *
 * @param stationarity how far the Lagrangian would fall, to first order, if every control went to its better bound
 * @param complementarity the cost at stake where a constraint with a multiplier is not zero, or two stages do not join
 * @param defect the sum of the gaps between stages
 * @param violation the largest violation of a constraint, or zero
 */
@Internal
public record Optimality(double stationarity, double complementarity, double defect, double violation) {
    public double gap() {
        return stationarity + complementarity;
    }

    /**
     * Measures the point that was last evaluated, by one pass of exact costates from the end to the start.
     *
     * @param penalty the price of an overshoot, which no multiplier is above
     * @param gradients receives the gradient of the Lagrangian: the costates, and then the slope by each control
     */
    static Optimality of(StagedProblem problem, Iterate at, double penalty, double[][] gradients) {
        List<Stage> stages = problem.stages();
        double stationarity = 0;
        double complementarity = 0;
        double defect = 0;
        double violation = 0;
        for (int k = stages.size() - 1; k >= 0; k--) {
            Stage stage = stages.get(k);
            double[] costate = gradients[Math.min(k + 1, stages.size() - 1)];
            problem.pullBack(k, costate, at.multipliers[k], gradients[k]);
            for (int a = 0; a < stage.outputs.length; a++) {
                double gap = Math.abs(stage.outputs[a] - at.point[k + 1][a]);
                defect += gap;
                complementarity += gap * Math.abs(costate[a]);
            }
            for (int j = 0; j < stage.controls; j++) {
                double slope = gradients[k][stage.states + j];
                double value = at.point[k][stage.states + j];
                stationarity +=
                        Math.abs(slope) * Math.min(1, slope > 0 ? value - stage.lower[j] : stage.upper[j] - value);
            }
            for (int r = 0; r < stage.violations.length; r++) {
                double value = stage.violations[r];
                double multiplier = at.multipliers[k][r];
                violation = Math.max(violation, value);
                complementarity += value < 0 ? -value * multiplier : value * Math.min(multiplier, penalty - multiplier);
            }
        }
        return new Optimality(stationarity, complementarity, defect, violation);
    }
}
