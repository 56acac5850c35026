package org.epihelm.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;
import org.epihelm.Fixtures;
import org.epihelm.control.search.Solver;
import org.epihelm.files.Samples;
import org.epihelm.model.Project;
import org.epihelm.report.Sentences;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class OtherOptimaTest {
    static Stream<Arguments> hardProblems() throws IOException {
        return Fixtures.references("reachableCost");
    }

    /** Each reference is the cost of a plan that Ipopt found, so the optimum is no higher, and it is not far lower. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("hardProblems")
    void theSearchDoesAsWellAsTheReference(String file, JsonNode reference) {
        Solution solution = Solver.search(Fixtures.load(file), Monitor.NONE);
        assertThat(solution.converged()).as(solution.reason()).isTrue();
        assertThat((solution.controlled().cost() - reference.asDouble()) / Math.abs(reference.asDouble()))
                .isBetween(-0.01, 5e-4);
    }

    @Test
    void namesSuppressionAndMitigation() {
        Project project = Samples.load("suppress-or-mitigate.json");
        Solution solution = Solver.search(project, Monitor.NONE);

        assertThat(Sentences.cautions(project, solution))
                .contains(
                        "There are 2 distinct local optima. Suppress costs 193. Mitigate costs 216. Shown: Suppress, the cheapest.");
        assertThat(Sentences.cautions(project, solution.optima().get(1)))
                .anyMatch(text -> text.endsWith("Shown: Mitigate, which is not the cheapest."));
    }

    @Test
    void findsEachValleyOfAKnownCost() {
        Project project = Fixtures.scalar(0, "u", 1, """
                'controls': [{'id': 'u', 'max': 4, 'cost': '1e-6*u^2'}],
                'objective': {'final': '4 - exp(-9*x^2) - 3*exp(-9*(x - 2)^2) - 2*exp(-9*(x - 4)^2)'}""");
        assertThat(Solver.search(project, Monitor.NONE).optima().stream()
                        .mapToDouble(optimum -> optimum.controlled().cost())
                        .limit(3)
                        .toArray())
                .containsExactly(new double[] {1, 2, 3}, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"seiqrs-endemic.json", "seihr-vaccination.json", "flatten-the-curve.json", "doses-by-age.json"})
    void inventsNoSecondOptimum(String sample) {
        assertThat(Solver.search(Samples.load(sample), Monitor.NONE).optima()).hasSize(1);
    }

    @Test
    void isTheSameOnOneCoreAsOnMany() throws Exception {
        Project project = Fixtures.load("hard/small-vaccine-stock.json");
        Callable<List<Double>> costs = () -> Solver.search(project, Monitor.NONE).optima().stream()
                .map(optimum -> optimum.controlled().cost())
                .toList();
        ForkJoinPool one = new ForkJoinPool(1);
        try {
            assertThat(one.submit(costs).get()).isEqualTo(costs.call());
        } finally {
            one.shutdown();
        }
    }

    @Test
    void warnsOfAPlanThatKeepsSwitching() {
        Project project = Fixtures.scalar(0, "u", 50, "'controls': [{'id': 'u', 'cost': 'u*sin(t)'}]");
        assertThat(Sentences.cautions(project, Solver.solve(project, Monitor.NONE)))
                .anyMatch(text -> text.contains("goes on or off 15 times"));
    }
}
