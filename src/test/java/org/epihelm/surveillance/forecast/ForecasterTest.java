package org.epihelm.surveillance.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.Well19937c;
import org.epihelm.analysis.Meter;
import org.epihelm.model.Observation;
import org.epihelm.model.doubt.Reporting;
import org.epihelm.surveillance.SeriesReview;
import org.epihelm.surveillance.SimulatedCounts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForecasterTest {
    private static final int WEEKS = 180;

    @Test
    void growthIsThatOfAnExponentialSeries() {
        CountForecast forecast = alone(
                7,
                IntStream.range(0, 12)
                        .mapToDouble(week -> Math.rint(500 * Math.exp(0.2 * week)))
                        .toArray());
        assertThat(7 * forecast.growth().rate()).isCloseTo(0.2, within(0.002));
        assertThat(forecast.periods())
                .extracting(Prediction::time)
                .containsExactly(Stream.of(12, 13, 14, 15)
                        .map(week -> SimulatedCounts.FIRST_DAY + 7 * week)
                        .toArray(Double[]::new));
        assertThat(forecast.periods().get(0).quantile(0.5)).isCloseTo(500 * Math.exp(2.4), withinPercentage(12));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 12})
    void bandsHoldWhatComesAndBeatTheLastValue(int places) {
        List<Scores.Trial> trials = new ArrayList<>();
        for (int seed = 0; seed < 72 / places; seed++) {
            Well19937c random = new Well19937c(seed);
            int known = WEEKS - random.nextInt(12) + 8;
            List<double[]> truth = Stream.generate(() -> SimulatedCounts.seasons(random, known + 4))
                    .limit(places)
                    .toList();
            List<PlaceForecast> found = Forecaster.of(
                    truth.stream()
                            .map(one -> SimulatedCounts.series(Observation.Kind.NEW, 7, Arrays.copyOf(one, known)))
                            .toList(),
                    OptionalDouble.empty(),
                    Meter.NONE);
            for (int p = 0; p < places; p++) {
                for (int k = 0; k < 4; k++) {
                    Prediction said =
                            found.get(p).forecast().orElseThrow().periods().get(k);
                    assertThat(DoubleStream.of(0.01, 0.25, 0.5, 0.75, 0.99)
                                    .map(said::quantile)
                                    .toArray())
                            .isSorted()
                            .matches(all -> all[0] >= 0);
                    trials.add(Scores.trial(
                            said::quantile, truth.get(p)[known + k], Arrays.copyOf(truth.get(p), known), k + 1));
                }
            }
        }
        assertThat(trials.stream().filter(Scores.Trial::inNinety).count() / (double) trials.size())
                .isBetween(0.82, 0.99);
        assertThat(Scores.ratio(trials)).isLessThan(0.9);
    }

    @Test
    void daysKeepTheirWeekdayPattern() {
        List<Prediction> days = alone(
                        1,
                        IntStream.range(0, 56)
                                .mapToDouble(day -> day % 7 >= 5 ? 500 : 1_000)
                                .toArray())
                .periods();
        assertThat(days).hasSize(28);
        assertThat(days.get(5).quantile(0.5) / days.get(4).quantile(0.5)).isCloseTo(0.5, within(0.08));
        assertThat(days.get(0).quantile(0.5)).isCloseTo(1_000, withinPercentage(10));
    }

    @Test
    void theChanceOfAThresholdLiesBetweenTheLargestAndTheSumOfEachWeeks() {
        List<Prediction> weeks =
                alone(7, 100, 120, 110, 130, 125, 140, 150, 145).periods();
        double threshold = weeks.get(3).quantile(0.8);
        double sum = weeks.stream()
                .mapToDouble(one -> Prediction.chanceAbove(List.of(one), threshold))
                .sum();
        assertThat(Prediction.chanceAbove(weeks.subList(3, 4), threshold)).isCloseTo(0.2, within(0.02));
        assertThat(Prediction.chanceAbove(weeks, threshold)).isBetween(0.19, sum + 0.01);
    }

    @Test
    void saysWhenThereIsLittleToGoOn() {
        assertThat(Forecaster.of(
                                List.of(SimulatedCounts.series(Observation.Kind.NEW, 7, 3, 9, 20)),
                                OptionalDouble.empty(),
                                Meter.NONE)
                        .get(0)
                        .obstacle())
                .contains("too little");
        assertThat(alone(7, 1, 0, 2, 1, 3).cautions())
                .anyMatch(text -> text.contains("short"))
                .anyMatch(text -> text.contains("too small"));
        assertThat(alone(7, 20, 40, 80, 160, 320, 640).cautions())
                .anyMatch(text -> text.contains("rise to slow or end"));
    }

    private static CountForecast alone(int period, double... values) {
        return Forecaster.of(
                        List.of(SimulatedCounts.series(Observation.Kind.NEW, period, values)
                                .withReporting(Reporting.PLAIN.overruling(List.of(SeriesReview.ALL)))),
                        OptionalDouble.empty(),
                        Meter.NONE)
                .get(0)
                .forecast()
                .orElseThrow();
    }

    @Test
    void aSurgeInTheLastDaysLiftsTheForecastAndIsNamed() {
        CountForecast forecast = alone(
                1,
                DoubleStream.concat(DoubleStream.generate(() -> 100).limit(52), DoubleStream.of(160, 260, 420, 700))
                        .toArray());
        assertThat(forecast.surging()).isTrue();
        assertThat(forecast.periods().get(0).quantile(0.95)).isGreaterThan(700);
        assertThat(forecast.periods().get(0).quantile(0.5)).isGreaterThan(420);
    }

    @Test
    void noiseIsSeldomTakenForAWeekdayPattern() {
        assertThat(IntStream.range(0, 40)
                        .mapToObj(seed -> alone(1, SimulatedCounts.counts(new Well19937c(seed), 28, 20, day -> 300))
                                .periods())
                        .filter(days -> IntStream.range(1, 7)
                                .anyMatch(day -> Math.abs(Math.log(days.get(day).quantile(0.5)
                                                / days.get(day - 1).quantile(0.5)))
                                        > 0.1))
                        .count())
                .isLessThan(4);
    }
}
