package org.epihelm.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Fixtures;
import org.epihelm.control.search.Solver;
import org.epihelm.control.sweep.TextbookSweep;
import org.epihelm.files.Samples;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolverTest {
    private static final String QUADRATIC = "'controls': [{'id': 'u', 'min': -10, 'max': 10, 'cost': 'u^2/2'}]";

    static Stream<Arguments> optima() throws IOException {
        return Fixtures.references("optimalCost");
    }

    static Stream<Arguments> uncontrolledCosts() throws IOException {
        return Fixtures.references("uncontrolledCost");
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("optima")
    void reachesTheReferenceOptimum(String file, JsonNode expected) {
        Project project = Fixtures.load(file);
        assertOptimum(solve(project), expected.asDouble(), project.limits().isEmpty() ? 1e-4 : 1e-3);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("uncontrolledCosts")
    void costsWhatTheReferenceDoesWithoutControl(String file, JsonNode expected) {
        Trajectory run = Simulation.uncontrolled(Dynamics.of(Fixtures.load(file)), Cancellation.NEVER);
        assertThat(run.cost()).isCloseTo(expected.asDouble(), within(1e-6 * expected.asDouble()));
    }

    @Test
    void findsTheLinearQuadraticRegulator() {
        // The Riccati equation gives J = tanh(T)/2, and u(0) = −tanh(T).
        Solution solution = solve(Fixtures.scalar(1, "u", 2, QUADRATIC + ", 'objective': {'burden': 'x^2/2'}"));
        assertOptimum(solution, Math.tanh(2) / 2, 1e-5);
        assertThat(solution.controlled().at(0).controls()[0]).isCloseTo(-Math.tanh(2), within(0.02));
    }

    @Test
    void switchesOnceWhereTheCostIsLinear() {
        // The costate is 2 − t, so u = 1 until t = 2 − 0.7, and J = 2 + ∫(t − 1.3) dt up to there.
        Solution solution = solve(Fixtures.scalar(
                1,
                "-u",
                2,
                "'controls': [{'id': 'u', 'min': 0, 'max': 1, 'cost': '0.7*u'}], 'objective': {'burden': 'x'}"));
        assertOptimum(solution, 2 - 1.3 * 1.3 / 2, 1e-5);
        assertThat(solution.controlled().at(1.29).controls()[0]).isEqualTo(1);
        assertThat(solution.controlled().at(1.31).controls()[0]).isZero();
        assertThat(variation(solution)).isCloseTo(1, within(1e-9));
    }

    @Test
    void followsASingularArcWithoutChatter() {
        // Full force brings x to zero at t = 1, where u = 0 holds it: J = 1/3.
        Solution solution = solve(Fixtures.scalar(
                1, "u", 2.3, "'controls': [{'id': 'u', 'min': -1, 'max': 1}], 'objective': {'burden': 'x^2'}"));
        assertOptimum(solution, 1.0 / 3, 1e-4);
        assertThat(solution.controlled().at(1.7).controls()[0]).isCloseTo(0, within(0.02));
        assertThat(variation(solution)).isLessThan(1.1);
    }

    @Test
    void carriesCostatesAcrossAnEvent() {
        // x(2) = 3(1 + u₁) + u₂ for constant u on each half, so J = 9 / (2(1 + 9 + 1)).
        Solution solution = solve(Fixtures.scalar(
                1,
                "u",
                2,
                QUADRATIC + ", 'objective': {'final': 'x^2/2'}, 'events': [{'at': 1, 'set': {'x': '3*x'}}]"));
        assertOptimum(solution, 9.0 / 22, 1e-5);
        assertThat(solution.controlled().at(0.5).controls()[0]).isCloseTo(-9.0 / 11, within(5e-3));
        assertThat(solution.controlled().at(1.5).controls()[0]).isCloseTo(-3.0 / 11, within(5e-3));
    }

    @ParameterizedTest
    @CsvSource({"final, x, -1", "total, u, -2"})
    void pricesALimit(String kind, String formula, double ceiling) {
        // Moving x by d in time 2 costs d²/4, which falls by d/2 for each unit less.
        Solution solution = solve(Fixtures.scalar(1, "u", 2, QUADRATIC + limit(kind, formula, ceiling)));
        assertOptimum(solution, 1, 2e-3);
        assertThat(solution.limits().get(0).state()).isEqualTo(LimitOutcome.State.BINDING);
        assertThat(solution.limits().get(0).price()).isCloseTo(1, within(0.02));
    }

    @Test
    void keepsAPeakLimitAtAllTimes() {
        // x' = 2(1 − t) + u peaks at 1 unaided. With u = −c until t = 1 − c/2, the peak is (1 − c/2)².
        Solution solution = solve(Fixtures.scalar(0, "2*(1 - t) + u", 2, QUADRATIC + limit("peak", "x", 0.25)));
        double untilThePeak = 0.5 * 0.5;
        double alongTheLimit = 2 * Math.pow(0.5, 3) / 3;
        assertOptimum(solution, untilThePeak + alongTheLimit, 2e-3);
        assertThat(solution.controlled().curve(point -> point.state()[0]).peak().value())
                .isLessThan(0.25 * 1.001);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.55, 0.6})
    void thePriceOfAPeakLimitIsWhatEasingItSaves(double transmission) {
        Project project = Samples.load("flatten-the-curve.json").withValue("beta", transmission);
        double saved = solve(project.withValue("capacity", 0.098)).controlled().cost()
                - solve(project.withValue("capacity", 0.102)).controlled().cost();
        assertThat(solve(project).limits().get(0).price()).isCloseTo(saved / 0.004, withinPercentage(5));
    }

    @Test
    void saysHowNearItGetsToALimitOutOfReach() {
        Solution solution = solve(Fixtures.scalar(1, "u", 2, QUADRATIC + limit("final", "x", -30)));
        assertThat(solution.status()).isEqualTo(Solution.Status.INFEASIBLE);
        assertThat(solution.limits().get(0).reached()).isCloseTo(1 - 2 * 10, within(0.05));
    }

    @Test
    void leavesAControlThatIsOffAtItsBaseline() {
        Solution solution =
                solve(Samples.load("seiqrs-endemic.json").withControl("v", control -> control.withEnabled(false)));
        assertThat(solution.converged()).isTrue();
        assertThat(solution.controlled().points()).allMatch(point -> point.controls()[1] == 0);
    }

    @Test
    void severalStartsFindTheDeeperOfTwoValleys() {
        // The final cost has a shallow valley at x = 0, where u = 0 is stationary, and a deep one at x = 3.
        Project project = Fixtures.scalar(0, "u", 1, """
                'controls': [{'id': 'u', 'min': -1, 'max': 8, 'cost': '1e-6*u^2'}],
                'objective': {'final': '3 - exp(-4*x^2) - 2*exp(-4*(x - 3)^2)'}""");
        assertOptimum(Solver.searchWidely(project, 12, Monitor.NONE), 1, 1e-4);
    }

    @Test
    void aWarmStartEndsAtTheReferenceOptimum() {
        Project project = Samples.load("seihr-vaccination.json");
        Solution elsewhere = solve(project.withValue(
                "beta", 1.5 * project.parameter("beta").orElseThrow().value()));
        assertOptimum(Solver.resolve(project, elsewhere, Monitor.NONE), 16.5974569, 1e-4);
    }

    @Test
    void stopsWhenAsked() {
        assertThatThrownBy(() -> Solver.solve(Samples.load("seiqrs-endemic.json"), () -> true))
                .isInstanceOf(CancellationException.class);
    }

    private static String limit(String kind, String formula, double ceiling) {
        return ", 'limits': [{'id': 'cap', 'kind': '" + kind + "', 'formula': '" + formula + "', 'max': " + ceiling
                + "}]";
    }

    private static Solution solve(Project project) {
        return Solver.solve(project, Monitor.NONE);
    }

    private static double variation(Solution solution) {
        double[] values =
                solution.controlled().curve(point -> point.controls()[0]).values();
        return IntStream.range(1, values.length)
                .mapToDouble(i -> Math.abs(values[i] - values[i - 1]))
                .sum();
    }

    private static void assertOptimum(Solution solution, double cost, double share) {
        assertThat(solution.converged()).as(solution.reason()).isTrue();
        assertThat(solution.controlled().cost()).isCloseTo(cost, within(share * Math.abs(cost)));
    }

    @Test
    void polishingGivesTheControlThatAFineClassicSweepGives() {
        Project project = Fixtures.load("seiqrs-endemic.json");
        Solution fine = TextbookSweep.solve(project, new ClassicSweep.Options(4_000, 0.5, 1e-5), Monitor.NONE);
        assertThat(Solver.solveClosely(project, Monitor.NONE).controlled().at(0).controls())
                .containsExactly(fine.controlled().at(0).controls(), within(2e-3));
    }
}
