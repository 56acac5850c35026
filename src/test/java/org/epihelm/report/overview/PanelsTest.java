package org.epihelm.report.overview;

import static org.assertj.core.api.Assertions.assertThat;

import org.epihelm.Fixtures;
import org.epihelm.control.Monitor;
import org.epihelm.control.search.Solver;
import org.epihelm.model.Project;
import org.epihelm.report.Chart;
import org.epihelm.report.Grouping;
import org.epihelm.report.Overview;
import org.epihelm.report.Study;
import org.epihelm.report.headline.Finding;
import org.epihelm.simulation.Cancellation;
import org.junit.jupiter.api.Test;

class PanelsTest {
    @Test
    void aLimitedCompartmentLeadsAndEachControlHasALaneOnItsAxis() {
        Study study = study(Fixtures.load("vaccine-stock-and-beds.json"));
        Panels panels = Panels.of(Overview.of(study, Grouping.ALL));

        assertThat(panels.main().title()).startsWith("In hospital");
        assertThat(panels.lanes()).extracting(Chart::title).containsExactly("Distancing u", "Vaccination v");
        assertThat(panels.lanes())
                .extracting(Chart::x)
                .containsOnly(panels.main().x());
        assertThat(panels.all()).extracting(panel -> panel.chart().title()).doesNotHaveDuplicates();
        assertThat(Finding.of(study)).endsWith("with beds in use held to 800.");
    }

    @Test
    void aControlledCurveThatLiesFlatGetsAScaleOfItsOwn() {
        Project cheap = Fixtures.parse(Fixtures.SIR
                .replace("\"max\": 0.1", "\"max\": 5")
                .replace("5*u^2", "0.001*u^2")
                .replace("0.01,", "0.0001,"));

        assertThat(Panels.of(Overview.of(study(cheap), Grouping.ALL)).hasCloseUp())
                .isTrue();
    }

    @Test
    void theFindingWithoutControlIsTheFinalSize() {
        // z = 1 − 0.99 exp(−2.5 z) gives z = 0.8941, of which 0.01 were infected at the start.
        Project idle = Fixtures.parse(
                Fixtures.SIR.replace("\"min\": 0, \"max\": 0.1", "\"enabled\": false, \"min\": 0, \"max\": 0.1"));

        assertThat(Finding.of(study(idle))).startsWith("With no control there are 0.884 infections a head in 100 days");
    }

    private static Study study(Project project) {
        return Study.of(project, Solver.solve(project, Monitor.NONE), Cancellation.NEVER);
    }
}
