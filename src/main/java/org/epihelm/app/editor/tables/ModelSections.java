package org.epihelm.app.editor.tables;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.editing.Additions;
import org.epihelm.editing.FlowOutcomes;
import org.epihelm.editing.groups.GroupEdits;
import org.epihelm.formula.NumberText;
import org.epihelm.model.Compartment;
import org.epihelm.model.Definition;
import org.epihelm.model.Flow;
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
        ListColumns<Compartment> list = new ListColumns<>(Project::compartments, draft -> draft.compartments);
        return new Section(
                "compartments",
                "Compartments",
                List.of(
                        list.symbol(Compartment::id),
                        list.text(
                                "name",
                                "Name",
                                5,
                                "What charts and reports call it.",
                                Compartment::name,
                                (item, name) -> item.withLabels(item.id(), name)),
                        list.formula(
                                "initial",
                                "At the start",
                                4,
                                "A number, or a formula of parameters.",
                                Compartment::initial,
                                Compartment::withInitial),
                        list.by(
                                "The groups that it is split by. Its flows run once for each member.",
                                false,
                                Compartment::by,
                                (project, item) -> item::withBy),
                        list.text(
                                "stages",
                                "Stages",
                                1,
                                "With 1, people leave at a constant rate. More stages make the stay more regular, with the same mean. 2 to 4 suit most diseases.",
                                item -> Integer.toString(item.stages()),
                                (item, text) -> item.withStages(stages(text))),
                        list.flag(
                                "infected",
                                "Infected",
                                "Tick every stage that carries the disease, infectious or not. R₀ depends on it.",
                                Compartment::infected,
                                Compartment::withInfected),
                        list.flag(
                                "counted",
                                "People",
                                "Untick vectors, pathogens and counters. They stay in R₀, but not in the infections, the peak or herd immunity.",
                                Compartment::counted,
                                Compartment::withCounted),
                        list.flag(
                                "assumed",
                                "Assumed",
                                "Marks a starting value that your source does not give.",
                                Compartment::assumed,
                                Compartment::withAssumed)),
                Optional.of(list.rows(
                        "compartment",
                        "A compartment is a pool of people, such as the susceptible.",
                        project -> Additions.compartment(project, "", null),
                        Compartment::id)));
    }

    static Section flows() {
        ListColumns<Flow> list = new ListColumns<>(Project::flows, draft -> draft.flows);
        Function<Project, List<String>> ends =
                project -> Stream.concat(project.compartments().stream().map(Compartment::id), Stream.of(OUTSIDE))
                        .toList();
        return new Section(
                "flows",
                "Flows",
                List.of(
                        list.text(
                                        "from",
                                        "From",
                                        2,
                                        "A flow from outside is a birth or an arrival.",
                                        item -> Objects.requireNonNullElse(item.from(), OUTSIDE),
                                        (item, id) -> item.withEnds(end(id), item.to()))
                                .choosing(ends),
                        list.text(
                                        "to",
                                        "To",
                                        2,
                                        "A flow to the outside is a death or a departure.",
                                        item -> Objects.requireNonNullElse(item.to(), OUTSIDE),
                                        (item, id) -> item.withEnds(item.from(), end(id)))
                                .choosing(ends),
                        list.formula(
                                "rate",
                                "Rate",
                                8,
                                "People per unit of time, as in gamma*I. It may use t, and functions such as exp, min and if.",
                                Flow::rate,
                                Flow::withRate),
                        list.flag(
                                "infection",
                                "Infection",
                                "Tick the flows that are new infections, and not moves between stages.",
                                Flow::infection,
                                Flow::withInfection),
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
        ListColumns<Parameter> list = new ListColumns<>(Project::parameters, draft -> draft.parameters);
        String slider = "One end of its slider. Leave it empty for an automatic value.";
        return new Section(
                "parameters",
                "Parameters",
                List.of(
                        list.symbol(Parameter::id),
                        list.text(
                                "name",
                                "Name",
                                5,
                                "What the side panel and reports call it.",
                                Parameter::name,
                                (item, name) -> item.withLabels(item.id(), name, item.unit())),
                        list.text(
                                "value",
                                "Value",
                                2,
                                "A number such as 0.25, 1e-5 or 1/14. Values by group are edited under “Groups…”.",
                                item -> item.by().isEmpty()
                                        ? ListColumns.shown(item.value())
                                        : item.values().size() + " values",
                                (item, text) -> item.withValue(single(item, text))),
                        list.by(
                                "Gives it a value for each member, which “Groups…” edits. One group twice makes a matrix.",
                                true,
                                Parameter::by,
                                (project, item) -> by -> GroupEdits.reshaped(project, item, by)),
                        list.text(
                                "unit",
                                "Unit",
                                2,
                                "Shown beside the slider.",
                                Parameter::unit,
                                (item, unit) -> item.withLabels(item.id(), item.name(), unit)),
                        list.text(
                                "min",
                                "Slider from",
                                2,
                                slider,
                                item -> ListColumns.shown(item.min()),
                                (item, text) -> item.withSlider(optional(text), item.max())),
                        list.text(
                                "max",
                                "to",
                                2,
                                slider,
                                item -> ListColumns.shown(item.max()),
                                (item, text) -> item.withSlider(item.min(), optional(text))),
                        list.flag(
                                "assumed",
                                "Assumed",
                                "Marks a value that your source does not give.",
                                Parameter::assumed,
                                Parameter::withAssumed)),
                Optional.of(list.rows(
                        "parameter",
                        "A parameter is a number with a name and a slider.",
                        project -> Additions.parameter(project, "k"),
                        Parameter::id)));
    }

    static Section definitions() {
        ListColumns<Definition> list = new ListColumns<>(
                project -> project.definitions().stream()
                        .filter(item -> item.curve() == null)
                        .toList(),
                draft -> draft.definitions);
        return new Section(
                "definitions",
                "Definitions",
                List.of(
                        list.symbol(Definition::id),
                        list.formula(
                                "formula",
                                "Stands for",
                                12,
                                "Any formula. A plain sum of compartments, such as N, is updated as they are added and deleted.",
                                Definition::formula,
                                Definition::withFormula),
                        list.by(
                                "The groups that it differs by.",
                                true,
                                Definition::by,
                                (project, item) -> item::withBy)),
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

    private static int stages(String text) {
        if (!text.matches("[0-9]{1,2}")) {
            throw new ProjectException(Place.NOWHERE, "Give a whole number of stages, such as 1 or 3.");
        }
        return Integer.parseInt(text);
    }

    private static @Nullable String end(String id) {
        return id.equals(OUTSIDE) ? null : id;
    }

    private static @Nullable Double optional(String text) {
        return text.isEmpty() ? null : NumberText.parse(text);
    }
}
