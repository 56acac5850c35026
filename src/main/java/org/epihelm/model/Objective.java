package org.epihelm.model;

import java.util.function.UnaryOperator;
import org.epihelm.formula.Formula;

/** The cost of the epidemic itself: a burden per unit of time, a cost at the end, and the highest value of a formula. */
public record Objective(Formula burden, Formula atEnd, Formula peak) {
    public Objective(Formula burden, Formula atEnd) {
        this(burden, atEnd, Formula.ZERO);
    }

    public boolean hasPeak() {
        return !peak.equals(Formula.ZERO);
    }

    /** Rewrites each of the three formulas. */
    public Objective map(UnaryOperator<Formula> edit) {
        return new Objective(edit.apply(burden), edit.apply(atEnd), hasPeak() ? edit.apply(peak) : peak);
    }
}
