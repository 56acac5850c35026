package org.epihelm.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.epihelm.Fixtures;
import org.epihelm.control.search.Solver;
import org.epihelm.files.Samples;
import org.epihelm.model.Project;
import org.epihelm.report.Sentences;
import org.epihelm.simulation.Curve;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Closed forms for the peak cost, the fastest change, floors and moving ceilings, and the search for feasibility. */
class LimitsTest {
    private static final String QUADRATIC = "'controls': [{'id': 'u', 'min': -10, 'max': 10, 'cost': 'u^2/2'}]";

    @Test
    void tradesEffortAgainstThePeak() {
        // x = (1 + u)t peaks at the end, so J = u²/2 + (1 + u)/2, which is least at u = −1/2.
        Solution solution = solve("1 + u", 1, QUADRATIC + ", 'objective': {'peak': 'x/2'}");
        assertOptimum(solution, 3.0 / 8);
        assertThat(solution.controlled().at(0.4).controls()[0]).isCloseTo(-0.5, within(0.01));
    }

    @Test
    void rampsAtTheFastestChangeFromTheBaseline() {
        // u = min(t/2, 1), so x(3) = 2.
        Solution solution =
                solve("u", 3, "'controls': [{'id': 'u', 'maxChange': 0.5}], 'objective': {'final': '10 - x'}");
        assertOptimum(solution, 8);
        Curve control = solution.controlled().curve(point -> point.controls()[0]);
        assertThat(control.at(0)).isZero();
        assertThat(control.at(1)).isCloseTo(0.5, within(2e-3));
    }

    @Test
    void startsDownInTimeForABoundThatDrops() {
        // It must be back at 0 by t = 2, so it peaks at 1/2 and x ends at 1/2.
        assertOptimum(
                solve(
                        "u",
                        3,
                        "'controls': [{'id': 'u', 'max': 'if(t < 2, 1, 0)', 'maxChange': 0.5}], 'objective': {'final': '1 - x'}"),
                0.5);
    }

    @Test
    void aSteppedPlanKeepsTheFastestChange() {
        Project project =
                project("u", 4, "'controls': [{'id': 'u', 'maxChange': 0.3}], 'objective': {'final': '10 - x'}");
        SteppedPlan plan =
                SteppedPlan.of(project, Solver.solve(project, Monitor.NONE), new Stepping(1, List.of()), Monitor.NONE);
        assertThat(Arrays.stream(plan.levels()).mapToDouble(row -> row[0]).toArray())
                .containsExactly(new double[] {0.3, 0.6, 0.9, 1}, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"final, x", "total, u"})
    void pricesAFloor(String kind, String formula) {
        // Moving x by d in time 2 costs d²/4, whose slope is d/2.
        Solution solution = solve(
                "u",
                2,
                QUADRATIC + ", 'limits': [{'id': 'low', 'kind': '" + kind + "', 'formula': '" + formula
                        + "', 'min': 3}]");
        assertOptimum(solution, 9.0 / 4);
        assertThat(solution.limits().get(0).state()).isEqualTo(LimitOutcome.State.BINDING);
        assertThat(solution.limits().get(0).price()).isCloseTo(1.5, within(0.02));
    }

    @Test
    void meetsACeilingThatRises() {
        // The line x = 2t, with u = −1, touches the ceiling at t = 1. From there u = 2t − 3 follows it.
        Solution solution = solve(
                "3 + u",
                1.4,
                QUADRATIC + ", 'limits': [{'id': 'cap', 'kind': 'peak', 'formula': 'x', 'max': '1 + t^2'}]");
        assertOptimum(solution, 0.5 + (1 - Math.pow(0.2, 3)) / 12);
        assertThat(solution.limits().get(0).varies()).isTrue();
    }

    @Test
    void meetsACeilingThatStepsDownWhileTheControlCannotJump() {
        // x must be at most 1 from t = 2 on, so u has an area of 2 by the end at least, and that can be met.
        assertOptimum(solve("1 - u", 3, """
                'controls': [{'id': 'u', 'cost': 'u', 'maxChange': 4}],
                'limits': [{'id': 'cap', 'kind': 'peak', 'formula': 'x', 'max': 'if(t < 2, 5, 1)'}]"""), 2);
    }

    @Test
    void givesNoPriceForAStockOfNothing() {
        Solution solution = solve(
                "u",
                1,
                "'controls': [{'id': 'u'}], 'objective': {'final': '2 - x'}, 'limits': [{'id': 'stock', 'kind': 'total', 'formula': 'u', 'max': 0}]");
        assertOptimum(solution, 2);
        assertThat(Sentences.limit(solution, solution.limits().get(0))).isEqualTo("Reached at 0.");
    }

    @Test
    void doesExactlyNothingWhereThatIsBest() {
        Solution solution =
                Solver.search(Samples.load("flatten-the-curve.json").withValue("capacity", 0.3), Monitor.NONE);
        assertThat(solution.converged()).isTrue();
        assertThat(solution.controlled().cost()).isZero();
        assertThat(solution.optima()).hasSize(1);
    }

    @Test
    void findsALimitThatOnlyABoundMeets() {
        // The limit is flat around the baseline and the middle, so no slope leads to the narrow place where it holds.
        Solution solution = solve("u", 1, """
                'controls': [{'id': 'u', 'cost': 'u^2'}],
                'limits': [{'id': 'cap', 'kind': 'final', 'formula': '2 - 2*exp(-400*(x - 1)^2)', 'max': 1}]""");
        assertOptimum(solution, Math.pow(1 - Math.sqrt(Math.log(2) / 400), 2));
    }

    @Test
    void solvesAStiffModelWithALimit() {
        // x follows u at once, so u = 1/2 throughout.
        assertOptimum(solve("1e6*(u - x)", 4, """
                'controls': [{'id': 'u', 'cost': '(u - 1)^2'}],
                'limits': [{'id': 'cap', 'kind': 'peak', 'formula': 'x', 'max': 0.5}]"""), 1);
    }

    private static Project project(String rate, double end, String more) {
        return Fixtures.parse("{'format': 2, 'time': {'end': " + end
                + "}, 'compartments': [{'id': 'x', 'initial': 0}], 'flows': [{'to': 'x', 'rate': '" + rate + "'}], "
                + more + "}");
    }

    private static Solution solve(String rate, double end, String more) {
        return Solver.searchWidely(project(rate, end, more), 1, Monitor.NONE);
    }

    private static void assertOptimum(Solution solution, double cost) {
        assertThat(solution.converged()).as(solution.reason()).isTrue();
        assertThat(solution.controlled().cost()).isCloseTo(cost, withinPercentage(0.1));
    }
}
