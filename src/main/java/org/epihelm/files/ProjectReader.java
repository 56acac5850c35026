package org.epihelm.files;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epihelm.formula.Formula;
import org.epihelm.model.About;
import org.epihelm.model.Event;
import org.epihelm.model.Horizon;
import org.epihelm.model.Items;
import org.epihelm.model.Limit;
import org.epihelm.model.Place;
import org.epihelm.model.Problems;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.groups.Group;

/** Turns the JSON tree of a project file into a {@link Project}, filling in the defaults. */
final class ProjectReader {
    private ProjectReader() {}

    static Project read(JsonNode tree) {
        Map<String, String> extras = new LinkedHashMap<>();
        JsonEntry root =
                new JsonEntry(tree, Place.NOWHERE, extras, tree.path("format").asInt());
        // A newer file is named as such before any of its keys is questioned.
        if (root.has("format")) {
            checkFormat(root);
        }
        root.allow(
                "format",
                "title",
                "source",
                "notes",
                "time",
                "compartments",
                "parameters",
                "definitions",
                "controls",
                "flows",
                "objective",
                "limits",
                "events",
                "observations",
                "noise",
                "estimates",
                "ranges",
                "scenarios",
                "presentation");
        checkFormat(root);
        Problems.checkSizes(root.count("compartments"), root.count("flows"));
        List<Group> groups = GroupsJson.read(root);
        ItemJson items = new ItemJson(groups, tree.path("format").asInt());
        Map<String, String> views = root.remarkTexts("views");
        Horizon horizon = PlanJson.withToday(root.object("time"), horizon(root.object("time")));
        return new Project(
                new About(root.text("title", ""), root.text("source", ""), root.text("notes", "")),
                horizon,
                root.list("compartments", entry -> items.read(Items.COMPARTMENT, entry)),
                root.optionalList("parameters", entry -> items.read(Items.PARAMETER, entry)),
                Stream.concat(
                                root.optionalList("definitions", entry -> items.read(Items.DEFINITION, entry)).stream(),
                                UncertaintyJson.curves(root, horizon).stream())
                        .toList(),
                root.optionalList("controls", entry -> items.read(Items.CONTROL, entry)),
                root.list("flows", entry -> items.read(Items.FLOW, entry)),
                root.has("objective") ? items.read(Items.OBJECTIVE, root.object("objective")) : Items.OBJECTIVE.blank(),
                root.optionalList("limits", entry -> limit(items, entry)),
                root.optionalList("events", ProjectReader::event),
                EvidenceJson.read(root),
                LessonJson.read(root),
                extras,
                root.hasNew("outcomes") ? root.list("outcomes", entry -> items.read(Items.OUTCOME, entry)) : List.of(),
                views,
                groups,
                PlanJson.read(root, horizon),
                null);
    }

    private static void checkFormat(JsonEntry root) {
        double format = root.number("format");
        if (format != Math.rint(format) || format < FileFormat.FIRST || format > FileFormat.NEWEST) {
            throw new ProjectException(
                    root.place.key("format"),
                    format > FileFormat.NEWEST
                            ? "The file has the newer format " + Formula.of(format)
                                    + ", and this EpiHelm reads formats 1 to 3. Update EpiHelm to open it."
                            : "There is no format " + Formula.of(format) + ". Write 1, 2 or 3.");
        }
    }

    private static Horizon horizon(JsonEntry entry) {
        entry.allow("end", "unit", "start");
        String start = entry.optionalText("start");
        try {
            return new Horizon(
                    entry.number("end"),
                    entry.text("unit", "day"),
                    start == null ? null : LocalDate.parse(start),
                    entry.hasRemark("period", value -> value.isNumber() && value.doubleValue() > 0)
                            ? entry.number("period")
                            : null,
                    0);
        } catch (DateTimeParseException e) {
            throw new ProjectException(
                    entry.place.key("start"),
                    "\"" + start + "\" is not a date. Write year-month-day, as in 2021-03-15.");
        }
    }

    private static Limit limit(ItemJson items, JsonEntry entry) {
        Limit limit = items.read(Items.LIMIT, entry);
        boolean floor = entry.hasNew("min");
        if (floor && entry.has("max")) {
            throw new ProjectException(
                    entry.place.key("min"),
                    "A limit has a \"min\" or a \"max\", not both. Add a second limit for the other side.");
        }
        if (!floor && entry.has("min") && !entry.has("max")) {
            throw new ProjectException(
                    entry.place.key("min"), "A floor needs format 2. Write \"format\": 2 at the top.");
        }
        entry.required(limit.boundKey());
        return limit;
    }

    private static Event event(JsonEntry entry) {
        JsonEntry changes = entry.allow("at", "set").object("set");
        Map<String, Formula> set = new LinkedHashMap<>();
        changes.keys().forEach(id -> set.put(id, changes.formula(id)));
        if (entry.has("when") && !entry.hasNew("when") && !entry.has("at")) {
            throw new ProjectException(
                    entry.place.key("when"),
                    "An event with a condition needs format 2. Write \"format\": 2 at the top.");
        }
        if (entry.hasNew("when") && entry.has("at")) {
            throw new ProjectException(
                    entry.place.key("when"),
                    "An event has a time or a condition, not both. Remove \"at\" or \"when\".");
        }
        return entry.hasNew("when") ? Event.triggered(entry.formula("when"), set) : new Event(entry.formula("at"), set);
    }
}
