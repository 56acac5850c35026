package org.epihelm.surveillance.forecast;

import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import org.epihelm.Internal;
import org.epihelm.model.TimeSeries;
import org.epihelm.surveillance.PeriodCount;
import org.epihelm.surveillance.SeriesReview;

/**
 * Equal periods that end with the last report, in the series' own times. Days are forecast in blocks, as a rule of a week.
 *
 * @param months how many calendar months make a period, or 0
 * @param block how many periods make a step of the forecasters
 */
@Internal
public record TimeGrid(boolean dated, double end, double period, int months, int block) {
    private static final double MONTH = 365.25 / 12;
    private static final int WEEK = 7;
    /** A block with less of it reported is missing. */
    private static final double LEAST_COVERED = 0.55;

    /** Takes the period that most of some series have now. */
    static TimeGrid of(List<TimeSeries> series, List<SeriesReview> reviews) {
        boolean dated = series.get(0).dated();
        double period = reviews.stream()
                .mapToDouble(review -> latestPeriod(review, dated))
                .sorted()
                .skip(reviews.size() / 2)
                .findFirst()
                .orElseThrow();
        double end = series.stream().mapToDouble(TimeSeries::last).max().orElseThrow();
        double days = end - series.stream().mapToDouble(TimeSeries::first).min().orElseThrow() + 1;
        int months = dated
                        && period >= MONTH - 3
                        && series.get(0).points().stream().anyMatch(point -> (end - point.time()) % period != 0)
                ? (int) Math.round(period / MONTH)
                : 0;
        return new TimeGrid(
                dated,
                end,
                months > 0 ? months * MONTH : period,
                months,
                !dated || period != 1 ? 1 : days >= 4 * WEEK ? WEEK : (int) Math.max(1, days / 5));
    }

    /** Returns the end of the period so many after the last report's. */
    public double time(int periods) {
        if (months == 0) {
            return end + periods * period;
        }
        LocalDate last = LocalDate.ofEpochDay((long) end);
        LocalDate moved = last.plusMonths((long) months * periods);
        return (double)
                (last.getDayOfMonth() == last.lengthOfMonth() ? moved.with(TemporalAdjusters.lastDayOfMonth()) : moved)
                        .toEpochDay();
    }

    /** Returns the length of a step. */
    public double step() {
        return block * period;
    }

    /** Returns the steps in a year, which is infinite without dates. */
    double year() {
        return dated ? 365.25 / step() : Double.POSITIVE_INFINITY;
    }

    /** Shares counts out among the last so many spans of some periods each. A level counts for the period that it ends. */
    double[] sums(List<PeriodCount> counts, int spans, int periods) {
        double[] sums = new double[spans];
        int next = 0;
        for (int k = 0; k < spans; k++) {
            double from = time((k - spans) * periods);
            double to = time((k + 1 - spans) * periods);
            double covered = 0;
            while (next < counts.size() && counts.get(next).time() <= from) {
                next++;
            }
            for (int i = next; i < counts.size() && counts.get(i).time() - length(counts.get(i)) < to; i++) {
                PeriodCount count = counts.get(i);
                // Months differ in length, so a count that ends a period is taken to start it too, unless it is much
                // longer.
                double start = count.time() == to && length(count) < 1.15 * period
                        ? time((k + 1 - spans) * periods - 1)
                        : count.time() - length(count);
                double overlap = Math.max(0, Math.min(to, count.time()) - Math.max(from, start));
                boolean brief = overlap < 0.15 * period && count.time() > to;
                covered += brief ? 0 : overlap;
                sums[k] += brief ? 0 : count.value() * overlap / (count.time() - start);
            }
            sums[k] = covered < LEAST_COVERED * (to - from) ? Double.NaN : sums[k] * (to - from) / covered;
        }
        return sums;
    }

    private double length(PeriodCount count) {
        return count.length() > 0 ? count.length() : period;
    }

    /** Daily reports that have become weekly are forecast by the week. */
    private static double latestPeriod(SeriesReview review, boolean dated) {
        List<PeriodCount> counts = review.counts();
        return dated
                        && review.period() < WEEK
                        && !counts.isEmpty()
                        && counts.get(counts.size() - 1).length() == WEEK
                ? WEEK
                : review.period();
    }
}
