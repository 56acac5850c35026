package org.epihelm.analysis.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.epihelm.analysis.Stability;
import org.epihelm.control.Monitor;
import org.epihelm.control.Solution;
import org.epihelm.control.search.Solver;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.model.groups.GroupedModels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparseGenerationTest {
    /** FV⁻¹ is then similar to q/γ times the Kronecker product of the two matrices, whose radius is the product of theirs. */
    @ParameterizedTest
    @ValueSource(strings = {"", ", {'to': 'S', 'rate': 'people/9000'}, {'from': 'S', 'rate': 'S/20000'}"})
    void r0OfALargeModelIsTheProductOfTheRadii(String births) {
        Project project = GroupedModels.provinces(9, 15, births);
        Stability stability = Stability.of(project, Monitor.NONE);
        assertThat(stability.r0().orElseThrow())
                .isCloseTo(
                        0.04 / 0.2 * radius(project, "C", 9) * radius(project, "visits", 15), withinPercentage(1e-6));
        assertThat(stability.notes()).anyMatch(note -> note.contains("more than 500 compartments"));
    }

    @Test
    void theDiseaseFreeStateOfALargeModelIsWhereBirthsAndDeathsBalance() {
        Project project = GroupedModels.provinces(
                9, 15, ", {'to': 'S', 'rate': 'people/9000'}, {'from': 'S', 'rate': 'S/18000'}");
        assertThat(DiseaseFree.of(new CompartmentNetwork(Dynamics.of(project)), Monitor.NONE)
                        .state()[project.compartmentIndex("S_a3_p7")])
                .isCloseTo(2 * project.value("people_a3_p7"), withinPercentage(1e-5));
    }

    @Test
    void itAgreesWithTheFullMatrixWhereCasesMoveBetweenPlaces() {
        Project project = GroupedModels.provinces(
                4, 6, ", {'to': 'I', 'rate': 'mix(visits, I)/9'}, {'from': 'I', 'rate': 'I/7'}");
        assertThat(Reproduction.basic(project, Monitor.NONE).orElseThrow())
                .isCloseTo(
                        Stability.of(project, Monitor.NONE)
                                .generation()
                                .map(full -> Spectrum.of(full.matrix()).get(0).getReal())
                                .orElseThrow(),
                        withinPercentage(1e-6));
    }

    @Test
    void theRootIsFoundWherePowerIterationCycles() {
        int size = 30;
        double[] start = new SplittableRandom(1).doubles(size).toArray();
        // A cycle whose weights are 1, 2, …, 30 has their geometric mean as its radius.
        assertThat(ArnoldiRoot.of(
                                x -> IntStream.range(0, size)
                                        .mapToDouble(i -> (i + 1) * x[(i + 1) % size])
                                        .toArray(),
                                start,
                                1e-11)
                        .orElseThrow())
                .isCloseTo(
                        Math.exp(IntStream.rangeClosed(1, size)
                                        .mapToDouble(Math::log)
                                        .sum()
                                / size),
                        withinPercentage(1e-4));
    }

    @Test
    void aPlanUnderLimitsSaysThatTheModelIsTooLarge() {
        Solution solution = Solver.search(GroupedModels.dosesByAge(90, "v^2"), Monitor.NONE);
        assertThat(solution.converged()).isFalse();
        assertThat(solution.reason()).contains("more than 500 compartments");
    }

    private static double radius(Project project, String matrix, int size) {
        List<Double> values = project.stated().parameter(matrix).orElseThrow().values();
        return Spectrum.of(IntStream.range(0, size)
                        .mapToObj(i -> values.subList(i * size, (i + 1) * size).stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray())
                        .toArray(double[][]::new))
                .get(0)
                .getReal();
    }
}
