package org.epihelm.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.epihelm.Fixtures;
import org.epihelm.analysis.Meter;
import org.epihelm.files.ProjectFile;
import org.epihelm.model.Noise;
import org.epihelm.model.Project;
import org.epihelm.model.Range;
import org.epihelm.report.pages.FitPage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitterTest {
    private static final Project SCHOOL = Fixtures.load("boarding-school.json");

    /** The references were found with SciPy. */
    @ParameterizedTest
    @CsvSource({
        "NORMAL, 1.669226, 0.443450, -59.66030",
        "POISSON, 1.689435, 0.476116, -76.28908",
        "NEGBIN, 1.726641, 0.541046, -60.83501"
    })
    void findsTheReferenceMaximum(Noise noise, double beta, double gamma, double logLikelihood) {
        Fit fit = fit(SCHOOL, noise, "beta", "gamma");

        assertThat(fit.project().value("beta")).isCloseTo(beta, withinPercentage(0.01));
        assertThat(fit.project().value("gamma")).isCloseTo(gamma, withinPercentage(0.01));
        assertThat(fit.logLikelihood()).isCloseTo(logLikelihood, within(1e-3));
        assertThat(fit.r0().orElseThrow().value()).isCloseTo(beta / gamma, withinPercentage(0.02));
    }

    @ParameterizedTest
    @CsvSource({"NORMAL, 1.615766, 1.724938", "POISSON, 1.659748, 1.719654"})
    void theProfileIntervalBecomesTheRange(Noise noise, double low, double high) {
        Range range = fit(SCHOOL, noise, "beta", "gamma")
                .applyTo(SCHOOL)
                .evidence()
                .ranges()
                .get(0);

        assertThat(new double[] {range.min(), range.max()}).containsExactly(new double[] {low, high}, within(2e-4));
    }

    /** Arrivals at a steady rate, of which half are reported: the Poisson estimate is twice their mean. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "new | 1,2,3,4 | 3,5,4,8",
                "since | 1,2,4 | 3,5,12",
                "total | 0,1,2,3,4 | 10,13,18,22,30",
                "total | 0,1,2,3,4 | 10,13,23,22,30"
            })
    void eventsAndTotalsGiveTheClosedForm(String kind, String times, String values) {
        Project project = Fixtures.scalar(
                0,
                "a",
                4,
                "'parameters': [{'id': 'a', 'value': 1}], 'observations': [{'name': 'n', 'kind': '" + kind
                        + "', 'to': 'x', 'reported': 0.5, 'time': [" + times + "], 'value': [" + values + "]}]");

        assertThat(fit(project, Noise.POISSON, "a").project().value("a")).isCloseTo(10, within(1e-3));
    }

    @Test
    void severalSeriesAndAnInitialValueAreFittedAtOnce() {
        Project project = Fixtures.scalar(
                1,
                "a",
                2,
                "'parameters': [{'id': 'a', 'value': 1}], 'observations': ["
                        + "{'name': 'level', 'kind': 'level', 'formula': 'x', 'time': [0], 'value': [7]},"
                        + "{'name': 'new', 'kind': 'new', 'to': 'x', 'time': [1, 2], 'value': [2, 4]}]");

        Project fitted = fit(project, Noise.POISSON, "a", "x").project();

        assertThat(new double[] {fitted.value("a"), fitted.value("x")})
                .containsExactly(new double[] {3, 7}, within(1e-3));
    }

    @Test
    void saysWhenTheDataCannotDetermineAValue() {
        Fit fit = fit(SCHOOL, Noise.NORMAL, "beta", "gamma", "w");

        assertThat(fit.estimates()).extracting(Estimate::determined).containsExactly(true, true, false);
        assertThat(FitPage.warnings(fit))
                .anyMatch(warning -> warning.startsWith("The data cannot determine Cost of keeping apart"));
    }

    @Test
    void aValueThatOnlyAnothersBoundsHoldIsNotDetermined() {
        Project project = Fixtures.scalar(
                0,
                "a*b",
                3,
                "'parameters': [{'id': 'a', 'value': 1}, {'id': 'b', 'value': 3, 'min': 2, 'max': 5}],"
                        + "'observations': [{'name': 'n', 'kind': 'new', 'formula': 'x', 'time': [1, 2, 3], 'value': [30, 50, 40]}]");

        Fit fit = fit(project, Noise.POISSON, "a", "b");

        assertThat(fit.estimates()).noneMatch(Estimate::determined);
        assertThat(fit.project().value("a") * fit.project().value("b")).isCloseTo(40, within(0.01));
    }

    @Test
    void theDataAndTheFitAreSavedWithTheProject(@TempDir Path folder) {
        Project fitted = fit(SCHOOL, Noise.POISSON, "beta").applyTo(SCHOOL);

        ProjectFile.write(folder.resolve("fitted.json"), fitted);

        assertThat(ProjectFile.read(folder.resolve("fitted.json")).project()).isEqualTo(fitted);
    }

    private static Fit fit(Project project, Noise noise, String... ids) {
        return Fitter.fit(
                project,
                new Fit.Design(
                        Stream.of(ids).map(id -> Fit.usualBounds(project, id)).toList(), noise),
                Meter.NONE,
                unused -> {});
    }
}
