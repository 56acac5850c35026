package org.epihelm.editing;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Names;
import org.epihelm.model.Definition;
import org.epihelm.model.Event;
import org.epihelm.model.Observation;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.Scenario;
import org.epihelm.model.Scope;
import org.epihelm.model.Site;

/** Changes an id, and every use of it. */
public final class Renaming {
    private Renaming() {}

    /** Throws a {@link ProjectException} if the new id is not valid or not free. */
    public static Project rename(Project project, String from, String to) {
        if (from.equals(to)) {
            return project;
        }
        checkFree(project, to);
        UnaryOperator<String> renamed = id -> id.equals(from) ? to : id;
        return project.with(draft -> {
            draft.replaceFormulas(formula -> formula.rename(renamed));
            // Something without a name of its own is called by its id, and stays so.
            draft.compartments.replaceAll(
                    item -> item.id().equals(from) ? item.withLabels(to, renamed.apply(item.name())) : item);
            draft.parameters.replaceAll(item ->
                    item.id().equals(from) ? item.withLabels(to, renamed.apply(item.name()), item.unit()) : item);
            draft.controls.replaceAll(
                    item -> item.id().equals(from) ? item.withLabels(to, renamed.apply(item.name())) : item);
            draft.definitions.replaceAll(item -> item.withId(renamed.apply(item.id())));
            draft.flows.replaceAll(item -> item.withEnds(
                    from.equals(item.from()) ? to : item.from(), from.equals(item.to()) ? to : item.to()));
            draft.observations.replaceAll(item -> item.subject() instanceof Observation.Flows flows
                    ? item.withMatch(
                            new Observation.Flows(
                                    from.equals(flows.from()) ? to : flows.from(),
                                    from.equals(flows.to()) ? to : flows.to()),
                            item.reported())
                    : item);
            draft.fitted.replaceAll(item -> item.withId(renamed.apply(item.id())));
            draft.ranges.replaceAll(item -> item.withId(renamed.apply(item.id())));
            draft.scenarios.replaceAll(item -> item.renamed(renamed));
            draft.sliders.replaceAll(key -> Scenario.renamed(key, renamed));
            draft.charts.replaceAll(renamed);
            draft.events.replaceAll(item -> {
                Map<String, Formula> set = new LinkedHashMap<>();
                item.set().forEach((id, formula) -> set.put(renamed.apply(id), formula));
                return new Event(item.at(), set);
            });
        });
    }

    static void checkFree(Project project, String id) {
        if (!Names.isValid(id)) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "\"" + id + "\" cannot be a symbol. Start with a letter, then use letters, digits and _.");
        }
        if (project.ids().contains(id)) {
            throw new ProjectException(Place.NOWHERE, "\"" + id + "\" is taken. Choose another symbol.");
        }
        if (Scope.known(project).contains(id)
                && Site.all(project).stream().anyMatch(site -> site.formula().uses(id))) {
            throw new ProjectException(
                    Place.NOWHERE, "The model uses \"" + id + "\" in its built-in meaning. Choose another symbol.");
        }
    }
}
