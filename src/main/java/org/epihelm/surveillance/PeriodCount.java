package org.epihelm.surveillance;

import org.epihelm.Internal;

/** What was reported for the period from {@code start} to {@code time}. A level has no length. It is censored if its bounds differ. */
@Internal
public record PeriodCount(double start, double time, double low, double high) {
    static PeriodCount exact(double start, double time, double value) {
        return new PeriodCount(start, time, value, value);
    }

    public double value() {
        return low + (high - low) / 2;
    }

    public double length() {
        return time - start;
    }
    /** Returns its share for one usual period. */
    public double per(double period) {
        return start < time ? value() * period / length() : value();
    }

    boolean isZero() {
        return low == 0 && high == 0;
    }

    PeriodCount since(double earlier) {
        return new PeriodCount(earlier, time, low, high);
    }
}
