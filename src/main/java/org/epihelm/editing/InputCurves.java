package org.epihelm.editing;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.epihelm.Internal;
import org.epihelm.fitting.Counts;
import org.epihelm.model.Observation;
import org.epihelm.model.Parameter;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.Site;
import org.epihelm.model.TimeSeries;
import org.epihelm.model.doubt.InputCurve;

/** Adds and removes the inputs that follow a table. */
@Internal
public final class InputCurves {
    private InputCurves() {}

    /** A level is joined by lines. Events become a rate, which holds over the period that they were counted in. */
    public static Project add(Project project, Observation data) {
        TimeSeries own = data.inWindow();
        if (own.points().isEmpty()) {
            throw new ProjectException(Place.NOWHERE, "No value lies in its window. Widen it.");
        }
        boolean level = data.kind() == Observation.Kind.LEVEL;
        double unit = own.dated() ? project.time().days() : 1;
        List<TimeSeries.Point> points = level
                ? own.points()
                : Counts.inOwnTime(data, new ArrayList<>()).stream()
                        .map(count -> new TimeSeries.Point(
                                count.start(), count.value() * unit / (count.time() - count.start())))
                        .toList();
        if (points.isEmpty()) {
            throw new ProjectException(
                    Place.NOWHERE, "A running total needs two values to give a rate. Widen its window.");
        }
        String word = data.name()
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "_")
                .replaceAll("^[^a-z]+|_$", "");
        return project.with(draft -> {
            draft.time = Counts.startingAt(draft.time, data, false);
            draft.definitions.add(new InputCurve(data.name(), new TimeSeries(own.dated(), points), !level)
                    .define(draft.freshId(word.isEmpty() ? "input" : word), draft.time));
        });
    }

    /** An input that formulas still use becomes a parameter with its first value, so that the model stays whole. */
    public static Project remove(Project project, String id) {
        InputCurve curve =
                Objects.requireNonNull(project.definition(id).orElseThrow().curve());
        boolean used =
                Site.all(project).stream().anyMatch(site -> site.formula().uses(id))
                        || project.evidence().observations().stream()
                                .anyMatch(data -> data.reported().uses(id));
        return project.with(draft -> {
            draft.removeIf(draft.definitions, item -> item.id().equals(id));
            if (used) {
                draft.parameters.add(Parameter.guessed(id, curve.name(), curve.values()[0], ""));
            }
        });
    }
}
