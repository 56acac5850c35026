package org.epihelm.editing;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Formula;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.Scope;

/**
 * A model's formulas as one group sees them. Each is evaluated as if the whole population were like that group: a
 * compartment X stands for X_g / share_g. Scaled back by the share, γI becomes γI_g and Λ becomes Λ·share_g.
 */
final class GroupView {
    /** Definitions are written out in full, which must not get out of hand. */
    private static final int LONGEST = 5_000;

    private static final int DEEPEST = 100;

    private final Project project;
    private final boolean ownControls;
    private final Map<String, Formula> definitions = new HashMap<>();

    GroupView(Project project, boolean ownControls) {
        this.project = project;
        this.ownControls = ownControls;
        project.definitions().forEach(definition -> definitions.put(definition.id(), definition.formula()));
    }

    /** Says whether each group gets a copy of this id that counts people: a compartment or a sum of them. */
    boolean counts(String id) {
        Formula definition = definitions.get(id);
        return project.compartmentIndex(id) >= 0
                || (definition != null
                        && !PopulationSums.members(project, definition).isEmpty());
    }

    boolean isOwnControl(String id) {
        return ownControls
                && project.controls().stream().anyMatch(control -> control.id().equals(id));
    }

    /** Writes out the definitions that would differ between groups, other than sums of compartments. */
    Expression opened(Formula formula) {
        return opened(formula, 0);
    }

    /** Reads an opened formula with the people of one group, whose share is given, and the controls of another. */
    Expression in(Expression opened, String people, Expression share, String controls) {
        return opened.substitute(id -> counts(id)
                ? Expression.symbol(id + people).over(share)
                : Expression.symbol(isOwnControl(id) ? id + controls : id));
    }

    private Expression opened(Formula formula, int depth) {
        Expression opened = Expression.of(formula).substitute(id -> {
            Formula definition = definitions.get(id);
            boolean differs = definition != null
                    && !counts(id)
                    && Scope.namesIn(project, definition).stream().anyMatch(name -> counts(name) || isOwnControl(name));
            return differs && depth < DEEPEST ? opened(requireNonNull(definition), depth + 1) : Expression.symbol(id);
        });
        if (opened.size() > LONGEST || depth == DEEPEST) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "The definitions are too deeply nested to split. Write the flows with fewer of them.");
        }
        return opened;
    }
}
