package org.epihelm.editing;

import java.util.function.UnaryOperator;
import org.epihelm.formula.Names;
import org.epihelm.model.Definition;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.Scope;
import org.epihelm.model.Site;
import org.epihelm.model.doubt.InputCurve;
import org.epihelm.model.groups.MemberNames;

/** Changes an id, and every use of it. */
public final class Renaming {
    private Renaming() {}

    /** Throws a {@link ProjectException} if the new id is not valid or not free. */
    public static Project rename(Project project, String from, String to) {
        if (from.equals(to)) {
            return project;
        }
        checkFree(project, to);
        MemberNames names = new MemberNames(project);
        // A parameter's drift is found by its name, so it follows.
        boolean drifts = project.definition(InputCurve.driftOf(from))
                        .map(Definition::curve)
                        .isPresent()
                && !project.ids().contains(InputCurve.driftOf(to));
        UnaryOperator<String> renamed =
                id -> names.whole(id).equals(from) || (drifts && id.equals(InputCurve.driftOf(from)))
                        ? to + id.substring(from.length())
                        : id;
        return project.with(draft -> {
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
            draft.renameUses(renamed);
        });
    }

    static void checkFree(Project project, String id) {
        if (!Names.isValid(id)) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "\"" + id + "\" cannot be a symbol. Start with a letter, then use letters, digits and _.");
        }
        if (project.ids().contains(id)) {
            throw new ProjectException(Place.NOWHERE, "\"" + id + "\" is already in use. Choose another symbol.");
        }
        if (Scope.known(project).contains(id)
                && Site.all(project).stream().anyMatch(site -> site.formula().uses(id))) {
            throw new ProjectException(
                    Place.NOWHERE, "The model uses \"" + id + "\" in its built-in meaning. Choose another symbol.");
        }
    }
}
