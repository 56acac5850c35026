package org.epihelm.app.state;

import org.epihelm.control.Solution;
import org.epihelm.model.Project;
import org.epihelm.report.Overview;
import org.epihelm.report.Study;

/**
 * What the solver service delivers.
 *
 * @param milliseconds how long the solve took, without the analysis
 * @param remark how widely it searched, or nothing
 * @param estimate whether the plan only follows a slider, and has yet to be checked
 */
public record Result(Overview overview, SolveMethod method, double milliseconds, String remark, boolean estimate) {
    public Result(Overview overview, SolveMethod method, double milliseconds, String remark) {
        this(overview, method, milliseconds, remark, false);
    }

    Result with(Overview other) {
        return new Result(other, method, milliseconds, remark, estimate);
    }

    public Study study() {
        return overview.study();
    }

    public Project project() {
        return study().project();
    }

    public Solution solution() {
        return study().solution();
    }
}
