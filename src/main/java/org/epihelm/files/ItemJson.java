package org.epihelm.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.epihelm.formula.Formula;
import org.epihelm.model.ItemType;
import org.epihelm.model.Items;
import org.epihelm.model.Key;
import org.epihelm.model.Limit;
import org.epihelm.model.Parameter;
import org.epihelm.model.Position;
import org.epihelm.model.ProjectException;
import org.epihelm.model.groups.Group;

/** Reads and writes the {@link Items} of a project by their declared keys. */
record ItemJson(List<Group> groups, int format) {
    private record Codec<V>(BiFunction<JsonEntry, String, V> read, Function<V, JsonNode> write) {}

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    <T> T read(ItemType<T> type, JsonEntry entry) {
        List<Key<T, ?>> keys =
                type.keys().stream().filter(key -> key.format() <= format).toList();
        entry.allow(keys.stream()
                .filter(key -> !key.is(Key.Trait.REMARK))
                .map(Key::name)
                .toArray(String[]::new));
        T item = type.blank();
        for (Key<T, ?> key : keys) {
            if (key.is(Key.Trait.REMARK)
                    ? entry.hasRemark(key.name(), JsonNode::isTextual)
                    : key.is(Key.Trait.REQUIRED) || entry.has(key.name())) {
                item = take(item, key, entry);
            }
        }
        return item;
    }

    <T> void write(ItemType<T> type, ObjectNode node, T item) {
        type.keys().stream()
                .filter(key -> key.is(Key.Trait.REQUIRED) || key.is(Key.Trait.ALWAYS_SAVED) || type.states(item, key))
                .forEach(key -> put(node, key, item));
    }

    private <T, V> T take(T item, Key<T, V> key, JsonEntry entry) {
        return key.set().apply(item, codec(key.type()).read().apply(entry, key.name()));
    }

    private <T, V> void put(ObjectNode node, Key<T, V> key, T item) {
        key.of(item)
                .ifPresent(
                        value -> node.set(key.name(), codec(key.type()).write().apply(value)));
    }

    @SuppressWarnings("unchecked") // Each case has the class of values that its type stands for.
    private <V> Codec<V> codec(Key.Type<V> type) {
        return (Codec<V>)
                switch (type.name()) {
                    case "text" -> new Codec<String>(JsonEntry::text, NODES::textNode);
                    case "flag" -> new Codec<Boolean>((entry, key) -> entry.flag(key, false), NODES::booleanNode);
                    case "number" -> new Codec<Double>(JsonEntry::number, ProjectWriter::number);
                    case "whole" -> new Codec<Integer>(JsonEntry::whole, NODES::numberNode);
                    case "formula" -> new Codec<Formula>(JsonEntry::formula, ProjectWriter::formula);
                    case "kind" ->
                        new Codec<Limit.Kind>(
                                (entry, key) -> entry.choice(key, Limit.Kind.values()),
                                kind -> NODES.textNode(ProjectWriter.word(kind)));
                    case "groups" ->
                        new Codec<List<String>>(
                                (entry, key) -> GroupsJson.by(entry),
                                by -> NODES.arrayNode()
                                        .addAll(by.stream().map(NODES::textNode).toList()));
                    case "position" ->
                        new Codec<Position>(
                                (entry, key) -> new Position(
                                        entry.object(key).allow("x", "y").number("x"),
                                        entry.object(key).number("y")),
                                place -> NODES.objectNode()
                                        .<ObjectNode>set("x", ProjectWriter.number(place.x()))
                                        .set("y", ProjectWriter.number(place.y())));
                    case "overrides" ->
                        new Codec<Map<String, Double>>((entry, key) -> numbers(entry.object(key)), ItemJson::numbers);
                    case "values" ->
                        new Codec<Parameter>(
                                this::values,
                                item -> GroupsJson.nested(
                                        item.by().isEmpty() ? List.of(item.value()) : item.values(),
                                        groups,
                                        item.by()));
                    default -> throw new IllegalArgumentException(type.name());
                };
    }

    private Parameter values(JsonEntry entry, String key) {
        List<String> by = GroupsJson.by(entry);
        if (by.isEmpty() && entry.required(key).isArray()) {
            throw new ProjectException(
                    entry.place.key(key),
                    "Found a list. Write one number, or name its groups, as in \"by\": [\"age\"], in a file of format 2.");
        }
        return Items.PARAMETER
                .blank()
                .withValues(by, by.isEmpty() ? List.of(entry.number(key)) : GroupsJson.values(entry, groups, by));
    }

    private static Map<String, Double> numbers(JsonEntry entry) {
        Map<String, Double> values = new LinkedHashMap<>();
        entry.keys().forEach(id -> values.put(id, entry.number(id)));
        return values;
    }

    private static JsonNode numbers(Map<String, Double> values) {
        ObjectNode node = NODES.objectNode();
        values.forEach((id, value) -> node.set(id, ProjectWriter.number(value)));
        return node;
    }
}
