package org.epihelm.exact;

import org.epihelm.Internal;

/** What is known of the sign of a formula, wherever it is defined. */
@Internal
public enum Sign {
    ZERO,
    POSITIVE,
    NON_NEGATIVE,
    NEGATIVE,
    NON_POSITIVE,
    UNKNOWN;

    public static Sign of(double value) {
        return value > 0 ? POSITIVE : value < 0 ? NEGATIVE : value == 0 ? ZERO : UNKNOWN;
    }

    public boolean isNonNegative() {
        return this == ZERO || this == POSITIVE || this == NON_NEGATIVE;
    }

    public boolean isNonPositive() {
        return this == ZERO || this == NEGATIVE || this == NON_POSITIVE;
    }

    public boolean isStrict() {
        return this == POSITIVE || this == NEGATIVE;
    }

    Sign times(Sign other) {
        if (this == ZERO || other == ZERO) {
            return ZERO;
        }
        return this == UNKNOWN || other == UNKNOWN
                ? UNKNOWN
                : of(isNonNegative() == other.isNonNegative(), isStrict() && other.isStrict());
    }

    Sign plus(Sign other) {
        return or(other) == UNKNOWN || this == other
                ? or(other)
                : of(isNonNegative() && other.isNonNegative(), isStrict() || other.isStrict());
    }

    /** Returns the sign of something that has either this one or the other. */
    Sign or(Sign other) {
        return this == other
                ? this
                : isNonNegative() && other.isNonNegative()
                        ? NON_NEGATIVE
                        : isNonPositive() && other.isNonPositive() ? NON_POSITIVE : UNKNOWN;
    }

    Sign squared() {
        return this == UNKNOWN ? NON_NEGATIVE : times(this);
    }

    private static Sign of(boolean upwards, boolean strict) {
        return upwards ? (strict ? POSITIVE : NON_NEGATIVE) : (strict ? NEGATIVE : NON_POSITIVE);
    }
}
