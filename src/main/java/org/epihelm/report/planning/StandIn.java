package org.epihelm.report.planning;

import java.util.List;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.editing.Advice;
import org.epihelm.model.ProjectException;
import org.epihelm.report.Overview;

/** Marks the overview of the best guess where it is shown in place of the plan that the project follows. */
@Internal
public final class StandIn {
    public static final String MARK = "Best guess only, until the plan is made.";

    private StandIn() {}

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
}
