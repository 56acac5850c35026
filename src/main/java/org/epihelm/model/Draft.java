package org.epihelm.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Names;
import org.epihelm.model.doubt.SavedDraws;
import org.epihelm.model.groups.Group;
import org.epihelm.model.groups.Origin;
import org.epihelm.model.plan.Planning;
import org.jspecify.annotations.Nullable;

/** The parts of a project, open to change for the length of one {@link Project#with}. */
public final class Draft {
    public About about;
    public Horizon time;
    public Objective objective;
    public Planning planning;
    public @Nullable Origin origin;
    public final List<Group> groups;
    public final List<Compartment> compartments;
    public final List<Parameter> parameters;
    public final List<Definition> definitions;
    public final List<Control> controls;
    public final List<Flow> flows;
    public final List<Limit> limits;
    public final List<Event> events;
    public final List<StatedOutcome> outcomes;
    public final List<Observation> observations;
    public Noise noise;
    public final List<Range> fitted;
    public final List<Range> ranges;
    public SavedDraws draws;
    public final List<Scenario> scenarios;
    public final List<String> sliders;
    public final List<String> charts;
    private final Project before;
    private final boolean hadCurves;
    private Map<String, String> views;
    private Map<String, String> extras;

    Draft(Project project) {
        about = project.about();
        time = project.time();
        before = project;
        hadCurves = project.origin() == null && project.definitions().stream().anyMatch(item -> item.curve() != null);
        origin = project.origin();
        groups = new ArrayList<>(project.groups());
        objective = project.objective();
        planning = project.planning();
        compartments = new ArrayList<>(project.compartments());
        parameters = new ArrayList<>(project.parameters());
        definitions = new ArrayList<>(project.definitions());
        controls = new ArrayList<>(project.controls());
        flows = new ArrayList<>(project.flows());
        limits = new ArrayList<>(project.limits());
        events = new ArrayList<>(project.events());
        outcomes = new ArrayList<>(project.outcomes());
        observations = new ArrayList<>(project.evidence().observations());
        noise = project.evidence().noise();
        fitted = new ArrayList<>(project.evidence().fitted());
        ranges = new ArrayList<>(project.evidence().ranges());
        draws = project.evidence().draws();
        scenarios = new ArrayList<>(project.lesson().scenarios());
        sliders = new ArrayList<>(project.lesson().sliders());
        charts = new ArrayList<>(project.lesson().charts());
        extras = project.extras();
        views = project.views();
    }

    public Project toProject() {
        Horizon timeBefore = before.time();
        if (!Objects.equals(time.start(), timeBefore.start()) || !time.unit().equals(timeBefore.unit())) {
            definitions.replaceAll(item -> item.curve() == null
                    ? item
                    : item.curve().movedFrom(timeBefore, time).define(item.id(), time));
        }
        if (hadCurves && origin == null) {
            // Curves come last, so that the other definitions have the positions that they have in a file.
            definitions.sort(Comparator.comparing(item -> item.curve() != null));
        }
        Project after = new Project(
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
                new Evidence(observations, noise, fitted, ranges, draws),
                new Lesson(scenarios, sliders, charts),
                extras,
                outcomes,
                views,
                groups,
                planning,
                origin);
        return origin != null && isSame(origin, before.origin())
                ? after.with(views, origin.following(before, after))
                : after;
    }

    @SuppressWarnings("ReferenceEquality") // An origin that was set anew already tells of the change.
    private static boolean isSame(Origin one, @Nullable Origin other) {
        return one == other;
    }

    /** Returns {@code wanted}, or the like of it if that id is taken. */
    public String freshId(String wanted) {
        return Names.fresh(wanted, Scope.known(toProject()));
    }

    /** Takes over all from another project that is not part of its model: the horizon, the data, the lesson and the remarks. */
    public void takeSurroundings(Project other) {
        about = other.about();
        time = other.time();
        planning = other.planning();
        noise = other.evidence().noise();
        draws = other.evidence().draws();
        refill(observations, other.evidence().observations());
        refill(fitted, other.evidence().fitted());
        refill(ranges, other.evidence().ranges());
        refill(scenarios, other.lesson().scenarios());
        refill(sliders, other.lesson().sliders());
        refill(charts, other.lesson().charts());
        views = other.views();
    }

    private static <T> void refill(List<T> list, List<T> items) {
        list.clear();
        list.addAll(items);
    }

