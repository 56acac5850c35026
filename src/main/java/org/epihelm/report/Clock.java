package org.epihelm.report;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.epihelm.model.Horizon;

/** Names moments of a run: by calendar date where the project has a start, otherwise as "day 42". */
public record Clock(Horizon horizon) {
    private static final Map<String, Double> DAYS =
            Map.of("hour", 1.0 / 24, "day", 1.0, "week", 7.0, "month", 365.25 / 12, "year", 365.25);
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("d MMM yyyy", Locale.ENGLISH);

    /** Dates are given up to a thousand years from the start. */
    private static final double MOST_DAYS = 365_250;

    /** Returns the unit in the singular. */
    public String unit() {
        String unit = horizon.unit().strip();
        String stem = unit.toLowerCase(Locale.ROOT).replaceFirst("s$", "");
        return DAYS.containsKey(stem) ? stem : unit.isBlank() ? "time unit" : unit;
    }

    public String units() {
        return DAYS.containsKey(unit()) || horizon.unit().isBlank() ? unit() + "s" : unit();
    }

    public boolean hasDates() {
        return horizon.start() != null && DAYS.containsKey(unit()) && horizon.end() * daysPerUnit() < MOST_DAYS;
    }

    double daysPerUnit() {
        return DAYS.getOrDefault(unit(), 1.0);
    }

    public Optional<LocalDate> date(double time) {
        return Optional.ofNullable(horizon.start())
                .filter(start -> hasDates())
                .map(start -> start.plusDays((long) Math.floor(time * daysPerUnit() + 1e-9)));
    }

    public String moment(double time) {
        return date(time).map(DATE::format).orElseGet(() -> unit() + " " + Numbers.brief(time));
    }
}
