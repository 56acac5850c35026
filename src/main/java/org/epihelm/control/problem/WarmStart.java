package org.epihelm.control.problem;

import java.util.Optional;
import org.epihelm.Internal;
import org.epihelm.model.Dynamics;
import org.epihelm.simulation.Trajectory;

/** Where a converged search ended, for the next one to go on from. */
@Internal
public interface WarmStart {
    /** Says whether a search on this model can start here. */
    boolean suits(Dynamics other);

    /** Says whether the search already went on for more digits. */
    default boolean isPolished() {
        return false;
    }

    /** Returns the share of the usual work that the search took, if that is worth counting. */
    default double workSpent() {
        return 0;
    }

    /** Returns a plan for a model that it suits, without the check on a finer grid, if leaving that out saves much. */
    default Optional<SearchResult> estimate(Dynamics other, Trajectory uncontrolled, Progress progress) {
        return Optional.empty();
    }

    /** Searches on a model that it suits. With {@code closely} it goes on for more digits in the controls. */
    SearchResult search(Dynamics other, Trajectory uncontrolled, boolean closely, Progress progress);
}
