package org.epihelm.analysis.planning;

import java.math.BigDecimal;
import java.math.MathContext;
import org.epihelm.Internal;

/**
 * "Tighten above X, ease below Y."
 *
 * @param eased the milder level: the position of a named level, or else a share of each control's range
 * @param tight the stricter level, in the same way
 */
@Internal
public record ReactiveRule(double above, double below, double eased, double tight) {
    private static final MathContext DIGITS = new MathContext(2);

    /** Its thresholds have two digits and its levels are whole per cent, so that the rule that is tried is the one that is quoted. */
    public ReactiveRule {
        above = new BigDecimal(above, DIGITS).doubleValue();
        below = new BigDecimal(below, DIGITS).doubleValue();
        eased = Math.rint(100 * eased) / 100;
        tight = Math.rint(100 * tight) / 100;
    }
}
