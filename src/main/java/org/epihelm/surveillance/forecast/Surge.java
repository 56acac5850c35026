package org.epihelm.surveillance.forecast;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A sudden rise in the last days, which the total of their week mostly hides.
 *
 * @param ratio of those days to the same days a week before
 * @param excess the logarithm by which the newest of them are ahead of their week
 */
record Surge(double ratio, double excess) {
    static final int DAYS = 3;
    private static final int WEEK = 7;
    /** How many times the growth of the days before it must be, and at least so many events. */
    private static final double SUDDEN = 1.8;

    private static final double FEWEST = 30;

    /** A holiday a week before makes no surge, since the days must also stand above the week before that. */
    static Optional<Surge> in(double[] days) {
        double last = sum(days, 0, DAYS);
        double ratio = (1 + last) / (1 + sum(days, WEEK, DAYS));
        double before = (1 + sum(days, DAYS, WEEK - DAYS)) / (1 + sum(days, WEEK + DAYS, WEEK - DAYS));
        boolean lasting =
                IntStream.range(0, DAYS - 1).allMatch(back -> sum(days, back, 1) > SUDDEN * sum(days, WEEK + back, 1));
        return last >= FEWEST
                        && lasting
                        && ratio > SUDDEN * Math.max(1, before)
                        && last > SUDDEN * sum(days, 2 * WEEK, DAYS)
                ? Optional.of(new Surge(
                        ratio,
                        Math.max(
                                0,
                                Math.log((1 + sum(days, 0, DAYS - 1))
                                        / (1 + sum(days, WEEK, DAYS - 1))
                                        * (1 + sum(days, WEEK, WEEK))
                                        / (1 + sum(days, 0, WEEK))))))
                : Optional.empty();
    }

    /** Raises a forecast to the level of the last days. They may be a passing cluster, so it widens too. */
    LogStudent applied(LogStudent forecast) {
        return new LogStudent(forecast.centre() + excess, Math.hypot(forecast.scale(), excess / 2));
    }

    private static double sum(double[] days, int back, int count) {
        return Arrays.stream(days, days.length - back - count, days.length - back)
                .sum();
    }
}
