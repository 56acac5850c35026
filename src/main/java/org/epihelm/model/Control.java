package org.epihelm.model;

import org.epihelm.formula.Formula;
import org.jspecify.annotations.Nullable;

/**
 * A lever that the solver sets over time. One that is not enabled stays at its baseline.
 *
 * @param maxChange how far it may move in one unit of time, starting from its baseline; without one it may jump
 */
public record Control(
        String id,
        String name,
        Formula min,
        Formula max,
        Formula baseline,
        Formula cost,
        boolean enabled,
        @Nullable Formula maxChange) {
    public Control(String id, String name, Formula min, Formula max, Formula baseline, Formula cost, boolean enabled) {
        this(id, name, min, max, baseline, cost, enabled, null);
    }

    public Control withMaxChange(@Nullable Formula perTime) {
        return new Control(id, name, min, max, baseline, cost, enabled, perTime);
    }

    public Control withLabels(String newId, String newName) {
        return new Control(newId, newName, min, max, baseline, cost, enabled, maxChange);
    }

    public Control withCost(Formula perTime) {
        return new Control(id, name, min, max, baseline, perTime, enabled, maxChange);
    }

    public Control withBounds(Formula low, Formula high) {
        return new Control(id, name, low, high, baseline, cost, enabled, maxChange);
    }

    public Control withBaseline(Formula level) {
        return new Control(id, name, min, max, level, cost, enabled, maxChange);
    }

    public Control withEnabled(boolean on) {
        return new Control(id, name, min, max, baseline, cost, on, maxChange);
    }
}
