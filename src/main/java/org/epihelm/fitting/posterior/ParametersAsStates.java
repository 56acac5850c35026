package org.epihelm.fitting.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.fitting.Forecast;
import org.epihelm.fitting.Readout;
import org.epihelm.formula.Formula;
import org.epihelm.model.Compartment;
import org.epihelm.model.Control;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Event;
import org.epihelm.model.Parameter;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.Scope;
import org.epihelm.model.doubt.InputCurve;

/**
 * A project restated so that its estimates are states that never change. The costates of a run then hold the
 * derivatives by them, and trying new values compiles nothing. An event at time 0 works out the initial values from them.
 */
@Internal
public final class ParametersAsStates {
    /** One number that is linear in an estimate: a state if {@code held}, and otherwise a parameter. */
    record Link(int estimate, boolean held, String id, double offset, double slope) {
        double value(double[] values) {
            return offset + slope * values[estimate];
        }
    }

    final Unknowns unknowns;
    final List<List<Readout>> readouts;
    final List<Link> links = new ArrayList<>();
    final Project probe;

    /** The id of each drift's factor. */
    final List<String> curves;

    private final List<String> held = new ArrayList<>();

    /** {@code readouts} are by series, and end by {@code end}. */
    public ParametersAsStates(Unknowns unknowns, List<List<Readout>> readouts, double end) {
        this.unknowns = unknowns;
        this.readouts = readouts;
        Project base = new Forecast(
                        unknowns.project(),
                        unknowns.series().stream().map(Unknowns.Observed::data).toList())
                .probe()
                .withEnd(end);
        IntStream.range(0, unknowns.design().bounds().size()).forEach(j -> link(base, j));
        curves = unknowns.walks().stream()
                .map(walk -> InputCurve.driftOf(walk.estimate().id()))
                .toList();
        curves.forEach(this::hold);
        Map<String, Formula> start = new LinkedHashMap<>();
        held.forEach(id -> start.put(id, Formula.parse(id)));
        for (Compartment item : base.compartments()) {
            if (links.stream().noneMatch(link -> link.id.equals(item.id()))
                    && Scope.namesIn(base, item.initial()).stream().anyMatch(held::contains)) {
                start.put(item.id(), item.initial());
            }
        }
        probe = base.with(draft -> {
            draft.origin = null;
            draft.removeIf(draft.definitions, item -> curves.contains(item.id()));
            curves.forEach(id -> draft.parameters.add(Parameter.guessed(id, id, 1, "")));
            if (!start.isEmpty()) {
                draft.events.add(0, new Event(Formula.ZERO, start));
            }
        });
    }

    /** Finds what an estimate sets, by trying two values. One that moves a jump in time, or a baseline, cannot be a state. */
    private void link(Project base, int estimate) {
        Unknown unknown = unknowns.withPriors().get(estimate);
        double own = base.value(unknown.id());
        double first = own != 0 ? own : unknown.quantile(0.01);
        double second = 0.99 * first;
        Project one = base.withValue(unknown.id(), first);
        Project other = base.withValue(unknown.id(), second);
        Dynamics before = Dynamics.of(one);
        Dynamics after = Dynamics.of(other);
        Set<String> timing = Stream.concat(
                        base.events().stream().map(Event::at),
                        base.controls().stream().map(Control::baseline))
                .flatMap(formula -> Scope.namesIn(base, formula).stream())
                .collect(Collectors.toSet());
        int[] parameters = IntStream.range(0, base.parameters().size())
                .filter(p -> !one.parameters().get(p).equals(other.parameters().get(p)))
                .toArray();
        boolean holds = Arrays.stream(parameters)
                        .noneMatch(p -> timing.contains(base.parameters().get(p).id()))
                && Arrays.equals(before.breakpoints(), after.breakpoints())
                && (parameters.length == 0 || !movesJumps(base, unknown));
        for (int p : parameters) {
            double value = one.parameters().get(p).value();
            double slope = (other.parameters().get(p).value() - value) / (second - first);
            links.add(new Link(estimate, holds, base.parameters().get(p).id(), value - slope * first, slope));
            if (holds) {
                hold(base.parameters().get(p).id());
            }
        }
        for (int i = 0; i < base.compartments().size(); i++) {
            if (!one.compartments().get(i).equals(other.compartments().get(i))) {
                double value = before.settings().initial()[i];
                double slope = (after.settings().initial()[i] - value) / (second - first);
                links.add(new Link(estimate, true, base.compartments().get(i).id(), value - slope * first, slope));
            }
        }
    }

    /** A jump may lie past the data at the project's own value, and within them elsewhere in the prior. */
    private static boolean movesJumps(Project base, Unknown unknown) {
        try {
            return !Arrays.equals(
                    Dynamics.of(base.withValue(unknown.id(), unknown.quantile(0.05)))
                            .breakpoints(),
                    Dynamics.of(base).breakpoints());
        } catch (ProjectException e) {
            return false;
        }
    }

    private void hold(String id) {
        if (held.contains(id)) {
            throw new ProjectException(
                    new Place("/estimates", "the estimates"),
                    "Two of them set " + id + ". Estimate the whole or its members, and not both.");
        }
        held.add(id);
    }
}
