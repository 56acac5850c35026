package org.epihelm.analysis.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.epihelm.Fixtures;
import org.epihelm.analysis.Measure;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.Outcome;
import org.epihelm.analysis.Stability;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.report.Sentences;
import org.epihelm.report.headline.LongRunVerdict;
import org.epihelm.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThresholdTest {
    private static final String SIS = """
            {'format': 1, 'time': {'end': 700%s},
             'compartments': [{'id': 'S', 'initial': 0.99}, {'id': 'I', 'initial': 0.01, 'infected': true}],
             'flows': [{'from': 'S', 'to': 'I', 'rate': '%s*S*I', 'infection': true}, {'from': 'I', 'to': 'S', 'rate': '%s*I'}]}""";

    /** With one infected compartment it is the mean of transmission over the mean of recovery (Wang and Zhao 2008). */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0.3*(1 - 0.9*cos(2*pi*t/365))|0.2|365|1.5",
                "0.3*(1 + sin(t/10))|0.2*(1 + 0.5*cos(t/15))|188.4955592|1.5",
                "0.4*sin(pi*t/100)^2|0.25|100|0.8",
                "if(cos(2*pi*t/7) > 0.5, 0.9, 0)|0.1|7|3"
            })
    void averagesTheSeasonsOfOneStage(String transmission, String recovery, double period, double r0) {
        Threshold.Seasonal found = (Threshold.Seasonal)
                stability(SIS.formatted("", transmission, recovery)).threshold().rates();
        assertThat(found.period()).isCloseTo(period, within(1e-6));
        assertThat(found.r0()).isCloseTo(r0, withinPercentage(0.01));
    }

    @Test
    void takesAStatedPeriodAndOtherwiseGivesNoVerdict() {
        Stability asked = stability(SIS.formatted("", "if(t < 100, 0.1, 0.5)", "0.2"));
        assertThat(Sentences.verdict(asked))
                .doesNotContain("dies out")
                .contains("0.5 with the first rates, and 2.5 with the last");
        assertThat(asked.notes()).anyMatch(note -> note.contains("state their period"));
        assertThat(stability(SIS.formatted(", 'period': 200", "if(t < 100, 0.1, 0.5)", "0.2"))
                        .decidingR0()
                        .orElseThrow())
                .isCloseTo(1.5, within(1e-4));
    }

    @Test
    void aWaveThatFadesIsNoSeason() {
        assertThat(stability(SIS.formatted("", "exp(-t/900)*(1 + cos(t))", "0.2"))
                        .threshold()
                        .rates())
                .isInstanceOf(Threshold.Changing.class);
    }

    @Test
    void followsASusceptiblePopulationThatHasItsOwnSeasons() {
        // S cycles about a mean of 1, far from its equilibrium under the births of any one moment.
        Stability stability = stability("""
                {'format': 1, 'time': {'end': 50},
                 'compartments': [{'id': 'S', 'initial': 3}, {'id': 'I', 'initial': 0.01, 'infected': true}],
                 'flows': [{'to': 'S', 'rate': '0.001*(1 + 0.9*cos(t))'}, {'from': 'S', 'rate': '0.001*S'},
                           {'from': 'S', 'to': 'I', 'rate': '0.3*S*I', 'infection': true}, {'from': 'I', 'rate': '0.2*I'}]}""");
        assertThat(stability.decidingR0().orElseThrow()).isCloseTo(1.5, withinPercentage(0.1));
    }

    @Test
    void malariaThatStartsInTheDrySeasonPersists() {
        Project malaria = Fixtures.load("field/malaria.json");
        Stability stability = Stability.of(malaria, Meter.NONE);
        assertThat(stability.r0().orElseThrow()).isLessThan(1);
        assertThat(Measure.R0.of(malaria, Meter.NONE)).isCloseTo(2.263975, withinPercentage(0.01));
        assertThat(Sentences.verdict(stability)).contains("2.26").doesNotContain("dies out");
        // Each of the two steps is cut by R₀, or that to people alone by its square.
        assertThat(stability.herdImmunity().orElseThrow()).isCloseTo(1 - 1 / (2.263975 * 2.263975), within(1e-4));
    }

    @Test
    void countsOnlyPeople() {
        Project dengue = Fixtures.load("field/dengue.json");
        Outcome outcome = Outcome.of(dengue, Simulation.uncontrolled(Dynamics.of(dengue), Meter.NONE));
        assertThat(outcome.infections()).isCloseTo(464_639, withinPercentage(0.01));
        assertThat(outcome.peak().value()).isCloseTo(62_635, withinPercentage(0.01));
        assertThat(Stability.of(dengue, Meter.NONE).herdImmunity().orElseThrow())
                .isCloseTo(0.7407, within(1e-4));
    }

    @Test
    void noImmunityOfPeopleStopsADiseaseOfAnimals() {
        Stability stability = stability("""
                {'format': 2, 'time': {'end': 50},
                 'compartments': [{'id': 'S', 'initial': 1}, {'id': 'I', 'initial': 0, 'infected': true},
                                  {'id': 'X', 'initial': 1, 'counted': false}, {'id': 'Y', 'initial': 0.1, 'infected': true, 'counted': false}],
                 'flows': [{'from': 'S', 'to': 'I', 'rate': '0.1*S*Y', 'infection': true}, {'from': 'I', 'to': 'S', 'rate': 'I'},
                           {'from': 'X', 'to': 'Y', 'rate': '2*X*Y', 'infection': true}, {'from': 'Y', 'to': 'X', 'rate': 'Y'}]}""");
        assertThat(stability.herdImmunity()).isEmpty();
        assertThat(LongRunVerdict.herdImmunity(stability)).contains("persists without people");
    }

    /** At rest V/N = φ/(μ + φ + θ) = 15/16, so R₀ = (1/16 + 15σ/16) β/(μ + c), and without V it is β/(μ + c). */
    @ParameterizedTest
    @CsvSource({"5, cannot spread from the disease-free state, 4.95", "20, beyond those protected, 19.8"})
    void saysWhenTheDiseaseFreeStateIsVaccinated(double beta, String claim, String unprotected) {
        Stability stability = stability("""
                {'format': 1, 'time': {'end': 50},
                 'compartments': [{'id': 'S', 'initial': 0.99}, {'id': 'I', 'initial': 0.01, 'infected': true}, {'id': 'V', 'initial': 0}],
                 'flows': [{'from': 'S', 'to': 'I', 'rate': '%1$s*S*I', 'infection': true}, {'from': 'I', 'to': 'S', 'rate': '1.01*I'},
                           {'from': 'V', 'to': 'I', 'rate': '0.1*%1$s*V*I', 'infection': true},
                           {'from': 'S', 'to': 'V', 'rate': '0.3*S'}, {'from': 'V', 'to': 'S', 'rate': '0.02*V'}]}""".formatted(beta));

        assertThat(stability.r0().orElseThrow()).isCloseTo(2.5 / 16 * beta / 1.01, within(1e-6));
        assertThat(LongRunVerdict.herdImmunity(stability))
                .contains(claim, "% of people are outside “S”", "R would be " + unprotected)
                .doesNotContain("no immunity");
        assertThat(stability.threshold().protection().orElseThrow().share()).isCloseTo(15 / 16.0, within(1e-6));
        assertThat(stability(Fixtures.SIR).threshold().protection()).isEmpty();
    }

    @Test
    void promisesNoOutbreakWhereMostAreImmune() {
        Stability stability =
                Stability.of(Fixtures.parse(Fixtures.SIR).withValue("S", 0.32).withValue("R", 0.67), Meter.NONE);
        assertThat(stability.threshold().atStart()).isCloseTo(0.8, within(1e-12));
        assertThat(Sentences.verdict(stability)).contains("cases fall").doesNotContain("outbreak");
    }

    private static Stability stability(String json) {
        return Stability.of(Fixtures.parse(json), Meter.NONE);
    }
}
