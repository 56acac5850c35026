package org.epihelm.report;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import org.epihelm.model.Horizon;

/** Names moments of a run: by calendar date where the project has a start, otherwise as "day 42". */
public record Clock(Horizon horizon) {
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("d MMM yyyy", Locale.ENGLISH);

    /** Dates are given up to a thousand years from the start. */
    private static final double MOST_DAYS = 365_250;

    /** Returns the unit in the singular. */
    public String unit() {
        return horizon.calendarUnit()
                .orElse(horizon.unit().isBlank() ? "time unit" : horizon.unit().strip());
    }

    public String units() {
        return horizon.calendarUnit().isPresent() || horizon.unit().isBlank() ? unit() + "s" : unit();
    }

    public boolean hasDates() {
        return horizon.start() != null
                && horizon.calendarUnit().isPresent()
                && horizon.end() * daysPerUnit() < MOST_DAYS;
    }

    public double daysPerUnit() {
        return horizon.days();
    }

    public Optional<LocalDate> date(double time) {
        return Optional.ofNullable(horizon.start())
                .filter(start -> hasDates())
                .map(start -> start.plusDays((long) Math.floor(time * daysPerUnit() + 1e-9)));
    }

    /** Writes a stretch of time, as in "7 days". */
    public String length(double time) {
        double days = time * daysPerUnit();
        boolean inDays = horizon.calendarUnit().isPresent()
                && Math.abs(time - Math.rint(time)) > 1e-6
                && Math.abs(days - Math.rint(days)) < 1e-6;
        String amount = Numbers.brief(inDays ? days : time);
        return amount + " " + (inDays ? (amount.equals("1") ? "day" : "days") : amount.equals("1") ? unit() : units());
    }

    /** Returns a moment as a cell of a table: a date, with the hour where that matters, or else a number. */
    public Object cell(double time) {
        double days = time * daysPerUnit();
        return date(time)
                .<Object>map(day -> daysPerUnit() > 1 || Math.abs(days - Math.rint(days)) < 1e-6
                        ? day
                        : day.atStartOfDay().plusMinutes(Math.round(days % 1 * 24 * 60)))
                .orElse(time);
    }

    /** Names the span that totals are counted over, as in "168 days" or "the next 168 days". */
    public String ahead() {
        return (horizon.now() > 0 ? "the next " : "") + length(horizon.ahead());
    }

    /** Names the moment from which plans and figures count. */
    public String outset() {
        return horizon.now() > 0 ? "today" : "at the start";
    }

    public String moment(double time) {
        return date(time).map(DATE::format).orElseGet(() -> unit() + " " + Numbers.rounded(time, time < 1_000 ? 3 : 5));
    }

    public static String write(LocalDate date) {
        return DATE.format(date);
    }
}
