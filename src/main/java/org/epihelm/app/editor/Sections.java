package org.epihelm.app.editor;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.editing.Additions;
import org.epihelm.formula.NumberText;
import org.epihelm.model.About;
import org.epihelm.model.Compartment;
import org.epihelm.model.Control;
import org.epihelm.model.Definition;
import org.epihelm.model.Draft;
import org.epihelm.model.Flow;
import org.epihelm.model.Horizon;
import org.epihelm.model.Limit;
import org.epihelm.model.Objective;
import org.epihelm.model.Parameter;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.jspecify.annotations.Nullable;

/** The tables of the Model tab, and the way from a place in the project to its cell. */
final class Sections {
    static final Section COMPARTMENTS = compartments();
    static final Section FLOWS = flows();
    static final List<Section> ALL = List.of(
            COMPARTMENTS,
            FLOWS,
            parameters(),
            definitions(),
            controls(),
            costs(),
            limits(),
            EventRows.section(),
            about());

    /** No id can be this, since it has brackets. */
    private static final String OUTSIDE = "(outside)";

    /** A row of −1 stands for the table as a whole. */
    record Cell(Section section, int row, String column) {}

    private Sections() {}

    static Cell locate(Project project, String pointer) {
        String[] parts = (pointer + "////").split("/", -1);
        Section section = ALL.stream()
                .filter(candidate -> candidate.key().equals(parts[1]))
                .findFirst()
                .orElse(COMPARTMENTS);
        if (section.rows().isEmpty()) {
            return new Cell(section, 0, parts[2]);
        }
        int row = parts[2].isEmpty() ? -1 : Integer.parseInt(parts[2]);
        return row >= 0 && section.key().equals("events")
                ? EventRows.locate(section, project, row, parts[3], parts[4])
                : new Cell(section, row, parts[3]);
    }

