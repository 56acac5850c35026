package org.epihelm.model;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.epihelm.formula.Formula;
import org.epihelm.formula.FormulaException;
import org.epihelm.formula.NumberText;
import org.jspecify.annotations.Nullable;

/**
 * The span of time, from 0 to {@code end} in {@code unit}s.
 *
 * @param start the date of time 0
 * @param period after how long the rates repeat, where the user has stated that
 * @param now today. Plans, costs, limits and headlines count from it, and what lies before it cannot be steered
 */
public record Horizon(
        double end,
        String unit,
        @Nullable LocalDate start,
        @Nullable Double period,
        double now) {
    private static final double MOST_DAYS = 365_250;
    private static final Map<String, Double> DAYS =
            Map.of("hour", 1.0 / 24, "day", 1.0, "week", 7.0, "month", 365.25 / 12, "year", 365.25);

    public Horizon(double end, String unit, @Nullable LocalDate start) {
        this(end, unit, start, null, 0);
    }

    public Horizon withEnd(double newEnd) {
        return new Horizon(newEnd, unit, start, period, now);
    }

    public Horizon withUnit(String newUnit) {
        return new Horizon(end, newUnit, start, period, now);
    }

    /** Today keeps its date, as the data do. */
    public Horizon withStart(@Nullable LocalDate date) {
        double shift = now == 0 || start == null || date == null ? 0 : timeOfDay((double) date.toEpochDay());
        return new Horizon(end, unit, date, period, Math.max(0, now - shift));
    }

    public Horizon withNow(double today) {
        return new Horizon(end, unit, start, period, today);
    }

    /** Returns how long it is from today to the end. */
    public double ahead() {
        return end - now;
    }

    /** Reads a time, or a date as year-month-day. Throws a {@link ProjectException} for anything else. */
    public double time(String text, Place place) {
        boolean dated = text.strip().matches("\\d{4}-\\d+-\\d+");
        if (dated && (start == null || calendarUnit().isEmpty())) {
            throw new ProjectException(
                    place,
                    "A date needs the date of the model's start, and day, week, month or year as its unit of time. Give those, or write a number.");
        }
        try {
            return dated ? timeOfDay((double) LocalDate.parse(text.strip()).toEpochDay()) : NumberText.parse(text);
        } catch (DateTimeParseException | FormulaException e) {
            throw new ProjectException(
                    place,
                    "\"" + text
                            + "\" is neither a time nor a date. Write a number, or year-month-day as in 2021-03-15.");
        }
    }

    /** Writes a time so that {@link #time} reads it back: as a date, if it is the very start of one. */
    public String text(double time) {
        double days = Math.rint(time * days());
        return start != null && calendarUnit().isPresent() && Math.abs(days) < MOST_DAYS && days / days() == time
                ? start.plusDays((long) days).toString()
                : Formula.of(time).text();
    }

    public Horizon withPeriod(@Nullable Double length) {
        return new Horizon(end, unit, start, length, now);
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
