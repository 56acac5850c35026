package org.epihelm.app.state;

import org.epihelm.control.Solution;
import org.epihelm.model.Project;
import org.epihelm.model.plan.Planning;
import org.epihelm.report.Overview;
import org.epihelm.report.Study;

/**
 * What the solver service delivers.
 *
 * @param overview what is shown: that of the project's plan once that is made, if it follows one, and otherwise of the optimum
 * @param milliseconds how long the solve took, without the analysis
 * @param remark how widely it searched, or nothing
 * @param estimate whether the plan only follows a slider, and has yet to be checked
 * @param study the optimum for the best guess, which the analyses work from
 */
public record Result(
        Overview overview, SolveMethod method, double milliseconds, String remark, boolean estimate, Study study) {
    public Result(Overview overview, SolveMethod method, double milliseconds, String remark) {
        this(overview, method, milliseconds, remark, false, overview.study());
    }

    Result with(Overview other) {
        return new Result(
                other,
                method,
                milliseconds,
                remark,
                estimate,
                other.study().plan().isPresent() ? study : other.study());
    }

    public Project project() {
        return study.project();
    }

    public Solution solution() {
        return study.solution();
    }

    /** Returns the study that is shown. */
    public Study shown() {
        return overview.study();
    }

    /** Says whether the best guess stands in for a plan that the project follows. */
    public boolean standsInForPlan() {
        return shown().plan().isEmpty() && followsPlan(project(), method);
    }

    static boolean followsPlan(Project project, SolveMethod method) {
        return Planning.replacesOptimum(project) && method.equals(SolveMethod.SAFEGUARDED);
    }
}
