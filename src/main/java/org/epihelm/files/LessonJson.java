package org.epihelm.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epihelm.model.Lesson;
import org.epihelm.model.Scenario;

/** Reads and writes the keys of a project file that hold scenarios and their presentation. */
final class LessonJson {
    private LessonJson() {}

    static Lesson read(JsonEntry root) {
        List<Scenario> scenarios = root.optionalList("scenarios", LessonJson::scenario);
        if (!root.has("presentation")) {
            return new Lesson(scenarios, List.of(), List.of());
        }
        JsonEntry shown = root.object("presentation").allow("sliders", "charts");
        return new Lesson(scenarios, names(shown, "sliders"), names(shown, "charts"));
    }

    static void write(ObjectNode root, Lesson lesson) {
        ProjectWriter.list(root, "scenarios", lesson.scenarios(), LessonJson::scenario);
        if (!lesson.sliders().isEmpty() || !lesson.charts().isEmpty()) {
            ObjectNode shown = root.putObject("presentation");
            lesson.sliders().forEach(shown.putArray("sliders")::add);
            lesson.charts().forEach(shown.putArray("charts")::add);
        }
    }

    private static List<String> names(JsonEntry entry, String key) {
        return entry.has(key)
                ? entry.scalars(key).stream().map(JsonNode::asText).toList()
                : List.of();
    }

    private static Scenario scenario(JsonEntry entry) {
        JsonEntry set = entry.allow("name", "caption", "set", "pass").object("set");
        Map<String, Double> values = new LinkedHashMap<>();
        set.keys().forEach(key -> values.put(key, set.number(key)));
        return new Scenario(
                entry.text("name"),
                entry.text("caption", ""),
                values,
                entry.has("pass") ? (int) Math.max(0, entry.number("pass")) : 0);
    }

    private static void scenario(ObjectNode node, Scenario scenario) {
        ProjectWriter.text(node.put("name", scenario.name()), "caption", scenario.caption());
        if (scenario.pass() > 0) {
            node.put("pass", scenario.pass());
        }
        ObjectNode set = node.putObject("set");
        scenario.values().forEach((key, value) -> ProjectWriter.number(set, key, value));
    }
}
