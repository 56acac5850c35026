package org.epihelm.app.state;

import org.epihelm.control.Solution;
import org.epihelm.engine.Engine;
import org.epihelm.model.Project;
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
 * @param engine gives the project's other results
 */
public record Result(
        Overview overview,
        SolveMethod method,
        double milliseconds,
        String remark,
        boolean estimate,
        Study study,
        Engine engine) {
    public Result(
            Overview overview, SolveMethod method, double milliseconds, String remark, boolean estimate, Study study) {
        this(
                overview,
                method,
                milliseconds,
                remark,
                estimate,
                study,
                Engine.of(study.project()).withOptimum(study.solution()));
    }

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
                other.study().plan().isPresent() ? study : other.study(),
                engine);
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
        return shown().standsInForPlan() && method.equals(SolveMethod.SAFEGUARDED);
    }
}
