package org.epihelm.surveillance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Finds a report that holds old cases. Unlike a surge, it stands far above the reports after it as well as those before. */
final class Backlogs {
    /** How many times its neighbours a backlog is at least: among daily reports, among others, and as the last of each. */
    private static final double DAILY = 2.5;

    private static final double OTHER = 3;
    private static final double LAST_DAILY = 4;
    private static final double LAST_OTHER = 10;
    /** Among smaller counts, a spike is as likely to be a cluster. */
    private static final double FEWEST_AROUND = 5;

    private static final double DEVIATIONS = 5;
    private static final int FEWEST_BEFORE = 3;

    private Backlogs() {}

    static List<PeriodCount> without(List<PeriodCount> counts, Doubts doubts) {
        double[] rates = counts.stream()
                .mapToDouble(count -> Math.max(0, count.per(doubts.period)))
                .toArray();
        List<PeriodCount> kept = new ArrayList<>();
        for (int i = 0; i < rates.length; ) {
            int length = isSpike(rates, i, i + 1, doubts.daily)
                    ? 1
                    : doubts.daily && i + 2 < rates.length && isSpike(rates, i, i + 2, true) ? 2 : 0;
            List<PeriodCount> run = counts.subList(i, i + Math.max(1, length));
            boolean corrected = i + length < rates.length
                    && counts.get(i + length).value() < -counts.get(i).value() / 2;
            if (length == 0
                    || corrected
                    || !raise(run, around(rates, i, i + length, doubts.daily), i + length == rates.length, doubts)) {
                kept.addAll(run);
            }
            i += run.size();
        }
        return kept;
    }

    private static boolean raise(List<PeriodCount> run, double around, boolean last, Doubts doubts) {
        return doubts.raise(
                Doubt.Kind.BACKLOG,
                Doubts.times(run),
                "The " + run.stream().map(count -> Doubts.number(count.value())).collect(Collectors.joining(" and "))
                        + " " + doubts.when(Doubts.times(run)) + (run.size() == 1 ? " is" : " are")
                        + " far above the values around, which reach " + Doubts.number(around)
                        + (last
                                ? ". Only the next report can tell a backlog from a surge."
                                : ", and probably a backlog of older cases."),
                last ? "It is left out until then." : "That is left out.");
    }

    private static boolean isSpike(double[] rates, int from, int to, boolean daily) {
        if (from < FEWEST_BEFORE) {
            return false;
        }
        double around = around(rates, from, to, daily);
        double least = Arrays.stream(rates, from, to).min().orElseThrow();
        double ratio = to == rates.length ? (daily ? LAST_DAILY : LAST_OTHER) : daily ? DAILY : OTHER;
        return around >= FEWEST_AROUND
                && least > ratio * around
                && Math.log(least / around) > DEVIATIONS * Math.max(scatter(rates, from, daily), 1 / Math.sqrt(least));
    }

    /** Returns the highest of the neighbours, and for days what the same weekday suggests. */
    private static double around(double[] rates, int from, int to, boolean daily) {
        int reach = daily || to == rates.length ? 2 : 1;
        double near = IntStream.concat(
                        IntStream.range(from - reach, from), IntStream.range(to, Math.min(rates.length, to + reach)))
                .mapToDouble(j -> rates[j])
                .max()
                .orElseThrow();
        double weekday = IntStream.of(from - Doubts.WEEK, from + Doubts.WEEK)
                .filter(j -> daily && j >= 0 && j < rates.length)
                .mapToDouble(j -> rates[j])
                .min()
                .orElse(0);
        return Math.max(near, weekday);
    }

    /** Returns the usual scatter of the logarithm near a position: for days, of each against the same weekday. */
    private static double scatter(double[] rates, int near, boolean daily) {
        int lag = daily && rates.length > 3 * Doubts.WEEK ? Doubts.WEEK : 1;
        double[] steps = IntStream.range(Math.max(lag + 1, near - 30), Math.min(rates.length, near + 30))
                .mapToDouble(j -> Math.abs(Math.log1p(rates[j])
                        - Math.log1p(rates[j - 1])
                        - Math.log1p(rates[j - lag])
                        + Math.log1p(rates[j - lag - 1])))
                .toArray();
        // Such a difference has about twice the scatter of one value, and its median is two thirds of that.
        return steps.length == 0 ? 0 : StatUtils.percentile(steps, 50) / 1.35;
    }
}
