package org.epihelm.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.epihelm.Fixtures;
import org.epihelm.control.LimitOutcome;
import org.epihelm.control.Monitor;
import org.epihelm.control.Solver;
import org.epihelm.formula.Formula;
import org.epihelm.model.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StrategyTest {
    /** x' = u from 0, with the cost ∫u² dt − x(1): u is 1/2 throughout, and each unit of time saves 1/4. */
    private static final Project RAMP = Fixtures.scalar(
            0,
            "u",
            1,
            "'parameters': [{'id': 'w', 'value': 1}], 'controls': [{'id': 'u', 'max': 100, 'cost': 'w*u^2'}], 'objective': {'final': '-x'}");

    /** C costs more than B and does less. D lies above the line from B to E. */
    @Test
    void ranksAWorkedTableWithBothKindsOfDominance() {
        List<CostEffectiveness> ranks = CostEffectiveness.rank(
                new double[] {0, 100, 150, 300, 400, 900, Double.NaN}, new double[] {0, 10, 8, 14, 20, 25, 99});

        assertThat(ranks)
                .extracting(rank -> rank.standing().name())
                .containsExactly(
                        "FRONTIER",
                        "FRONTIER",
                        "DOMINATED",
                        "EXTENDEDLY_DOMINATED",
                        "FRONTIER",
                        "FRONTIER",
                        "UNRANKED");
        assertThat(ranks)
                .extracting(CostEffectiveness::icer)
                .containsExactly(Double.NaN, 10.0, Double.NaN, Double.NaN, 30.0, 100.0, Double.NaN);
    }

    @Test
    void atAnyWillingnessToPayTheBestStrategyIsOnTheFrontier() {
        Random random = new Random(7);
        for (int trial = 0; trial < 300; trial++) {
            double[] costs = random.doubles(9).toArray();
            double[] effects = random.doubles(9).toArray();
            double worth = Math.exp(2 * random.nextGaussian());
            int best = IntStream.range(0, 9)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> worth * effects[i] - costs[i]))
                    .orElseThrow();

            CostEffectiveness rank = CostEffectiveness.rank(costs, effects).get(best);

            assertThat(rank.standing()).isEqualTo(CostEffectiveness.Standing.FRONTIER);
            assertThat(rank.icer() > worth).isFalse();
        }
    }

    /** The references were found by direct collocation. */
    @Test
    void eachCombinationIsOptimised() {
        List<Strategy> strategies = Strategy.compare(Fixtures.load("seiqrs-endemic.json"), Meter.NONE)
                .subList(1, 8);

        assertThat(strategies.stream().mapToDouble(one -> one.outcome().cost()).toArray())
                .containsExactly(
                        new double[] {2.57864512, 1.72583659, 2.49827249, 1.71778208, 2.06261391, 1.51432516, 1.5108252
                        },
                        within(3e-5));
        assertThat(strategies.stream().mapToDouble(Strategy::averted).toArray())
                .containsExactly(
                        new double[] {2.05472499, 2.08334984, 1.68877539, 2.08789769, 2.02917857, 2.08788947, 2.0906894
                        },
                        within(4e-3));
    }

    @Test
    void manyControlsAreTriedAloneTogetherAndAllButOne() {
        assertThat(Strategy.combinations(List.of(1, 2, 3, 4, 5, 6)))
                .extracting(List::size)
                .containsExactly(0, 1, 1, 1, 1, 1, 1, 5, 5, 5, 5, 5, 5, 6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"w*u^2", "u^2", "w^2*u^2"})
    void theTradeOffFollowsItsClosedFormHoweverTheCostIsWritten(String cost) {
        List<TradeOff> curve =
                TradeOff.curve(RAMP.withControl("u", control -> control.withCost(Formula.parse(cost))), Meter.NONE);

        assertThat(curve).hasSameSizeAs(TradeOff.FACTORS).allSatisfy(point -> {
            assertThat(point.burden()).isCloseTo(-0.5 / point.factor(), withinPercentage(0.5));
            assertThat(point.effort()).isCloseTo(0.25 / Math.pow(point.factor(), 2), withinPercentage(1));
        });
    }

    @Test
    void adoptingAPriceMovesTheWeight() {
        assertThat(TradeOff.reweighted(RAMP, 0.2)).isEqualTo(RAMP.withValue("w", 0.2));
    }

    @Test
    void aLateStartLosesWhatItsTimeWouldHaveSaved() {
        assertThat(LateStart.curve(RAMP, 1, Meter.NONE))
                .hasSizeGreaterThan(8)
                .allSatisfy(late -> assertThat(late.outcome().cost()).isCloseTo(-(1 - late.start()) / 4, within(1e-4)));
    }

    /** The plan leaves x(1) = a + 1/2, which passes 3/4 for three quarters of the a in [0, 1]. */
    @Test
    void theChanceOfBreakingALimitIsItsShareOfTheRange() {
        Project project = Fixtures.scalar(
                0,
                "a + u",
                1,
                "'parameters': [{'id': 'a', 'value': 0}], 'controls': [{'id': 'u', 'cost': 'u^2'}], 'objective': {'final': '-x'},"
                        + "'limits': [{'id': 'cap', 'kind': 'final', 'formula': 'x', 'max': 0.75}]");

        Robustness runs = Robustness.of(
                project,
                Solver.solve(project, Monitor.NONE).controlled(),
                List.of(new Scan("a", new Span(0, 1))),
                200,
                1,
                Meter.NONE);

        assertThat(runs.share(draw -> draw.limits().get(0).state() == LimitOutcome.State.BROKEN))
                .isCloseTo(0.75, within(0.011));
    }
}
