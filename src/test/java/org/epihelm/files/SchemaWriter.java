package org.epihelm.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.epihelm.formula.Formula;
import org.epihelm.model.ItemType;
import org.epihelm.model.Items;
import org.epihelm.model.Key;

/** Writes the declared keys of the {@link Items} into the project file's JSON Schema. Run it after a change of one. */
public final class SchemaWriter {
    static final Path FILE = Path.of("docs", "project.schema.json");

    private static final int WIDTH = 160;

    private static final Map<Key.Type<?>, String> RULES = Map.of(
            Key.Type.TEXT, "{'type': ['string']}",
            Key.Type.FLAG, "{'type': ['boolean']}",
            Key.Type.NUMBER, "{'type': ['number']}",
            Key.Type.WHOLE, "{'type': ['integer']}",
            Key.Type.FORMULA, "{'type': ['string', 'number']}",
            Key.Type.KIND, "{'$ref': '#/$defs/kind'}",
            Key.Type.GROUPS, "{'$ref': '#/$defs/by'}",
            Key.Type.POSITION,
                    "{'type': ['object'], 'required': ['x', 'y'], 'properties': {'x': {'type': 'number'}, 'y': {'type': 'number'}}}",
            Key.Type.OVERRIDES, "{'type': ['object'], 'additionalProperties': {'type': 'number'}}",
            Key.Type.VALUES, "{}");

    private SchemaWriter() {}

    public static void main(String[] arguments) throws IOException {
        Files.writeString(FILE, text());
    }

    static String text() throws IOException {
        ObjectNode schema = (ObjectNode) new JsonSource(Files.readString(FILE)).tree();
        Items.ALL.forEach(type -> describe(schema, type));
        return print(schema, "") + "\n";
    }

    private static <T> void describe(ObjectNode schema, ItemType<T> type) {
        ObjectNode item = schema.withObject("/$defs/" + type.name().replaceFirst("s$", ""));
        item.remove(List.of("required", "properties"));
        for (Key<T, ?> key : type.keys()) {
            ObjectNode rule = (ObjectNode) new JsonSource(RULES.get(key.type()).replace('\'', '"')).tree();
            if (key.is(Key.Trait.REQUIRED)) {
                item.withArray("/required").add(key.name());
            } else if (rule.has("type")) {
                rule.withArray("/type").add("null");
            }
            if (key.is(Key.Trait.REMARK)) {
                rule.remove("type");
            }
            key.of(type.blank())
                    .filter(value -> !key.is(Key.Trait.REQUIRED)
                            && (value instanceof Boolean || value instanceof Integer || value instanceof Formula))
                    .filter(value -> !type.equals(Items.LIMIT))
                    .ifPresent(value -> rule.set("default", new JsonSource(value.toString()).tree()));
            String later = "/$defs/format" + key.format() + "/properties/" + type.name()
                    + (type.equals(Items.OBJECTIVE) ? "" : "/items");
            (key.format() == FileFormat.FIRST ? item : schema.withObject(later))
                    .withObject("/properties")
                    .set(key.name(), rule.put("description", key.help()));
        }
    }

    private static String print(JsonNode node, String indent) {
        String line = ProjectWriter.inline(node);
        if (!node.isObject()
                || line.length() + indent.length() <= WIDTH
                || node.valueStream().noneMatch(JsonNode::isObject)) {
            return line;
        }
        return node.propertyStream()
                .map(field -> indent + "  \"" + field.getKey() + "\": " + print(field.getValue(), indent + "  "))
                .collect(Collectors.joining(",\n", "{\n", "\n" + indent + "}"));
    }
}
