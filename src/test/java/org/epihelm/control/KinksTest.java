package org.epihelm.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.epihelm.Fixtures;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.planning.OrderedPlan;
import org.epihelm.control.search.Solver;
import org.epihelm.engine.Engine;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The optimum of each problem here rests on a kink. */
class KinksTest {
    /** A tank starts at 1 and fills at a rate of 1 for four days. A pump u empties it. */
    private static final String TANK = """
            {'format': 2, 'time': {'end': 4}, 'compartments': [{'id': 'X', 'initial': 1}],
             'parameters': [{'id': 'K', 'value': 1}, {'id': 'inflow', 'value': 1}],
             'definitions': [{'id': 'over', 'formula': 'max(0, X - K)'}],
             'flows': [{'to': 'X', 'rate': 'inflow'}, {'from': 'X', 'rate': '%s'}],
             'controls': [{'id': 'u', 'max': 1.5, 'cost': '%s'}], 'objective': {%s}, 'limits': [%s]}""";

    private static final String STOCK = "{'id': 'a', 'kind': 'total', 'formula': 'u', 'max': 2.5}";

    private static Project tank(String rate, String cost, String objective, String limit) {
        return Fixtures.parse(TANK.formatted(rate, cost, objective, limit));
    }

    /**
     * With the burden, the pump holds the level until its costate 2(4 − t) falls below 2 plus the stock's price, and then
     * runs down in one day. In the other problems the best rate is constant.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            u           | u^2                   | 'burden': '2*over'              | ""                                                                 | 3.6666667
            u           | u^2                   | 'burden': '2*abs(X - K)'        | {'id': 'a', 'kind': 'total', 'formula': 'u', 'max': 2.5}           | 4.6666667
            u           | u^2                   | 'burden': '2*over'              | {'id': 'a', 'kind': 'final', 'formula': 'X', 'min': 2.5}           | 4.6666667
            u           | u^2                   | 'burden': '2*over'              | {'id': 'a', 'kind': 'peak', 'formula': 'X', 'max': 3}              | 3.6666667
            u           | u^2                   | 'final': '10*max(X, 2) - 20'    | ""                                                                 | 2.25
            u           | u^2                   | 'final': '1000*max(X - 2, 0)'   | {'id': 'a', 'kind': 'peak', 'formula': 'X', 'max': 3}              | 2.25
            u           | u^2                   | 'peak': '10*max(0, X - 2)'      | ""                                                                 | 2.25
            u           | u^2 + 5*max(0, u-0.5) | 'final': '2*X'                  | {'id': 'a', 'kind': 'total', 'formula': 'u', 'max': 2.5}           | 7
            min(u, 0.5) | u^2                   | 'final': '2*X'                  | {'id': 'a', 'kind': 'total', 'formula': 'u', 'max': 2.5}           | 7
            u           | u^2                   | ""                              | {'id': 'a', 'kind': 'total', 'formula': 'over', 'max': '1/6'}      | 3.3333333
            u           | u^2                   | ""                              | {'id': 'a', 'kind': 'peak', 'formula': 'max(0, X - 2)', 'max': 0}  | 2.25
            """)
    void findsTheClosedForm(String rate, String cost, String objective, String limit, double least) {
        Project project = tank(rate, cost, objective, limit);
        Solution first = Solver.solve(project, Monitor.NONE);
        assertThat(first.converged()).as(first.reason()).isTrue();
        assertThat(first.controlled().cost()).isCloseTo(least, within(least * (first.residual() + 5e-4)));
        assertThat(Solver.polish(project, first, Monitor.NONE).controlled().cost())
                .isCloseTo(least, withinPercentage(0.05));
    }

    @Test
    void reportsTheTrueModel() {
        Project project = tank("min(u, 0.5)", "u^2", "'final': '2*X', 'burden': 'over'", STOCK);
        Solution solution = Solver.solve(project, Monitor.NONE);
        Dynamics dynamics = Dynamics.of(project);
        assertThat(Simulation.run(dynamics, solution.controlled().schedule(dynamics), Monitor.NONE)
                        .cost())
                .isCloseTo(solution.controlled().cost(), withinPercentage(1e-4));
        assertThat(solution.uncontrolled().cost()).isCloseTo(18, withinPercentage(1e-4));
    }

    @Test
    void pricesALimit() {
        Solution solution = Solver.search(tank("u", "u^2", "'burden': '2*over'", STOCK), Monitor.NONE);
        assertThat(solution.limits().get(0).state()).isEqualTo(LimitOutcome.State.BINDING);
        assertThat(solution.limits().get(0).price()).isCloseTo(2, withinPercentage(1));
    }

    /** Each of two tanks is at its kink on day 1, and is then held there for two days. */
    @Test
    void worksWithGroupsAndAToday() {
        Project project = Fixtures.parse("""
                {'format': 2, 'time': {'end': 4, 'now': 1}, 'groups': [{'id': 'g', 'members': [{'id': 'a'}, {'id': 'b'}]}],
                 'compartments': [{'id': 'X', 'by': ['g'], 'initial': 1}],
                 'flows': [{'to': 'X', 'rate': '1'}, {'from': 'X', 'rate': 'u'}],
                 'controls': [{'id': 'u', 'by': ['g'], 'max': 1.5, 'cost': 'u^2'}],
                 'objective': {'burden': 'sum(2*max(0, X - 2))'},
                 'limits': [{'id': 'cap', 'kind': 'peak', 'formula': 'sum(X)', 'max': 9}]}""");
        Solution solution = Solver.solve(project, Monitor.NONE);
        assertThat(solution.converged()).isTrue();
        assertThat(solution.controlled().cost()).isCloseTo(2 * (3 - 1 / 3.0), withinPercentage(0.1));
    }

