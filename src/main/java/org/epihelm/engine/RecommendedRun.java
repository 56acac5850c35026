package org.epihelm.engine;

import java.util.Optional;
import org.epihelm.Internal;
import org.epihelm.analysis.planning.Assessment;
import org.epihelm.analysis.planning.OrderedPlan;
import org.epihelm.control.Solution;

/**
 * A {@link Recommendation} without its futures, which take much memory.
 *
 * @param risk the share of the plausible futures in which it exceeds a limit, or NaN where that was not measured
 * @param meanCost its mean over those futures, or NaN
 */
@Internal
public record RecommendedRun(Solution solution, double risk, double meanCost) {
    public static RecommendedRun of(Solution solution, Optional<OrderedPlan> plan) {
        Optional<Assessment> judged = plan.flatMap(OrderedPlan::doubt).map(OrderedPlan.Evaluation::judged);
        return new RecommendedRun(
                solution,
                judged.filter(any -> !solution.limits().isEmpty())
                        .map(futures -> futures.risk().share())
                        .orElse(Double.NaN),
                judged.map(Assessment::meanCost).orElse(Double.NaN));
    }
}
