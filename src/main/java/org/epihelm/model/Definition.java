package org.epihelm.model;

import java.util.List;
import org.epihelm.formula.Formula;

/** A named part of other formulas, such as a population size or a force of infection. */
public record Definition(String id, Formula formula, List<String> by) {
    public Definition {
        by = List.copyOf(by);
    }

    public Definition(String id, Formula formula) {
        this(id, formula, List.of());
    }

    public Definition withId(String newId) {
        return new Definition(newId, formula, by);
    }

    public Definition withFormula(Formula meaning) {
        return new Definition(id, meaning, by);
    }

    public Definition withBy(List<String> groups) {
        return new Definition(id, formula, groups);
    }
}
