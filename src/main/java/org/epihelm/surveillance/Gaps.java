package org.epihelm.surveillance;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epihelm.model.Observation;
import org.epihelm.model.TimeSeries;

/** Finds the periods without a report, and whether the next report makes up for them. */
final class Gaps {
    /** Below this many events a period, a zero or a gap proves nothing. */
    private static final double EXPECTED = 20;

    private static final int LONGEST_SILENCE = 13;
    /** The evidence, in standard deviations of Poisson counts, that a report covers more than one period. */
    private static final double SURE = 4;

    private Gaps() {}

    /** Stretches a count over the gap before it, if its size shows that it includes that. Gaps of one length are judged together. */
    static List<PeriodCount> covered(List<PeriodCount> counts, Doubts doubts) {
        Map<Long, List<Integer>> byLength = IntStream.range(1, counts.size())
                .filter(i -> counts.get(i).start() > counts.get(i - 1).time())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> Math.round(
                                (counts.get(i).time() - counts.get(i - 1).time()) / doubts.period),
                        TreeMap::new,
                        Collectors.toList()));
        Set<Integer> late = byLength.values().stream().flatMap(List::stream).collect(Collectors.toSet());
        List<PeriodCount> mended = new ArrayList<>(counts);
        byLength.forEach((length, members) -> {
            double reported = 0;
            double usual = 0;
            for (int i : members) {
                OptionalDouble near = IntStream.of(i - 2, i - 1, i + 1, i + 2)
                        .filter(j -> j >= 0 && j < counts.size() && !late.contains(j))
                        .mapToDouble(j -> counts.get(j).value())
                        .average();
                reported += near.isPresent() ? counts.get(i).value() : 0;
                usual += near.orElse(0);
            }
            List<Double> times = members.stream().map(i -> counts.get(i).time()).toList();
            if (length > 1
                    && usual > 0
                    && reported > Math.sqrt((double) length) * usual
                    && reported - usual > SURE * Math.sqrt(reported + usual)
                    && doubts.raise(
                            Doubt.Kind.SCHEDULE,
                            times,
                            (times.size() == 1 ? "The report " : "The " + times.size() + " reports ")
                                    + doubts.when(times)
                                    + (times.size() == 1 ? " follows a gap, and is" : " each follow a gap, and are")
                                    + " about " + Doubts.number(reported / usual)
                                    + " times the usual size, as after a change of schedule.",
                            "Such a report is taken to count all events since the last one.")) {
                members.forEach(i ->
                        mended.set(i, counts.get(i).since(counts.get(i - 1).time())));
            }
        });
        return mended;
    }

    /** Deals with the zeros that fall on the same days of each week. */
    static List<PeriodCount> withoutSilentDays(
            List<PeriodCount> counts, Observation.Kind kind, boolean dated, Doubts doubts) {
        SilentDays silent = SilentDays.of(new TimeSeries(
                dated,
                counts.stream()
                        .map(count -> new TimeSeries.Point(count.time(), count.value()))
                        .toList()));
        boolean caughtUp = kind == Observation.Kind.NEW ? silent.caughtUp() : kind != Observation.Kind.LEVEL;
        return !silent.times().isEmpty()
                        && doubts.raise(
                                Doubt.Kind.ZEROS,
                                List.copyOf(silent.times()),
                                silent.finding(),
                                SilentDays.remedy(caughtUp))
                ? without(counts, silent.times(), caughtUp)
                : counts;
    }

    /** Deals with the other zeros that lie between large counts, as on a holiday, or once daily reports have become weekly. */
    static List<PeriodCount> withoutFalseZeros(List<PeriodCount> counts, Observation.Kind kind, Doubts doubts) {
        Map<Boolean, List<Double>> byCatchUp = new TreeMap<>();
        double level = 0;
        for (int i = 0, first = 0; i < counts.size(); i++) {
            PeriodCount count = counts.get(i);
            if (!count.isZero()) {
                int zeros = i - first;
                boolean doubted = zeros > 0
                        && zeros <= (doubts.daily ? LONGEST_SILENCE : 2)
                        && Math.min(level, count.value()) >= EXPECTED;
                boolean caughtUp = doubted
                        && (kind == Observation.Kind.NEW
                                ? count.value() > Math.sqrt(zeros + 1.0) * level
                                : kind != Observation.Kind.LEVEL);
                if (doubted) {
                    byCatchUp
                            .computeIfAbsent(caughtUp, any -> new ArrayList<>())
                            .addAll(Doubts.times(counts.subList(first, i)));
                }
                level = (caughtUp ? count.since(counts.get(first).start()) : count).per(doubts.period);
                first = i + 1;
            }
        }
        List<PeriodCount> mended = counts;
        for (Map.Entry<Boolean, List<Double>> found : byCatchUp.entrySet()) {
            List<Double> times = found.getValue();
            if (doubts.raise(
                    Doubt.Kind.ZEROS,
                    times,
                    (times.size() == 1 ? "The zero " : times.size() + " zeros ") + doubts.when(times)
                            + (times.size() == 1 ? " lies" : " lie")
                            + " between large counts, as when the schedule of reports has a gap.",
                    found.getKey()
                            ? "The next value is taken to count all events since the last report."
                            : times.size() == 1 ? "It is left out." : "They are left out.")) {
                mended = without(mended, Set.copyOf(times), found.getKey());
            }
        }
        return mended;
    }

    private static List<PeriodCount> without(List<PeriodCount> counts, Set<Double> times, boolean caughtUp) {
        List<PeriodCount> kept = new ArrayList<>();
        double since = Double.POSITIVE_INFINITY;
        for (PeriodCount count : counts) {
            since = caughtUp ? Math.min(since, count.start()) : count.start();
            if (!times.contains(count.time())) {
                kept.add(count.since(since));
                since = Double.POSITIVE_INFINITY;
            }
        }
        return kept;
    }
}
