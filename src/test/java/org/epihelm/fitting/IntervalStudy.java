package org.epihelm.fitting;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.epihelm.Fixtures;
import org.epihelm.analysis.Meter;
import org.epihelm.formula.Formula;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Noise;
import org.epihelm.model.Observation;
import org.epihelm.model.Project;
import org.epihelm.model.Range;
import org.epihelm.model.TimeSeries;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;

/** Prints how often the 95% intervals of a fit hold the truth, for made-up outbreaks in a school. Its argument is how many. */
final class IntervalStudy {
    private static final double BETA = 1.7;
    private static final double GAMMA = 0.45;
    private static final double DEVIATION = 15;
    private static final double SIZE = 10;

    private static final Project SCHOOL = Fixtures.parse("""
            {'format': 1, 'time': {'end': 14},
             'compartments': [{'id': 'S', 'initial': 762}, {'id': 'I', 'initial': 1}],
             'parameters': [{'id': 'beta', 'value': 1.7}, {'id': 'gamma', 'value': 0.45}],
             'flows': [{'from': 'S', 'to': 'I', 'rate': 'beta*S*I/763'}, {'from': 'I', 'rate': 'gamma*I'}]}""");

    private IntervalStudy() {}

    public static void main(String[] arguments) {
        for (Noise noise : Noise.values()) {
            for (int points : new int[] {5, 14, 60}) {
                System.out.printf(
                        Locale.ROOT,
                        "%s, %d points: %.1f%%%n",
                        noise.title(),
                        points,
                        100 * coverage(noise, points, Integer.parseInt(arguments[0])));
            }
        }
    }

    /** Returns the share of all the intervals of both rates that hold their true value. */
    static double coverage(Noise noise, int points, int runs) {
        Trajectory truth = Simulation.uncontrolled(Dynamics.of(SCHOOL), Meter.NONE);
        Fit.Design design = new Fit.Design(List.of(new Range("beta", 0.2, 10), new Range("gamma", 0.05, 3)), noise);
        return Meter.NONE
                .map(runs, seed -> {
                    RandomGenerator random = new Well19937c(1_000L * points + seed);
                    List<TimeSeries.Point> data = IntStream.range(0, points)
                            .mapToDouble(i -> 2 + 11.0 * (i + 0.5) / points)
                            .mapToObj(time -> new TimeSeries.Point(
                                    time, draw(noise, truth.at(time).state()[1], random)))
                            .toList();
                    Project project = SCHOOL.with(draft -> draft.observations.add(new Observation(
                            "In bed",
                            "",
                            Observation.Kind.LEVEL,
                            new Observation.Amount(Formula.parse("I")),
                            Formula.ONE,
                            new TimeSeries(false, data),
                            null,
                            null)));
                    List<Estimate> estimates = Fitter.fit(project, design, Meter.NONE, unused -> {})
                            .estimates();
                    return (holds(estimates.get(0), BETA) + holds(estimates.get(1), GAMMA)) / 2;
                })
                .stream()
                .mapToDouble(Double::doubleValue)
                .average()
                .orElseThrow();
    }

    private static double holds(Estimate estimate, double truth) {
        return estimate.low() <= truth && truth <= estimate.high() ? 1 : 0;
    }

    private static double draw(Noise noise, double mean, RandomGenerator random) {
        if (noise == Noise.NORMAL) {
            return mean + DEVIATION * random.nextGaussian();
        }
        double rate = noise == Noise.POISSON ? mean : new GammaDistribution(random, SIZE, mean / SIZE).sample();
        return new PoissonDistribution(random, rate, 1e-12, 10_000).sample();
    }
}
