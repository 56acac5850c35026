package org.epihelm.engine;

import java.util.Optional;
import org.epihelm.Internal;
import org.epihelm.analysis.planning.OrderedPlan;
import org.epihelm.control.Solution;
import org.epihelm.model.Project;
import org.epihelm.model.plan.Planning;

/**
 * A project's one answer, which every front end leads with.
 *
 * @param solution its run under the project's own values
 * @param plan the plan that this is the run of. Without one, it is the optimum
 */
@Internal
public record Recommendation(Solution solution, Optional<OrderedPlan> plan) {
    /** The one rule: a project recommends its plan if it follows one and one can be made, and otherwise its optimum. */
    public static boolean isPlan(Project project) {
        return Planning.replacesOptimum(project);
    }
}
