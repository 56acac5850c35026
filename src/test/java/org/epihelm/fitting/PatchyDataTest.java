package org.epihelm.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.epihelm.Fixtures;
import org.epihelm.analysis.Meter;
import org.epihelm.files.ProjectFile;
import org.epihelm.formula.Formula;
import org.epihelm.model.CensoredValue;
import org.epihelm.model.Noise;
import org.epihelm.model.Observation;
import org.epihelm.model.Project;
import org.epihelm.model.Range;
import org.epihelm.model.TimeSeries;
import org.epihelm.surveillance.SilentDays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Suppressed values, and days without a report. The model has arrivals at a steady rate. */
class PatchyDataTest {
    private static final Project STEADY = Fixtures.scalar(0, "a", 40, "'parameters': [{'id': 'a', 'value': 2}]");

    /** With a sum of 6 in 3 values, and 2 values of at most 1, the slope 6/a − 5 + 2/(1 + a) is zero where 5a² − 3a − 6 is. */
    @Test
    void censoredCountsGiveTheClosedForm() {
        TimeSeries series =
                new TimeSeries(false, points(2, 2, 2), List.of(new CensoredValue(4, 0, 1), new CensoredValue(5, 0, 1)));
        Project project = observing(Observation.Kind.NEW, series);

        assertThat(fit(project, Noise.POISSON).project().value("a")).isCloseTo((3 + Math.sqrt(129)) / 10, within(1e-3));
        assertThat(fit(project, Noise.NEGBIN).project().value("a")).isCloseTo((3 + Math.sqrt(129)) / 10, within(1e-3));
        String saved = new String(ProjectFile.bytes(project), StandardCharsets.UTF_8);
        assertThat(saved).contains("\"format\": 2");
        assertThat(ProjectFile.parse("saved", saved).project()).isEqualTo(project);
    }

    @Test
    void censoredNormalValuesGiveTobinsMaximum() {
        double[] values = {6, 7.5, 9, 5.5};
        Fit fit = fit(
                observing(
                        Observation.Kind.NEW,
                        new TimeSeries(
                                false,
                                points(values),
                                List.of(new CensoredValue(5, 0, 5), new CensoredValue(6, 0, 5)))),
                Noise.NORMAL);
        double best = Double.NEGATIVE_INFINITY;
        for (double mean = 4; mean < 8; mean += 0.01) {
            for (double deviation = 1; deviation < 4; deviation += 0.01) {
                NormalDistribution normal = new NormalDistribution(null, mean, deviation);
                best = Math.max(
                        best,
                        Arrays.stream(values).map(normal::logDensity).sum()
                                + 2 * Math.log(normal.cumulativeProbability(5)));
            }
        }
        assertThat(fit.logLikelihood()).isCloseTo(best, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"NEW,60", "SINCE,60", "NEW,20"})
    void weekendZerosAreDaysWithoutAReport(Observation.Kind kind, double monday) {
        double[] values = IntStream.range(0, 24)
                .mapToDouble(day -> day % 7 == 3 || day % 7 == 4 ? 0 : day % 7 == 5 ? monday : 20)
                .toArray();
        Fit fit = fit(observing(kind, new TimeSeries(false, points(values))), Noise.POISSON);

        assertThat(fit.project().value("a")).isCloseTo(20, within(1e-2));
        assertThat(fit.series().get(0).data().notes())
                .singleElement()
                .asString()
                .contains("same days");
    }

    @Test
    void zerosThatComeByChanceStay() {
        int alarms = 0;
        for (int seed = 0; seed < 300; seed++) {
            Well19937c random = new Well19937c(seed);
            double peak = 1 + seed % 30;
            double[] values = IntStream.range(0, 15 + seed % 60)
                    .mapToDouble(day -> new PoissonDistribution(
                                    random, 0.1 + peak * Math.exp(-Math.pow((day - 25) / 10.0, 2)), 1e-12, 1_000)
                            .sample())
                    .toArray();
            alarms +=
                    SilentDays.of(new TimeSeries(false, points(values))).times().isEmpty() ? 0 : 1;
        }
        assertThat(alarms).isZero();
    }

    private static List<TimeSeries.Point> points(double... values) {
        return IntStream.range(0, values.length)
                .mapToObj(i -> new TimeSeries.Point(i + 1.0, values[i]))
                .toList();
    }

    private static Project observing(Observation.Kind kind, TimeSeries series) {
        return STEADY.with(draft -> draft.observations.add(new Observation(
                "n", "", kind, new Observation.Amount(Formula.parse("a")), Formula.ONE, series, null, null)));
    }

    private static Fit fit(Project project, Noise noise) {
        return Fitter.fit(project, new Fit.Design(List.of(new Range("a", 0.1, 100)), noise), Meter.NONE, unused -> {});
    }
}
