package org.epihelm.model;

import java.util.List;
import org.epihelm.formula.Formula;
import org.jspecify.annotations.Nullable;

/**
 * A lever that the solver sets over time. One that is not enabled stays at its baseline.
 *
 * @param maxChange how far it may move in one unit of time, starting from its baseline; without one it may jump
 * @param by the ids of the groups whose members each have a level of their own
 * @param past its level before {@linkplain Horizon#now today}, as a formula of t; without one, the baseline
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
        List<String> by,
        @Nullable Formula past) {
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
        this(id, name, min, max, baseline, cost, enabled, maxChange, List.of(), null);
    }

    public Control(String id, String name, Formula min, Formula max, Formula baseline, Formula cost, boolean enabled) {
        this(id, name, min, max, baseline, cost, enabled, null);
    }

    public Control withMaxChange(@Nullable Formula perTime) {
        return new Control(id, name, min, max, baseline, cost, enabled, perTime, by, past);
    }

    public Control withLabels(String newId, String newName) {
        return new Control(newId, newName, min, max, baseline, cost, enabled, maxChange, by, past);
    }

    public Control withCost(Formula perTime) {
        return new Control(id, name, min, max, baseline, perTime, enabled, maxChange, by, past);
    }

    public Control withBounds(Formula low, Formula high) {
        return new Control(id, name, low, high, baseline, cost, enabled, maxChange, by, past);
    }

    public Control withBaseline(Formula level) {
        return new Control(id, name, min, max, level, cost, enabled, maxChange, by, past);
    }

    public Control withEnabled(boolean on) {
        return new Control(id, name, min, max, baseline, cost, on, maxChange, by, past);
    }

    public Control withBy(List<String> groups) {
        return new Control(id, name, min, max, baseline, cost, enabled, maxChange, groups, past);
    }

    public Control withPast(@Nullable Formula before) {
        return new Control(id, name, min, max, baseline, cost, enabled, maxChange, by, before);
    }
}
