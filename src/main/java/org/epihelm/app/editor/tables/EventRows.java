package org.epihelm.app.editor.tables;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.editing.Additions;
import org.epihelm.editing.Removal;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Operator;
import org.epihelm.model.Compartment;
import org.epihelm.model.Event;
import org.epihelm.model.Parameter;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;

/** The events as a table, with a row for each thing that an event sets. */
final class EventRows {
    /** The id is empty for an event that sets nothing. */
    private record Row(int index, Event event, String id) {}

    private EventRows() {}

    static Section section() {
        return new Section(
                "events",
                "Events",
                List.of(
                        new Column(
                                "at",
                                "At time, or when",
                                Column.Kind.FORMULA,
                                3,
                                "A time, or a comparison such as I > 2000. That triggers the event each time it becomes true.",
                                (project, row) ->
                                        rows(project).get(row).event().timing().text(),
                                writer((row, text) -> retimed(row.event(), ListColumns.typed(text)))),
                        new Column(
                                "target",
                                "Set",
                                Column.Kind.CHOICE,
                                2,
                                "A parameter or a compartment.",
                                (project, row) -> rows(project).get(row).id(),
                                writer(EventRows::retargeted),
                                project -> Stream.concat(
                                                project.parameters().stream().map(Parameter::id),
                                                project.compartments().stream().map(Compartment::id))
                                        .toList()),
                        new Column(
                                "set",
                                "To",
                                Column.Kind.FORMULA,
                                6,
                                "It uses the values just before the event, as in 0.5*beta or I + 10.",
                                (project, row) -> value(rows(project).get(row)).text(),
                                writer((row, text) -> changed(row, row.id(), ListColumns.typed(text))))),
                Optional.of(new Section.Rows(
                        "event",
                        "An event is a sudden change, such as a lockdown on day 30.",
                        project -> rows(project).size(),
                        Additions::event,
                        EventRows::remove)));
    }

    static Sections.Cell locate(Section section, Project project, int event, String key, String id) {
        List<Row> rows = rows(project);
        int row = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).index() == event
                        && (id.isEmpty() || rows.get(i).id().equals(id)))
                .findFirst()
                .orElse(-1);
        return new Sections.Cell(
                section, row, key.equals("set") && id.isEmpty() ? "target" : key.equals("when") ? "at" : key);
    }

    private static List<Row> rows(Project project) {
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < project.events().size(); i++) {
            Event event = project.events().get(i);
            for (String id : event.set().isEmpty() ? Set.of("") : event.set().keySet()) {
                rows.add(new Row(i, event, id));
            }
        }
        return rows;
    }

    private static Column.Writer writer(BiFunction<Row, String, Event> write) {
        return (project, index, text) -> {
            Row row = rows(project).get(index);
            return project.with(draft -> draft.events.set(row.index(), write.apply(row, text)));
        };
    }

    private static Event retimed(Event event, Formula timing) {
        return timing.compares() && !timing.calls(Operator.IF)
                ? Event.triggered(timing, event.set())
                : new Event(timing, event.set());
    }

    private static Event retargeted(Row row, String id) {
        if (!id.equals(row.id()) && row.event().set().containsKey(id)) {
            throw new ProjectException(Place.NOWHERE, "This event already sets " + id + ". Change that row.");
        }
        return changed(row, id, value(row).text().equals(row.id()) ? Formula.draft(id) : value(row));
    }

    private static Event changed(Row row, String id, Formula value) {
        Map<String, Formula> set = new LinkedHashMap<>();
        row.event().set().forEach((old, formula) -> set.put(old.equals(row.id()) ? id : old, formula));
        set.put(id, value);
        return row.event().withSet(set);
    }

    private static Formula value(Row row) {
        return row.event().set().getOrDefault(row.id(), Formula.ZERO);
    }

    private static Removal remove(Project project, int index) {
        Row row = rows(project).get(index);
        return Removal.alone(project.with(draft -> draft.replaceItems(
                draft.events, (i, event) -> i == row.index() ? Removal.without(event, row.id()) : List.of(event))));
    }
}
