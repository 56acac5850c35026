package org.epihelm.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.epihelm.Fixtures;
import org.epihelm.analysis.outcomes.RunFigure;
import org.epihelm.control.LimitOutcome;
import org.epihelm.control.Monitor;
import org.epihelm.control.search.Solver;
import org.epihelm.formula.Formula;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.report.pages.StrategyPages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

    /**
     * The control is held at 1, where it costs 6 a year and stops 2 infections a year. Discounted alike, that is 3 for each.
     * With w = 1.05^−years left, the effort is 6(1 − w)/ln 1.05, and the 2 a year add up in I to a peak and a final value.
     */
    @ParameterizedTest
    @CsvSource({"infections, 0", "infections, 12", "cases, 0", "cases, 12", "left, 0", "left, 12", "top, 0", "top, 12"})
    void effectsAreDiscountedAsCostsAre(String id, double now) {
        Project project = Fixtures.parse("""
                {'format': 2, 'time': {'end': 30, 'unit': 'year', 'now': %s},
                 'compartments': [{'id': 'I', 'initial': 0, 'infected': true}], 'parameters': [{'id': 'percent', 'value': 5}],
                 'definitions': [{'id': 'r', 'formula': 'percent/100'}], 'flows': [{'to': 'I', 'rate': '5 - 2*u', 'infection': true}],
                 'controls': [{'id': 'u', 'min': 1, 'cost': '6*u'}], 'objective': {'burden': 'I', 'discount': 'r'},
                 'outcomes': [{'id': 'cases', 'kind': 'total', 'formula': '5 - 2*u'}, {'id': 'left', 'kind': 'final', 'formula': 'I'},
                              {'id': 'top', 'kind': 'peak', 'formula': 'I'}]}""".formatted(now));
        RunFigure figure = RunFigure.named(project, id, Place.NOWHERE);
        List<Strategy> strategies = Strategy.compare(project, figure, Meter.NONE);

        double weight = Math.pow(1.05, now - 30);
        double perPlain = 6 * (1 - weight) / Math.log(1.05) / (2 * (30 - now));
        double ratio = id.equals("top") ? perPlain : id.equals("left") ? perPlain / weight : 3;
        assertThat(strategies.get(1).averted()).isCloseTo(2 * (30 - now), withinPercentage(0.01));
        assertThat(strategies.get(1).acer()).isCloseTo(ratio, withinPercentage(0.01));
        assertThat(strategies.get(1).rank().icer()).isCloseTo(ratio, withinPercentage(0.01));
        assertThat(StrategyPages.comparison(project, figure, strategies).text())
                .contains(id.equals("top") ? "The peak is not" : "discounted at the same rate as the costs");
    }

    @Test
    void aControlTooDearToUseMakesATie() {
        Project project = Fixtures.parse(Fixtures.SIR
                .replace("beta*S*I", "beta*(1 - dear)*S*I")
                .replace("\"5*u^2\"}", "'5*u^2'}, {'id': 'dear', 'max': 0.5, 'cost': '1000*dear'}"));
        List<Strategy> strategies = Strategy.compare(project, Meter.NONE);

        assertThat(strategies).extracting(Strategy::tiedWith).containsExactly(-1, -1, 0, 1, -1);
        assertThat(strategies.subList(2, 4))
                .allMatch(one -> Double.isNaN(one.rank().icer()));
        assertThat(StrategyPages.comparison(project, strategies).text())
                .contains("“Vaccination” costs least", "ties with “Vaccination”", "ties with “No control”");
    }

    /** Each optimum averts just the 1 that the limit asks for. Both controls together do it for 1/(1 + 1/2). */
    @Test
    void optimaThatALimitHoldsToOneEffectHaveNoRatioBetweenThem() {
        List<Strategy> strategies = Strategy.compare(Fixtures.parse("""
                {'format': 2, 'time': {'end': 1}, 'compartments': [{'id': 'I', 'initial': 0, 'infected': true}],
                 'flows': [{'to': 'I', 'rate': '5 - a - b', 'infection': true}],
                 'controls': [{'id': 'a', 'max': 2, 'cost': 'a^2'}, {'id': 'b', 'max': 2, 'cost': '2*b^2'}],
                 'limits': [{'id': 'cap', 'kind': 'final', 'formula': 'I', 'max': 4}]}"""), Meter.NONE);

        assertThat(strategies.subList(1, 3))
                .allMatch(one -> one.rank().standing() == CostEffectiveness.Standing.DOMINATED);
        assertThat(strategies.get(3).rank().icer()).isCloseTo(2 / 3.0, withinPercentage(0.2));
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
