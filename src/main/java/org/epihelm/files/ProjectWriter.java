package org.epihelm.files;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.epihelm.formula.Formula;
import org.epihelm.model.Event;
import org.epihelm.model.ItemType;
import org.epihelm.model.Items;
import org.epihelm.model.Project;
import org.jspecify.annotations.Nullable;

/** Writes a project as JSON with one item to a line, which reads well and makes small diffs. */
final class ProjectWriter {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private ProjectWriter() {}

    static String write(Project any) {
        Project project = any.compact();
        int format = FileFormat.neededBy(project);
        ObjectNode root = NODES.objectNode().put("format", format);
        text(root, "title", project.about().title());
        text(root, "source", project.about().source());
        text(root, "notes", project.about().notes());
        ObjectNode time = root.putObject("time");
        number(time, "end", project.time().end());
        time.put("unit", project.time().unit());
        text(
                time,
                "start",
                project.time().start() == null ? null : project.time().start().toString());
        number(time, "period", project.time().period());
        PlanJson.writeToday(time, project.time());
        list(root, "groups", project.groups(), GroupsJson::write);
        ItemJson json = new ItemJson(project.groups(), format);
        items(root, json, Items.COMPARTMENT, project.compartments());
        items(root, json, Items.PARAMETER, project.parameters());
        items(
                root,
                json,
                Items.DEFINITION,
                project.definitions().stream()
                        .filter(item -> item.curve() == null)
                        .toList());
        UncertaintyJson.writeCurves(root, project.definitions());
        items(root, json, Items.CONTROL, project.controls());
        items(root, json, Items.FLOW, project.flows());
        json.write(Items.OBJECTIVE, root.putObject("objective"), project.objective());
        items(root, json, Items.OUTCOME, project.outcomes());
        items(root, json, Items.LIMIT, project.limits());
        list(root, "events", project.events(), ProjectWriter::event);
        PlanJson.write(root, project.planning(), project.time());
        EvidenceJson.write(root, project.evidence());
        LessonJson.write(root, project.lesson());
        if (!project.views().isEmpty()) {
            project.views().forEach(root.putObject("views")::put);
        }
        project.extras().forEach((pointer, text) -> {
            // A key that had no effect in its file's format must not gain one by being saved in a later one.
            int since = FileFormat.since(pointer);
            boolean wouldAct = (since > FileFormat.FIRST && format >= since)
                    || root.at(pointer).isValueNode();
            restore(root, JsonPointer.compile(wouldAct ? pointer + " (not used)" : pointer), text);
        });
        return root.properties().stream()
                .map(ProjectWriter::section)
                .collect(Collectors.joining(",\n  ", "{\n  ", "\n}\n"));
    }

    private static void event(ObjectNode node, Event event) {
        formula(node, event.when() == null ? "at" : "when", event.timing());
        ObjectNode set = node.putObject("set");
        event.set().forEach((id, formula) -> formula(set, id, formula));
    }

    static <T> void list(ObjectNode root, String key, List<T> items, BiConsumer<ObjectNode, T> writer) {
        if (!items.isEmpty() || key.equals("compartments") || key.equals("flows")) {
            ArrayNode array = root.putArray(key);
            items.forEach(item -> writer.accept(array.addObject(), item));
        }
    }

    static void text(ObjectNode node, String key, @Nullable String text) {
        if (text != null && !text.isEmpty()) {
            node.put(key, text);
        }
    }

    static void unlessZero(ObjectNode node, String key, double value) {
        if (value != 0) {
            number(node, key, value);
        }
    }

    static void flag(ObjectNode node, String key, boolean set) {
        if (set) {
            node.put(key, true);
        }
    }

    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    static JsonNode number(double value) {
        return new JsonSource(Formula.of(value).text()).tree();
    }

    static void number(ObjectNode node, String key, @Nullable Double value) {
        if (value != null) {
            formula(node, key, Formula.of(value));
        }
    }

    static void formula(ObjectNode node, String key, Formula formula) {
        node.set(key, formula(formula));
    }

    /** A number is written as one, unless that would change how the user spelt it. */
    static JsonNode formula(Formula formula) {
        boolean plain = formula.number().isPresent()
                && Formula.of(formula.number().getAsDouble()).equals(formula);
        return plain ? new JsonSource(formula.text()).tree() : NODES.textNode(formula.text());
    }

    private static <T> void items(ObjectNode root, ItemJson json, ItemType<T> type, List<T> items) {
        list(root, type.name(), items, (node, item) -> json.write(type, node, item));
    }

    private static void restore(ObjectNode root, JsonPointer pointer, String json) {
        if (root.at(pointer.head()) instanceof ObjectNode owner) {
            owner.set(pointer.last().getMatchingProperty(), new JsonSource(json).tree());
        }
    }

    private static String section(Map.Entry<String, JsonNode> field) {
        JsonNode value = field.getValue();
        return value.isArray() && !value.isEmpty()
                ? NODES.textNode(field.getKey())
                        + value.valueStream()
                                .map(ProjectWriter::inline)
                                .collect(Collectors.joining(",\n    ", ": [\n    ", "\n  ]"))
                : inline(field);
    }

    private static String inline(Map.Entry<String, JsonNode> field) {
        return NODES.textNode(field.getKey()) + ": " + inline(field.getValue());
    }

    static String inline(JsonNode node) {
        return node.isObject()
                ? node.properties().stream().map(ProjectWriter::inline).collect(Collectors.joining(", ", "{", "}"))
                : node.toString();
    }
}
