package org.epihelm.surveillance;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Finds last values that are not all in: zeros where many events are due, or a fall that is sudden by the series' own standard. */
final class UnfinishedEnd {
    /** Zeros are placeholders where so many events are due in the first of them, and in all. */
    private static final double DUE_AT_FIRST = 5;

    private static final double DUE_IN_ALL = 12;
    /** The logarithm of the least fall below the trend that counts, for days and for longer periods, and what each further one adds. */
    private static final double DAILY_FALL = 0.35;

    private static final double OTHER_FALL = 0.8;
    private static final double PER_STEP = 0.08;
    private static final double DEVIATIONS = 4;
    /** Once the end is found to be unfinished, so are the values before it that fall short by this. */
    private static final double SHORT = 0.12;

    private static final int FEWEST = 6;
    private static final int HISTORY = 56;

    private final double[] logs;
    private final boolean daily;

    private UnfinishedEnd(List<PeriodCount> counts, Doubts doubts) {
        daily = doubts.daily;
        logs = counts.stream()
                .mapToDouble(count -> Math.log(0.5 + Math.max(0, count.per(doubts.period))))
                .toArray();
        if (daily && logs.length >= 3 * Doubts.WEEK) {
            removeWeekdays(counts);
        }
    }

    static List<PeriodCount> trimmed(List<PeriodCount> counts, boolean level, Doubts doubts) {
        int size = counts.size();
        int zeros = (int) IntStream.range(0, size)
                .takeWhile(back -> counts.get(size - 1 - back).isZero())
                .count();
        if (size - zeros < (zeros > 0 ? 3 : FEWEST)) {
            return counts;
        }
        UnfinishedEnd before = new UnfinishedEnd(counts.subList(0, size - zeros), doubts);
        DoubleSummaryStatistics due = IntStream.range(size - zeros, size)
                .mapToDouble(i -> Math.exp(before.trend(size - zeros, i)))
                .summaryStatistics();
        if (zeros > 0
                && (due.getMax() < DUE_AT_FIRST
                        || due.getSum() < DUE_IN_ALL
                        || counts.get(size - zeros - 1).value() < DUE_AT_FIRST)) {
            return counts;
        }
        int low = level ? 0 : before.lowValues();
        List<Double> times = Doubts.times(counts.subList(size - zeros - low, size));
        boolean one = times.size() == 1;
        return !times.isEmpty()
                        && doubts.raise(
                                Doubt.Kind.UNFINISHED,
                                times,
                                (one ? "The last value, " : "The last " + times.size() + " values, ")
                                        + doubts.when(times)
                                        + (low == 0
                                                ? (one
                                                        ? ", is zero where events are due, and seems a placeholder."
                                                        : ", are zero where events are due, and seem placeholders.")
                                                : one
                                                        ? ", falls suddenly below the trend, and seems incomplete."
                                                        : ", fall suddenly below the trend, and seem incomplete."),
                                one ? "It is left out." : "They are left out.")
                ? counts.subList(0, size - times.size())
                : counts;
    }

    private int lowValues() {
        int size = logs.length;
        if (IntStream.rangeClosed(1, Math.min(daily ? 4 : 2, size - FEWEST + 1)).noneMatch(this::fallsSuddenly)) {
            return 0;
        }
        return IntStream.rangeClosed(1, Math.min(daily ? Doubts.WEEK : 2, size - FEWEST + 1))
                .filter(count -> IntStream.range(size - count, size)
                        .allMatch(i ->
                                trend(size - count, i) - logs[i] > Math.max(SHORT, 1.5 * Math.exp(-logs[i] / 2))))
                .max()
                .orElse(1);
    }

    private boolean fallsSuddenly(int count) {
        int origin = logs.length - count;
        double expected = trend(origin, logs.length - 1);
        double[] misses = IntStream.rangeClosed(Math.max(3, origin - HISTORY), origin - count)
                .mapToDouble(from -> Math.abs(fit(from).predict(from + count - 1.0) - logs[from + count - 1]))
                .toArray();
        // Four in five normal misses are within 1.28 standard deviations.
        double scatter =
                misses.length == 0 ? 1 : Math.max(StatUtils.percentile(misses, 80) / 1.28, Math.exp(-expected / 2));
        return expected - logs[logs.length - 1]
                > Math.max((daily ? DAILY_FALL : OTHER_FALL) + PER_STEP * (count - 1), DEVIATIONS * scatter);
    }

    /** Continues the values before {@code origin}. A rise is not continued, since it may well have ended. */
    private double trend(int origin, int at) {
        SimpleRegression line = fit(origin);
        return Math.min(line.predict(at), line.predict(origin - 1.0));
    }

    private SimpleRegression fit(int origin) {
        SimpleRegression line = new SimpleRegression();
        IntStream.range(Math.max(0, origin - (daily ? Doubts.WEEK : 3)), origin).forEach(i -> line.addData(i, logs[i]));
        return line;
    }

    /** Takes off how far each weekday lay from the mean of its week, before the last week. */
    private void removeWeekdays(List<PeriodCount> counts) {
        Map<Long, List<Double>> byWeekday = IntStream.range(
                        Math.max(3, logs.length - HISTORY), logs.length - Doubts.WEEK)
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> weekday(counts.get(i)),
                        Collectors.mapping(
                                i -> logs[i] - StatUtils.mean(logs, i - 3, Doubts.WEEK), Collectors.toList())));
        Arrays.setAll(
                logs,
                i -> logs[i]
                        - byWeekday.getOrDefault(weekday(counts.get(i)), List.of()).stream()
                                .mapToDouble(effect -> effect)
                                .average()
                                .orElse(0));
    }

    private static long weekday(PeriodCount count) {
        return Math.floorMod(Math.round(count.time()), (long) Doubts.WEEK);
    }
}
