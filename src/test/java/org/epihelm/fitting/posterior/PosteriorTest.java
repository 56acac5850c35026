package org.epihelm.fitting.posterior;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.epihelm.Fixtures;
import org.epihelm.analysis.Meter;
import org.epihelm.files.ProjectFile;
import org.epihelm.fitting.Fitter;
import org.epihelm.fitting.Forecast;
import org.epihelm.fitting.Readout;
import org.epihelm.fitting.forecast.Forecasting;
import org.epihelm.fitting.sampling.Density;
import org.epihelm.model.Noise;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.Range;
import org.epihelm.model.doubt.Prior;
import org.epihelm.simulation.Cancellation;
import org.junit.jupiter.api.Test;

class PosteriorTest {
    @Test
    void matchesAConjugatePosterior() {
        Marginal rate = Outbreaks.posterior(Outbreaks.steady("")).marginals().get(0);
        assertThat(rate.mean()).isCloseTo(62 / 6.5, within(0.15));
        assertThat(rate.deviation()).isCloseTo(Math.sqrt(62) / 6.5, withinPercentage(10));
    }

    @Test
    void incompleteDaysCountAsLessExposure() {
        assertThat(Outbreaks.posterior(Outbreaks.steady(", 'complete': [0.75, 0.25]"))
                        .marginals()
                        .get(0)
                        .mean())
                .isCloseTo(62 / 5.5, within(0.18));
    }

    @Test
    void matchesQuadratureForTheBoardingSchool() {
        Posterior posterior = Outbreaks.posterior(Outbreaks.school());
        assertThat(posterior.mixed()).isTrue();
        assertThat(posterior.marginals().get(0).mean()).isCloseTo(1.73493, within(0.01));
        assertThat(posterior.marginals().get(1).deviation()).isCloseTo(0.045363, withinPercentage(15));
        assertThat(posterior.r0().orElseThrow().mean()).isCloseTo(3.22239, within(0.05));
    }

    @Test
    void theGradientMatchesDifferencesWithEveryKindOfUnknown() {
        Project project = Fixtures.parse("""
                {'format': 2, 'time': {'end': 30}, 'groups': [{'id': 'age', 'members': [{'id': 'a'}, {'id': 'b'}]}],
                 'compartments': [{'id': 'S', 'by': ['age'], 'initial': '5000 - seed'}, {'id': 'I', 'by': ['age'], 'initial': 'seed', 'infected': true, 'stages': 2}, {'id': 'R', 'initial': 3}],
                 'parameters': [{'id': 'beta', 'value': 0.5}, {'id': 'gamma', 'by': ['age'], 'value': [0.2, 0.3]}, {'id': 'seed', 'value': 10}, {'id': 'lock', 'value': 8.3}, {'id': 'rho', 'value': 0.5}],
                 'controls': [{'id': 'u', 'baseline': 0.1}],
                 'flows': [{'from': 'S', 'to': 'I', 'rate': '(1 - u)*if(t < lock, 1, 0.6)*beta*S*sum(I)/10000', 'infection': true}, {'from': 'I', 'to': 'R', 'rate': 'gamma*I'}],
                 'events': [{'at': 5, 'set': {'R': 'R + seed'}}], 'noise': 'negbin',
                 'observations': [
                   {'name': 'Cases', 'kind': 'new', 'from': 'S', 'to': 'I', 'reported': 'rho', 'weekdays': true, 'delay': 2, 'delaySd': 1, 'complete': [0.5],
                    'time': [5, 6, 7, 8, 9, 10, 11, 12, 13], 'value': [9, 12, 8, 20, 25, 22, 30, 18, 12]},
                   {'name': 'Well', 'kind': 'level', 'formula': 'R', 'noise': 'lognormal', 'time': [0, 4, 12], 'value': [3, 30, 200], 'censored': [{'time': 2, 'min': 0, 'max': 12}]},
                   {'name': 'Ill', 'kind': 'level', 'formula': 'I_a', 'noise': 'normal', 'time': [3, 9], 'value': [22, 70]}],
                 'estimates': [{'id': 'beta', 'min': 0, 'max': 3, 'every': 4}, {'id': 'gamma', 'min': 0, 'max': 1, 'prior': 'gamma(4, 16)'}, {'id': 'seed', 'min': 1, 'max': 50},
                   {'id': 'lock', 'min': 2, 'max': 12}, {'id': 'rho', 'min': 0, 'max': 1, 'prior': 'beta(2, 2)'}, {'id': 'R', 'min': 0, 'max': 9}]}""");
        Unknowns unknowns = new Unknowns(project, Forecasting.design(project));
        ParametersAsStates model = new ParametersAsStates(
                unknowns,
                unknowns.series().stream()
                        .map(series -> Readout.of(series.data()))
                        .toList(),
                unknowns.until());
        Density density = new PosteriorDensity(model, Cancellation.NEVER);
        Random random = new Random(1);
        double[] point = Arrays.stream(ChainStarts.target(model, 1, Cancellation.NEVER)
                        .starts()
                        .get(0))
                .map(x -> x + 0.1 * random.nextGaussian())
                .toArray();
        double[] gradient = new double[point.length];
        density.at(point, gradient);
        for (int j = 0; j < point.length; j++) {
            double[] heights = new double[2];
            for (int side = 0; side < 2; side++) {
                double[] moved = point.clone();
                moved[j] += (side - 0.5) * 1e-4;
                heights[side] = density.at(moved, new double[point.length]);
            }
            assertThat(gradient[j])
                    .as(unknowns.ids().get(j))
                    .isCloseTo((heights[1] - heights[0]) / 1e-4, within(2e-3 * (1 + Math.abs(gradient[j]))));
        }
        double[] values = PosteriorDensity.values(unknowns, point);
        Project drawn = unknowns.at(values);
        Forecast ordinary = new Forecast(drawn, Fitter.data(drawn, Noise.NEGBIN));
        assertThat(requireNonNull(new AdjointPredictor(model, Cancellation.NEVER)
                        .means(values, new double[][] {unknowns.walks().get(0).factorsIn(values)}))[1])
                .containsExactly(ordinary.means(ordinary.probe(), Cancellation.NEVER)[1], within(0.01));
        assertThat(ProjectFile.parse("saved", new String(ProjectFile.bytes(project), StandardCharsets.UTF_8))
                        .project()
                        .evidence())
                .isEqualTo(project.evidence());
    }

