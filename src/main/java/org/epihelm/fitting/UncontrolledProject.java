package org.epihelm.fitting;

import org.epihelm.formula.Formula;
import org.epihelm.model.Items;
import org.epihelm.model.Objective;
import org.epihelm.model.Project;

/** Strips a project down to its epidemic, so that no cost or limit can break a run that does not need it. */
final class UncontrolledProject {
    private UncontrolledProject() {}

    static Project of(Project project) {
        return project.with(draft -> {
            draft.objective = new Objective(Formula.ZERO, Formula.ZERO);
            draft.removeIf(draft.limits, limit -> true);
            draft.removeIf(draft.outcomes, outcome -> true);
            draft.controls.replaceAll(control -> Items.CONTROL
                    .blank()
                    .withLabels(control.id(), control.name())
                    .withBy(control.by())
                    .withBaseline(control.baseline())
                    .withPast(control.past())
                    .withEnabled(control.enabled()));
        });
    }
}
