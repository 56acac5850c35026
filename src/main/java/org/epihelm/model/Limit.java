package org.epihelm.model;

import org.epihelm.formula.Formula;

/** A ceiling on a formula. */
public record Limit(String id, String name, Kind kind, Formula formula, Formula max) {
    /** What stays under the ceiling: the value at all times, its integral, or the value at the end. */
    public enum Kind {
        PEAK,
        TOTAL,
        FINAL
    }

    public Limit withName(String newName) {
        return new Limit(id, newName, kind, formula, max);
    }

    public Limit withKind(Kind newKind) {
        return new Limit(id, name, newKind, formula, max);
    }

    public Limit withFormula(Formula limited) {
        return new Limit(id, name, kind, limited, max);
    }

    public Limit withMax(Formula ceiling) {
        return new Limit(id, name, kind, formula, ceiling);
    }
}
