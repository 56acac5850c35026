package org.epihelm.editing.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Fixtures;
import org.epihelm.analysis.Measure;
import org.epihelm.analysis.Meter;
import org.epihelm.control.RandomProblems;
import org.epihelm.editing.Advice;
import org.epihelm.files.Samples;
import org.epihelm.model.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelChecksTest {
    private static final String TOWN = """
            {'format': 1, 'time': {'end': 100},
             'compartments': [{'id': 'S', 'initial': 9990}, {'id': 'E', 'initial': 0, 'infected': true}, {'id': 'I', 'initial': 10, 'infected': true}, {'id': 'R', 'initial': 0}],
             'parameters': [{'id': 'beta', 'value': 0.5, 'unit': 'per day'}, {'id': 'sigma', 'value': 0.25, 'unit': '1/day'}, {'id': 'gamma', 'value': 0.2, 'unit': 'day^-1'}, {'id': 'mu', 'value': 1e-4, 'unit': 'per person per day'}],
             'definitions': [{'id': 'N', 'formula': 'S + E + I + R'}],
             'flows': [{'from': 'S', 'to': 'E', 'rate': 'beta*S*I/N', 'infection': true}, {'from': 'E', 'to': 'I', 'rate': 'sigma*E'}, {'from': 'I', 'to': 'R', 'rate': 'gamma*I'},
                       {'to': 'S', 'rate': 'mu*N'}, {'from': 'S', 'rate': 'mu*S'}, {'from': 'R', 'rate': 'mu*R'}]}""";

    /** Each slip gives one warning at its place, and the first correction gives back the sound model's R₀. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "beta*S*I/N|beta*S*I|/flows/0/rate|unrealistic",
                "'value': 0.5|'value': -0.5|/parameters/0/value|runs backwards",
                "'value': 0.2, 'unit': 'day^-1'|'value': 5, 'unit': 'days'|/parameters/2/unit|as a rate",
                "'value': 0.2, 'unit': 'day^-1'|'value': 1.4, 'unit': 'per week'|/parameters/2/unit|per day",
                "'value': 0.5, 'unit': 'per day'|'value': 182.6, 'unit': 'per year'|/parameters/0/unit|per day",
                "'mu*R'|'mu'|/flows/5/rate|too few",
                "'id': 'R', 'initial': 0|'id': 'R', 'initial': -4|/compartments/3/initial|negative"
            })
    void findsASlipAndCorrectsIt(String right, String wrong, String place, String words) {
        Project slipped = Fixtures.parse(TOWN.replace(right, wrong));

        List<Advice> warnings = ModelChecks.warnings(slipped);

        assertThat(warnings).singleElement().satisfies(advice -> {
            assertThat(advice.pointer()).isEqualTo(place);
            assertThat(advice.text()).contains(words);
        });
        Project corrected = warnings.get(0).corrections().get(0).edit().apply(slipped);
        assertThat(ModelChecks.warnings(corrected)).isEmpty();
        assertThat(Measure.R0.of(corrected, Meter.NONE)).isCloseTo(2.5, withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'value': 0.25, 'unit': '1/day'|'value': 91|minutes",
                "gamma*I|gamma*I + beta*I*S|one head count too many"
            })
    void warnsWithoutKnowingTheCure(String right, String wrong, String words) {
        assertThat(ModelChecks.warnings(Fixtures.parse(TOWN.replace(right, wrong))))
                .anyMatch(advice -> advice.text().contains(words));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "beta*S*I/N|beta*S*I/10000",
                "beta*S*I/N|beta*S*I/(N + 1)*(1 + 0.2*cos(2*pi*t/365))",
                "beta*S*I/N|beta*S*I/(1 + I/N)/N",
                "gamma*I|min(gamma*I, 50)",
                "'mu*N'|'1'"
            })
    void leavesASoundModelAlone(String plain, String other) {
        assertThat(ModelChecks.all(Fixtures.parse(TOWN.replace(plain, other)))).isEmpty();
    }

    @Test
    void aRatePerYearMayBeDividedInTheFormula() {
        assertThat(ModelChecks.all(
                        Fixtures.parse(TOWN.replace("'value': 0.2, 'unit': 'day^-1'", "'value': 73, 'unit': 'per year'")
                                .replace("gamma*I", "gamma/365*I"))))
                .isEmpty();
    }

    static Stream<Project> soundModels() {
        return Stream.of(
                        Samples.names().stream()
                                .map(Samples::load)
                                .filter(project -> !project.about().title().startsWith("STQIR")),
                        Samples.templates().stream(),
                        IntStream.range(0, 42).mapToObj(RandomProblems::of),
                        Stream.of(
                                        "field/dengue.json",
                                        "field/malaria.json",
                                        "hard/two-patch-sis.json",
                                        "hard/pertussis-seasonal.json")
                                .map(Fixtures::load))
                .flatMap(projects -> projects);
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("soundModels")
    void noWarningFiresOnASoundModel(Project project) {
        assertThat(ModelChecks.warnings(project)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"field/dengue.json", "field/malaria.json"})
    void findsUnmarkedVectors(String file) {
        Project marked = Fixtures.load(file);
        Project unmarked = marked.with(draft -> draft.compartments.replaceAll(item -> item.withCounted(true)));
        assertThat(ModelChecks.warnings(unmarked)
                        .get(0)
                        .corrections()
                        .get(0)
                        .edit()
                        .apply(unmarked))
                .isEqualTo(marked);
    }

    @Test
    void findsAnUnmarkedReservoir() {
        Project cholera = Fixtures.parse(TOWN.replace(
                        "'compartments': [", "'compartments': [{'id': 'W', 'initial': 0, 'infected': true}, ")
                .replace("'flows': [", "'flows': [{'to': 'W', 'rate': '10*I'}, {'from': 'W', 'rate': '0.3*W'}, "));
        assertThat(ModelChecks.warnings(cholera))
                .singleElement()
                .matches(advice -> advice.text().startsWith("W looks like"));
    }
}
