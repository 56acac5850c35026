package org.epihelm.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.epihelm.Fixtures;
import org.epihelm.analysis.Meter;
import org.epihelm.files.Samples;
import org.epihelm.formula.Formula;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Noise;
import org.epihelm.model.Observation;
import org.epihelm.model.Project;
import org.epihelm.model.TimeSeries;
import org.epihelm.report.pages.FitPage;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;
import org.epihelm.surveillance.RunningTotals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HonestFitTest {
    private static final Project SIR = Fixtures.parse("""
            {'format': 1, 'time': {'end': 60},
             'compartments': [{'id': 'S', 'initial': 99990}, {'id': 'I', 'initial': 10, 'infected': true}, {'id': 'R', 'initial': 0}],
             'parameters': [{'id': 'beta', 'value': 0.5}, {'id': 'gamma', 'value': 0.25}, {'id': 'c', 'value': 1}, {'id': 'rho', 'value': 1}, {'id': 't0', 'value': 0}],
             'flows': [{'from': 'S', 'to': 'I', 'rate': '(t >= t0)*c*beta*S*I/1e5', 'infection': true}, {'from': 'I', 'to': 'R', 'rate': '(t >= t0)*gamma*I'}]}""");

    @Test
    void givesStudentsIntervalForAStraightLine() {
        double[] values = {12.4, 13.5, 16.6, 17.7, 20.3};
        SimpleRegression regression = new SimpleRegression();
        IntStream.range(0, values.length).forEach(i -> regression.addData(i + 1.0, values[i]));
        Project line = Fixtures.scalar(10, "a", 6, "'parameters': [{'id': 'a', 'value': 2}]")
                .with(draft -> draft.observations.add(
                        series("y", Observation.Kind.LEVEL, new Observation.Amount(Formula.parse("x")), values)));

        Estimate slope = fit(line, Noise.NORMAL, "a", "x").estimates().get(0);

        assertThat(slope.low())
                .isCloseTo(regression.getSlope() - regression.getSlopeConfidenceInterval(), within(1e-3));
        assertThat(slope.high())
                .isCloseTo(regression.getSlope() + regression.getSlopeConfidenceInterval(), within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(ints = {14, 25, 40, 60})
    void tellsARunningTotalFromNewCases(int days) {
        int missed = 0;
        int falseAlarms = 0;
        for (int seed = 0; seed < 200; seed++) {
            double[] cases = cases(SIR, seed, days);
            double[] totals = cases.clone();
            Arrays.parallelPrefix(totals, Double::sum);
            falseAlarms += RunningTotals.looksLikeTotal("x", cases) ? 1 : 0;
            assertThat(RunningTotals.looksLikeTotal("Cumulative_cases", totals)).isTrue();
            missed += RunningTotals.looksLikeTotal("x", totals) ? 0 : 1;
        }
        assertThat(falseAlarms).isLessThanOrEqualTo(2);
        // In the first two weeks a total is only another exponential.
        assertThat(missed).isLessThanOrEqualTo(days > 14 ? 20 : 200);
    }

    @Test
    void aSoundFitHasNoWarning() {
        for (int seed = 0; seed < 4; seed++) {
            Fit fit = fit(observing(cases(SIR, seed, 50)), Noise.POISSON, "beta", "I");
            assertThat(FitPage.warnings(fit)).isEmpty();
            assertThat(FitPage.notes(fit)).isEmpty();
        }
    }

    @Test
    void warnsWhenTheResidualsRun() {
        Fit fit =
                fit(observing(cases(SIR.withValue("gamma", 0.5).withValue("beta", 0.75), 1, 60)), Noise.NEGBIN, "beta");
        assertThat(FitPage.warnings(fit)).anyMatch(text -> text.contains("residuals"));
    }

    @Test
    void namesTwoEstimatesThatOnlyActTogether() {
        assertThat(FitPage.warnings(fit(observing(cases(SIR, 1, 40)), Noise.POISSON, "beta", "c")))
                .anyMatch(text -> text.contains("cannot tell β from c"));
    }

    @Test
    void saysWhyThereIsNoIntervalForR0() {
        assertThat(FitPage.notes(fit(observing(cases(SIR, 1, 40)), Noise.POISSON, "rho")))
                .containsExactly("R₀ is 2, and has no interval, since it depends on none of the estimates.");
    }

    @Test
    void keepsR0WhenSpreadStartsLate() {
        Project late = SIR.withValue("t0", 3);
        Fit fit = fit(observing(cases(late, 1, 50)).withValue("t0", 3), Noise.POISSON, "beta");
        assertThat(fit.r0().orElseThrow().value()).isCloseTo(2, withinPercentage(1));
    }

    @Test
    void countsAreNotTakenAsNormalAndTheirBandStaysAboveZero() {
        Project school = Samples.load("boarding-school.json");
        assertThat(Fit.usualNoise(school.evidence())).isEqualTo(Noise.NEGBIN);
        assertThat(Arrays.stream(fit(school, Noise.NORMAL, "beta", "gamma")
                                .series()
                                .get(0)
                                .low())
                        .min()
                        .orElseThrow())
                .isZero();
    }

    private static Fit fit(Project project, Noise noise, String... ids) {
        return Fitter.fit(
                project,
                new Fit.Design(
                        Stream.of(ids).map(id -> Fit.usualBounds(project, id)).toList(), noise),
                Meter.NONE,
                unused -> {});
    }

    private static Project observing(double[] cases) {
        return SIR.with(draft ->
                draft.observations.add(series("cases", Observation.Kind.NEW, new Observation.Flows("S", "I"), cases)
                        .withMatch(new Observation.Flows("S", "I"), Formula.parse("rho"))));
    }

    private static Observation series(
            String name, Observation.Kind kind, Observation.Subject subject, double[] values) {
        return new Observation(
                name,
                "",
                kind,
                subject,
                Formula.ONE,
                new TimeSeries(
                        false,
                        IntStream.range(0, values.length)
                                .mapToObj(i -> new TimeSeries.Point(i + 1.0, values[i]))
                                .toList()),
                null,
                null);
    }

    private static double[] cases(Project truth, int seed, int days) {
        Trajectory run = Simulation.uncontrolled(Dynamics.of(truth), Meter.NONE);
        Well19937c random = new Well19937c(seed);
        return IntStream.range(0, days)
                .mapToDouble(day -> new PoissonDistribution(
                                random,
                                1e-9
                                        + run.at(day).state()[0]
                                        - run.at(day + 1.0).state()[0],
                                1e-12,
                                10_000)
                        .sample())
                .toArray();
    }
}
