package org.epihelm.control;

import java.util.List;
import org.epihelm.control.problem.SearchResult;
import org.epihelm.simulation.Trajectory;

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

    final SearchResult answer;

    /** The best answer and then the other optima. This solution's own is among them. */
    final List<SearchResult> answers;

    private final int starts;
    private final int passes;
    private final Trajectory uncontrolled;

    Solution(SearchResult answer, int passes, Trajectory uncontrolled) {
        this(List.of(answer), 1, passes, uncontrolled);
    }

    Solution(List<SearchResult> answers, int starts, int passes, Trajectory uncontrolled) {
        this(answers.get(0), answers, starts, passes, uncontrolled);
    }

    private Solution(SearchResult answer, List<SearchResult> answers, int starts, int passes, Trajectory uncontrolled) {
        this.answer = answer;
        this.answers = answers;
        this.starts = starts;
        this.passes = passes;
        this.uncontrolled = uncontrolled;
    }

    /** Takes a closer answer in place of this one's. */
    Solution replacedBy(SearchResult closer, int morePasses) {
        return new Solution(
                closer,
                answers.stream().map(one -> one.equals(answer) ? closer : one).toList(),
                starts,
                passes + morePasses,
                uncontrolled);
    }

    /**
     * Returns the distinct optima that were found, the best first. A plan that has not converged is among them only if it
     * costs less than every one that has.
     */
    public List<Solution> optima() {
        return answers.stream()
                .map(one -> new Solution(one, answers, starts, passes, uncontrolled))
                .toList();
    }

    /** Returns this solution's position among the {@link #optima}. */
    public int rank() {
        return answers.indexOf(answer);
    }

    /** Returns from how many starts the search was made. */
    public int starts() {
        return starts;
    }

    public Status status() {
        return answer.status();
    }

    public boolean converged() {
        return answer.converged();
    }

    /** Returns why the solve did not converge, in a sentence or two, or nothing. */
    public String reason() {
        return answer.reason();
    }

    /** Returns the share of the cost that better controls nearby could still save, as far as can be estimated. */
    public double residual() {
        return answer.residual();
    }

    public List<LimitOutcome> limits() {
        return answer.limits();
    }

    public int passes() {
        return passes;
    }

    public Trajectory controlled() {
        return answer.run();
    }

    public Trajectory uncontrolled() {
        return uncontrolled;
    }

    /** Says whether this is a clearly better answer than another to the same problem. */
    public boolean beats(Solution other) {
        return answer.beats(other.answer);
    }
}
