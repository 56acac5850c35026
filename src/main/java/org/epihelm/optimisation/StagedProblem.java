package org.epihelm.optimisation;

import java.util.List;
import org.epihelm.Internal;

/**
 * Minimise the sum of the stages' costs, such that each stage's outputs are the next one's states, each control is within
 * its bounds, and no violation is above zero. A problem without such a chain is a single stage.
 *
 * <p>A point holds one vector for each stage: its states, then its controls. The first stage has no states and the last
 * no outputs. States, controls and violations should be scaled so that a change of 1 is a large one.
 */
@Internal
public interface StagedProblem {
    List<Stage> stages();

    /**
     * Fills in one stage's cost, outputs and violations. The stages are always taken in order, from the first. It may set
     * a state that is a mere copy to its right value.
     *
     * @return false if they have no finite values
     */
    boolean evaluate(int stage, double[] point);

    /** Evaluates every stage. A state that is NaN is first set to the output of the stage before. */
    default boolean evaluate(double[][] point) {
        for (int k = 0; k < point.length; k++) {
            for (int i = 0; i < stages().get(k).states; i++) {
                point[k][i] = Double.isNaN(point[k][i]) ? stages().get(k - 1).outputs[i] : point[k][i];
            }
            if (!evaluate(k, point[k])) {
                return false;
            }
        }
        return true;
    }

    /** Writes the gradient of one stage's cost + costate·outputs + multipliers·violations, at the point last evaluated. */
    void pullBack(int stage, double[] costate, double[] multipliers, double[] gradient);

    /** Fills in one stage's first derivatives, and the Hessian of the same sum as in {@link #pullBack}. */
    void differentiate(int stage, double[] costate, double[] multipliers);

    /** Differentiates every stage. */
    default void differentiate(double[][] costates, double[][] multipliers) {
        for (int k = 0; k < stages().size(); k++) {
            differentiate(k, costates[k], multipliers[k]);
        }
    }
}
