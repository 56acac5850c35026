package org.epihelm.fitting.posterior;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.formula.Formula;
import org.epihelm.model.Definition;
import org.epihelm.model.Observation;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.Range;
import org.epihelm.model.TimeSeries;
import org.epihelm.model.doubt.InputCurve;

/** A parameter that drifts is multiplied, in the rates, by a curve of factors whose first is 1. */
@Internal
public final class Drift {
    private static final int MOST_PERIODS = 160;

    private Drift() {}

    /** Returns how many periods begin before a time. */
    public static int periods(Range estimate, double until) {
        return InputCurve.periods(estimate.every(), until);
    }

    /** Gives each estimate that drifts a curve of ones up to a time, and levels the curve of any that no longer does. */
    static Project levelled(Project project, List<Range> estimates, double until) {
        Project changed = project.compact();
        for (Range estimate : estimates) {
            if (estimate.every() > 0 || hasCurve(changed, estimate.id())) {
                changed = withCurve(changed, estimate, estimate.every() > 0 ? periods(estimate, until) : 1);
            }
        }
        return changed.expanded();
    }

    private static boolean hasCurve(Project project, String parameter) {
        return project.definition(InputCurve.driftOf(parameter))
                .map(Definition::curve)
                .isPresent();
    }

    private static Project withCurve(Project project, Range estimate, int periods) {
        String id = estimate.id();
        Place place = new Place("/estimates", "the estimate of " + id);
        if (project.parameter(id).isEmpty() || estimate.min() < 0) {
            throw new ProjectException(
                    place,
                    "Only a whole parameter that cannot be negative can drift. Hold it constant, or set its lower bound to 0.");
        }
        if (periods > MOST_PERIODS) {
            throw new ProjectException(
                    place,
                    "It would change " + periods + " times, and the limit is " + MOST_PERIODS
                            + ". Let it change less often, or narrow the window of the data.");
        }
        Definition curve = new InputCurve(
                        "Drift of " + project.parameter(id).orElseThrow().name(),
                        new TimeSeries(
                                false,
                                IntStream.range(0, periods)
                                        .mapToObj(k -> new TimeSeries.Point(k * estimate.every(), 1))
                                        .toList()),
                        true)
                .define(InputCurve.driftOf(id), project.time());
        if (hasCurve(project, id)) {
            return project.with(
                    draft -> draft.definitions.replaceAll(item -> item.id().equals(curve.id()) ? curve : item));
        }
        if (project.parameter(curve.id()).isPresent()) {
            // Removing the curve has left this parameter in its place.
            return project.with(draft -> {
                draft.removeIf(draft.parameters, item -> item.id().equals(curve.id()));
                draft.definitions.add(curve);
            });
        }
        if (project.ids().contains(curve.id())) {
            throw new ProjectException(
                    place, "Its drift needs the name " + curve.id() + ", which is already in use. Rename that item.");
        }
        UnaryOperator<Formula> drifting =
                formula -> formula.rename(name -> name.equals(id) ? "(" + id + "*" + curve.id() + ")" : name);
        return project.with(draft -> {
            draft.flows.replaceAll(item -> item.withRate(drifting.apply(item.rate())));
            draft.definitions.replaceAll(item -> item.withFormula(drifting.apply(item.formula())));
            draft.observations.replaceAll(item -> item.withMatch(
                    item.subject() instanceof Observation.Amount amount
                            ? new Observation.Amount(drifting.apply(amount.formula()))
                            : item.subject(),
                    drifting.apply(item.reported())));
            draft.outcomes.replaceAll(item -> item.withFormula(drifting.apply(item.formula())));
            draft.limits.replaceAll(item -> item.withFormula(drifting.apply(item.formula())));
            draft.controls.replaceAll(item -> item.withCost(drifting.apply(item.cost())));
            draft.objective = draft.objective.map(drifting);
            draft.definitions.add(curve);
        });
    }
}
