package org.epihelm.surveillance;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.epihelm.Internal;
import org.epihelm.model.TimeSeries;

/**
 * The days of a daily series whose zero means that nobody reported, as at weekends.
 *
 * @param times those days
 * @param caughtUp whether the next report holds their events
 */
@Internal
public record SilentDays(Set<Double> times, boolean caughtUp, boolean dated) {
    /** Chance gives a zero less than once in 20,000 where this many events are expected. */
    private static final double EXPECTED = 10;

    private static final int WEEK = 7;
    private static final int LONGEST_SILENCE = 4;

    /** Takes the new events of each day. */
    public static SilentDays of(TimeSeries series) {
        TreeMap<Double, Double> counts = new TreeMap<>();
        series.points().forEach(point -> counts.put(point.time(), point.value()));
        TreeMap<Double, Double> reports = new TreeMap<>(counts);
        reports.values().removeIf(value -> value == 0);
        Set<Double> silent = new TreeSet<>();
        if (series.period() == 1) {
            Map<Long, List<Double>> byWeekday = counts.keySet().stream()
                    .collect(Collectors.groupingBy(time -> (long) Math.floorMod(Math.round(time), WEEK)));
            for (List<Double> days : byWeekday.values()) {
                List<Double> zeros =
                        days.stream().filter(day -> !reports.containsKey(day)).toList();
                if (zeros.size() == days.size()
                        && zeros.stream()
                                        .filter(day -> expected(reports, day) > 0)
                                        .count()
                                > 1
                        && zeros.stream()
                                        .mapToDouble(day -> expected(reports, day))
                                        .sum()
                                >= 2 * EXPECTED) {
                    silent.addAll(zeros);
                } else {
                    // A habit that begins or ends within the series shows where it holds for two weeks running.
                    Set<Double> striking = zeros.stream()
                            .filter(day -> expected(reports, day) >= EXPECTED)
                            .collect(Collectors.toSet());
                    striking.stream()
                            .filter(day -> striking.contains(day - WEEK) || striking.contains(day + WEEK))
                            .forEach(silent::add);
                }
            }
        }
        return new SilentDays(silent, !silent.isEmpty() && areCaughtUp(counts, silent), series.dated());
    }

    public Optional<String> describe() {
        return times.isEmpty() ? Optional.empty() : Optional.of(finding() + " " + remedy(caughtUp));
    }

    String finding() {
        boolean weekends = dated
                && times.stream()
                        .map(time -> LocalDate.ofEpochDay(time.longValue()).getDayOfWeek())
                        .allMatch(day -> day == DayOfWeek.SATURDAY || day == DayOfWeek.SUNDAY);
        return times.size() + " zeros fall " + (weekends ? "at weekends" : "on the same days of the week")
                + ", and seem to be days without a report.";
    }

    static String remedy(boolean caughtUp) {
        return caughtUp ? "It is assumed that the next value includes them." : "They are left out.";
    }

    /** Returns the lesser of the reports on either side of a day, or 0 if one of them is far away. */
    private static double expected(TreeMap<Double, Double> reports, double day) {
        Map.Entry<Double, Double> before = reports.lowerEntry(day);
        Map.Entry<Double, Double> after = reports.higherEntry(day);
        return before == null || after == null || after.getKey() - before.getKey() > LONGEST_SILENCE + 1
                ? 0
                : Math.max(0, Math.min(before.getValue(), after.getValue()));
    }

    /** Holds each report after a silence against those around it: is it nearer one day's events, or those of all the days? */
    private static boolean areCaughtUp(TreeMap<Double, Double> counts, Set<Double> silent) {
        double surplus = 0;
        for (double last : silent) {
            double first = last;
            while (silent.contains(first - 1)) {
                first--;
            }
            double report = counts.getOrDefault(last + 1, 0.0);
            double usual = Math.sqrt(counts.getOrDefault(first - 1, 0.0) * counts.getOrDefault(last + 2, 0.0));
            surplus += report > 0 && usual > 0
                    ? Math.sqrt(usual) * Math.log(report / usual / Math.sqrt(last - first + 2))
                    : 0;
        }
        return surplus >= 0;
    }
}
