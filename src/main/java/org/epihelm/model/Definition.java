package org.epihelm.model;

import java.util.List;
import org.epihelm.formula.Formula;
import org.epihelm.model.doubt.InputCurve;
import org.jspecify.annotations.Nullable;

/**
 * A named part of other formulas, such as a population size or a force of infection.
 *
 * @param curve the table that its formula was made from, if any
 */
public record Definition(
        String id,
        Formula formula,
        List<String> by,
        @Nullable InputCurve curve) {
    public Definition {
        by = List.copyOf(by);
    }

    public Definition(String id, Formula formula, List<String> by) {
        this(id, formula, by, null);
    }

    public Definition(String id, Formula formula) {
        this(id, formula, List.of());
    }

    public Definition withId(String newId) {
        return new Definition(newId, formula, by, curve);
    }

    /** With another formula, it no longer follows a table. */
    public Definition withFormula(Formula meaning) {
        return meaning.equals(formula) ? this : new Definition(id, meaning, by);
    }

    public Definition withBy(List<String> groups) {
        return groups.equals(by) ? this : new Definition(id, formula, groups);
    }
}
