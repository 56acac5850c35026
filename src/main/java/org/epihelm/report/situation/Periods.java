package org.epihelm.report.situation;

import java.time.LocalDate;
import org.epihelm.report.Clock;
import org.epihelm.report.Numbers;
import org.epihelm.surveillance.forecast.Growth;
import org.epihelm.surveillance.forecast.TimeGrid;

/** Names the times and the spans of a forecast, in the series' own calendar. */
record Periods(TimeGrid grid) {
    private static final double MONTH = 365.25 / 12;

    String moment(double time) {
        return grid.dated() ? Clock.write(LocalDate.ofEpochDay((long) time)) : "time " + Numbers.brief(time);
    }

    Object cell(double time) {
        return grid.dated() ? LocalDate.ofEpochDay((long) time) : (Object) time;
    }

    /** Names a length in the singular, as in "week" or "3 days". */
    String unit(double length) {
        String amount = length(length);
        return amount.startsWith("1 ") ? amount.substring(2) : amount;
    }

    String length(double length) {
        if (!grid.dated()) {
            return Numbers.brief(length) + (length == 1 ? " time unit" : " time units");
        }
        boolean months = grid.months() > 0 && length >= MONTH - 1;
        boolean weeks = !months && (length % 7 == 0 || length > 45);
        String amount = Numbers.rounded(months ? length / MONTH : weeks ? length / 7 : length, 2);
        return amount + (months ? " month" : weeks ? " week" : " day") + (amount.equals("1") ? "" : "s");
    }

    /** Says when a value is for, as in "in the week to 14 Dec 2024". One with no length is "on" its day. */
    String when(double time, double length) {
        return length == 0 || (grid.dated() && length == 1)
                ? (grid.dated() ? "on " : "at ") + moment(time)
                : "in the " + unit(length) + " to " + moment(time);
    }

    /** Says how fast it changes, as in "doubling about every 11 days". */
    String pace(Growth growth) {
        return !growth.isClear()
                ? "with no clear trend"
                : (growth.rate() > 0 ? "doubling" : "halving") + " about every "
                        + length(Math.log(2) / Math.abs(growth.rate()));
    }

    String change(double rate) {
        return Numbers.change(1, Math.exp(rate * grid.step()));
    }
}
