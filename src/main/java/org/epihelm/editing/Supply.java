package org.epihelm.editing;

import java.util.Locale;
import java.util.OptionalDouble;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Names;
import org.epihelm.model.Control;
import org.epihelm.model.Draft;
import org.epihelm.model.Limit;
import org.epihelm.model.Parameter;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.plan.Past;

/**
 * When an intervention becomes available, and how much of it there is. Each becomes a parameter, with a slider.
 *
 * @param start the time before which the control stays at zero
 * @param stock the most people that it may move in all, or for a control that moves none the time at full effort
 * @param cap the most people that it may move in one unit of time
 */
public record Supply(double start, OptionalDouble stock, OptionalDouble cap) {
    public Supply(double start, OptionalDouble stock) {
        this(start, stock, OptionalDouble.empty());
    }

    /** Returns the end of the project's data, since the past cannot be steered, or else zero. With a today, no control acts before that anyway. */
    public static double usualStart(Project project) {
        return project.time().now() > 0 ? 0 : Past.usualToday(project);
    }

    /** Applies it to the last control, whose use per unit of time is {@code used}. */
    Project applyTo(Project project, Formula used, String whatIsUsed) {
        if (start < 0 || start >= project.time().end() || stock.orElse(0) < 0 || cap.orElse(0) < 0) {
            throw new ProjectException(
                    Place.NOWHERE, "Give a start from 0 to before the horizon, and amounts of 0 or more.");
        }
        int last = project.controls().size() - 1;
        Control control = project.controls().get(last);
        String own = control.id().replace("_", "");
        return project.with(draft -> {
            if (start > 0) {
                String from = draft.freshId("t_" + own);
                String highest = draft.freshId(control.id() + "_max");
                draft.parameters.add(new Parameter(
                        from,
                        control.name() + " starts",
                        start,
                        0.0,
                        project.time().end(),
                        project.time().unit(),
                        false));
                draft.parameters.add(Parameter.guessed(
                        highest,
                        control.name() + ", highest",
                        control.max().number().orElseThrow(),
                        ""));
                draft.controls.set(
                        last,
                        control.withBounds(control.min(), Formula.parse("if(t < " + from + ", 0, " + highest + ")")));
            }
            String name = control.name().toLowerCase(Locale.ROOT);
            stock.ifPresent(amount -> limit(
                    draft,
                    Parameter.guessed("stock", "Stock for " + name, amount, ""),
                    new Limit(own + "_used", whatIsUsed, Limit.Kind.TOTAL, used, Formula.ZERO)));
            String perTime = "per " + project.time().unit();
            cap.ifPresent(amount -> limit(
                    draft,
                    Parameter.guessed("cap", control.name() + " cap", amount, perTime),
                    new Limit(own + "_cap", whatIsUsed + " " + perTime, Limit.Kind.PEAK, used, Formula.ZERO)));
        });
    }

    private static void limit(Draft draft, Parameter amount, Limit limit) {
        String id = draft.freshId(amount.id());
        draft.parameters.add(amount.withLabels(id, amount.name(), amount.unit()).withAssumed(false));
        draft.limits.add(new Limit(
                Names.fresh(limit.id(), draft.limits.stream().map(Limit::id).toList()),
                limit.name(),
                limit.kind(),
                limit.formula(),
                Formula.parse(id)));
    }
}
