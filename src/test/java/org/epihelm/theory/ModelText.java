package org.epihelm.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.epihelm.Fixtures;
import org.epihelm.model.Project;

/** Makes a project from a short text. */
public final class ModelText {
    private ModelText() {}

    /**
     * A flow is written as {@code S>I:rate}, or {@code S=>I:rate} for an infection, with semicolons between flows. Values are written as
     * {@code beta=0.5 S=100}, where a compartment is any id that a flow touches. {@code N} is the sum of some, if {@code total} names any.
     */
    public static String json(String flows, String infected, String values, String total) {
        Map<String, String> given = new LinkedHashMap<>();
        Arrays.stream(values.split(" +")).map(pair -> pair.split("=", 2)).forEach(pair -> given.put(pair[0], pair[1]));
        Set<String> compartments = new LinkedHashSet<>();
        List<String> items = new ArrayList<>();
        for (String flow : flows.split("; *", -1)) {
            String[] parts = flow.split("=?>|:", 3);
            Stream.of(parts[0], parts[1]).filter(id -> !id.isEmpty()).forEach(compartments::add);
            items.add("{" + (parts[0].isEmpty() ? "" : "'from': '" + parts[0] + "', ")
                    + (parts[1].isEmpty() ? "" : "'to': '" + parts[1] + "', ") + "'rate': '" + parts[2]
                    + "', 'infection': " + flow.startsWith(parts[0] + "=>") + "}");
        }
        return ("{'format': 1, 'time': {'end': 100, 'unit': 'day'}, 'compartments': "
                        + compartments.stream()
                                .map(id -> "{'id': '" + id + "', 'initial': " + given.getOrDefault(id, "1")
                                        + ", 'infected': "
                                        + List.of(infected.split(" ")).contains(id) + "}")
                                .toList()
                        + ", 'parameters': "
                        + given.keySet().stream()
                                .filter(id -> !compartments.contains(id))
                                .map(id -> "{'id': '" + id + "', 'value': " + given.get(id) + "}")
                                .toList()
                        + (total.isEmpty() ? "" : ", 'definitions': [{'id': 'N', 'formula': '" + total + "'}]")
                        + ", 'flows': " + items + "}")
                .replace('\'', '"');
    }

    public static Project of(String flows, String infected, String values) {
        return Fixtures.parse(json(flows, infected, values, ""));
    }
}