    /** Equal efforts cancel, so only the optimum comes to the kink: it fills at a rate of a quarter. */
    @Test
    void findsAKinkThatThePlainRunsMiss() {
        Project project = Fixtures.parse("""
                {'format': 2, 'time': {'end': 4}, 'compartments': [{'id': 'X', 'initial': 1}],
                 'flows': [{'to': 'X', 'rate': 'v'}, {'from': 'X', 'rate': 'u'}],
                 'controls': [{'id': 'u', 'max': 1, 'cost': 'u^2'}, {'id': 'v', 'max': 1, 'cost': 'v^2'}],
                 'objective': {'final': '10*max(0, 2 - X)'},
                 'limits': [{'id': 'cap', 'kind': 'peak', 'formula': 'X', 'max': 9}]}""");
        Solution solution = Solver.solve(project, Monitor.NONE);
        assertThat(solution.converged()).isTrue();
        assertThat(solution.controlled().cost()).isCloseTo(0.25, withinPercentage(0.1));
        assertThat(SteppedPlan.of(project, solution, new Stepping(1, List.of()), Monitor.NONE)
                        .settled())
                .isTrue();
    }

    /** At full effort the level still rises by a half each day. */
    @Test
    void aLimitOutOfReachIsGivenItsTrueNearestValue() {
        Solution solution = Solver.solve(
                tank("u/3", "u^2", "", "{'id': 'a', 'kind': 'total', 'formula': 'max(0, X - 2)', 'max': 0.5}"),
                Monitor.NONE);
        assertThat(solution.status()).isEqualTo(Solution.Status.INFEASIBLE);
        assertThat(solution.limits().get(0).reached()).isCloseTo(1, withinPercentage(0.2));
    }

    /** The level reaches the kink at the end, by a constant rate of (5 − K)/4. */
    @Test
    void followsASliderThatMovesTheKink() {
        String text = TANK.formatted(
                "u", "u^2", "'final': '10*over'", "{'id': 'a', 'kind': 'peak', 'formula': 'X', 'max': 3}");
        Solution first =
                Solver.search(Fixtures.parse(text.replace("'K', 'value': 1", "'K', 'value': 2")), Monitor.NONE);
        Project moved = Fixtures.parse(text.replace("'K', 'value': 1", "'K', 'value': 2.02"));
        Solution warm = Solver.resolve(moved, first, Monitor.NONE);
        assertThat(warm.converged()).isTrue();
        assertThat(warm.passes()).isLessThan(Solver.solve(moved, Monitor.NONE).passes());
        assertThat(warm.controlled().cost()).isCloseTo(2.98 * 2.98 / 4, withinPercentage(0.1));
        assertThat(SliderEstimate.of(moved, first, Monitor.NONE)
                        .orElseThrow()
                        .controlled()
                        .cost())
                .isCloseTo(2.98 * 2.98 / 4, withinPercentage(0.4));
    }

    @Test
    void aSteppedPlanSettles() {
        Project project = tank("u", "u^2", "'final': '10*max(0, X - 2)'", "");
        SteppedPlan plan =
                SteppedPlan.of(project, Solver.solve(project, Monitor.NONE), new Stepping(1, List.of()), Monitor.NONE);
        assertThat(plan.settled()).isTrue();
        assertThat(plan.trial().run().cost()).isCloseTo(2.25, withinPercentage(0.1));
    }

    /** The inflow adds to the final cost whatever the pump does, so the best rate is the same in every future. */
    @Test
    void aPlanForManyFuturesSettles() {
        Project project = Fixtures.parse(TANK.formatted("u", "u^2 + 5*max(0, u - 0.5)", "'final': '2*X'", STOCK)
                .replace(
                        "'limits'",
                        "'plan': {'period': 1}, 'ranges': [{'id': 'inflow', 'min': 0.9, 'max': 1.1}], 'limits'"));
        OrderedPlan plan = Engine.of(project).plan(Meter.NONE);
        assertThat(plan.solution().converged()).isTrue();
        assertThat(plan.levels()).hasNumberOfRows(4);
        for (double[] levels : plan.levels()) {
            assertThat(levels[0]).isCloseTo(0.5, within(2e-3));
        }
    }

    /** The reference is Ipopt's, on 480 intervals, with the overflow as a slack variable that is not smoothed. */
    @Test
    void anOverflowOfBedsAgreesWithADirectMethod() {
        Solution solution = Solver.search(Fixtures.parse("""
                {'format': 2, 'time': {'end': 240},
                 'compartments': [{'id': 'S', 'initial': 999000}, {'id': 'E', 'initial': 500, 'infected': true},
                   {'id': 'I', 'initial': 500, 'infected': true}, {'id': 'H', 'initial': 0}],
                 'flows': [{'from': 'S', 'to': 'E', 'rate': '0.45*(1-u)*S*I/1e6', 'infection': true},
                   {'from': 'E', 'to': 'I', 'rate': '0.25*E'}, {'from': 'I', 'to': 'H', 'rate': '0.004*I'},
                   {'from': 'I', 'rate': '0.196*I'}, {'from': 'H', 'rate': '0.1*H'}],
                 'controls': [{'id': 'u', 'max': 0.7, 'cost': '2000*u^2'}],
                 'objective': {'burden': '0.02*H + 0.5*max(0, H - 800)'},
                 'limits': [{'id': 'days', 'kind': 'total', 'formula': 'u', 'max': 30}]}"""), Monitor.NONE);
        assertThat(solution.converged()).isTrue();
        assertThat(solution.controlled().cost()).isCloseTo(32_903.4, withinPercentage(0.01));
    }
}
