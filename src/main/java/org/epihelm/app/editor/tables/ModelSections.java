package org.epihelm.app.editor.tables;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.editing.Additions;
import org.epihelm.editing.FlowOutcomes;
import org.epihelm.editing.groups.GroupEdits;
import org.epihelm.formula.NumberText;
import org.epihelm.model.Compartment;
import org.epihelm.model.Definition;
import org.epihelm.model.Flow;
import org.epihelm.model.Items;
import org.epihelm.model.Parameter;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.jspecify.annotations.Nullable;

/** The tables that state the disease: compartments, flows, parameters and definitions. */
final class ModelSections {
    /** No id can be this, since it has brackets. */
    private static final String OUTSIDE = "(outside)";

    private static final String NOTHING = "–";

    private ModelSections() {}

    static Section compartments() {
        ListColumns<Compartment> list = new ListColumns<>(Items.COMPARTMENT, draft -> draft.compartments);
        return new Section(
                "compartments",
                "Compartments",
                List.of(
                        list.symbol(Compartment::id),
                        list.of("name", 5),
                        list.of("initial", 4),
                        list.of(
                                "overrides",
                                Column.Kind.TEXT,
                                4,
                                item -> item.overrides().entrySet().stream()
                                        .map(one -> one.getKey() + " = " + ListColumns.shown(one.getValue()))
                                        .collect(Collectors.joining("; ")),
                                (item, text) -> item.withOverrides(overrides(text))),
                        list.by(false, Compartment::by, (project, item) -> item::withBy),
                        list.of(
                                "stages",
                                Column.Kind.TEXT,
                                2,
                                item -> Integer.toString(item.stages()),
                                (item, text) -> item.withStages(stages(text))),
                        list.of("infected", 0),
                        list.of("counted", 0),
                        list.of("assumed", 0)),
                Optional.of(list.rows(
                        "compartment",
                        "A compartment is a pool of people, such as the susceptible.",
                        project -> Additions.compartment(project, "", null),
                        Compartment::id)));
    }

    static Section flows() {
        ListColumns<Flow> list = new ListColumns<>(Items.FLOW, draft -> draft.flows);
        Function<Project, List<String>> ends =
                project -> Stream.concat(project.compartments().stream().map(Compartment::id), Stream.of(OUTSIDE))
                        .toList();
        return new Section(
                "flows",
                "Flows",
                List.of(
                        list.of(
                                "from",
                                2,
                                ends,
                                item -> Objects.requireNonNullElse(item.from(), OUTSIDE),
                                (item, id) -> item.withEnds(end(id), item.to())),
                        list.of(
                                "to",
                                2,
                                ends,
                                item -> Objects.requireNonNullElse(item.to(), OUTSIDE),
                                (item, id) -> item.withEnds(item.from(), end(id))),
                        list.of("rate", 8),
                        list.of("infection", 0),
                        new Column(
                                "outcome",
                                "Counts as",
                                Column.Kind.CHOICE,
                                2,
                                "Adds the people who take this flow to an outcome, which is then shown first in the headline.",
                                (project, row) ->
                                        FlowOutcomes.countedAs(project, row).orElse(NOTHING),
                                (project, row, name) ->
                                        FlowOutcomes.count(project, row, name.equals(NOTHING) ? "" : name),
                                project -> Stream.concat(Stream.of(NOTHING), FlowOutcomes.choices(project).stream())
                                        .toList())),
                Optional.of(list.rows("flow", "A flow moves people between compartments.", ModelSections::addFlow)));
    }

    /** Joins the first two neighbours in the list that have no flow yet, which builds a chain one step at a time. */
    private static Project addFlow(Project project) {
        List<String> ids = project.compartments().stream().map(Compartment::id).toList();
        if (ids.isEmpty()) {
            throw new ProjectException(Place.NOWHERE, "A flow needs a compartment. Add one first.");
        }
        int from = IntStream.range(0, ids.size() - 1)
                .filter(i -> project.flows().stream()
                        .noneMatch(flow -> flow.touches(ids.get(i)) && flow.touches(ids.get(i + 1))))
                .findFirst()
                .orElse(ids.size() - 1);
        return Additions.flow(project, ids.get(from), from + 1 < ids.size() ? ids.get(from + 1) : null);
    }

    static Section parameters() {
        ListColumns<Parameter> list = new ListColumns<>(Items.PARAMETER, draft -> draft.parameters);
        return new Section(
                "parameters",
                "Parameters",
                List.of(
                        list.symbol(Parameter::id),
                        list.of("name", 5),
                        list.of(
                                        "value",
                                        Column.Kind.TEXT,
                                        2,
                                        item -> item.by().isEmpty()
                                                ? ListColumns.shown(item.value())
                                                : item.values().size() + " values",
                                        (item, text) -> item.withValue(single(item, text)))
                                .titled(
                                        "value",
                                        "Value",
                                        "A number such as 0.25, 1e-5 or 1/14. Values by group are edited under “Groups…”."),
                        list.by(true, Parameter::by, (project, item) -> by -> GroupEdits.reshaped(project, item, by)),
                        list.of("unit", 2),
                        list.of("source", 3),
                        list.of("min", 2),
                        list.of("max", 2),
                        list.of("assumed", 0)),
                Optional.of(list.rows(
                        "parameter",
                        "A parameter is a number with a name and a slider.",
                        project -> Additions.parameter(project, "k"),
                        Parameter::id)));
    }

    static Section definitions() {
        ListColumns<Definition> list = new ListColumns<>(
                Items.DEFINITION,
                project -> project.definitions().stream()
                        .filter(item -> item.curve() == null)
                        .toList(),
                draft -> draft.definitions);
        return new Section(
                "definitions",
                "Definitions",
                List.of(
                        list.symbol(Definition::id),
                        list.of("formula", 12),
                        list.by(true, Definition::by, (project, item) -> item::withBy)),
                Optional.of(list.rows(
                        "definition",
                        "A definition names a part of other formulas, such as N = S + I + R.",
                        Additions::definition,
                        Definition::id)));
    }

    private static double single(Parameter item, String text) {
        if (!item.by().isEmpty()) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "It has a value for each member. Edit them under “Groups…”, or scale them all with its slider.");
        }
        return NumberText.parse(text);
    }

    private static Map<String, Double> overrides(String text) {
        Map<String, Double> values = new HashMap<>();
        for (String part : text.split(";", -1)) {
            String[] sides = part.split("=", 2);
            if (sides.length == 2 && !sides[1].contains("=")) {
                values.put(sides[0].strip(), NumberText.parse(sides[1]));
            } else if (!part.isBlank()) {
                throw new ProjectException(
                        Place.NOWHERE,
                        "Write each member with its value, and a semicolon between them, as in child = 5; adult = 0.");
            }
        }
        return values;
    }

    private static int stages(String text) {
        if (!text.matches("[0-9]{1,2}")) {
            throw new ProjectException(Place.NOWHERE, "Give a whole number of stages, such as 1 or 3.");
        }
        return Integer.parseInt(text);
    }

    private static @Nullable String end(String id) {
        return id.equals(OUTSIDE) ? null : id;
    }
}
