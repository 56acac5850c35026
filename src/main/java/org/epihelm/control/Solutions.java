package org.epihelm.control;

import java.util.List;
import org.epihelm.Internal;
import org.epihelm.control.problem.SearchResult;
import org.epihelm.simulation.Trajectory;

/** Lets the searches make a {@link Solution} and look inside one, which other programs cannot. */
@Internal
public final class Solutions {
    private Solutions() {}

    public static Solution of(SearchResult answer, int passes, Trajectory uncontrolled) {
        return new Solution(answer, passes, uncontrolled);
    }

    /** The best of the results comes first. */
    public static Solution of(List<SearchResult> answers, int starts, int passes, Trajectory uncontrolled) {
        return new Solution(answers, starts, passes, uncontrolled);
    }

    public static SearchResult own(Solution solution) {
        return solution.answer;
    }

    public static List<SearchResult> all(Solution solution) {
        return solution.answers;
    }

    /** Takes a closer result in place of a solution's own. */
    public static Solution replaced(Solution solution, SearchResult closer, int morePasses) {
        return solution.replacedBy(closer, morePasses);
    }
}
