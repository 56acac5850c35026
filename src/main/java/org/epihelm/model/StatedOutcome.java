package org.epihelm.model;

import org.epihelm.Internal;
import org.epihelm.formula.Formula;

/**
 * Something that the user cares about and wants less of, such as deaths. It is reported, and has no part in the cost.
 *
 * @param kind whether the formula's highest value counts, its integral, or its value at the end
 */
@Internal
public record StatedOutcome(String id, String name, String unit, Limit.Kind kind, Formula formula) {
    public StatedOutcome withLabels(String newName, String newUnit) {
        return new StatedOutcome(id, newName, newUnit, kind, formula);
    }

    public StatedOutcome withKind(Limit.Kind newKind) {
        return new StatedOutcome(id, name, unit, newKind, formula);
    }

    public StatedOutcome withFormula(Formula measured) {
        return new StatedOutcome(id, name, unit, kind, measured);
    }
}
