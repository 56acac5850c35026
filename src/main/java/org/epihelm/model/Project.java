package org.epihelm.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Names;

/**
 * Everything the user states. It is immutable, and may be invalid: {@link Dynamics#of} finds out.
 *
 * @param extras keys of the file that this version does not know, from JSON pointer to JSON text, kept for saving
 * @param views the options of the window's views, by name. They change no result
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
        Evidence evidence,
        Lesson lesson,
        Map<String, String> extras,
        List<StatedOutcome> outcomes,
        Map<String, String> views) {

    public static final Project BLANK = new Project(
            new About("Untitled model", "", ""),
            new Horizon(100, "day", null),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            new Objective(Formula.ZERO, Formula.ZERO),
            List.of(),
            List.of(),
            Evidence.NONE,
            Lesson.NONE,
            Map.of());

    public Project {
        compartments = List.copyOf(compartments);
        parameters = List.copyOf(parameters);
        definitions = List.copyOf(definitions);
        controls = List.copyOf(controls);
        flows = List.copyOf(flows);
        limits = List.copyOf(limits);
        events = List.copyOf(events);
        extras = Collections.unmodifiableMap(new LinkedHashMap<>(extras));
        outcomes = List.copyOf(outcomes);
        views = Collections.unmodifiableMap(new TreeMap<>(views));
    }

    public Project(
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
            Evidence evidence,
            Lesson lesson,
            Map<String, String> extras) {
        this(
                about,
                time,
                compartments,
                parameters,
                definitions,
                controls,
                flows,
                objective,
                limits,
                events,
                evidence,
                lesson,
                extras,
                List.of(),
                Map.of());
    }

    /** Says whether a flow is an infection of someone who is {@linkplain Compartment#counted counted}. */
    public boolean infectsPeople(Flow flow) {
        int index = flow.infection()
                ? compartmentIndex(Objects.requireNonNullElse(flow.to(), Objects.requireNonNullElse(flow.from(), "")))
                : -1;
        return index >= 0 && compartments.get(index).counted();
    }

    /** Lists the positions of the compartments that pass a test. */
    public int[] compartmentsWhere(Predicate<Compartment> test) {
        return IntStream.range(0, compartments.size())
                .filter(i -> test.test(compartments.get(i)))
                .toArray();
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

    /** Lists the ids that formulas can use: compartments, parameters, definitions and controls. */
    public List<String> ids() {
        return Stream.of(
                        compartments.stream().map(Compartment::id),
                        parameters.stream().map(Parameter::id),
                        definitions.stream().map(Definition::id),
                        controls.stream().map(Control::id))
                .flatMap(ids -> ids)
                .toList();
    }

    /** Returns a copy with whatever {@code change} does to its parts. */
    public Project with(Consumer<Draft> change) {
        Draft draft = new Draft(this);
        change.accept(draft);
        return draft.toProject();
    }

    /** Says whether {@link #withValue} can set this id. */
    public boolean hasValue(String id) {
        return parameter(id).isPresent() || compartmentIndex(id) >= 0;
    }

    /** Returns the value of a parameter, or the initial value of a compartment, in a valid project. */
    public double value(String id) {
        // Setting it is the one place that words an unknown id.
        return withValue(id, 0).compartmentIndex(id) >= 0
                ? Dynamics.of(this).settings().initial()[compartmentIndex(id)]
                : parameter(id).orElseThrow().value();
    }

    public Project withViews(Map<String, String> options) {
        return new Project(
                about,
                time,
                compartments,
                parameters,
                definitions,
                controls,
                flows,
                objective,
                limits,
                events,
                evidence,
                lesson,
                extras,
                outcomes,
                options);
    }

    public Project withEnd(double end) {
        return with(draft -> draft.time = time.withEnd(end));
    }

    /** Sets a parameter, or the initial value of a compartment. */
    public Project withValue(String id, double value) {
        if (parameter(id).isPresent()) {
            return with(draft -> change(draft.parameters, Parameter::id, id, p -> p.withValue(value)));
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
        return with(draft -> change(draft.compartments, Compartment::id, id, c -> c.withInitial(Formula.of(value))));
    }

    public Project withControl(String id, UnaryOperator<Control> edit) {
        return with(draft -> change(draft.controls, Control::id, id, edit));
    }

    public Project withLimit(String id, UnaryOperator<Limit> edit) {
        return with(draft -> change(draft.limits, Limit::id, id, edit));
    }

    private static <T> void change(List<T> items, Function<T, String> idOf, String id, UnaryOperator<T> edit) {
        items.replaceAll(item -> idOf.apply(item).equals(id) ? edit.apply(item) : item);
    }
}
