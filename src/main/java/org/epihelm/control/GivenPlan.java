package org.epihelm.control;

import org.epihelm.Internal;
import org.epihelm.control.check.FailureReasons;
import org.epihelm.control.problem.SearchResult;
import org.epihelm.simulation.Trajectory;

/** Presents a plan that was found in another way as a solution, so that all that shows a solution can show it. */
@Internal
public final class GivenPlan {
    private GivenPlan() {}

    /** {@code outOfReach} says why the plan does not keep the limits as it should, or is empty if it does. */
    public static Solution of(Trial trial, boolean settled, String outOfReach, Trajectory uncontrolled) {
        Solution.Status status = !settled
                ? Solution.Status.NOT_CONVERGED
                : outOfReach.isEmpty() ? Solution.Status.CONVERGED : Solution.Status.INFEASIBLE;
        return new Solution(
                new SearchResult(
                        status,
                        settled
                                ? outOfReach
                                : FailureReasons.STOPPED_SHORT
                                        + (outOfReach.isEmpty()
                                                ? ""
                                                : " This one does not meet the limits as required."),
                        0,
                        trial.limits(),
                        trial.run(),
                        null),
                1,
                uncontrolled);
    }
}
