package org.epihelm.editing.weekly;

import java.util.List;
import java.util.Optional;
import org.epihelm.Internal;
import org.epihelm.analysis.planning.PlanDraws;
import org.epihelm.editing.Advice;
import org.epihelm.editing.Correction;
import org.epihelm.model.Control;
import org.epihelm.model.Project;
import org.epihelm.model.plan.Past;
import org.epihelm.model.plan.Planning;

/** The next step towards a plan to order, where a project is ready for one. */
@Internal
public final class PlanOffers {
    private PlanOffers() {}

    public static Optional<Advice> of(Project project) {
        if (project.controls().stream().noneMatch(Control::enabled)) {
            return Optional.empty();
        }
        double end = Past.usualToday(project);
        if (project.time().now() == 0
                && end > 0
                && !project.ids().contains("t")
                && project.planning().followed() == null) {
            return Optional.of(new Advice(
                    "/time/now",
                    "The data end on "
                            + (project.time().start() == null ? project.time().unit() + " " : "")
                            + project.time().text(end) + ", and this plan also changes the time before that.",
                    List.of(new Correction(
                            "Make that today", stated -> stated.with(draft -> draft.time = draft.time.withNow(end))))));
        }
        if (!project.limits().isEmpty()
                && !PlanDraws.ranges(project).isEmpty()
                && !Planning.isFollowed(project)
                && project.planning().followed() == null) {
            return Optional.of(new Advice(
                    "/plan",
                    "This plan is for the best guess alone, and may exceed its limits if the uncertain values differ.",
                    List.of(new Correction(
                            "Plan for all plausible futures",
                            stated -> Planning.change(stated, planning -> planning.withFollowed(true))))));
        }
        return Optional.empty();
    }
}
