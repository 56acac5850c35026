package org.epihelm.fitting.posterior;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.epihelm.Fixtures;
import org.epihelm.analysis.Meter;
import org.epihelm.fitting.Fitter;
import org.epihelm.fitting.Forecast;
import org.epihelm.fitting.forecast.Forecasting;
import org.epihelm.model.Noise;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;

/** Projects with data, for tests and studies of the posterior. */
public final class Outbreaks {
    private Outbreaks() {}

    /** The boarding school, with the priors of Grinsztajn et al. (2021). */
    public static Project school() {
        return Fixtures.parse("""
                {'format': 2, 'time': {'end': 14},
                 'compartments': [{'id': 'S', 'initial': 762}, {'id': 'I', 'initial': 1, 'infected': true}, {'id': 'R', 'initial': 0}],
                 'parameters': [{'id': 'beta', 'value': 1}, {'id': 'gamma', 'value': 0.3}],
                 'flows': [{'from': 'S', 'to': 'I', 'rate': 'beta*S*I/763', 'infection': true}, {'from': 'I', 'to': 'R', 'rate': 'gamma*I'}],
                 'noise': 'negbin',
                 'observations': [{'name': 'In bed', 'kind': 'level', 'formula': 'I', 'spreadPrior': 'exponential(5)',
                   'time': [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14], 'value': [3, 8, 26, 76, 225, 298, 258, 233, 189, 128, 68, 29, 14, 4]}],
                 'estimates': [{'id': 'beta', 'min': 0, 'max': 6, 'prior': 'normal(2, 1)'}, {'id': 'gamma', 'min': 0, 'max': 3, 'prior': 'normal(0.4, 0.5)'}]}""");
    }

    /** Events at a steady rate k with a gamma prior, whose posterior from these 60 events in 6 days is gamma(62, 6.5). */
    public static Project steady(String moreOfSeries) {
        return Fixtures.parse("""
                {'format': 2, 'time': {'end': 6, 'start': '2024-01-01'}, 'compartments': [{'id': 'C', 'initial': 0}],
                 'parameters': [{'id': 'k', 'value': 1}, {'id': 'price', 'value': 1}], 'flows': [{'to': 'C', 'rate': 'k'}], 'noise': 'poisson',
                 'observations': [{'name': 'Events', 'kind': 'new', 'to': 'C', 'time': [1, 2, 3, 4, 5, 6], 'value': [12, 9, 11, 8, 13, 7] MORE}],
                 'estimates': [{'id': 'k', 'min': 0, 'max': 100, 'prior': 'gamma(2, 0.5)'}]}""".replace("MORE", moreOfSeries));
    }

    /** An SEIR model whose transmission drifts each week, with a count of cases for each period. */
    public static Project drifting(int period, double... cases) {
        return Fixtures.parse("""
                {'format': 2, 'time': {'end': 200, 'start': '2024-01-01'},
                 'compartments': [{'id': 'S', 'initial': 5000000}, {'id': 'E', 'initial': 'seed', 'infected': true}, {'id': 'I', 'initial': 'seed', 'infected': true}, {'id': 'R', 'initial': 0}],
                 'parameters': [{'id': 'beta', 'value': 0.3}, {'id': 'seed', 'value': 200}],
                 'flows': [{'from': 'S', 'to': 'E', 'rate': 'beta*S*I/5000000', 'infection': true}, {'from': 'E', 'to': 'I', 'rate': 'E/3'}, {'from': 'I', 'to': 'R', 'rate': 'I/4'}],
                 'noise': 'negbin',
                 'observations': [{'name': 'Cases', 'kind': 'new', 'from': 'E', 'to': 'I', 'reported': 0.3, 'time': TIMES, 'value': CASES}],
                 'estimates': [{'id': 'beta', 'min': 0.02, 'max': 2, 'prior': 'lognormal(-1.2, 0.2)', 'every': 7}, {'id': 'seed', 'min': 1, 'max': 10000, 'prior': 'lognormal(5.5, 0.7)'}]}""".replace(
                        "TIMES",
                        Arrays.toString(IntStream.rangeClosed(1, cases.length)
                                .map(k -> k * period)
                                .toArray()))
                .replace("CASES", Arrays.toString(cases)));
    }

    public static Posterior posterior(Project project) {
        return Posterior.of(project, Forecasting.design(project), Posterior.USUAL_SIZE, 1, Meter.NONE);
    }

    /** Draws all unknowns from their priors. */
    static double[] fromPrior(Unknowns unknowns, SplittableRandom random) {
        double[] values = new double[unknowns.ids().size()];
        IntStream.range(0, unknowns.withPriors().size())
                .forEach(j -> values[j] = unknowns.withPriors().get(j).quantile(random.nextDouble()));
        for (Unknowns.Walk walk : unknowns.walks()) {
            double first = values[walk.value()];
            double free = first;
            for (int k = 1; k < walk.periods(); k++) {
                free *= Math.exp(values[walk.step()] * random.nextGaussian());
                values[walk.factors() + k - 1] =
                        Math.max(walk.estimate().min(), Math.min(walk.estimate().max(), free)) / first;
            }
        }
        return values;
    }

    /** Draws negative binomial counts from the ordinary run of a draw, which shares no code with the sampler's. */
    static double[] counts(Unknowns unknowns, double[] truth, long seed) {
        Project project = unknowns.at(truth);
        Forecast forecast = new Forecast(project, Fitter.data(project, Noise.NEGBIN));
        double size = 1 / truth[unknowns.series().get(0).spread()];
        RandomDataGenerator random = new RandomDataGenerator(new Well19937c(seed));
        return Arrays.stream(forecast.means(forecast.probe(), Cancellation.NEVER)[0])
                .map(mean -> (double) random.nextPoisson(Math.max(1e-9, random.nextGamma(size, mean / size))))
                .toArray();
    }
}
