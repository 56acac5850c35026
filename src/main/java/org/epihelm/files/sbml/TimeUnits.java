package org.epihelm.files.sbml;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The units of time that SBML states as multiples of a second. */
final class TimeUnits {
    private static final Map<String, Double> SECONDS = Map.of(
            "second",
            1.0,
            "minute",
            60.0,
            "hour",
            3_600.0,
            "day",
            86_400.0,
            "week",
            604_800.0,
            "month",
            2_629_800.0,
            "year",
            31_557_600.0);

    /** A year is also stated as 365 days. */
    private static final double NEAR = 1e-3;

    private TimeUnits() {}

    static Optional<Double> seconds(String unit) {
        return Optional.ofNullable(SECONDS.get(unit.toLowerCase(Locale.ROOT).replaceFirst("s$", "")));
    }

    static Optional<String> name(double seconds) {
        return SECONDS.entrySet().stream()
                .filter(unit -> Math.abs(seconds / unit.getValue() - 1) < NEAR)
                .map(Map.Entry::getKey)
                .findFirst();
    }
}
