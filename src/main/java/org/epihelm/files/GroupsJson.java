package org.epihelm.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;
import org.epihelm.model.groups.Group;
import org.epihelm.model.groups.Shape;

/** Reads and writes groups, and the values that are nested by them. */
final class GroupsJson {
    private GroupsJson() {}

    static List<Group> read(JsonEntry root) {
        return !root.hasNew("groups")
                ? List.of()
                : root.list("groups", entry -> {
                    String id = entry.allow("id", "name", "members").text("id");
                    return new Group(id, entry.text("name", id), entry.innerList("members", member -> {
                        String own = member.allow("id", "name").scalar("id");
                        return new Group.Member(own, member.text("name", own));
                    }));
                });
    }

    static List<String> by(JsonEntry entry) {
        return entry.hasNew("by")
                ? entry.scalars("by").stream().map(JsonNode::asText).toList()
                : List.of();
    }

    /** Reads a parameter's values, which are lists within lists in the order of its groups. */
    static List<Double> values(JsonEntry entry, List<Group> groups, List<String> by) {
        List<Double> values = new ArrayList<>();
        collect(
                entry.required("value"),
                Shape.of(groups, by, entry.place.key("by")),
                List.of(),
                entry.place.key("value"),
                values);
        return values;
    }

    private static void collect(JsonNode node, Shape shape, List<String> within, Place place, List<Double> values) {
        String where = within.isEmpty() ? "" : " for " + String.join(", ", within);
        if (within.size() == shape.axes().size()) {
            if (!node.isNumber() || !Double.isFinite(node.doubleValue())) {
                throw JsonEntry.mismatch(place, node, "one finite number" + where + ", without quotes");
            }
            values.add(node.doubleValue());
            return;
        }
        Group group = shape.group(shape.axes().get(within.size()));
        String wanted = group.size() + ", one for each member of " + group.id();
        if (!node.isArray()) {
            throw JsonEntry.mismatch(place, node, "a list in [ ]" + where + " of " + wanted);
        }
        if (node.size() != group.size()) {
            throw new ProjectException(
                    place,
                    "The list" + where + " has " + node.size() + (node.size() == 1 ? " entry" : " entries")
                            + ", and needs " + wanted
                            + (shape.axes().size() > 1
                                    ? ". The lists are nested by " + String.join(", then ", shape.by()) + "."
                                    : "."));
        }
        for (int m = 0; m < group.size(); m++) {
            collect(
                    node.get(m),
                    shape,
                    Stream.concat(
                                    within.stream(),
                                    Stream.of(group.members().get(m).name()))
                            .toList(),
                    place,
                    values);
        }
    }

    static void write(ObjectNode node, Group group) {
        ArrayNode members = node.put("id", group.id()).put("name", group.name()).putArray("members");
        group.members()
                .forEach(member -> members.addObject().put("id", member.id()).put("name", member.name()));
    }

    static JsonNode nested(List<Double> values, List<Group> groups, List<String> by) {
        if (by.isEmpty()) {
            return ProjectWriter.number(values.get(0));
        }
        ArrayNode list = JsonNodeFactory.instance.arrayNode();
        int size = groups.get(Group.indexOf(groups, by.get(0))).size();
        int each = values.size() / Math.max(1, size);
        for (int m = 0; m < size; m++) {
            list.add(nested(values.subList(m * each, (m + 1) * each), groups, by.subList(1, by.size())));
        }
        return list;
    }
}