    /** Rewrites the names in formulas, events, data, ranges and the lesson. The items themselves keep their ids. */
    public void renameUses(UnaryOperator<String> renamed) {
        replaceFormulas(formula -> formula.rename(renamed));
        observations.replaceAll(item -> item.subject() instanceof Observation.Flows ends
                ? item.withMatch(
                        new Observation.Flows(
                                ends.from() == null ? null : renamed.apply(ends.from()),
                                ends.to() == null ? null : renamed.apply(ends.to())),
                        item.reported())
                : item);

        fitted.replaceAll(item -> item.withId(renamed.apply(item.id())));
        ranges.replaceAll(item -> item.withId(renamed.apply(item.id())));
        draws = draws.renamed(renamed);
        planning = planning.renamed(renamed);
        scenarios.replaceAll(item -> item.renamed(renamed));
        sliders.replaceAll(key -> Scenario.renamed(key, renamed));
        charts.replaceAll(renamed);
        events.replaceAll(item -> {
            Map<String, Formula> set = new LinkedHashMap<>();
            item.set().forEach((id, formula) -> set.put(renamed.apply(id), formula));
            return item.withSet(set);
        });
    }

    /** Rewrites every formula. */
    public void replaceFormulas(UnaryOperator<Formula> edit) {
        replaceFormulas(Items.COMPARTMENT, compartments, edit);
        replaceFormulas(Items.DEFINITION, definitions, edit);
        replaceFormulas(Items.CONTROL, controls, edit);
        replaceFormulas(Items.FLOW, flows, edit);
        replaceFormulas(Items.OUTCOME, outcomes, edit);
        replaceFormulas(Items.LIMIT, limits, edit);
        objective = objective.map(edit);
        observations.replaceAll(item -> item.withMatch(
                item.subject() instanceof Observation.Amount amount
                        ? new Observation.Amount(edit.apply(amount.formula()))
                        : item.subject(),
                edit.apply(item.reported())));
        events.replaceAll(item -> item.map(edit));
    }

    private static <T> void replaceFormulas(ItemType<T> type, List<T> items, UnaryOperator<Formula> edit) {
        items.replaceAll(item -> type.mapFormulas(item, (key, formula) -> edit.apply(formula)));
    }

    /**
     * Replaces each item of one of this draft's lists by none, one or several. The unknown keys of an item are held by its
     * position, and this keeps them with it. So items are removed or inserted only through here.
     */
    public <T> void replaceItems(List<T> list, BiFunction<Integer, T, List<T>> replacement) {
        String prefix = "/" + keyOf(list) + "/";
        List<T> old = List.copyOf(list);
        int[] starts = new int[old.size() + 1];
        list.clear();
        for (int i = 0; i < old.size(); i++) {
            list.addAll(replacement.apply(i, old.get(i)));
            starts[i + 1] = list.size();
        }
        Map<String, String> moved = new LinkedHashMap<>();
        extras.forEach((pointer, json) -> {
            if (pointer.startsWith(prefix)) {
                int end = pointer.indexOf('/', prefix.length());
                int index = Integer.parseInt(pointer.substring(prefix.length(), end));
                for (int i = starts[index]; i < starts[index + 1]; i++) {
                    moved.put(prefix + i + pointer.substring(end), json);
                }
            } else {
                moved.put(pointer, json);
            }
        });
        extras = moved;
    }

    public <T> void remove(List<T> list, int index) {
        replaceItems(list, (i, item) -> i == index ? List.of() : List.of(item));
    }

    public <T> void removeIf(List<T> list, Predicate<T> unwanted) {
        replaceItems(list, (i, item) -> unwanted.test(item) ? List.of() : List.of(item));
    }

    private String keyOf(List<?> list) {
        IdentityHashMap<List<?>, String> keys = new IdentityHashMap<>();
        keys.put(groups, "groups");
        keys.put(compartments, "compartments");
        keys.put(parameters, "parameters");
        keys.put(definitions, "definitions");
        keys.put(controls, "controls");
        keys.put(flows, "flows");
        keys.put(limits, "limits");
        keys.put(events, "events");
        keys.put(outcomes, "outcomes");
        keys.put(observations, "observations");
        keys.put(fitted, "estimates");
        keys.put(ranges, "ranges");
        keys.put(scenarios, "scenarios");
        return requireNonNull(keys.get(list));
    }
}
