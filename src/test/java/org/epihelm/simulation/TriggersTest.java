package org.epihelm.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.StatUtils;
import org.epihelm.Fixtures;
import org.epihelm.control.Monitor;
import org.epihelm.control.Solution;
import org.epihelm.control.search.Solver;
import org.epihelm.files.sbml.Sbml;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TriggersTest {
    private static Project scalar(double initial, String rate, double end, String events) {
        return Fixtures.parse(
                "{'format': 2, 'time': {'end': " + end + "}, 'compartments': [{'id': 'x', 'initial': " + initial
                        + "}], 'parameters': [{'id': 'k', 'value': 1}, {'id': 'n', 'value': 0}], 'flows': [{'to': 'x', 'rate': '"
                        + rate + "'}], 'events': [" + events + "]}");
    }

    private static double last(Project project, String id) {
        Dynamics dynamics = Dynamics.of(project);
        return Simulation.uncontrolled(dynamics, Cancellation.NEVER).last().state()[dynamics.stateOf(id)];
    }

    /** Growth from 1 to 2 takes log 2, so what is left after the last whole doubling is known. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 3, 40})
    void eachCrossingIsLocatedExactly(double end) {
        Project project = scalar(1, "x", end, "{'when': 'x > 2', 'set': {'x': 1, 'n': 'n + 1'}}");
        assertThat(last(project, "n")).isEqualTo(Math.floor(end / Math.log(2)));
        assertThat(last(project, "x")).isCloseTo(Math.exp(end % Math.log(2)), withinPercentage(1e-3));
    }

    @Test
    void aConditionThatHoldsAtTheStartHasNotTurnedTrue() {
        assertThat(last(scalar(5, "1", 3, "{'when': 'x > 2', 'set': {'n': 1}}"), "n"))
                .isZero();
    }

    /** The sine is above 0.9999 for 0.028 in each period, and a step is up to 0.05 long. */
    @Test
    void aBriefCrossingWithinAStepIsFound() {
        assertThat(last(scalar(0, "cos(t)", 10, "{'when': 'x > 0.9999', 'set': {'n': 'n + 1'}}"), "n"))
                .isEqualTo(2);
    }

    @Test
    void oneEventSetsOffAnotherAtOnce() {
        Project project = scalar(
                0,
                "0",
                4,
                "{'when': 'k > 5', 'set': {'x': 't'}}, {'when': 'x > 1', 'set': {'n': 'x'}}, {'at': 3, 'set': {'k': 9}}");
        assertThat(last(project, "n")).isCloseTo(3, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'when': 'x > 1', 'set': {'k': -1}}, {'when': 'x < 1', 'set': {'k': 1}}",
                "{'when': 'x > 1', 'set': {'x': -5}}, {'when': 'x < -1', 'set': {'x': 5}}"
            })
    void endlessSwitchingIsAnErrorThatSaysWhen(String events) {
        assertThatThrownBy(() -> last(scalar(0, "k", 4, events), "x"))
                .isInstanceOf(ProjectException.class)
                .hasMessageContaining("switches endlessly from time 1.000")
                .hasMessageContaining("Leave a gap");
    }

    @Test
    void aConditionMustBeAComparison() {
        assertThatThrownBy(() -> Dynamics.of(scalar(0, "k", 4, "{'when': 'x', 'set': {'k': 0}}")))
                .hasMessageContaining("event 1, when")
                .hasMessageContaining("is not a comparison");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theChainStopsOnThePersonWhoCrosses(boolean leaping) {
        Dynamics dynamics = Dynamics.of(scalar(100, "k*x", 8, "{'when': 'x >= 5000', 'set': {'k': 0}}"));
        Chain chain = new Chain(
                dynamics, 1, Schedule.constant(dynamics.breakpoints(), new double[0]), leaping, Cancellation.NEVER);
        for (long seed = 0; seed < 5; seed++) {
            assertThat(chain.run(seed, new Chain.Watcher() {}).people()).containsExactly(5_000);
        }
    }

    /** Arrivals at the rate 2,000 reach 1,100 at a gamma-distributed time, with the mean 0.55 and the variance 1,100/2,000². */
    @Test
    void aLeapingChainFiresOnTime() {
        double[] times = leapingEnds("""
                {'format': 2, 'time': {'end': 20}, 'compartments': [{'id': 'stamp', 'initial': 0}, {'id': 'x', 'initial': 10000}],
                 'flows': [{'to': 'x', 'rate': '2000*(stamp == 0)'}], 'events': [{'when': 'x >= 11100', 'set': {'stamp': '1e6*t'}}]}""");

        assertThat(StatUtils.mean(times) / 1e6).isCloseTo(0.55, within(0.0012));
        assertThat(StatUtils.variance(times) / 1e12).isCloseTo(1_100 / 4e6, withinPercentage(10));
    }

    /**
     * A walk with 400 steps each way in a unit of time ends at 30 or more up in 14.8% of runs. By the reflection principle
     * it gets there on the way in P(X ≥ 30) + P(X > 30) = 28.9%.
     */
    @Test
    void aLeapingChainSeesACrossingThatIsUndoneWithinTheLeap() {
        double[] fired = leapingEnds("""
                {'format': 2, 'time': {'end': 200}, 'compartments': [{'id': 'fired', 'initial': 0}, {'id': 'x', 'initial': 10000}],
                 'flows': [{'to': 'x', 'rate': '400*(t < 1)'}, {'from': 'x', 'rate': '400*(t < 1)'}],
                 'events': [{'when': 'x >= 10030', 'set': {'fired': 1}}]}""");

        assertThat(StatUtils.mean(fired)).isCloseTo(0.289, within(0.03));
    }

    /** Returns the first compartment at the end of each of many runs. */
    private static double[] leapingEnds(String json) {
        Dynamics dynamics = Dynamics.of(Fixtures.parse(json));
        Chain chain = new Chain(
                dynamics, 1, Schedule.constant(dynamics.breakpoints(), new double[0]), true, Cancellation.NEVER);
        return new SplittableRandom(1)
                .longs(3_000)
                .mapToDouble(seed -> chain.run(seed, new Chain.Watcher() {}).people()[0])
                .toArray();
    }

    @Test
    void theOptimiserSaysThatItCannotHandleOne() {
        Project project = Fixtures.parse(Fixtures.SIR.replace(
                "\"format\": 1,", "'format': 2, 'events': [{'when': 'I > 0.1', 'set': {'beta': 0.2}}],"));
        Solution solution = Solver.search(project, Monitor.NONE);
        assertThat(solution.converged()).isFalse();
        assertThat(solution.reason()).contains("an event that a condition triggers");
    }

    @Test
    void theyGoToSbmlAndBack(@TempDir Path folder) {
        Path file = folder.resolve("model.xml");
        Sbml.write(
                file, scalar(1, "k*x", 3, "{'when': 'x > 2', 'set': {'k': -1}}, {'when': 'x < 1', 'set': {'k': 1}}"));
        assertThat(last(Sbml.read(file).project(), "x"))
                .isCloseTo(Math.exp(3 - 4 * Math.log(2)), withinPercentage(1e-3));
    }
}
