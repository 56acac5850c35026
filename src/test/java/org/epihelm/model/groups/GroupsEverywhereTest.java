package org.epihelm.model.groups;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.epihelm.analysis.Measure;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.sensitivity.Sensitivity;
import org.epihelm.control.Monitor;
import org.epihelm.control.search.Solver;
import org.epihelm.files.sbml.Sbml;
import org.epihelm.fitting.Fit;
import org.epihelm.fitting.Fitter;
import org.epihelm.formula.Formula;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Noise;
import org.epihelm.model.Observation;
import org.epihelm.model.Project;
import org.epihelm.model.Range;
import org.epihelm.model.TimeSeries;
import org.epihelm.report.Table;
import org.epihelm.report.export.DailyTable;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the analyses and exports of a model with groups against the same model without them. */
class GroupsEverywhereTest {
    private final Project project = GroupedModels.towns();

    @Test
    void aFitToOneAgeFindsTheValuesThatMadeTheData() {
        Trajectory truth = Simulation.uncontrolled(Dynamics.of(project), Monitor.NONE);
        TimeSeries elders = new TimeSeries(
                false,
                IntStream.rangeClosed(1, 12)
                        .mapToObj(week -> {
                            double[] state = Simulation.uncontrolled(
                                            Dynamics.of(project.withEnd(7.0 * week)), Monitor.NONE)
                                    .last()
                                    .state();
                            return new TimeSeries.Point(
                                    7.0 * week,
                                    state[project.compartmentIndex("I_elder_port")]
                                            + state[project.compartmentIndex("I_elder_hill")]);
                        })
                        .toList());
        Project guess = project.compact()
                .withValue("q", 0.035)
                .withValue("seed_port", 9)
                .with(draft -> draft.observations.add(new Observation(
                        "Elders",
                        "",
                        Observation.Kind.LEVEL,
                        new Observation.Amount(Formula.parse("I_elder")),
                        Formula.ONE,
                        elders,
                        null,
                        null)));
        Fit fit = Fitter.fit(
                guess.expanded(),
                new Fit.Design(List.of(new Range("q", 0.01, 0.1), new Range("seed", 1, 100)), Noise.POISSON),
                Meter.NONE,
                unused -> {});
        Project fitted = fit.applyTo(guess);
        assertThat(fitted.value("q")).isCloseTo(0.03, withinPercentage(0.1));
        assertThat(fitted.value("seed_port")).isCloseTo(20, withinPercentage(1));
        assertThat(fit.applyTo(guess.expanded()).compact()).isEqualTo(fitted);
        assertThat(Simulation.uncontrolled(Dynamics.of(fitted), Monitor.NONE).cost())
                .isCloseTo(truth.cost(), withinPercentage(0.1));
    }

    @Test
    void sbmlHoldsTheModelWrittenOut(@TempDir Path folder) {
        var unused = Sbml.write(folder.resolve("towns.xml"), project.compact());
        Project read = Sbml.read(folder.resolve("towns.xml")).project().withEnd(150);
        assertThat(Simulation.uncontrolled(Dynamics.of(read), Monitor.NONE)
                        .last()
                        .state()[read.compartmentIndex("S_elder_hill")])
                .isCloseTo(9404.8253, withinPercentage(1e-3));
    }

    @Test
    void aRowOfValuesHasOneSensitivityIndex() {
        // R₀ is in proportion to q and to each whole matrix, and does not depend on the harm.
        assertThat(Sensitivity.indicesOf(List.of(project), Measure.R0, Meter.NONE)
                        .get(0))
                .containsExactly(new double[] {1, -1, 0, 0, 0, 1, 1}, within(1e-6));
    }

    @Test
    void theDailyTableHasTotalsFirstAndThenTheMembers() {
        Table table = DailyTable.of(project, Solver.solve(project, Monitor.NONE), false);
        assertThat(table.header().get(1)).isEqualTo("S, with control (people)");
        assertThat(table.rows().get(0).get(1)).isEqualTo(330_000.0 - 60);
        assertThat((Double)
                        table.rows().get(150).get(table.header().indexOf("S, Elder, Hill, without control (people)")))
                .isCloseTo(9404.8253, withinPercentage(1e-3));
    }
}
