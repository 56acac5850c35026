package org.epihelm.analysis.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.epihelm.Fixtures;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.Robustness;
import org.epihelm.analysis.draws.Draws;
import org.epihelm.analysis.draws.Futures;
import org.epihelm.control.Monitor;
import org.epihelm.control.search.Solver;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A drawn value b reaches every formula that names it. Here x' = 1 − u must end at most where it began, at the cost ∫u². */
class DrawnValuesTest {
    private static final String DRAIN = """
        {'format': 2, 'time': {'end': 4}, 'compartments': [{'id': 'x', 'initial': 10}], 'parameters': [{'id': 'b', 'value': 0.5}],
         'definitions': [{'id': 'd', 'formula': 'b'}], 'flows': [{'to': 'x', 'rate': '1 - u'}], 'controls': [{'id': 'u', 'cost': 'u^2', 'max': 3}],
         'limits': [{'id': 'end', 'kind': 'final', 'formula': 'x', 'max': 10}], 'ranges': [{'id': 'b', 'min': 0, 'max': 1}], 'plan': {'period': 1, 'risk': 0.2}}""";
    private static final int COUNT = 40;

    private static Project drain(String... replacements) {
        String text = DRAIN;
        for (int i = 0; i < replacements.length; i += 2) {
            assertThat(text).contains(replacements[i]);
            text = text.replace(replacements[i], replacements[i + 1]);
        }
        return Fixtures.parse(text);
    }

    private static double[] drawn(Project project) {
        return Arrays.stream(
                        Draws.of(project, PlanDraws.ranges(project), COUNT, 1).values())
                .mapToDouble(row -> row[0])
                .sorted()
                .toArray();
    }

    private static OrderedPlan converged(Project project) {
        OrderedPlan plan = Waves.plan(project, COUNT);
        assertThat(plan.solution().reason()).isEmpty();
        return plan;
    }

    /** Each of these takes 4b off what u must drain, so u is 1 − b for the lowest b that is not given up. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            '1 - u'}], 'controls': [ | '1 - u - w'}], 'controls': [{'id': 'w', 'enabled': false, 'baseline': 'b'},
            '1 - u'}], 'controls': [ | '1 - u - w'}], 'controls': [{'id': 'w', 'enabled': false, 'baseline': 'd'},
            '1 - u'}], 'controls': [ | '1 - u - w'}], 'controls': [{'id': 'w', 'min': 'd', 'max': 'd', 'baseline': 'd'},
            'initial': 10            | 'initial': '10 - 4*d'
            'max': 10                | 'max': '10 + 4*d'
            '1 - u'}],               | 'k - u'}], 'events': [{'at': '4 - 4*d', 'set': {'k': 0}}],
            """)
    void theLevelIsAQuantileWhereverTheValueIsWritten(String from, String to) {
        Project project = drain(from, to, "'parameters': [", "'parameters': [{'id': 'k', 'value': 1}, ");
        OrderedPlan plan = converged(project);
        int u = project.controls().size() - 1;
        assertThat(List.of(plan.levels()))
                .allSatisfy(level -> assertThat(level[u]).isCloseTo(1 - drawn(project)[8], within(0.005)));
        assertThat(plan.doubt().orElseThrow().seen().risk().hits()).isEqualTo(8);
    }

    /** The best guess's own bound is 0.9. Futures with a bound below 1 deliver that and fail, and the others need 1. */
    @Test
    void aFutureDeliversOnlyItsOwnBound() {
        Project project = drain("'max': 3", "'max': '0.8 + 2*d'").withValue("b", 0.05);
        OrderedPlan plan = converged(project);
        assertThat(List.of(plan.levels()))
                .allSatisfy(level -> assertThat(level[0]).isCloseTo(1, within(0.005)));
        assertThat(plan.doubt().orElseThrow().seen().risk().hits()).isEqualTo(4);
        assertThat(plan.meanCost())
                .isCloseTo(
                        Arrays.stream(drawn(project))
                                .map(b -> 4 * Math.pow(Math.min(1, 0.8 + 2 * b), 2))
                                .average()
                                .orElseThrow(),
                        withinPercentage(0.3));
        assertThat(plan.solution().controlled().last().controls()).containsExactly(new double[] {0.9}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'max': 'if(t < 2*d, 0, 3)'    | if(t < 2*b, 0, u)
            'max': 3, 'min': '1.5*d'      | max(u, 1.5*b)
            """)
    void aBoundAgreesWithTheSameWrittenInPlace(String bound, String level) {
        OrderedPlan twin = Waves.plan(drain("'1 - u'", "'1 - " + level + "'", "'u^2'", "'" + level + "^2'"), COUNT);
        assertThat(converged(drain("'max': 3", bound)).meanCost()).isCloseTo(twin.meanCost(), withinPercentage(0.5));
    }

    /** The orders are followed again by hand, from each future's own past and at its own speed. */
    @ParameterizedTest
    @CsvSource({"0.3, 0.5, 0, 0", "0.4, 0, 0, 1", "0.25, 0.3, 0.2, 0.5"})
    void aFutureStartsFromItsOwnPastAndMovesAtItsOwnSpeed(double speed, double faster, double past, double higher) {
        Project project = drain(
                "'end': 4", "'end': 5, 'now': 1",
                "'1 - u'", "'if(t < 1, 0, 1 - u)'",
                "'max': 3",
                        "'max': 3, 'maxChange': '%s + %s*d', 'past': '%s + %s*d'"
                                .formatted(speed, faster, past, higher));
        OrderedPlan plan = converged(project);
        double cost = 0;
        int broken = 0;
        for (double b : drawn(project)) {
            double level = past + higher * b;
            double drained = 0;
            for (double[] order : plan.levels()) {
                level += Math.max(-speed - faster * b, Math.min(speed + faster * b, order[0] - level));
                drained += level;
                cost += level * level / COUNT;
            }
            broken += drained < 4 - 0.005 ? 1 : 0;
        }
        assertThat(plan.meanCost()).isCloseTo(cost, withinPercentage(0.05));
        assertThat(plan.doubt().orElseThrow().seen().risk().hits())
                .isEqualTo(broken)
                .isLessThanOrEqualTo(8);
    }

    /** The curve rises from 0 to the drawn 3 and falls to 1, so its area is 3 + 4. */
    @Test
    void aDrawnRowOfACurveMovesTheLinesOnBothSides() {
        Project project =
                drain("'1 - u'}],", "'c - u'}], 'curves': [{'id': 'c', 'time': [0, 2, 4], 'value': [0, 1, 1]}],");
        Project model = new Futures(project, new Draws(List.of("c[2]"), new double[][] {{3}})).model(0);
        assertThat(Simulation.uncontrolled(Dynamics.of(model), Monitor.NONE)
                        .last()
                        .state()[0])
                .isCloseTo(17, within(1e-6));
    }

    /** The optimum is u = 1/2, which fails wherever b is below its best guess. */
    @Test
    void aContinuousPlanMeetsEachDrawsOwnBaseline() {
        Project project = drain(
                "'1 - u'}], 'controls': [",
                "'1 - u - w'}], 'controls': [{'id': 'w', 'enabled': false, 'baseline': 'b'},");
        Robustness runs = Robustness.of(
                project,
                Solver.search(project, Monitor.NONE).controlled(),
                PlanDraws.ranges(project),
                COUNT,
                1,
                Meter.NONE);
        assertThat(runs.share(draw -> draw.limits().get(0).reached() > 10)).isCloseTo(0.5, within(0.03));
    }
}
