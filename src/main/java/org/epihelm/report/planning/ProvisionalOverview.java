package org.epihelm.report.planning;

import java.util.List;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.editing.Advice;
import org.epihelm.engine.Recommendation;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.report.Overview;
import org.epihelm.report.Page;
import org.epihelm.report.Passage;

/** Marks the overview of the best guess where it is shown in place of the plan that the project follows. */
@Internal
public final class ProvisionalOverview {
    public static final String MARK = "Best guess only, until the plan is made.";

    private ProvisionalOverview() {}

    public static Overview whilePlanning(Overview overview) {
        return marked(overview, MARK, overview.advice());
    }

    public static Overview forFailedPlan(Overview overview, ProjectException fault) {
        return marked(
                overview,
                "Best guess only, since no plan could be made.",
                Stream.concat(
                                Stream.of(new Advice("/plan", String.valueOf(fault.getMessage()))),
                                overview.advice().stream())
                        .toList());
    }

    private static Overview marked(Overview overview, String mark, List<Advice> advice) {
        return new Overview(
                overview.study(),
                overview.group(),
                overview.headlines(),
                advice.stream().map(Advice::text).toList(),
                overview.diagram(),
                overview.controls(),
                overview.charts(),
                advice,
                mark + " " + overview.finding());
    }

    /** Where a project recommends its plan, a page about the optimum must say so. */
    public static Page aboutOptimum(Project project, Page page) {
        return Recommendation.isPlan(project) && page.onlySentence().isEmpty()
                ? page.after(
                        new Passage.Paragraph(
                                "What follows is about the optimum for the best guess, with controls that may change at any moment. Its figures are not those of the project's plan."))
                : page;
    }
}