    private static Section compartments() {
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
                        list.flag(
                                "infected",
                                "Infected",
                                "Tick every stage that carries the disease, infectious or not. R₀ counts on it.",
                                Compartment::infected,
                                Compartment::withInfected),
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

    private static Section flows() {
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
                                Flow::withInfection)),
                Optional.of(list.rows("flow", "A flow moves people between compartments.", Sections::addFlow)));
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

    private static Section parameters() {
        ListColumns<Parameter> list = new ListColumns<>(Project::parameters, draft -> draft.parameters);
        String slider = "An end of its slider. Leave it empty to have one chosen.";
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
                                "A number such as 0.25, 1e-5 or 1/14.",
                                item -> ListColumns.shown(item.value()),
                                (item, text) -> item.withValue(NumberText.parse(text))),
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

    private static Section definitions() {
        ListColumns<Definition> list = new ListColumns<>(Project::definitions, draft -> draft.definitions);
        return new Section(
                "definitions",
                "Definitions",
                List.of(
                        list.symbol(Definition::id),
                        list.formula(
                                "formula",
                                "Stands for",
                                12,
                                "Any formula. A plain sum of compartments, such as N, follows as they are added and deleted.",
                                Definition::formula,
                                (item, formula) -> new Definition(item.id(), formula))),
                Optional.of(list.rows(
                        "definition",
                        "A definition names a part of other formulas, such as N = S + I + R.",
                        Additions::definition,
                        Definition::id)));
    }

    private static Section controls() {
        ListColumns<Control> list = new ListColumns<>(Project::controls, draft -> draft.controls);
        String bound = "A number, or a formula of parameters and t.";
        return new Section(
                "controls",
                "Controls",
                List.of(
                        list.symbol(Control::id),
                        list.text(
                                "name",
                                "Name",
                                4,
                                "What charts and reports call it.",
                                Control::name,
                                (item, name) -> item.withLabels(item.id(), name)),
                        list.formula(
                                "min",
                                "Lowest",
                                2,
                                bound,
                                Control::min,
                                (item, formula) -> item.withBounds(formula, item.max())),
                        list.formula(
                                "max",
                                "Highest",
                                2,
                                bound,
                                Control::max,
                                (item, formula) -> item.withBounds(item.min(), formula)),
                        list.formula(
                                "baseline",
                                "Baseline",
                                2,
                                "Its level in the run without control.",
                                Control::baseline,
                                Control::withBaseline),
                        list.formula(
                                "cost",
                                "Cost per unit of time",
                                4,
                                "A square, as in w*u^2, gives a smooth plan. A linear cost gives all or nothing.",
                                Control::cost,
                                Control::withCost)),
                Optional.of(list.rows(
                        "control",
                        "A control is a lever that EpiHelm sets over time. “Add an intervention” wires in the usual ones.",
                        project -> Additions.control(project, "u"),
                        Control::id)));
    }

    private static Section limits() {
        ListColumns<Limit> list = new ListColumns<>(Project::limits, draft -> draft.limits);
        Map<Limit.Kind, String> kinds = new EnumMap<>(
                Map.of(Limit.Kind.PEAK, "at all times", Limit.Kind.TOTAL, "in total", Limit.Kind.FINAL, "at the end"));
        List<String> words = List.copyOf(kinds.values());
        return new Section(
                "limits",
                "Limits",
                List.of(
                        list.text("name", "Name", 4, "What charts and reports call it.", Limit::name, Limit::withName),
                        list.formula(
                                "formula",
                                "Keep this",
                                4,
                                "What is limited: H for people in hospital, or v*S for doses.",
                                Limit::formula,
                                Limit::withFormula),
                        list.text(
                                        "kind",
                                        "When",
                                        3,
                                        "“In total” limits its sum over the whole run, as a stock of doses does.",
                                        item -> requireNonNull(kinds.get(item.kind())),
                                        (item, word) -> item.withKind(
                                                List.copyOf(kinds.keySet()).get(words.indexOf(word))))
                                .choosing(project -> words),
                        list.formula(
                                "max",
                                "At most",
                                3,
                                "A number, or a formula of parameters.",
                                Limit::max,
                                Limit::withMax)),
                Optional.of(list.rows(
                        "limit",
                        "A limit is a ceiling that the plan must keep to, such as beds or doses.",
                        Additions::limit)));
    }

    private static Section costs() {
        return new Section(
                "objective",
                "Costs",
                List.of(
                        field(
                                "burden",
                                "Burden per unit of time",
                                Column.Kind.FORMULA,
                                "What the epidemic itself costs, as in E + I. The best plan minimises this plus the controls' costs.",
                                project -> project.objective().burden().text(),
                                (draft, text) -> draft.objective =
                                        new Objective(ListColumns.typed(text), draft.objective.atEnd())),
                        field(
                                "final",
                                "Cost at the end",
                                Column.Kind.FORMULA,
                                "Charged once, on the state at the horizon, as in 100*D.",
                                project -> project.objective().atEnd().text(),
                                (draft, text) -> draft.objective =
                                        new Objective(draft.objective.burden(), ListColumns.typed(text)))),
                Optional.empty());
    }

    private static Section about() {
        return new Section(
                "time",
                "About",
                List.of(
                        field(
                                "title",
                                "Title",
                                Column.Kind.TEXT,
                                "Heads the window and the reports.",
                                project -> project.about().title(),
                                (draft, text) ->
                                        draft.about = new About(text, draft.about.source(), draft.about.notes())),
                        field(
                                "end",
                                "Horizon",
                                Column.Kind.TEXT,
                                "How long the run lasts, in the unit of time.",
                                project -> ListColumns.shown(project.time().end()),
                                (draft, text) -> draft.time =
                                        new Horizon(NumberText.parse(text), draft.time.unit(), draft.time.start())),
                        field(
                                "unit",
                                "Unit of time",
                                Column.Kind.TEXT,
                                "Such as day, week or year. Changing it converts no rate.",
                                project -> project.time().unit(),
                                (draft, text) ->
                                        draft.time = new Horizon(draft.time.end(), text.strip(), draft.time.start())),
                        field(
                                "start",
                                "Date of the start",
                                Column.Kind.TEXT,
                                "As 2021-03-15. With a date, the charts show the calendar.",
                                project -> Objects.toString(project.time().start(), ""),
                                (draft, text) ->
                                        draft.time = new Horizon(draft.time.end(), draft.time.unit(), date(text))),
                        field(
                                "source",
                                "Source",
                                Column.Kind.TEXT,
                                "Where the model and its values come from.",
                                project -> project.about().source(),
                                (draft, text) ->
                                        draft.about = new About(draft.about.title(), text, draft.about.notes())),
                        field(
                                "notes",
                                "Notes",
                                Column.Kind.PARAGRAPH,
                                "Anything that a reader should know.",
                                project -> project.about().notes(),
                                (draft, text) ->
                                        draft.about = new About(draft.about.title(), draft.about.source(), text))),
                Optional.empty());
    }

    private static Column field(
            String key,
            String title,
            Column.Kind kind,
            String help,
            Function<Project, String> read,
            BiConsumer<Draft, String> write) {
        return new Column(
                key,
                title,
                kind,
                1,
                help,
                (project, row) -> read.apply(project),
                (project, row, text) -> project.with(draft -> write.accept(draft, text)));
    }

    private static @Nullable String end(String id) {
        return id.equals(OUTSIDE) ? null : id;
    }

    private static @Nullable Double optional(String text) {
        return text.isEmpty() ? null : NumberText.parse(text);
    }

    private static @Nullable LocalDate date(String text) {
        try {
            return text.isBlank() ? null : LocalDate.parse(text.strip());
        } catch (DateTimeParseException e) {
            throw new ProjectException(Place.NOWHERE, "Write year-month-day, as in 2021-03-15.");
        }
    }
}
