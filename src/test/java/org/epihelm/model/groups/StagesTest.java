package org.epihelm.model.groups;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Locale;
import org.epihelm.Fixtures;
import org.epihelm.analysis.outcomes.RunFigure;
import org.epihelm.analysis.stability.Reproduction;
import org.epihelm.control.Monitor;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StagesTest {
    private static Project seir(int latent, int infectious, double end, String more) {
        return Fixtures.parse(String.format(Locale.ROOT, """
                {'format': 2, 'time': {'end': %f},
                 'compartments': [{'id': 'S', 'initial': 1}, {'id': 'E', 'initial': 0, 'infected': true, 'stages': %d},
                   {'id': 'I', 'initial': 1e-13, 'infected': true, 'stages': %d}, {'id': 'R', 'initial': 0}],
                 'parameters': [{'id': 'gamma', 'value': 0.2}],
                 'flows': [{'from': 'S', 'to': 'E', 'rate': '0.5*S*I', 'infection': true},
                   {'from': 'E', 'to': 'I', 'rate': 'E/4'}, {'from': 'I', 'to': 'R', 'rate': 'gamma*I'}%s],
                 'outcomes': [{'id': 'over', 'kind': 'total', 'formula': 'gamma*I'}]}""", end, latent, infectious, more));
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 3", "6, 1", "4, 12"})
    void r0AndTheFinalSizeDoNotDependOnThem(int latent, int infectious) {
        Project project = seir(latent, infectious, 900, "");
        double escaped = GroupedModels.finalTotals(project)[0];
        assertThat(Reproduction.basic(project, Monitor.NONE).orElseThrow()).isCloseTo(2.5, within(1e-9));
        assertThat(Math.log(escaped)).isCloseTo(-2.5 * (1 - escaped), within(1e-6));
    }

    /** The relation between R₀ and the growth rate is that of Wearing, Rohani and Keeling (2005). */
    @ParameterizedTest
    @CsvSource({"1, 1", "2, 3", "6, 1", "4, 12"})
    void theGrowthRateIsThatOfErlangStays(int m, int n) {
        double r = Math.log(GroupedModels.finalTotals(seir(m, n, 90, ""))[2]
                        / GroupedModels.finalTotals(seir(m, n, 80, ""))[2])
                / 10;
        assertThat(r * Math.pow(1 + 4 * r / m, m) / (0.2 * (1 - Math.pow(1 + 5 * r / n, -n))))
                .isCloseTo(2.5, within(1e-4));
    }

    @Test
    void deathsActOnEveryStage() {
        Project project = seir(3, 1, 10, ", {'from': 'E', 'rate': '0.1*E'}");
        assertThat(Reproduction.basic(project, Monitor.NONE).orElseThrow())
                .isCloseTo(2.5 * Math.pow(0.75 / 0.85, 3), within(1e-9));
    }

    @Test
    void anOutcomeCountsThePeopleWhoTookTheFlow() {
        Project project = seir(2, 5, 180, "");
        Trajectory run = Simulation.uncontrolled(Dynamics.of(project), Monitor.NONE);
        assertThat(RunFigure.leading(project).of(project, run))
                .isCloseTo(run.last().state()[project.compartmentIndex("R")], withinPercentage(1e-3));
    }

    @Test
    void aRateThatIsNotPerHeadIsRefused() {
        assertThatThrownBy(() -> seir(2, 1, 10, ", {'from': 'E', 'to': 'R', 'rate': 'min(E, 3)'}"))
                .hasMessageContaining("E has stages, so write min(E, 3) as E times a rate per head");
    }
}
