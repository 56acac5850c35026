package org.epihelm.fitting.growth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.epihelm.fitting.Counts;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;

/**
 * New cases on each day in a row.
 *
 * @param reported whether a count of the data ends on each day
 * @param notes sentences on how the days were filled
 */
record DailyCases(double first, double[] cases, boolean[] reported, List<String> notes) {
    private static final int MOST_DAYS = 40_000;

    /** A gap of up to this many days is filled in. */
    private static final double SHORT_GAP = 7;

    /** The counts' times are in days. One over several days is shared out along the growth from the one before to the one after. */
    static DailyCases of(List<Counts.Count> all, int window, DoubleFunction<String> date) {
        if (all.stream()
                .anyMatch(count ->
                        Math.abs(count.time() - count.start() - Math.max(1, Math.rint(count.time() - count.start())))
                                > 1e-6)) {
            throw new ProjectException(
                    Place.NOWHERE, "Rt needs counts for whole days or weeks. Count these data by day.");
        }
        List<String> notes = new ArrayList<>();
        List<Counts.Count> counts = lastStretch(all, window, date, notes);
        List<Counts.Count> used = filled(counts);
        if (used.size() > counts.size()) {
            notes.add("Missing days are filled in from their neighbours. If a missing day had no cases, give it a 0.");
        }
        double start = used.get(0).start();
        double length = used.get(used.size() - 1).time() - start;
        if (length > MOST_DAYS) {
            throw new ProjectException(
                    Place.NOWHERE, "The data span more than 40,000 days. Narrow them, or check the column of times.");
        }
        double[] cases = new double[(int) Math.round(length)];
        boolean[] reported = new boolean[cases.length];
        for (int i = 0; i < used.size(); i++) {
            Counts.Count count = used.get(i);
            int days = (int) Math.round(count.time() - count.start());
            int at = (int) Math.round(count.start() - start);
            double rate =
                    days == 1 ? 0 : growth(used.get(Math.max(0, i - 1)), used.get(Math.min(used.size() - 1, i + 1)));
            double sum = IntStream.range(0, days)
                    .mapToDouble(day -> Math.exp(rate * day))
                    .sum();
            IntStream.range(0, days).forEach(day -> cases[at + day] = count.value() * Math.exp(rate * day) / sum);
            reported[at + days - 1] = true;
        }
        if (cases.length > used.size()) {
            notes.add(
                    "Counts over several days are split into days, following the growth between their neighbours. Changes within such a period cannot be seen, nor can scatter beyond that of Poisson counts, so the interval of Rt is likely too narrow.");
        }
        return new DailyCases(start + 1, cases, reported, notes);
    }

    /** Returns the cases of each day without some of them. Throws a {@link ProjectException} if those are more. */
    double[] less(List<Counts.Count> part) {
        double[] rest = cases.clone();
        for (Counts.Count count : part) {
            int[] days = IntStream.rangeClosed(
                            (int) Math.round(count.start() + 1 - first), (int) Math.round(count.time() - first))
                    .filter(day -> day >= 0 && day < cases.length)
                    .toArray();
            double all = Arrays.stream(days).mapToDouble(day -> cases[day]).sum();
            if (days.length == Math.round(count.time() - count.start())
                    && reported[days[days.length - 1]]
                    && count.value() > all + 0.5) {
                throw new ProjectException(
                        Place.NOWHERE,
                        "There are more imported cases than cases at some time. The cases must include the imported ones.");
            }
            Arrays.stream(days)
                    .forEach(day -> rest[day] = all > 0 ? cases[day] * Math.max(0, 1 - count.value() / all) : 0);
        }
        return rest;
    }

    /** Cases in a long gap would be among the causes of later ones, so only one stretch is used: the last that is longer than two windows. */
    private static List<Counts.Count> lastStretch(
            List<Counts.Count> counts, int window, DoubleFunction<String> date, List<String> notes) {
        int[] edges = IntStream.rangeClosed(0, counts.size())
                .filter(i -> i == 0
                        || i == counts.size()
                        || counts.get(i).start() > counts.get(i - 1).time() + SHORT_GAP + 1e-6)
                .toArray();
        int chosen = IntStream.range(1, edges.length)
                .filter(k -> counts.get(edges[k] - 1).time()
                                - counts.get(edges[k - 1]).start()
                        > 2 * window)
                .max()
                .orElse(edges.length - 1);
        IntFunction<String> gap = i -> "There is a gap of more than a week, between "
                + date.apply(counts.get(i - 1).time()) + " and "
                + date.apply(counts.get(i).time()) + ". ";
        if (chosen > 1) {
            notes.add(gap.apply(edges[chosen - 1])
                    + "Only the values after it are used. If a missing day had no cases, give it a 0.");
        }
        if (chosen < edges.length - 1) {
            notes.add(gap.apply(edges[chosen])
                    + "Too few values follow it, so Rt ends there. If a missing day had no cases, give it a 0.");
        }
        return counts.subList(edges[chosen - 1], edges[chosen]);
    }

    private static List<Counts.Count> filled(List<Counts.Count> counts) {
        List<Counts.Count> all = new ArrayList<>(counts.subList(0, 1));
        for (int i = 1; i < counts.size(); i++) {
            Counts.Count before = counts.get(i - 1);
            Counts.Count after = counts.get(i);
            double start = before.time();
            double gap = after.start() - start;
            if (gap > 0.5) {
                all.add(new Counts.Count(
                        start,
                        start + gap,
                        gap
                                * Math.sqrt(before.value()
                                        / (before.time() - before.start())
                                        * after.value()
                                        / (after.time() - after.start()))));
            }
            all.add(after);
        }
        return all;
    }

    private static double growth(Counts.Count before, Counts.Count after) {
        ToDoubleFunction<Counts.Count> logDaily =
                count -> Math.log((count.value() + 0.5) / (count.time() - count.start()));
        double apart = (after.start() + after.time() - before.start() - before.time()) / 2;
        return apart > 0 ? (logDaily.applyAsDouble(after) - logDaily.applyAsDouble(before)) / apart : 0;
    }
}
