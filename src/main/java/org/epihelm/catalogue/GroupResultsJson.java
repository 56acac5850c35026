package org.epihelm.catalogue;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.groups.ControlFamily;
import org.epihelm.analysis.groups.GroupFigures;
import org.epihelm.analysis.outcomes.RunFigure;
import org.epihelm.model.Project;
import org.epihelm.model.groups.Slice;
import org.epihelm.report.Study;
import org.epihelm.report.export.Json;
import org.epihelm.report.groups.GroupsPage;
import org.epihelm.simulation.Trajectory;

/** The JSON of a plan by group. */
final class GroupResultsJson {
    private GroupResultsJson() {}

    static ObjectNode of(Study study, int group, RunFigure figure) {
        Project project = study.project();
        Trajectory best = study.solution().controlled();
        GroupFigures figures = new GroupFigures(project, group);
        Map<RunFigure, double[]> with = figures.of(best);
        Map<RunFigure, double[]> without = figures.of(study.solution().uncontrolled());
        double[] people = figures.people();
        ObjectNode node = Json.object().put("of", figure.id());
        ArrayNode members = node.putArray("members");
        for (Slice slice : figures.slices()) {
            ObjectNode member = members.addObject().put("id", slice.id()).put("name", slice.name());
            member.set("people", Json.number(people[slice.member()]));
            ObjectNode controlled = member.putObject("controlled");
            with.forEach((one, parts) -> controlled.set(one.id(), Json.number(parts[slice.member()])));
            ObjectNode uncontrolled = member.putObject("uncontrolled");
            without.forEach((one, parts) -> uncontrolled.set(one.id(), Json.number(parts[slice.member()])));
        }
        ArrayNode rules = node.putArray("rules");
        for (ControlFamily family : ControlFamily.sharedOut(project, group)) {
            for (GroupsPage.Sharing sharing : family.flows().length == 0
                    ? List.<GroupsPage.Sharing>of()
                    : GroupsPage.sharings(family, best, Meter.NONE)) {
                ObjectNode rule =
                        rules.addObject().put("control", family.control().id()).put("name", sharing.name());
                rule.set("reached", Json.number(sharing.reached()));
                rule.set("outcome", Json.number(figure.of(project, sharing.run())));
                rule.set("cost", Json.number(sharing.run().cost()));
                rule.set("broken", Json.texts(sharing.broken()));
            }
        }
        return node;
    }
}
