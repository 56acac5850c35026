package org.epihelm.control.problem;

import java.util.List;
import org.epihelm.Internal;
import org.epihelm.control.LimitOutcome;
import org.epihelm.control.Solution;
import org.epihelm.control.check.ConvergenceCheck;
import org.epihelm.simulation.Trajectory;
import org.jspecify.annotations.Nullable;

/**
 * What one search from one start found.
 *
 * @param reason why it did not converge, or nothing
 * @param run the tight integration of its controls
 */
@Internal
public record SearchResult(
        Solution.Status status,
        String reason,
        double residual,
        List<LimitOutcome> limits,
        Trajectory run,
        @Nullable WarmStart warmStart) {
    public static SearchResult failed(
            Solution.Status status, String reason, List<LimitOutcome> limits, Trajectory run) {
        return new SearchResult(status, reason, 1, limits, run, null);
    }

    /** Says whether this is a clearly better answer than another to the same problem. */
    public boolean beats(SearchResult other) {
        if (converged() != other.converged()) {
            return converged();
        }
        double margin = (residual + other.residual + ConvergenceCheck.COST_AGREEMENT) * Math.abs(other.run.cost());
        return converged() && run.cost() < other.run.cost() - margin;
    }

    /** Says whether its plan is the better one to follow: it keeps the limits, and costs less if the other does too. */
    public boolean isCheaperThan(SearchResult other) {
        return ConvergenceCheck.kept(limits) && (!ConvergenceCheck.kept(other.limits) || run.cost() < other.run.cost());
    }

    public boolean converged() {
        return status == Solution.Status.CONVERGED;
    }
}
