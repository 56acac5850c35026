package org.epihelm.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.epihelm.formula.Formula;
import org.jspecify.annotations.Nullable;

/**
 * A sudden change of parameters or compartments. Every formula sees the values from just before it.
 *
 * @param at its time. One at a negative time never fires by the clock
 * @param when a comparison that takes the place of the time: the event fires whenever that turns from false to true
 */
public record Event(
        Formula at, Map<String, Formula> set, @Nullable Formula when) {
    private static final Formula NEVER = Formula.of(-1);

    public Event {
        at = when == null ? at : NEVER;
        set = Collections.unmodifiableMap(new LinkedHashMap<>(set));
    }

    public Event(Formula at, Map<String, Formula> set) {
        this(at, set, null);
    }

    public static Event triggered(Formula when, Map<String, Formula> set) {
        return new Event(NEVER, set, when);
    }

    /** Returns its condition if it has one, and otherwise its time. */
    public Formula timing() {
        return when == null ? at : when;
    }

    public Event withSet(Map<String, Formula> changes) {
        return new Event(at, changes, when);
    }

    /** Rewrites each of its formulas. */
    public Event map(UnaryOperator<Formula> edit) {
        Map<String, Formula> changes = new LinkedHashMap<>(set);
        changes.replaceAll((id, formula) -> edit.apply(formula));
        return when == null ? new Event(edit.apply(at), changes) : triggered(edit.apply(when), changes);
    }
}
