package org.epihelm.fitting.growth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.epihelm.Internal;
import org.epihelm.fitting.Counts;
import org.epihelm.formula.Formula;
import org.epihelm.model.CensoredValue;
import org.epihelm.model.Horizon;
import org.epihelm.model.Observation;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;
import org.epihelm.model.TimeSeries;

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
     * @param sound whether it has enough cases, and enough days before it to hold their causes
     */
    public record Window(double day, double mean, double low, double high, boolean sound) {}

    /** As the other {@code of}, for a series of a project, whose undated times are in the horizon's unit. The windows' days are in the model's time. */
    public static CaseReproduction of(Observation observation, Horizon horizon, SerialInterval serial, int window) {
        TimeSeries own = observation.inWindow();
        if (own.dated() && horizon.start() == null) {
            throw new ProjectException(Place.NOWHERE, "The data have dates. Give the model the date of its start.");
        }
        double days = own.dated() ? 1 : horizon.days();
        TimeSeries inDays = new TimeSeries(
                own.dated(),
                own.points().stream()
                        .map(point -> new TimeSeries.Point(days * point.time(), point.value()))
                        .toList(),
                own.censored().stream()
                        .map(value -> new CensoredValue(days * value.time(), value.low(), value.high()))
                        .toList());
        CaseReproduction found = of(
                new Observation(
                        observation.name(),
                        "",
                        observation.kind(),
                        observation.subject(),
                        Formula.ONE,
                        inDays,
                        null,
                        null,
                        observation.reporting(),
                        Map.of()),
                serial,
                window);
        return new CaseReproduction(
                serial,
                found.windows.stream()
                        .map(one -> new Window(
                                own.dated() ? horizon.timeOfDay(one.day) : one.day / days,
                                one.mean,
                                one.low,
                                one.high,
                                one.sound))
                        .toList(),
                found.notes);
    }

    /** Takes the values of a series as new cases, with its times in days. */
    public static CaseReproduction of(Observation observation, SerialInterval serial, int window) {
        if (observation.kind() == Observation.Kind.LEVEL) {
            throw new ProjectException(
                    Place.NOWHERE, "Rt needs new cases, and “" + observation.name() + "” is a level.");
        }
        List<String> notes = new ArrayList<>();
        List<Counts.Count> counts = Counts.inOwnTime(observation, notes);
        if (counts.stream().allMatch(count -> count.value() == 0)) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "“" + observation.name() + "” has no cases, so there is no growth to measure. Check the column.");
        }
        DailyCases daily = DailyCases.of(counts);
        notes.addAll(daily.notes());
        double[] cases = daily.cases();
        if (window < 1 || window >= cases.length) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "The window must be at least 1 day, and shorter than the " + cases.length + " days of the data.");
        }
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
            double seen = StatUtils.sum(cases, first, window);
            double causes = StatUtils.sum(pressure, first, window);
            if (daily.reported()[last]) {
                GammaDistribution unit = new GammaDistribution(null, PRIOR_SHAPE + seen, 1);
                double rate = PRIOR_RATE + causes;
                double covered = serial.shares().stream()
                        .limit(first + window / 2 + 1L)
                        .mapToDouble(Double::doubleValue)
                        .sum();
                boolean sound = seen >= ENOUGH_CASES && causes >= 1 && covered > 0.95;
                windows.add(new Window(
                        daily.first() + last,
                        unit.getShape() / rate,
                        unit.inverseCumulativeProbability(0.025) / rate,
                        unit.inverseCumulativeProbability(0.975) / rate,
                        sound));
                double expected = pressure[last] * unit.getShape() / rate;
                if (sound && expected > 0) {
                    scatter.accept(Math.pow(cases[last] - expected, 2) / expected);
                }
            }
        }
        if (scatter.getAverage() > OVERDISPERSED) {
            notes.add(
                    "The counts scatter more than the method allows for, so the interval of Rt is too narrow. A fit with drift allows for that.");
        }
        return new CaseReproduction(serial, windows, notes);
    }
}
