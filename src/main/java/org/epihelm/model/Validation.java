package org.epihelm.model;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epihelm.formula.Names;
import org.epihelm.model.groups.MemberNames;
import org.jspecify.annotations.Nullable;

/** The checks that need no formula: sizes, ids, ranges, and what flows and events point at. */
final class Validation {
    /** Throws the first fault. */
    static final Validation STRICT = new Validation(fault -> {
        throw fault;
    });

    private static final int MAX_COMPARTMENTS = 5_000;
    private static final int MAX_FLOWS = 50_000;

    private final Consumer<ProjectException> report;

    Validation(Consumer<ProjectException> report) {
        this.report = report;
    }

    void checkValues(Project project) {
        double end = project.time().end();
        if (!(end > 0) || Double.isInfinite(end)) {
            report.accept(new ProjectException(
                    Place.NOWHERE.key("time").key("end"), "The horizon must be a number above 0."));
        }
        double now = project.time().now();
        if (now != 0 && !(now > 0 && now < end)) {
            report.accept(new ProjectException(
                    Place.NOWHERE.key("time").key("now"),
                    "Today (" + project.time().text(now) + ") must be at or after the start, and before the end ("
                            + project.time().text(end) + "). Move it, or lengthen the horizon."));
        }
        if (now != 0 && project.ids().contains("t")) {
            report.accept(new ProjectException(
                    Place.NOWHERE.key("time").key("now"),
                    "The model has its own t, which hides the time variable. Rename it."));
        }
        Double period = project.time().period();
        if (period != null && !(period > 0 && Double.isFinite(period))) {
            report.accept(new ProjectException(
                    Place.NOWHERE.key("time").key("period"),
                    "The period must be a number above 0. If the rates do not repeat, leave it out."));
        }
        if (project.objective().discount().number().stream().anyMatch(rate -> rate < 0 || rate >= 1)) {
            report.accept(new ProjectException(
                    Site.discount(project).place(),
                    "Give the yearly rate as a share from 0 to below 1, as in 0.03 for 3%."));
        }
        for (int i = 0; i < project.parameters().size(); i++) {
            Parameter parameter = project.parameters().get(i);
            if (!Double.isFinite(parameter.value())) {
                report.accept(new ProjectException(
                        Place.item("parameters", i, parameter.id()).key("value"), "Give a finite number."));
            }
            if (parameter.min() != null && parameter.max() != null && parameter.min() > parameter.max()) {
                report.accept(
                        crossedBounds(Place.item("parameters", i, parameter.id()), parameter.min(), parameter.max()));
            }
        }
    }

    static ProjectException crossedBounds(Place item, double min, double max) {
        return new ProjectException(
                item.key("min"),
                "The min (" + min + ") is above the max (" + max + "). Lower the min or raise the max.");
    }

    void checkStructure(Project project) {
        if (project.compartments().isEmpty()) {
            report.accept(new ProjectException(Place.NOWHERE.key("compartments"), "There are none. Add at least one."));
        }
        checkSizes(project.compartments().size(), project.flows().size());
        Map<String, Place> taken = new HashMap<>();
        checkIds("compartments", project.compartments(), Compartment::id, taken);
        checkIds("parameters", project.parameters(), Parameter::id, taken);
        checkIds("definitions", project.definitions(), Definition::id, taken);
        checkIds("controls", project.controls(), Control::id, taken);
        checkIds("limits", project.limits(), Limit::id, new HashMap<>());
        checkIds("outcomes", project.outcomes(), StatedOutcome::id, new HashMap<>());
        checkFlows(project);
        checkEvents(project);
    }

    void checkSizes(long compartments, long flows) {
        checkSize("compartments", compartments, MAX_COMPARTMENTS);
        checkSize("flows", flows, MAX_FLOWS);
    }

    private void checkSize(String list, long size, int max) {
        if (size > max) {
            report.accept(new ProjectException(
                    Place.NOWHERE.key(list),
                    "There are " + size + ", and the limit is " + max + " " + list + ". Merge some of them."));
        }
    }

    private <T> void checkIds(String list, List<T> items, Function<T, String> idOf, Map<String, Place> taken) {
        for (int i = 0; i < items.size(); i++) {
            String id = idOf.apply(items.get(i));
            Place place = Place.item(list, i, "");
            if (!Names.isValid(id)) {
                report.accept(new ProjectException(
                        place.key("id"),
                        "\"" + id + "\" cannot be an id. Start with a letter, then use letters, digits and _."));
            }
            Place first = taken.putIfAbsent(id, place);
            if (first != null) {
                report.accept(new ProjectException(
                        place.key("id"),
                        "\"" + id + "\" is already the id of " + first.words() + ". Rename one of the two."));
            }
        }
    }

    private void checkFlows(Project project) {
        Set<String> ids = project.compartments().stream()
                .map(Compartment::id)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        for (int i = 0; i < project.flows().size(); i++) {
            Flow flow = project.flows().get(i);
            Place place = Place.flow(i, flow);
            if (flow.from() == null && flow.to() == null) {
                report.accept(
                        new ProjectException(place, "It has no source or target. Give it \"from\", \"to\" or both."));
            }
            checkTarget(place.key("from"), flow.from(), ids, "a compartment");
            checkTarget(place.key("to"), flow.to(), ids, "a compartment");
            if (flow.from() != null && flow.from().equals(flow.to())) {
                report.accept(new ProjectException(place, "It ends where it starts. Change one end, or remove it."));
            }
        }
    }

    private void checkEvents(Project project) {
        List<String> ids = Stream.concat(
                        project.compartments().stream().map(Compartment::id),
                        project.parameters().stream().map(Parameter::id))
                .toList();
        MemberNames members = new MemberNames(project);
        for (int i = 0; i < project.events().size(); i++) {
            for (String id : project.events().get(i).set().keySet()) {
                checkTarget(
                        Place.item("events", i, "").key("set"), members.whole(id), ids, "a compartment or a parameter");
            }
        }
    }

    private void checkTarget(Place place, @Nullable String id, Collection<String> known, String kind) {
        if (id != null && !known.contains(id)) {
            report.accept(new ProjectException(
                    place,
                    "\"" + id + "\" is not " + kind + ". "
                            + Names.suggestion(id, known, "Add it, or correct the id.")));
        }
    }
}
