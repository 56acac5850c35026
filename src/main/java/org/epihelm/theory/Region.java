package org.epihelm.theory;

import java.util.List;
import org.epihelm.Internal;
import org.epihelm.formula.Expression;

/** A region that no solution leaves: the non-negative states within some bounds. */
@Internal
public record Region(List<Bound> bounds) {
    /** Why a bound holds. */
    public enum Argument {
        /** The sum grows no faster than a constant less a multiple of itself, so every solution also comes near the bound. */
        LINEAR,
        /** The sum never grows. */
        FALLING,
        /** The sum does not grow where it is at its bound. */
        FACE
    }
    /** The sum of some compartments is at most {@code max}. Its rate of change is {@code change}. */
    public record Bound(List<String> members, Expression max, Expression change, Argument argument) {}

    public boolean covers(String id) {
        return bounds.stream().anyMatch(bound -> bound.members().contains(id));
    }
}