    @Test
    void explainsWhatCannotBeSampled() {
        Project steady = Outbreaks.steady("");
        assertThatThrownBy(() -> Outbreaks.posterior(steady.with(draft ->
                        draft.fitted.set(0, new Range("k", 5, 9, Prior.parse("beta(2, 2)", Place.NOWHERE), 0)))))
                .hasMessageContainingAll("estimate of k", "gives no probability between the bounds 5 and 9");
        assertThatThrownBy(() -> Outbreaks.posterior(steady.withEnd(0.5)))
                .hasMessageContaining("lies within the model's time");
        assertThatThrownBy(() -> Outbreaks.posterior(Outbreaks.drifting(7, 0, 0, 0, 0)))
                .hasMessageContaining("Every value of the data is 0");
        assertThatThrownBy(() -> Outbreaks.posterior(
                        Outbreaks.drifting(7, 0, 4, 9).with(draft -> draft.noise = Noise.LOGNORMAL)))
                .hasMessageContaining("cannot give a 0");
        assertThatThrownBy(() -> Prior.parse("normal(1, -2)", Place.NOWHERE)).hasMessageContaining("must be above 0");
        assertThatThrownBy(() -> Prior.parse("cauchy(0, 1)", Place.NOWHERE))
                .hasMessageContaining("lognormal(mu, sigma)");
    }

    @Test
    void aBeliefInWordsHasItsMedianAndItsWidth() {
        RealDistribution days = Prior.about(4, 2, 8, Place.NOWHERE).distribution();
        assertThat(DoubleStream.of(0.025, 0.5, 0.975)
                        .map(days::inverseCumulativeProbability)
                        .toArray())
                .containsExactly(new double[] {2, 4, 8}, within(1e-5));
        assertThat(Prior.ofRate(4, 2, 8, Place.NOWHERE).distribution().inverseCumulativeProbability(0.975))
                .isCloseTo(0.5, within(1e-5));
    }

    @Test
    void theQuickFitWithLognormalNoiseFindsTheGeometricMean() {
        Project project = Outbreaks.steady(", 'noise': 'lognormal'");
        assertThat(Fitter.fit(project, Forecasting.design(project), Meter.NONE, any -> {})
                        .estimates()
                        .get(0)
                        .value())
                .isCloseTo(StatUtils.geometricMean(new double[] {12, 9, 11, 8, 13, 7}), within(1e-3));
    }
}
