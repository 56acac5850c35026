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
import org.epihelm.model.Compartment;
import org.epihelm.model.Control;
import org.epihelm.model.Event;
import org.epihelm.model.Flow;
import org.epihelm.model.Limit;
import org.epihelm.model.Parameter;
import org.epihelm.model.Position;
import org.epihelm.model.Project;
import org.epihelm.model.StatedOutcome;
import org.epihelm.model.groups.Group;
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
        list(root, "compartments", project.compartments(), ProjectWriter::compartment);
        list(root, "parameters", project.parameters(), (node, item) -> parameter(node, item, project.groups()));
        list(
                root,
                "definitions",
                project.definitions().stream()
                        .filter(item -> item.curve() == null)
                        .toList(),
                (node, item) -> {
                    GroupsJson.writeBy(node.put("id", item.id()), item.by());
                    formula(node, "formula", item.formula());
                });
        DoubtJson.writeCurves(root, project.definitions());
        list(root, "controls", project.controls(), ProjectWriter::control);
        list(root, "flows", project.flows(), ProjectWriter::flow);
        ObjectNode objective = root.putObject("objective");
        formula(objective, "burden", project.objective().burden());
        formulaUnlessZero(objective, "final", project.objective().atEnd());
        formulaUnlessZero(objective, "peak", project.objective().peak());
        formulaUnlessZero(objective, "discount", project.objective().discount());
        text(objective, "unit", project.objective().unit());
        list(root, "outcomes", project.outcomes(), ProjectWriter::outcome);
        list(root, "limits", project.limits(), ProjectWriter::limit);
        list(root, "events", project.events(), ProjectWriter::event);
        PlanJson.write(root, project.planning(), project.time());
        EvidenceJson.write(root, project.evidence());
        LessonJson.write(root, project.lesson());
        if (!project.views().isEmpty()) {
            project.views().forEach(root.putObject("views")::put);
        }
        project.extras().forEach((pointer, json) -> {
            // A key that had no effect in format 1 must not gain one by being saved in format 2.
            boolean wouldAct = (format > FileFormat.FIRST && FileFormat.isNewKey(pointer))
                    || root.at(pointer).isValueNode();
            restore(root, JsonPointer.compile(wouldAct ? pointer + " (not used)" : pointer), json);
        });
        return root.properties().stream()
                .map(ProjectWriter::section)
                .collect(Collectors.joining(",\n  ", "{\n  ", "\n}\n"));
    }

    private static void compartment(ObjectNode node, Compartment compartment) {
        GroupsJson.writeBy(node.put("id", compartment.id()).put("name", compartment.name()), compartment.by());
        formula(node, "initial", compartment.initial());
        if (compartment.stages() != 1) {
            node.put("stages", compartment.stages());
        }
        flag(node, "infected", compartment.infected());
        if (!compartment.counted()) {
            node.put("counted", false);
        }
        flag(node, "assumed", compartment.assumed());
        Position position = compartment.position();
        if (position != null) {
            ObjectNode place = node.putObject("position");
            number(place, "x", position.x());
            number(place, "y", position.y());
        }
    }

    private static void parameter(ObjectNode node, Parameter parameter, List<Group> groups) {
        GroupsJson.writeBy(node.put("id", parameter.id()).put("name", parameter.name()), parameter.by());
        if (parameter.by().isEmpty()) {
            number(node, "value", parameter.value());
        } else {
            node.set("value", GroupsJson.nested(parameter.values(), groups, parameter.by()));
        }
        number(node, "min", parameter.min());
        number(node, "max", parameter.max());
        text(node, "unit", parameter.unit());
        flag(node, "assumed", parameter.assumed());
    }

    private static void control(ObjectNode node, Control control) {
        GroupsJson.writeBy(node.put("id", control.id()).put("name", control.name()), control.by());
        formula(node, "min", control.min());
        formula(node, "max", control.max());
        formulaUnlessZero(node, "baseline", control.baseline());
        formula(node, "cost", control.cost());
        if (control.maxChange() != null) {
            formula(node, "maxChange", control.maxChange());
        }
        if (control.past() != null) {
            formula(node, "past", control.past());
        }
        if (!control.enabled()) {
            node.put("enabled", false);
        }
    }

    private static void flow(ObjectNode node, Flow flow) {
        text(node, "from", flow.from());
        text(node, "to", flow.to());
        formula(node, "rate", flow.rate());
        flag(node, "infection", flow.infection());
    }

    private static void limit(ObjectNode node, Limit limit) {
        GroupsJson.writeBy(node.put("id", limit.id()).put("name", limit.name()), limit.by());
        node.put("kind", word(limit.kind()));
        formula(node, "formula", limit.formula());
        formula(node, limit.boundKey(), limit.bound());
    }

    private static void outcome(ObjectNode node, StatedOutcome outcome) {
        text(node.put("id", outcome.id()).put("name", outcome.name()), "unit", outcome.unit());
        formula(node.put("kind", word(outcome.kind())), "formula", outcome.formula());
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

    private static void formulaUnlessZero(ObjectNode node, String key, Formula formula) {
        if (!formula.equals(Formula.ZERO)) {
            formula(node, key, formula);
        }
    }

    /** A number is written as one, unless that would change how the user spelt it. */
    static void formula(ObjectNode node, String key, Formula formula) {
        boolean plain = formula.number().isPresent()
                && Formula.of(formula.number().getAsDouble()).equals(formula);
        node.set(key, plain ? new JsonSource(formula.text()).tree() : NODES.textNode(formula.text()));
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

    private static String inline(JsonNode node) {
        return node.isObject()
                ? node.properties().stream().map(ProjectWriter::inline).collect(Collectors.joining(", ", "{", "}"))
                : node.toString();
    }
}
