package org.epihelm.model.plan;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.epihelm.Internal;

/**
 * A set of measures that can be ordered by name, such as "masks".
 *
 * @param values the level of each control that it sets, by the control's id. One by groups has it in every member
 */
@Internal
public record NamedLevel(String name, Map<String, Double> values) {
    public NamedLevel {
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }

    NamedLevel renamed(UnaryOperator<String> renamed) {
        Map<String, Double> moved = new LinkedHashMap<>();
        values.forEach((id, value) -> moved.put(renamed.apply(id), value));
        return new NamedLevel(name, moved);
    }

    NamedLevel without(String control) {
        Map<String, Double> kept = new LinkedHashMap<>(values);
        kept.remove(control);
        return new NamedLevel(name, kept);
    }
}
