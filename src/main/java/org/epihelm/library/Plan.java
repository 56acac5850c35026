package org.epihelm.library;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.epihelm.analysis.planning.OrderedPlan;
import org.epihelm.control.Solution;
import org.epihelm.formula.Names;
import org.epihelm.model.Control;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;

/** A level for each control in each period from today on. */
public final class Plan {
    private final OrderedPlan plan;

    Plan(OrderedPlan plan) {
        this.plan = plan;
    }

    /** Returns its run under the project's own values, which also says whether it can be trusted. */
    public Solution solution() {
        return plan.solution();
    }

    /** Returns the times at which the periods start, and then the end of the last. */
    public double[] edges() {
        return plan.form().edges().clone();
    }

    /** Returns a control's level in each period. See {@link #isInDoses}. */
    public double[] levels(String control) {
        int index = indexOf(control);
        return Arrays.stream(plan.levels()).mapToDouble(levels -> levels[index]).toArray();
    }

    /** Says whether a control's levels are doses in a unit of time, as they are if it draws on a stock and values are uncertain. */
    public boolean isInDoses(String control) {
        return plan.doses().has(indexOf(control));
    }

    /** Returns the mean cost over the futures that it was made for, or else the cost under the project's own values. */
    public double meanCost() {
        return plan.meanCost();
    }

    /** Returns the share of the plausible futures in which a limit is broken, or nothing if no value is uncertain. */
    public OptionalDouble risk() {
        return plan.doubt().stream()
                .mapToDouble(doubt -> doubt.judged().risk().share())
                .findFirst();
    }

    private int indexOf(String control) {
        List<String> ids = plan.project().controls().stream().map(Control::id).toList();
        if (!ids.contains(control)) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "“" + control + "” is not a control. " + Names.suggestion(control, ids, "Use the id of one."));
        }
        return ids.indexOf(control);
    }
}
