package org.epihelm.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.epihelm.Fixtures;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SimulationTest {
    static Stream<Arguments> finalStates() throws IOException {
        return Fixtures.references("uncontrolledFinal");
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("finalStates")
    void endsWhereTheReferenceDoes(String file, JsonNode expected) {
        Project project = Fixtures.load(file);
        double[] state = run(project).last().state();
        double largest = Arrays.stream(state).max().orElseThrow();
        for (int i = 0; i < project.compartments().size(); i++) {
            double value = expected.get(project.compartments().get(i).id()).asDouble();
            assertThat(state[i]).isCloseTo(value, within(1e-5 * Math.abs(value) + 1e-10 * largest));
        }
    }

    @Test
    void followsAStiffSolution() {
        // Prothero and Robinson (1974): the solution is cos t, whatever the stiffness.
        Trajectory run = run(Fixtures.scalar(1, "-1e7*(x - cos(t)) - sin(t)", 10, ""));
        assertThat(run.last().state()[0]).isCloseTo(Math.cos(10), within(1e-6));
        assertThat(run.points()).hasSizeLessThan(20_000);
    }

    @Test
    void keepsTheDigitsOfATinyCompartmentBesideAHugeOne() {
        Project project = Fixtures.parse("""
                {'format': 1, 'time': {'end': 80},
                 'compartments': [{'id': 'S', 'initial': 1e7}, {'id': 'I', 'initial': 1, 'infected': true}],
                 'flows': [{'to': 'I', 'rate': 'if(t < 40, -0.5, 0.5)*I'}]}""");
        Trajectory run = run(project);
        assertThat(run.at(40).state()[1]).isCloseTo(Math.exp(-20), withinPercentage(1e-3));
        assertThat(run.last().state()[1]).isCloseTo(1, within(1e-5));
    }

    @Test
    void stopsAtEachEventAndAppliesIt() {
        Project project = Fixtures.scalar(1, "k*x", 3, """
                'parameters': [{'id': 'k', 'value': 1}],
                'events': [{'at': 1, 'set': {'x': 'x + 10'}}, {'at': 2, 'set': {'k': '-2*k'}}]""");
        Trajectory run = run(project);
        assertThat(Arrays.stream(run.times()).filter(time -> time == 1)).hasSize(2);
        assertThat(run.last().state()[0]).isCloseTo((Math.E + 10) * Math.exp(1 - 2), within(1e-6));
    }

    @Test
    void doesNotStepOverAShortPulse() {
        Trajectory run = run(Fixtures.scalar(0, "if(t > 500, if(t < 500.01, 100, 0), 0)", 1_000, ""));
        assertThat(run.last().state()[0]).isCloseTo(1, within(1e-6));
    }

    @Test
    void namesTheFlowThatDividesByZero() {
        assertThatThrownBy(() -> run(Fixtures.scalar(0, "1/x", 1, "")))
                .isInstanceOf(ProjectException.class)
                .hasMessageContainingAll("1/x", "division by zero");
    }

    @Test
    void saysWhenARunBlowsUp() {
        assertThatThrownBy(() -> run(Fixtures.scalar(1, "x^2", 2, "")))
                .isInstanceOf(ProjectException.class)
                .hasMessageContaining("blows up");
    }

    private static Trajectory run(Project project) {
        return Simulation.uncontrolled(Dynamics.of(project), Cancellation.NEVER);
    }
}
