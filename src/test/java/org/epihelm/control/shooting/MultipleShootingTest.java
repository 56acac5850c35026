package org.epihelm.control.shooting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.epihelm.Fixtures;
import org.epihelm.control.Monitor;
import org.epihelm.control.RandomProblems;
import org.epihelm.control.problem.Grid;
import org.epihelm.control.problem.InitialGuess;
import org.epihelm.control.problem.Progress;
import org.epihelm.files.Samples;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.optimisation.Stage;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Simulation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class MultipleShootingTest {
    private static final double NUDGE = 1e-5;

    static Stream<Arguments> problems() {
        Project stiff = Fixtures.parse("""
                {'format': 1, 'time': {'end': 10}, 'compartments': [{'id': 'x', 'initial': 1}, {'id': 'y', 'initial': 2}],
                 'controls': [{'id': 'u', 'cost': 'u^2'}],
                 'flows': [{'to': 'x', 'rate': '1e5*(y*(1 + u) - x)'}, {'from': 'y', 'rate': '0.1*x*y*u'}],
                 'objective': {'burden': 'x^2', 'final': 'x*y'},
                 'limits': [{'id': 'cap', 'kind': 'peak', 'formula': 'x*u', 'max': 2}]}""");
        return Stream.concat(
                Stream.of(
                        Arguments.of("stiff", stiff),
                        Arguments.of("events", Samples.load("vaccine-stock-and-beds.json"))),
                IntStream.of(0, 1, 2, 6, 7, 13, 20, 27, 34, 41, 48)
                        .mapToObj(seed -> Arguments.of("seed " + seed, RandomProblems.of(seed))));
    }

    /** Each stage's first derivatives are held against differences of its values, and its Hessian against those of its gradient. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("problems")
    void theDerivativesAreThoseThatDifferencesGive(String name, Project project) {
        Dynamics dynamics = Dynamics.of(project);
        Transcription problem =
                Transcription.of(dynamics, Simulation.uncontrolled(dynamics, Cancellation.NEVER), List.of());
        Grid grid = Grid.even(dynamics, 8, new boolean[dynamics.controls()]);
        MultipleShooting shooting = new MultipleShooting(
                problem, grid, 1e-8, 0.01 * problem.typicalCost, new Progress(dynamics, 1, Monitor.NONE));
        double[][] point = GridIndependentPlan.of(
                        InitialGuess.shaped((control, lateness) -> 0.2 + 0.1 * Math.sin(9 * lateness + control)))
                .on(shooting)
                .point;
        assertThat(shooting.evaluate(point)).isTrue();
        SplittableRandom random = new SplittableRandom(12);
        for (int k = 0; k < point.length; k++) {
            Stage stage = shooting.stages().get(k);
            double[] costate = random.doubles(stage.outputs.length)
                    .map(share -> share * problem.typicalCost)
                    .toArray();
            double[] multipliers = random.doubles(stage.violations.length)
                    .map(share -> share * problem.typicalCost)
                    .toArray();
            int variables = shooting.segments.get(k).variables;
            // The other states are copies, which an evaluation puts right.
            double[] direction = IntStream.range(0, stage.size())
                    .mapToDouble(c -> c >= variables && c < stage.states ? 0 : random.nextDouble(-1, 1))
                    .toArray();
            double[] above = lagrangian(shooting, point, k, direction, NUDGE, costate, multipliers);
            double[] below = lagrangian(shooting, point, k, direction, -NUDGE, costate, multipliers);
            double[] here = lagrangian(shooting, point, k, direction, 0, costate, multipliers);
            shooting.differentiate(k, costate, multipliers);

            double slope = dot(stage.costGradient, direction);
            for (int a = 0; a < costate.length; a++) {
                slope += costate[a] * dot(stage.outputGradients[a], direction);
            }
            for (int r = 0; r < multipliers.length; r++) {
                slope += multipliers[r] * dot(stage.violationGradients[r], direction);
            }
            double bend = 0;
            for (int i = 0; i < direction.length; i++) {
                bend += direction[i] * (2 * dot(stage.hessian[i], direction) - stage.hessian[i][i] * direction[i]);
            }
            Offset<Double> near = within(1e-4 * (Math.abs(slope) + Math.abs(bend) + problem.typicalCost));
            assertThat(slope)
                    .isCloseTo((above[0] - below[0]) / (2 * NUDGE), near)
                    .isCloseTo(here[1], near);
            assertThat(bend).isCloseTo((above[1] - below[1]) / (2 * NUDGE), near);
        }
    }

    /** Returns one stage's Lagrangian some way along a direction, and its slope there by the costates. */
    private static double[] lagrangian(
            MultipleShooting shooting,
            double[][] point,
            int k,
            double[] direction,
            double way,
            double[] costate,
            double[] multipliers) {
        double[][] moved = Arrays.stream(point).map(double[]::clone).toArray(double[][]::new);
        Arrays.setAll(moved[k], c -> point[k][c] + way * direction[c]);
        assertThat(shooting.evaluate(moved)).isTrue();
        Stage stage = shooting.stages().get(k);
        double[] gradient = new double[stage.size()];
        shooting.pullBack(k, costate, multipliers, gradient);
        return new double[] {
            stage.cost + dot(costate, stage.outputs) + dot(multipliers, stage.violations), dot(gradient, direction)
        };
    }

    private static double dot(double[] shorter, double[] other) {
        return IntStream.range(0, shorter.length)
                .mapToDouble(i -> shorter[i] * other[i])
                .sum();
    }
}
