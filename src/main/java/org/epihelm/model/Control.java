package org.epihelm.model;

import org.epihelm.formula.Formula;

/** A lever that the solver sets over time. One that is not enabled stays at its baseline. */
public record Control(
        String id, String name, Formula min, Formula max, Formula baseline, Formula cost, boolean enabled) {
    public Control withLabels(String newId, String newName) {
        return new Control(newId, newName, min, max, baseline, cost, enabled);
    }

    public Control withCost(Formula perTime) {
        return new Control(id, name, min, max, baseline, perTime, enabled);
    }

    public Control withBounds(Formula low, Formula high) {
        return new Control(id, name, low, high, baseline, cost, enabled);
    }

    public Control withBaseline(Formula level) {
        return new Control(id, name, min, max, level, cost, enabled);
    }

    public Control withEnabled(boolean on) {
        return new Control(id, name, min, max, baseline, cost, on);
    }
}
