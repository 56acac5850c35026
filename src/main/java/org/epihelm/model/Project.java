package org.epihelm.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Names;

/**
 * Everything the user states. It is immutable, and may be invalid: {@link Dynamics#of} finds out.
 *
 * @param extras keys of the file that this version does not know, from JSON pointer to JSON text, kept for saving
 */
public record Project(
        About about,
        Horizon time,
        List<Compartment> compartments,
        List<Parameter> parameters,
        List<Definition> definitions,
        List<Control> controls,
        List<Flow> flows,
        Objective objective,
        List<Limit> limits,
        List<Event> events,
        Map<String, String> extras) {

    public Project {
        compartments = List.copyOf(compartments);
        parameters = List.copyOf(parameters);
        definitions = List.copyOf(definitions);
        controls = List.copyOf(controls);
        flows = List.copyOf(flows);
        limits = List.copyOf(limits);
        events = List.copyOf(events);
        extras = Collections.unmodifiableMap(new LinkedHashMap<>(extras));
    }

    public Optional<Parameter> parameter(String id) {
        return parameters.stream()
                .filter(parameter -> parameter.id().equals(id))
                .findFirst();
    }

    /** Returns the position of a compartment, or -1. */
    public int compartmentIndex(String id) {
        for (int i = 0; i < compartments.size(); i++) {
            if (compartments.get(i).id().equals(id)) {
                return i;
            }
        }
        return -1;
    }

    public Project withEnd(double end) {
        return with(new Horizon(end, time.unit(), time.start()), compartments, parameters, controls, limits);
    }

    /** Sets a parameter, or the initial value of a compartment. */
    public Project withValue(String id, double value) {
        if (parameter(id).isPresent()) {
            return with(
                    time,
                    compartments,
                    change(parameters, Parameter::id, id, p -> p.withValue(value)),
                    controls,
                    limits);
        }
        if (compartmentIndex(id) < 0) {
            List<String> known = Stream.concat(
                            parameters.stream().map(Parameter::id),
                            compartments.stream().map(Compartment::id))
                    .toList();
            throw new ProjectException(
                    Place.NOWHERE,
                    "\"" + id + "\" is not a parameter or a compartment. "
                            + Names.suggestion(id, known, "Choose from " + String.join(", ", known) + "."));
        }
        return with(
                time,
                change(compartments, Compartment::id, id, c -> c.withInitial(Formula.of(value))),
                parameters,
                controls,
                limits);
    }

    public Project withControl(String id, UnaryOperator<Control> edit) {
        return with(time, compartments, parameters, change(controls, Control::id, id, edit), limits);
    }

    public Project withLimit(String id, UnaryOperator<Limit> edit) {
        return with(time, compartments, parameters, controls, change(limits, Limit::id, id, edit));
    }

    private Project with(
            Horizon time,
            List<Compartment> compartments,
            List<Parameter> parameters,
            List<Control> controls,
            List<Limit> limits) {
        return new Project(
                about, time, compartments, parameters, definitions, controls, flows, objective, limits, events, extras);
    }

    private static <T> List<T> change(List<T> items, Function<T, String> idOf, String id, UnaryOperator<T> edit) {
        return items.stream()
                .map(item -> idOf.apply(item).equals(id) ? edit.apply(item) : item)
                .toList();
    }
}
