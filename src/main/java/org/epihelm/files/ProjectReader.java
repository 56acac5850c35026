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
import org.epihelm.model.Compartment;
import org.epihelm.model.Control;
import org.epihelm.model.Definition;
import org.epihelm.model.Event;
import org.epihelm.model.Flow;
import org.epihelm.model.Horizon;
import org.epihelm.model.Limit;
import org.epihelm.model.Objective;
import org.epihelm.model.Parameter;
import org.epihelm.model.Place;
import org.epihelm.model.Position;
import org.epihelm.model.Problems;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.StatedOutcome;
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
        Map<String, String> views = root.remarkTexts("views");
        Horizon horizon = PlanJson.withToday(root.object("time"), horizon(root.object("time")));
        return new Project(
                new About(root.text("title", ""), root.text("source", ""), root.text("notes", "")),
                horizon,
                root.list("compartments", ProjectReader::compartment),
                root.optionalList("parameters", entry -> parameter(entry, groups)),
                Stream.concat(
                                root.optionalList("definitions", ProjectReader::definition).stream(),
                                DoubtJson.curves(root, horizon).stream())
                        .toList(),
                root.optionalList("controls", ProjectReader::control),
                root.list("flows", ProjectReader::flow),
                root.has("objective") ? objective(root.object("objective")) : new Objective(Formula.ZERO, Formula.ZERO),
                root.optionalList("limits", ProjectReader::limit),
                root.optionalList("events", ProjectReader::event),
                EvidenceJson.read(root),
                LessonJson.read(root),
                extras,
                root.hasNew("outcomes") ? root.list("outcomes", ProjectReader::outcome) : List.of(),
                views,
                groups,
                PlanJson.read(root, horizon),
                null);
    }

    private static void checkFormat(JsonEntry root) {
        double format = root.number("format");
        if (format != FileFormat.FIRST && format != FileFormat.NEWEST) {
            throw new ProjectException(
                    root.place.key("format"),
                    format > FileFormat.NEWEST
                            ? "The file has the newer format " + Formula.of(format)
                                    + ", and this EpiHelm reads formats 1 and 2. Update EpiHelm to open it."
                            : "There is no format " + Formula.of(format) + ". Write 1 or 2.");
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

    private static Compartment compartment(JsonEntry entry) {
        String id = entry.allow("id", "name", "initial", "infected", "assumed", "position")
                .text("id");
        return new Compartment(
                id,
                entry.text("name", id),
                entry.formula("initial"),
                entry.flag("infected", false),
                entry.flag("assumed", false),
                entry.has("position") ? position(entry.object("position")) : null,
                !entry.hasNew("counted") || entry.flag("counted", true),
                GroupsJson.by(entry),
                entry.hasNew("stages") ? entry.whole("stages") : 1);
    }

    private static Position position(JsonEntry entry) {
        return new Position(entry.allow("x", "y").number("x"), entry.number("y"));
    }

    private static Parameter parameter(JsonEntry entry, List<Group> groups) {
        String id = entry.allow("id", "name", "value", "min", "max", "unit", "assumed")
                .text("id");
        List<String> by = GroupsJson.by(entry);
        if (by.isEmpty() && entry.required("value").isArray()) {
            throw new ProjectException(
                    entry.place.key("value"),
                    "Found a list. Write one number, or name its groups, as in \"by\": [\"age\"], in a file of format 2.");
        }
        Parameter parameter = new Parameter(
                id,
                entry.text("name", id),
                by.isEmpty() ? entry.number("value") : 0,
                entry.optionalNumber("min"),
                entry.optionalNumber("max"),
                entry.text("unit", ""),
                entry.flag("assumed", false));
        return by.isEmpty() ? parameter : parameter.withValues(by, GroupsJson.values(entry, groups, by));
    }

    private static Definition definition(JsonEntry entry) {
        return new Definition(entry.allow("id", "formula").text("id"), entry.formula("formula"), GroupsJson.by(entry));
    }

    private static Control control(JsonEntry entry) {
        String id = entry.allow("id", "name", "min", "max", "baseline", "cost", "enabled")
                .text("id");
        return new Control(
                id,
                entry.text("name", id),
                entry.formula("min", Formula.ZERO),
                entry.formula("max", Formula.ONE),
                entry.formula("baseline", Formula.ZERO),
                entry.formula("cost", Formula.ZERO),
                entry.flag("enabled", true),
                entry.hasNew("maxChange") ? entry.formula("maxChange") : null,
                GroupsJson.by(entry),
                entry.hasNew("past") ? entry.formula("past") : null);
    }

    private static Flow flow(JsonEntry entry) {
        entry.allow("from", "to", "rate", "infection");
        return new Flow(
                entry.optionalText("from"),
                entry.optionalText("to"),
                entry.formula("rate"),
                entry.flag("infection", false));
    }

    private static Objective objective(JsonEntry entry) {
        entry.allow("burden", "final");
        return new Objective(
                entry.formula("burden", Formula.ZERO),
                entry.formula("final", Formula.ZERO),
                entry.hasNew("peak") ? entry.formula("peak") : Formula.ZERO,
                entry.hasNew("discount") ? entry.formula("discount") : Formula.ZERO,
                entry.hasRemark("unit", JsonNode::isTextual) ? entry.text("unit") : "");
    }

    private static StatedOutcome outcome(JsonEntry entry) {
        String id = entry.allow("id", "name", "unit", "kind", "formula").text("id");
        return new StatedOutcome(
                id,
                entry.text("name", id),
                entry.text("unit", ""),
                entry.choice("kind", Limit.Kind.values()),
                entry.formula("formula"));
    }

    private static Limit limit(JsonEntry entry) {
        String id = entry.allow("id", "name", "kind", "formula", "max").text("id");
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
        return new Limit(
                id,
                entry.text("name", id),
                entry.choice("kind", Limit.Kind.values()),
                entry.formula("formula"),
                entry.formula(floor ? "min" : "max"),
                floor,
                GroupsJson.by(entry));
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
