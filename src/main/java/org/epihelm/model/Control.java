package org.epihelm.model;

import java.util.List;
import org.epihelm.formula.Formula;
import org.jspecify.annotations.Nullable;

/**
 * A lever that the solver sets over time. One that is not enabled stays at its baseline.
 *
 * @param maxChange how far it may move in one unit of time, starting from its baseline; without one it may jump
 * @param by the ids of the groups whose members each have a level of their own
 */
public record Control(
        String id,
        String name,
        Formula min,
        Formula max,
        Formula baseline,
        Formula cost,
        boolean enabled,
        @Nullable Formula maxChange,
        List<String> by) {
    public Control {
        by = List.copyOf(by);
    }

    public Control(
            String id,
            String name,
            Formula min,
            Formula max,
            Formula baseline,
            Formula cost,
            boolean enabled,
            @Nullable Formula maxChange) {
        this(id, name, min, max, baseline, cost, enabled, maxChange, List.of());
    }

    public Control(String id, String name, Formula min, Formula max, Formula baseline, Formula cost, boolean enabled) {
        this(id, name, min, max, baseline, cost, enabled, null);
    }

    public Control withMaxChange(@Nullable Formula perTime) {
        return new Control(id, name, min, max, baseline, cost, enabled, perTime, by);
    }

    public Control withLabels(String newId, String newName) {
        return new Control(newId, newName, min, max, baseline, cost, enabled, maxChange, by);
    }

    public Control withCost(Formula perTime) {
        return new Control(id, name, min, max, baseline, perTime, enabled, maxChange, by);
    }

    public Control withBounds(Formula low, Formula high) {
        return new Control(id, name, low, high, baseline, cost, enabled, maxChange, by);
    }

    public Control withBaseline(Formula level) {
        return new Control(id, name, min, max, level, cost, enabled, maxChange, by);
    }

    public Control withEnabled(boolean on) {
        return new Control(id, name, min, max, baseline, cost, on, maxChange, by);
    }

    public Control withBy(List<String> groups) {
        return new Control(id, name, min, max, baseline, cost, enabled, maxChange, groups);
    }
}
