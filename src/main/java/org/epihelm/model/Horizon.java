package org.epihelm.model;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The span of time, from 0 to {@code end} in {@code unit}s.
 *
 * @param start the date of time 0
 * @param period after how long the rates repeat, where the user has stated that
 */
public record Horizon(
        double end,
        String unit,
        @Nullable LocalDate start,
        @Nullable Double period) {
    private static final Map<String, Double> DAYS =
            Map.of("hour", 1.0 / 24, "day", 1.0, "week", 7.0, "month", 365.25 / 12, "year", 365.25);

    public Horizon(double end, String unit, @Nullable LocalDate start) {
        this(end, unit, start, null);
    }

    public Horizon withEnd(double newEnd) {
        return new Horizon(newEnd, unit, start, period);
    }

    public Horizon withUnit(String newUnit) {
        return new Horizon(end, newUnit, start, period);
    }

    public Horizon withStart(@Nullable LocalDate date) {
        return new Horizon(end, unit, date, period);
    }

    public Horizon withPeriod(@Nullable Double length) {
        return new Horizon(end, unit, start, length);
    }

    /** Returns the years in one unit. */
    public double years() {
        return days() / 365.25;
    }

    /** Returns the unit in the singular, if it is one of the calendar's. */
    public Optional<String> calendarUnit() {
        return Optional.of(unit.strip().toLowerCase(Locale.ROOT).replaceFirst("s$", ""))
                .filter(DAYS::containsKey);
    }

    /** Returns the days in one unit, taking an unknown unit for a day. */
    public double days() {
        return calendarUnit().map(DAYS::get).orElse(1.0);
    }

    /** Returns the time of a day that is counted from 1 January 1970. The horizon must have a start. */
    public double timeOfDay(double day) {
        return (day - (double) requireNonNull(start).toEpochDay()) / days();
    }
}
