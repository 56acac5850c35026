package org.epihelm.files.data;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import org.epihelm.Internal;

/** The period in which the rows of a line list are counted. */
@Internal
public enum CountPeriod {
    DAY("day"),
    WEEK("ISO week"),
    MMWR("MMWR week"),
    MONTH("month");

    private final String title;

    CountPeriod(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    /** Returns the last day of the period that holds a day. */
    public LocalDate end(LocalDate day) {
        return switch (this) {
            case DAY -> day;
            case WEEK -> day.with(TemporalAdjusters.nextOrSame(DayOfWeek.SUNDAY));
            case MMWR -> day.with(TemporalAdjusters.nextOrSame(DayOfWeek.SATURDAY));
            case MONTH -> day.with(TemporalAdjusters.lastDayOfMonth());
        };
    }
}
