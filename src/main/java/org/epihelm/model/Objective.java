package org.epihelm.model;

import java.util.function.UnaryOperator;
import org.epihelm.formula.Formula;

/**
 * The cost of the epidemic itself: a burden per unit of time, a cost at the end, and the highest value of a formula.
 *
 * @param discount the yearly rate at which later costs count for less. It applies to all but the peak
 * @param unit what the cost is counted in, or nothing
 */
public record Objective(Formula burden, Formula atEnd, Formula peak, Formula discount, String unit) {
    public Objective(Formula burden, Formula atEnd) {
        this(burden, atEnd, Formula.ZERO, Formula.ZERO, "");
    }

    public boolean hasPeak() {
        return !peak.equals(Formula.ZERO);
    }

    public boolean isDiscounted() {
        return !discount.equals(Formula.ZERO);
    }

    /** Says whether the epidemic costs nothing. */
    public boolean isEmpty() {
        return burden.equals(Formula.ZERO) && atEnd.equals(Formula.ZERO) && !hasPeak();
    }

    /** Rewrites each of its formulas. */
    public Objective map(UnaryOperator<Formula> edit) {
        return new Objective(
                edit.apply(burden),
                edit.apply(atEnd),
                hasPeak() ? edit.apply(peak) : peak,
                isDiscounted() ? edit.apply(discount) : discount,
                unit);
    }

    public Objective withBurden(Formula perTime) {
        return new Objective(perTime, atEnd, peak, discount, unit);
    }

    public Objective withAtEnd(Formula charge) {
        return new Objective(burden, charge, peak, discount, unit);
    }

    public Objective withPeak(Formula charge) {
        return new Objective(burden, atEnd, charge, discount, unit);
    }

    public Objective withDiscount(Formula yearly) {
        return new Objective(burden, atEnd, peak, yearly, unit);
    }

    public Objective withUnit(String newUnit) {
        return new Objective(burden, atEnd, peak, discount, newUnit);
    }
}
