package org.epihelm.editing.checks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.editing.Advice;
import org.epihelm.model.Compartment;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.Scope;
import org.epihelm.model.groups.Origin;

/** Runs the checks on a valid project. Only a model of a disease is checked, since other equations may mean anything. */
@Internal
public final class ModelChecks {
    /** One slip often shows in many flows, and nobody reads more of one kind. */
    private static final int MOST_OF_A_KIND = 2;

    private ModelChecks() {}

    /** Lists what casts doubt on the figures, the gravest first. */
    public static List<Advice> warnings(Project project) {
        return check(project, false);
    }

    /** As {@link #warnings}, and also what only its author need hear, such as a rate that is used as a share too. */
    public static List<Advice> all(Project project) {
        return check(project, true);
    }

    private static List<Advice> check(Project any, boolean strict) {
        Project project = any.expanded();
        if (project.compartments().stream().noneMatch(Compartment::infected)) {
            return List.of();
        }
        Dynamics dynamics = Dynamics.of(project);
        List<Advice> signs = SignCheck.of(dynamics);
        List<Advice> speeds = new ArrayList<>(signs.isEmpty() ? SpeedCheck.of(dynamics) : List.of());
        List<Advice> units = new ArrayList<>(UnitCheck.of(dynamics, strict));
        // One slip may show in both. The warning that knows the cure is kept.
        units.removeIf(unit -> speeds.stream()
                .anyMatch(speed -> !speed.corrections().isEmpty() && concernsSameFlow(project, speed, unit)));
        speeds.removeIf(speed -> units.stream().anyMatch(unit -> concernsSameFlow(project, speed, unit)));
        return Stream.of(signs, speeds, units, CountingCheck.of(dynamics), unusedPast(project))
                .flatMap(kind -> restated(project, kind).stream().limit(MOST_OF_A_KIND))
                .toList();
    }

    private static List<Advice> unusedPast(Project project) {
        return project.time().now() == 0 && project.controls().stream().anyMatch(control -> control.past() != null)
                ? List.of(new Advice(
                        "/time/now",
                        "What was done before today is not used, because no date is set for today. Set one."))
                : List.of();
    }

    /** Tells each warning once, at the place that the user wrote. A correction of one member's formula does not fit there. */
    private static List<Advice> restated(Project project, List<Advice> found) {
        Origin origin = project.origin();
        if (origin == null) {
            return found;
        }
        Map<String, Advice> byPlace = new LinkedHashMap<>();
        for (Advice advice : found) {
            Place place = origin.place(advice.pointer()).orElse(null);
            if (place == null || advice.pointer().endsWith("/counted")) {
                byPlace.putIfAbsent(
                        advice.pointer(),
                        new Advice(
                                place == null ? advice.pointer() : place.pointer(),
                                advice.text(),
                                advice.corrections()));
            } else {
                byPlace.putIfAbsent(
                        place.pointer(),
                        Advice.at(place, advice.text().substring(advice.text().indexOf(": ") + 2)));
            }
        }
        return List.copyOf(byPlace.values());
    }

    private static boolean concernsSameFlow(Project project, Advice speed, Advice unit) {
        String[] flow = speed.pointer().split("/", -1);
        String[] other = unit.pointer().split("/", -1);
        return speed.pointer().equals(unit.pointer())
                || (flow[1].equals("flows")
                        && other[1].equals("parameters")
                        && Scope.namesIn(
                                        project,
                                        project.flows()
                                                .get(Integer.parseInt(flow[2]))
                                                .rate())
                                .contains(project.parameters()
                                        .get(Integer.parseInt(other[2]))
                                        .id()));
    }
}
