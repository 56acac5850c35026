package org.epihelm.control.problem;

import java.util.List;
import org.epihelm.Internal;
import org.epihelm.control.LimitOutcome;
import org.epihelm.control.Solution;
import org.epihelm.control.check.Check;
import org.epihelm.simulation.Trajectory;
import org.jspecify.annotations.Nullable;

/**
 * What one search from one start found.
 *
 * @param reason why it did not converge, or nothing
 * @param run the tight integration of its controls
 */
@Internal
public record Answer(
        Solution.Status status,
        String reason,
        double residual,
        List<LimitOutcome> limits,
        Trajectory run,
        @Nullable WarmStart warmStart) {
    public static Answer failed(Solution.Status status, String reason, List<LimitOutcome> limits, Trajectory run) {
        return new Answer(status, reason, 1, limits, run, null);
    }

    /** Says whether this is a clearly better answer than another to the same problem. */
    public boolean beats(Answer other) {
        if (converged() != other.converged()) {
            return converged();
        }
        double margin = (residual + other.residual + Check.COST_AGREEMENT) * Math.abs(other.run.cost());
        return converged() && run.cost() < other.run.cost() - margin;
    }

    /** Says whether its plan is the better one to follow: it keeps the limits, and costs less if the other does too. */
    public boolean isCheaperThan(Answer other) {
        return Check.kept(limits) && (!Check.kept(other.limits) || run.cost() < other.run.cost());
    }

    public boolean converged() {
        return status == Solution.Status.CONVERGED;
    }
}
