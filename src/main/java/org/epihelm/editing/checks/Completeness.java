package org.epihelm.editing.checks;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.epihelm.Internal;
import org.epihelm.editing.Advice;
import org.epihelm.formula.Notation;
import org.epihelm.model.Compartment;
import org.epihelm.model.Control;
import org.epihelm.model.Flow;
import org.epihelm.model.Project;
import org.epihelm.model.Site;
import org.epihelm.model.groups.MemberNames;

/** Finds what a model that runs still lacks. */
@Internal
public final class Completeness {
    private Completeness() {}

    /** Lists what a valid project still lacks, the most basic first. */
    public static List<Advice> advice(Project project) {
        List<Advice> advice = new ArrayList<>();
        if (project.flows().isEmpty()) {
            advice.add(
                    new Advice("/flows", "There are no flows yet. Drag from the dot of one compartment to another."));
        } else if (project.compartments().stream().noneMatch(Compartment::infected)) {
            advice.add(
                    new Advice("/compartments/0/infected", "No compartment is marked as infected, so there is no R₀."));
        } else if (project.flows().stream().noneMatch(Flow::infection)) {
            advice.add(new Advice("/flows/0/infection", "No flow is marked as an infection, so there is no R₀."));
        }
        if (!project.controls().isEmpty()
                && project.limits().isEmpty()
                && project.objective().isEmpty()) {
            advice.add(new Advice(
                    "/objective/burden",
                    "The epidemic costs nothing, so no control is worth using. Give it a burden."));
        }
        advice.addAll(ModelChecks.all(project));
        Set<String> used = new HashSet<>();
        MemberNames names = new MemberNames(project);
        Site.all(project).stream()
                .filter(site -> !site.place().pointer().endsWith("/cost"))
                .forEach(site -> site.formula().names().forEach(name -> used.add(names.whole(name.id()))));
        for (int i = 0; i < project.controls().size(); i++) {
            Control control = project.controls().get(i);
            if (!used.contains(control.id())) {
                advice.add(new Advice(
                        "/controls/" + i + "/id",
                        "No flow uses the control " + Notation.symbol(control.id()) + ", so it has no effect."));
            }
        }
        project.controls().forEach(control -> control.cost().names().forEach(name -> used.add(names.whole(name.id()))));
        for (int i = 0; i < project.parameters().size(); i++) {
            String id = project.parameters().get(i).id();
            if (!used.contains(id)) {
                advice.add(new Advice(
                        "/parameters/" + i + "/id", "No formula uses the parameter " + Notation.symbol(id) + "."));
            }
        }
        return advice;
    }
}
