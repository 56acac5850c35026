package org.epihelm.fitting.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.epihelm.Fixtures;
import org.epihelm.analysis.Meter;
import org.epihelm.fitting.Fitter;
import org.epihelm.fitting.Forecast;
import org.epihelm.fitting.posterior.Outbreaks;
import org.epihelm.formula.Formula;
import org.epihelm.model.Noise;
import org.epihelm.model.Observation;
import org.epihelm.model.Project;
import org.epihelm.model.TimeSeries;
import org.epihelm.simulation.Cancellation;
import org.epihelm.surveillance.forecast.Scores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PosteriorPredictiveTest {
    @Test
    void theForecastOfASteadyRateIsNegativeBinomial() {
        ForecastQuantiles future = Forecasting.of(Outbreaks.steady(""), 1, Meter.NONE)
                .ahead(3, 1, Meter.NONE)
                .get(0)
                .future();
        PascalDistribution exact = new PascalDistribution(62, 6.5 / 7.5);
        assertThat(future.times()).containsExactly(7, 8, 9);
        for (double level : new double[] {0.05, 0.5, 0.95}) {
            assertThat(future.quantile(level)[2]).isCloseTo(exact.inverseCumulativeProbability(level), within(1.0));
        }
        assertThat(Forecasting.of(Outbreaks.steady(""), 1, Meter.NONE)
                        .ahead(1, 1, Meter.NONE)
                        .get(0)
                        .future()
                        .chanceAbove(12))
                .isCloseTo(1 - exact.cumulativeProbability(12), within(0.04));
    }

    @Test
    void monthlyDataGoOnByTheCalendar() {
        Project project = Outbreaks.steady("")
                .withEnd(130)
                .with(draft -> draft.observations.set(
                        0,
                        new Observation(
                                "Events",
                                "",
                                Observation.Kind.NEW,
                                new Observation.Flows(null, "C"),
                                Formula.ONE,
                                new TimeSeries(
                                        true,
                                        Stream.of("2024-02-29", "2024-03-31", "2024-04-30")
                                                .map(day -> new TimeSeries.Point(
                                                        (double) LocalDate.parse(day)
                                                                .toEpochDay(),
                                                        300))
                                                .toList()),
                                null,
                                null)));
        assertThat(Arrays.stream(Forecasting.of(project, 1, Meter.NONE)
                                .ahead(92, 1, Meter.NONE)
                                .get(0)
                                .future()
                                .times())
                        .mapToObj(time ->
                                LocalDate.of(2024, 1, 1).plusDays((long) time).toString()))
                .containsExactly("2024-05-31", "2024-06-30", "2024-07-31");
    }

    @Test
    void theIntervalScoreIsThatOfBracherAndOthers() {
        // One 80% interval from 2 to 6 with the median 3, and 9 seen: (6/2 + 0.1·(4 + 10·3))/1.5.
        assertThat(Scores.intervalScore(new double[] {0.1, 0.5, 0.9}, new double[] {2, 3, 6}, 9))
                .isCloseTo(6.4 / 1.5, within(1e-12));
    }

    @Test
    void aBacktestSeesNoneOfWhatItForecasts() {
        Project project = Outbreaks.drifting(7, 150, 210, 300, 420, 590, 3_000);
        Backtest test = Backtest.of(project, Forecasting.design(project), 7, 1, Meter.NONE);
        assertThat(test.origins()).extracting(Backtest.Origin::time).containsExactly(35.0);
        assertThat(test.origins().get(0).outlooks().get(0).future().quantile(0.5)[0])
                .isCloseTo(590 * 1.4, withinPercentage(20));
        assertThat(test.trials()).extracting(Scores.Trial::inNinety).containsExactly(false);
    }

    @ParameterizedTest
    @CsvSource({"3, 0", "3, 2", "0.5, 0.5"})
    void aDelayScalesExponentialGrowthByItsLaplaceTransform(double mean, double deviation) {
        Project project =
                Fixtures.parse("""
                {'format': 2, 'time': {'end': 41}, 'compartments': [{'id': 'C', 'initial': 1}], 'flows': [{'to': 'C', 'rate': '0.1*C'}],
                 'observations': [{'name': 'Late', 'kind': 'new', 'to': 'C', 'time': [39, 40], 'value': [1, 1], 'delay': MEAN, 'delaySd': SD}]}""".replace("MEAN", String.valueOf(mean)).replace("SD", String.valueOf(deviation)));
        Forecast forecast = new Forecast(project, Fitter.data(project, Noise.NORMAL));
        double transform = deviation == 0
                ? Math.exp(-0.1 * mean)
                : Math.pow(1 + 0.1 * deviation * deviation / mean, -mean * mean / (deviation * deviation));
        assertThat(forecast.means(forecast.probe(), Cancellation.NEVER)[0][1])
                .isCloseTo(transform * (Math.exp(4) - Math.exp(3.9)), withinPercentage(0.1));
    }
}
