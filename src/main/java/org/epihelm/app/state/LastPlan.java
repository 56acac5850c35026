package org.epihelm.app.state;

import java.util.List;
import java.util.function.Supplier;
import org.epihelm.Internal;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.planning.OrderedPlan;
import org.epihelm.analysis.planning.PlanDraws;
import org.epihelm.analysis.planning.Planner;
import org.epihelm.control.Solution;
import org.epihelm.control.Solver;
import org.epihelm.model.Project;
import org.epihelm.report.Study;
import org.jspecify.annotations.Nullable;

/** Keeps the plan that was made last, so that the Overview and the Plan tab make it once between them. Any thread may call it. */
@Internal
public final class LastPlan {
    public record Planned(Planner planner, OrderedPlan plan) {}

    private @Nullable Object subject;
    private @Nullable Planned planned;

    /** A plan for the best guess starts from the study's optimum, and so follows that too. */
    public static Object subjectOf(Study study) {
        return PlanDraws.ranges(study.project()).isEmpty()
                ? List.of(study.project(), study.solution())
                : List.of(study.project());
    }

    public Planned of(Study study, Meter meter) {
        return of(subjectOf(study), study.project(), study::solution, meter);
    }

    /** For a project that has not been solved yet. */
    public Planned of(Project project, Meter meter) {
        return of(List.of(project), project, () -> Solver.solveClosely(project, meter::requested), meter);
    }

    private synchronized Planned of(Object wanted, Project project, Supplier<Solution> optimum, Meter meter) {
        if (planned == null || !wanted.equals(subject)) {
            Planner planner = Planner.of(project, meter);
            planned = new Planned(planner, planner.plan(optimum, meter));
            subject = wanted;
        }
        return planned;
    }
}
