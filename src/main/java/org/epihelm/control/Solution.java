package org.epihelm.control;

import java.util.List;
import org.epihelm.simulation.Trajectory;
import org.jspecify.annotations.Nullable;

/** The end of a solve. Both trajectories come from a tight integration that is independent of the search. */
public final class Solution {
    public enum Status {
        /** The residual is small, the limits are kept, and the tight integration confirms the cost. */
        CONVERGED,
        /** The controls are the best that were found, and may not be optimal. */
        NOT_CONVERGED,
        /** No controls were found that keep the limits. These come nearest. */
        INFEASIBLE
    }

    /** What the check found. {@code reason} says why a solve did not converge, and is otherwise empty. */
    record Verdict(Status status, String reason, double residual, List<LimitOutcome> limits) {}

    final @Nullable WarmStart warmStart;

    private final Verdict verdict;
    private final int passes;
    private final Trajectory controlled;
    private final Trajectory uncontrolled;

    Solution(
            Verdict verdict,
            int passes,
            Trajectory controlled,
            Trajectory uncontrolled,
            @Nullable WarmStart warmStart) {
        this.verdict = verdict;
        this.passes = passes;
        this.controlled = controlled;
        this.uncontrolled = uncontrolled;
        this.warmStart = warmStart;
    }

    public Status status() {
        return verdict.status();
    }

    public boolean converged() {
        return verdict.status() == Status.CONVERGED;
    }

    /** Returns why the solve did not converge, in a sentence or two, or nothing. */
    public String reason() {
        return verdict.reason();
    }

    /** Returns the share of the cost that better controls nearby could still save, as far as can be estimated. */
    public double residual() {
        return verdict.residual();
    }

    public List<LimitOutcome> limits() {
        return verdict.limits();
    }

    public int passes() {
        return passes;
    }

    public Trajectory controlled() {
        return controlled;
    }

    public Trajectory uncontrolled() {
        return uncontrolled;
    }

    /** Counts in the passes of the solve that this one went on from. */
    Solution after(Solution earlier) {
        return new Solution(verdict, earlier.passes + passes, controlled, uncontrolled, warmStart);
    }

    /** Says whether this is a clearly better answer than another to the same problem. */
    public boolean beats(Solution other) {
        if (converged() != other.converged()) {
            return converged();
        }
        double margin = (residual() + other.residual() + Check.COST_AGREEMENT) * Math.abs(other.controlled.cost());
        return converged() && controlled.cost() < other.controlled.cost() - margin;
    }
}
