package org.epihelm.theory;

import java.util.List;
import java.util.Map;
import org.epihelm.Internal;
import org.epihelm.exact.Sign;
import org.epihelm.formula.Expression;

/**
 * What the formulas of a {@link Theory} rest on.
 *
 * @param abbreviations each may use the constants and those before it
 * @param signs the sign of each parameter that is not taken to be positive. One that is zero is left out of the formulas
 */
@Internal
public record Basis(
        List<Assumption> assumptions,
        List<Constant> constants,
        Map<String, Expression> abbreviations,
        Map<String, Sign> signs) {
    static final Basis NONE = new Basis(List.of(), List.of(), Map.of(), Map.of());
    /** A formula is positive or, unless {@code strict}, zero. */
    public record Assumption(Expression formula, boolean strict) {}
    /** A symbol for the sum of some compartments: at the start, or else at the disease-free state that is found in numbers. */
    public record Constant(String id, List<String> members, boolean atStart) {}
}
