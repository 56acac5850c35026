package org.epihelm.fitting.growth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.epihelm.Internal;
import org.epihelm.fitting.Counts;
import org.epihelm.model.Horizon;
import org.epihelm.model.Observation;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;
import org.epihelm.surveillance.Doubt;
import org.epihelm.surveillance.SeriesReview;

/**
 * The reproduction number over sliding windows, from new cases and a serial interval alone (Cori et al. 2013).
 *
 * @param notes sentences on what weakens it
 */
@Internal
public record CaseReproduction(SerialInterval serial, List<Window> windows, List<String> notes) {
    /** The prior is a gamma distribution with mean 5 and standard deviation 5. */
    private static final double PRIOR_SHAPE = 1;

    private static final double PRIOR_RATE = 0.2;

    /** With fewer cases in a window, the estimate is unsure by more than 30%. */
    private static final double ENOUGH_CASES = 12;

    /** Counts with a mean squared Pearson residual above this scatter more than the method allows. */
    private static final double OVERDISPERSED = 4;

    /**
     * One window, by its last day, with the central 95% of its posterior.
     *
     * @param sound whether it has enough cases, enough days before it to hold their causes, and no backlog
     */
    public record Window(double day, double mean, double low, double high, boolean sound) {}

    /** As the other {@code of}, for a series of a project, whose undated times are in the horizon's unit. The windows' days are in the model's time. */
    public static CaseReproduction of(Observation observation, Horizon horizon, SerialInterval serial, int window) {
        return of(observation, Optional.empty(), horizon, serial, window);
    }

    /** {@code imported} are those of the cases that were infected elsewhere. They infect others, and are nobody's offspring here. */
    public static CaseReproduction of(
            Observation observation,
            Optional<Observation> imported,
            Horizon horizon,
            SerialInterval serial,
            int window) {
        boolean dated = observation.series().dated();
        if (dated && horizon.start() == null) {
            throw new ProjectException(Place.NOWHERE, "The data have dates. Give the model the date of its start.");
        }
        double days = dated ? 1 : horizon.days();
        CaseReproduction found = of(observation, imported, days, serial, window);
        return new CaseReproduction(
                serial,
                found.windows.stream()
                        .map(one -> new Window(
                                dated ? horizon.timeOfDay(one.day) : one.day / days,
                                one.mean,
                                one.low,
                                one.high,
                                one.sound))
                        .toList(),
                found.notes);
    }

    /** Takes the values of a series as new cases, with its times in days. */
    public static CaseReproduction of(Observation observation, SerialInterval serial, int window) {
        return of(observation, Optional.empty(), 1, serial, window);
    }

    private static CaseReproduction of(
            Observation observation, Optional<Observation> imported, double unit, SerialInterval serial, int window) {
        if (observation.kind() == Observation.Kind.LEVEL) {
            throw new ProjectException(
                    Place.NOWHERE, "Rt needs new cases, and “" + observation.name() + "” is a level.");
        }
        List<String> notes = new ArrayList<>();
        List<Counts.Count> counts = inDays(Counts.inOwnTime(observation, notes), unit);
        if (counts.stream().allMatch(count -> count.value() == 0)) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "“" + observation.name() + "” has no cases, so there is no growth to measure. Check the column.");
        }
        DailyCases daily =
                DailyCases.of(counts, window, day -> observation.series().text(day / unit));
        notes.addAll(daily.notes());
        double[] cases = daily.cases();
        if (window < 1 || window >= cases.length) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "The window must be at least 1 day, and shorter than the " + cases.length + " days of the data. "
                            + String.join(" ", daily.notes()));
        }
        double[] local = imported.map(other -> daily.less(inDays(
                        Counts.inOwnTime(
                                other.withReporting(other.reporting().overruling(List.of(SeriesReview.ALL))),
                                new ArrayList<>()),
                        unit)))
                .orElse(cases);
        double[] backlogs = SeriesReview.of(observation).doubts().stream()
                .filter(doubt -> doubt.kind() == Doubt.Kind.BACKLOG && !doubt.overruled())
                .flatMap(doubt -> doubt.times().stream())
                .mapToDouble(time -> unit * time - daily.first())
                .toArray();
        double[] pressure = new double[cases.length];
        Arrays.setAll(
                pressure,
                day -> IntStream.range(1, Math.min(day + 1, serial.shares().size()))
                        .mapToDouble(lag -> serial.shares().get(lag) * cases[day - lag])
                        .sum());
        List<Window> windows = new ArrayList<>();
        DoubleSummaryStatistics scatter = new DoubleSummaryStatistics();
        for (int last = window; last < cases.length; last++) {
            int first = last - window + 1;
            double seen = StatUtils.sum(local, first, window);
            double causes = StatUtils.sum(pressure, first, window);
            if (daily.reported()[last]) {
                GammaDistribution gamma = new GammaDistribution(null, PRIOR_SHAPE + seen, 1);
                double rate = PRIOR_RATE + causes;
                double covered = serial.shares().stream()
                        .limit(first + window / 2 + 1L)
                        .mapToDouble(Double::doubleValue)
                        .sum();
                boolean sound = seen >= ENOUGH_CASES
                        && causes >= 1
                        && covered > 0.95
                        && Arrays.stream(backlogs).noneMatch(day -> day >= first && day < first + window);
                windows.add(new Window(
                        daily.first() + last,
                        gamma.getShape() / rate,
                        gamma.inverseCumulativeProbability(0.025) / rate,
                        gamma.inverseCumulativeProbability(0.975) / rate,
                        sound));
                double expected = pressure[last] * gamma.getShape() / rate;
                if (sound && expected > 0) {
                    scatter.accept(Math.pow(local[last] - expected, 2) / expected);
                }
            }
        }
        if (scatter.getAverage() > OVERDISPERSED) {
            notes.add(
                    "The counts scatter more than the method allows for, so the interval of Rt is too narrow. A fit with drift allows for that.");
        }
        return new CaseReproduction(serial, windows, notes);
    }

    private static List<Counts.Count> inDays(List<Counts.Count> counts, double unit) {
        return counts.stream()
                .map(count -> new Counts.Count(unit * count.start(), unit * count.time(), count.value()))
                .toList();
    }
}
