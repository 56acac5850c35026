package org.epihelm.surveillance;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.model.CensoredValue;
import org.epihelm.model.Observation;
import org.epihelm.model.TimeSeries;
import org.epihelm.model.doubt.Reporting;

/**
 * A series as fits, Rt and forecasts take it: in periods, with what cannot be believed mended or left out.
 *
 * @param period the usual step of the series
 */
@Internal
public record SeriesReview(List<PeriodCount> counts, List<Doubt> doubts, double period) {
    /** Overrules every doubt. */
    public static final String ALL = "all";
    /** A step this many times the usual one is a gap in the data, and not a long period such as a month of 31 days. */
    static final double GAP = 1.3;

    public static SeriesReview of(Observation observation) {
        return of(observation.kind(), observation.inWindow(), observation.reporting());
    }

    public static SeriesReview of(Observation.Kind kind, TimeSeries series, Reporting reporting) {
        Doubts doubts = new Doubts(series, reporting.asReported());
        List<PeriodCount> counts = kind == Observation.Kind.TOTAL
                ? RunningTotals.increases(series.points(), doubts)
                : periods(kind, series);
        if (kind == Observation.Kind.NEW) {
            counts = Gaps.covered(counts, doubts);
        }
        counts = Gaps.withoutSilentDays(counts, kind, series.dated(), doubts);
        // Shares that are known to be in already account for the last values.
        int end = Math.max(0, counts.size() - reporting.complete().size());
        List<PeriodCount> settled = Gaps.withoutFalseZeros(counts.subList(0, end), kind, doubts);
        // A backlog would raise the trend, against which the end is judged.
        if (kind != Observation.Kind.LEVEL) {
            settled = Backlogs.without(settled, doubts);
        }
        if (end == counts.size()) {
            settled = UnfinishedEnd.trimmed(settled, kind == Observation.Kind.LEVEL, doubts);
        }
        return new SeriesReview(
                Stream.concat(settled.stream(), counts.subList(end, counts.size()).stream())
                        .toList(),
                doubts.all.stream()
                        .sorted(Comparator.comparing(doubt -> doubt.times().get(0)))
                        .toList(),
                doubts.period);
    }

    /** Returns what was reported for each time: the value, or the increase of a running total. */
    public static TimeSeries asReported(Observation data) {
        TimeSeries series = data.inWindow();
        return data.kind() != Observation.Kind.TOTAL
                ? series
                : new TimeSeries(
                        series.dated(),
                        RunningTotals.increases(
                                        series.points(),
                                        new Doubts(series, data.reporting().asReported()))
                                .stream()
                                .map(count -> new TimeSeries.Point(count.time(), count.value()))
                                .toList());
    }

    /** Merges each negative correction into the periods before it, or leaves it out where there are none. */
    public static List<PeriodCount> withoutNegatives(List<PeriodCount> counts) {
        Deque<PeriodCount> kept = new ArrayDeque<>();
        for (PeriodCount count : counts) {
            PeriodCount merged = count;
            while (merged.value() < 0
                    && count.start() < count.time()
                    && !kept.isEmpty()
                    && kept.getLast().time() == merged.start()) {
                PeriodCount before = kept.removeLast();
                merged = new PeriodCount(
                        before.start(), merged.time(), before.low() + merged.low(), before.high() + merged.high());
            }
            if (merged.value() >= 0) {
                kept.add(new PeriodCount(merged.start(), merged.time(), Math.max(0, merged.low()), merged.high()));
            }
        }
        return List.copyOf(kept);
    }

    /** Returns the counts with none negative, and with the last ones raised to what they will be when complete. */
    public List<PeriodCount> completed(Reporting reporting) {
        List<PeriodCount> kept = withoutNegatives(counts);
        return IntStream.range(0, kept.size())
                .mapToObj(i -> PeriodCount.exact(
                        kept.get(i).start(),
                        kept.get(i).time(),
                        kept.get(i).value() / reporting.completeness(i, kept.size())))
                .toList();
    }

    private static List<PeriodCount> periods(Observation.Kind kind, TimeSeries series) {
        List<CensoredValue> values = series.bounded();
        double period = series.period();
        return IntStream.range(0, values.size())
                .mapToObj(i -> {
                    double time = values.get(i).time();
                    boolean joined = i > 0
                            && (kind == Observation.Kind.SINCE
                                    || time - values.get(i - 1).time() < GAP * period);
                    return new PeriodCount(
                            kind == Observation.Kind.LEVEL
                                    ? time
                                    : joined ? values.get(i - 1).time() : time - period,
                            time,
                            values.get(i).low(),
                            values.get(i).high());
                })
                .toList();
    }
}
