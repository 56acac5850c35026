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
import org.epihelm.model.groups.Expansion;
import org.epihelm.model.groups.Group;
import org.epihelm.model.groups.GroupedValues;
import org.epihelm.model.groups.MemberNames;
import org.epihelm.model.groups.Origin;
import org.epihelm.model.plan.Planning;
import org.jspecify.annotations.Nullable;

/**
 * Everything the user states. It is immutable, and may be invalid: {@link Dynamics#of} finds out.
 *
 * @param extras keys of the file that this version does not know, from JSON pointer to JSON text, kept for saving
 * @param views the options of the window's views, by name. They change no result
 * @param origin where its parts come from, if it is the {@linkplain #expanded expansion} of another project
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
        Map<String, String> views,
        List<Group> groups,
        Planning planning,
        @Nullable Origin origin) {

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
        compartments = ListById.of(compartments, Compartment::id);
        parameters = ListById.of(parameters, Parameter::id);
        definitions = ListById.of(definitions, Definition::id);
        controls = List.copyOf(controls);
        flows = List.copyOf(flows);
        limits = List.copyOf(limits);
        events = List.copyOf(events);
        extras = Collections.unmodifiableMap(new LinkedHashMap<>(extras));
        outcomes = List.copyOf(outcomes);
        views = Collections.unmodifiableMap(new TreeMap<>(views));
        groups = List.copyOf(groups);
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
                Map.of(),
                List.of(),
                Planning.USUAL,
                null);
    }

    /** Says whether it has groups or stages, which must be written out before it can run. */
    public boolean isCompact() {
        return !groups.isEmpty()
                || compartments.stream()
                        .anyMatch(item -> item.stages() != 1
                                || !item.by().isEmpty()
                                || !item.overrides().isEmpty())
                || parameters.stream().anyMatch(item -> !item.by().isEmpty())
                || definitions.stream().anyMatch(item -> !item.by().isEmpty())
                || controls.stream().anyMatch(item -> !item.by().isEmpty())
                || limits.stream().anyMatch(item -> !item.by().isEmpty());
    }

    /**
     * Writes out its groups and stages, so that each member is a compartment, a parameter or a control of its own. Solvers
     * and analyses take a project in this form. Throws a {@link ProjectException} at the first fault.
     */
    public Project expanded() {
        return origin == null && isCompact() ? Expansion.of(this, Equations::check) : this;
    }

    /** Returns the project to edit and to save: the {@linkplain #stated stated} one, unless its expansion was changed through a {@link Draft} in a way that it cannot say. */
    public Project compact() {
        return origin == null ? this : origin.isVariant() ? WrittenOutEdits.restated(this) : origin.stated();
    }

    /** Edits the project as it is stated, and returns it in the form that this one has. */
    public Project edited(UnaryOperator<Project> edit) {
        return origin == null ? edit.apply(this) : edit.apply(compact()).expanded();
    }

    /** Returns the project that it was expanded from, with the values and the surroundings that were set since, or else itself. */
    public Project stated() {
        return origin == null ? this : origin.stated();
    }

    public Optional<Definition> definition(String id) {
        int index = ListById.of(definitions, Definition::id).position(id);
        return index < 0 ? Optional.empty() : Optional.of(definitions.get(index));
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

    /** Lists the positions of the events that a condition triggers. */
    public int[] triggers() {
        return IntStream.range(0, events.size())
                .filter(i -> events.get(i).when() != null)
                .toArray();
    }

    public Optional<Parameter> parameter(String id) {
        int index = ListById.of(parameters, Parameter::id).position(id);
        return index < 0 ? Optional.empty() : Optional.of(parameters.get(index));
    }

    /** Returns the position of a compartment, or -1. */
    public int compartmentIndex(String id) {
        return ListById.of(compartments, Compartment::id).position(id);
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
        return parameter(id).isPresent()
                || compartmentIndex(id) >= 0
                || GroupedValues.write(this, id, 0).isPresent();
    }

    /** Returns the value of a parameter, or the initial value of a compartment, in a valid project. */
    public double value(String id) {
        if (parameter(id).isPresent()) {
            return parameter(id).orElseThrow().value();
        }
        if (compartmentIndex(id) >= 0 && !isCompact()) {
            return Dynamics.of(this).settings().initial()[compartmentIndex(id)];
        }
        return GroupedValues.read(this, id).orElseGet(() -> {
            if (!isCompact() || !hasValue(id)) {
                throw noValue(id);
            }
            return expanded().value(id);
        });
    }

    public Project withViews(Map<String, String> options) {
        return with(options, origin == null ? null : origin.edited(stated -> stated.withViews(options)));
    }

    Project with(Map<String, String> options, @Nullable Origin from) {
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
                options,
                groups,
                planning,
                from);
    }

    public Project withEnd(double end) {
        return with(draft -> draft.time = time.withEnd(end));
    }

    /**
     * Sets a parameter, or the initial value of a compartment, of some of its members or of a stage. Values by group are scaled together, to this mean.
     */
    public Project withValue(String id, double value) {
        return GroupedValues.write(this, id, value).orElseThrow(() -> noValue(id));
    }

    private ProjectException noValue(String id) {
        List<String> own = Stream.concat(
                        stated().parameters.stream().map(Parameter::id),
                        stated().compartments.stream().map(Compartment::id))
                .toList();
        List<String> known = Stream.of(
                        own,
                        parameters.stream().map(Parameter::id).toList(),
                        compartments.stream().map(Compartment::id).toList())
                .flatMap(List::stream)
                .toList();
        return new ProjectException(
                Place.NOWHERE,
                "\"" + id + "\" is not a parameter or a compartment. "
                        + new MemberNames(stated())
                                .missingMember(id)
                                .orElseGet(() ->
                                        Names.suggestion(id, known, "Choose from " + String.join(", ", own) + ".")));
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
