package org.epihelm.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.epihelm.Fixtures;
import org.epihelm.files.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DerivativesTest {
    private static final double STEP = 1e-6;

    @Test
    void randomFormulasHaveTheDerivativesThatDifferencesGive() {
        SplittableRandom random = new SplittableRandom(2);
        for (int i = 0; i < 150; i++) {
            String rate = randomFormula(random, 4);
            Project project = Fixtures.scalar(1, rate, 1, "'controls': [{'id': 'u', 'min': 0, 'max': 1}]");
            assertPullbackMatchesDifferences(
                    Dynamics.of(project), new double[] {random.nextDouble(0.5, 2)}, random, rate);
        }
    }

    @ParameterizedTest
    @MethodSource("org.epihelm.files.Samples#names")
    void theHamiltonianOfEachSampleHasTheGradientThatDifferencesGive(String sample) {
        SplittableRandom random = new SplittableRandom(3);
        Dynamics dynamics = Dynamics.of(Samples.load(sample));
        assertPullbackMatchesDifferences(
                dynamics, random.doubles(dynamics.size(), 0.5, 2).toArray(), random, sample);
    }

    @Test
    void aChangeOfValueKeepsTheCompiledModel() {
        Project project = Fixtures.parse(Fixtures.SIR);
        Project changed = project.withValue("beta", 2).withValue("I", 0.3).withEnd(7);
        assertThat(Dynamics.of(changed).hasStructureOf(Dynamics.of(project))).isTrue();
    }

    @Test
    void theModelsOwnNamesWinOverBuiltInOnes() {
        Project project = Fixtures.scalar(0, "pi + t", 1, "'parameters': [{'id': 'pi', 'value': 10}]");
        assertThat(Dynamics.of(project).rates(2, new double[] {0}, new double[0]))
                .containsExactly(12);
    }

    private static void assertPullbackMatchesDifferences(
            Dynamics dynamics, double[] state, SplittableRandom random, String what) {
        double[] control = random.doubles(dynamics.controls(), 0.2, 0.5).toArray();
        double[] weights = new double[dynamics.size() + dynamics.totals()];
        Arrays.setAll(weights, i -> i <= dynamics.size() + Dynamics.COST ? random.nextDouble(-1, 1) : 0);
        double[] gradient = new double[state.length + control.length];
        dynamics.fieldPullback(0.3, state, control, weights, gradient);
        double noise = 1e-8 * (1 + Math.abs(hamiltonian(dynamics, state, control, weights)));
        for (int i = 0; i < gradient.length; i++) {
            double[] moved = i < state.length ? state : control;
            int at = i < state.length ? i : i - state.length;
            moved[at] += STEP;
            double above = hamiltonian(dynamics, state, control, weights);
            moved[at] -= 2 * STEP;
            double below = hamiltonian(dynamics, state, control, weights);
            moved[at] += STEP;
            double difference = (above - below) / (2 * STEP);
            assertThat(gradient[i]).as(what).isCloseTo(difference, within(noise + 1e-5 * Math.abs(difference)));
        }
    }

    private static double hamiltonian(Dynamics dynamics, double[] state, double[] control, double[] weights) {
        double[] rates = new double[weights.length];
        dynamics.field(0.3, state, control, rates);
        return IntStream.range(0, rates.length)
                .mapToDouble(i -> weights[i] * rates[i])
                .sum();
    }

    private static String randomFormula(SplittableRandom random, int depth) {
        List<String> leaves = List.of("x", "u", "t", "0.7", "x", "u");
        List<String> shapes = List.of(
                "(A + B)",
                "(A - B)",
                "(A * B)",
                "(A / (2 + B^2))",
                "exp(tanh(A))",
                "ln(2 + A^2)",
                "sqrt(1 + A^2)",
                "abs(A + 0.11)",
                "min(A, B + 0.13)",
                "max(A, B + 0.17)",
                "sin(A)",
                "cos(A)",
                "if(x > u + 0.9, A, B)",
                "((2 + A^2)^sin(B))",
                "(-A)");
        return depth == 0
                ? leaves.get(random.nextInt(leaves.size()))
                : shapes.get(random.nextInt(shapes.size()))
                        .replace("A", randomFormula(random, depth - 1))
                        .replace("B", randomFormula(random, depth - 1));
    }
}
