package org.epihelm.analysis.outcomes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.epihelm.Fixtures;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.Strategy;
import org.epihelm.analysis.sensitivity.Sensitivity;
import org.epihelm.control.Monitor;
import org.epihelm.control.search.Solver;
import org.epihelm.editing.Correction;
import org.epihelm.editing.FlowOutcomes;
import org.epihelm.files.ProjectFile;
import org.epihelm.files.Samples;
import org.epihelm.formula.Formula;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Limit;
import org.epihelm.model.Project;
import org.epihelm.model.StatedOutcome;
import org.epihelm.report.Headline;
import org.epihelm.report.Study;
import org.epihelm.report.headline.Postponement;
import org.epihelm.report.pages.StrategyPages;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OutcomesTest {
    private static final Project SHORT_SCHOOL =
            Samples.load("boarding-school.json").withEnd(14).withValue("w", 250);

    @Test
    void readsEachKindOffARun() {
        // x = exp(−t), and t·x peaks at t = 1.
        Project project = Fixtures.parse("""
                {'format': 2, 'time': {'end': 5}, 'compartments': [{'id': 'x', 'initial': 1}], 'flows': [{'from': 'x', 'rate': 'x'}],
                 'outcomes': [{'id': 'a', 'kind': 'total', 'formula': 'if(t < 2, x, 3*x)'}, {'id': 'b', 'kind': 'peak', 'formula': 't*x'}, {'id': 'c', 'kind': 'final', 'formula': 'x'}]}""");
        Trajectory run = Simulation.uncontrolled(Dynamics.of(project), Meter.NONE);
        assertThat(RunFigure.stated(project).stream()
                        .mapToDouble(figure -> figure.of(project, run))
                        .toArray())
                .containsExactly(
                        new double[] {1 + 2 * Math.exp(-2) - 3 * Math.exp(-5), 1 / Math.E, Math.exp(-5)}, within(1e-6));
    }

    @Test
    void discountsAllButThePeak() {
        Project project = Fixtures.parse("""
                {'format': 2, 'time': {'end': 10, 'unit': 'year'}, 'compartments': [{'id': 'x', 'initial': 1}], 'flows': [],
                 'objective': {'burden': 'x', 'final': '2*x', 'peak': '3*x', 'discount': 0.03, 'unit': 'dollars'}}""");
        double last = Math.pow(1.03, -10);
        assertThat(Simulation.uncontrolled(Dynamics.of(project), Meter.NONE).cost())
                .isCloseTo((1 - last) / Math.log(1.03) + 2 * last + 3, within(1e-6));
        assertThat(ProjectFile.parse("again.json", new String(ProjectFile.bytes(project), StandardCharsets.UTF_8))
                        .project())
                .isEqualTo(project);
    }

    @Test
    void theEventualInfectionsAreThoseOfTheFinalSizeRelation() {
        Study study = study(SHORT_SCHOOL);
        double[] end = study.solution().controlled().last().state();
        double left = 1;
        for (int i = 0; i < 100; i++) {
            left = end[0] * Math.exp(-(end[0] + end[1] - left) / 763 / 0.3);
        }
        assertThat(study.aftermath().orElseThrow().eventual(RunFigure.INFECTIONS, true))
                .isCloseTo(762 - left, within(0.3));
        assertThat(Headline.of(study))
                .anyMatch(
                        line -> line.label().equals("Infections") && line.note().startsWith("postponed"));
    }

    @Test
    void eachRemedyStopsThePlanFromLeaningOnTheHorizon() {
        List<Correction> remedies =
                Postponement.advice(study(SHORT_SCHOOL)).orElseThrow().corrections();
        assertThat(Postponement.advice(study(remedies.get(0).edit().apply(SHORT_SCHOOL))))
                .isEmpty();
        // The short plan leaves nearly nine in ten of the boys susceptible. Charged for that, it lets the outbreak run.
        assertThat(study(remedies.get(1).edit().apply(SHORT_SCHOOL))
                        .solution()
                        .controlled()
                        .last()
                        .state()[0])
                .isCloseTo(763 * 0.3, within(5.0));
    }

    @ParameterizedTest
    @MethodSource("org.epihelm.files.Samples#names")
    void onlyASampleFromAPaperLeansOnItsHorizon(String sample) {
        Project project = Samples.load(sample);
        boolean published = project.about().source().matches(".*\\(202\\d\\), (Table|section).*");
        Stream.concat(
                        Stream.of(project),
                        project.lesson().scenarios().stream().map(scenario -> scenario.applyTo(project)))
                .forEach(variant -> assertThat(
                                published || Postponement.advice(study(variant)).isEmpty())
                        .isTrue());
    }

    @Test
    void comparesStrategiesByTheDeathsThatTheyAvert() {
        // A hundredth of the cases die, and nearly all have left I by the end.
        Project project = FlowOutcomes.added(Fixtures.parse(Fixtures.SIR).withEnd(300))
                .with(draft -> draft.outcomes.set(
                        0, draft.outcomes.get(0).withLabels("Deaths", "").withFormula(Formula.parse("0.01*gamma*I"))));
        Strategy byInfections = Strategy.compare(project, Meter.NONE).get(1);
        List<Strategy> byDeaths = Strategy.compare(project, RunFigure.leading(project), Meter.NONE);
        assertThat(byDeaths.get(1).rank().icer())
                .isCloseTo(100 * byInfections.rank().icer(), withinPercentage(0.01));
        assertThat(StrategyPages.comparison(project, RunFigure.leading(project), byDeaths)
                        .text())
                .contains("for each death averted");
    }

    @Test
    void anOutcomeIsAMeasureOfSensitivity() {
        Project project = Fixtures.scalar(1, "0", 2, "'parameters': [{'id': 'k', 'value': 3}]")
                .with(draft ->
                        draft.outcomes.add(new StatedOutcome("a", "A", "", Limit.Kind.TOTAL, Formula.parse("k^2*x"))));
        assertThat(Sensitivity.indicesOf(
                                List.of(project),
                                new OutcomeMetric(RunFigure.stated(project).get(0), false),
                                Meter.NONE)
                        .get(0))
                .containsExactly(new double[] {2}, within(1e-6));
    }

    @Test
    void aCountedFlowStaysCountedWhenItsRateIsEdited() {
        Project counted =
                FlowOutcomes.count(FlowOutcomes.count(Fixtures.parse(Fixtures.SIR), 1, "Deaths"), 2, "Deaths");
        Project edited = FlowOutcomes.following(
                counted,
                counted.with(draft -> draft.flows.set(1, draft.flows.get(1).withRate(Formula.parse("(gamma + 1)*I")))));
        assertThat(edited.outcomes().get(0).formula().text().replace(" ", "")).isEqualTo("((gamma+1)*I)+(u*S)");
        assertThat(FlowOutcomes.countedAs(edited, 1)).contains("Deaths");
        assertThat(FlowOutcomes.count(FlowOutcomes.count(edited, 1, ""), 2, "").outcomes())
                .isEmpty();
    }

    private static Study study(Project project) {
        return Study.of(project, Solver.search(project, Monitor.NONE), Meter.NONE);
    }
}
