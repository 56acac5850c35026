package org.epihelm.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.epihelm.files.Samples;
import org.epihelm.model.Dynamics;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Sweep;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LagrangianTest {
    @ParameterizedTest
    @MethodSource("org.epihelm.files.Samples#names")
    void theCostatesGiveTheGradientThatDifferencesDo(String sample) {
        Dynamics dynamics = Dynamics.of(Samples.load(sample));
        Lagrangian lagrangian = lagrangian(dynamics);
        Grid grid = lagrangian.grid;
        SplittableRandom random = new SplittableRandom(4);
        double[] values = new double[grid.size];
        double[] direction = new double[grid.size];
        Arrays.setAll(values, i -> grid.min[i] + random.nextDouble(0.2, 0.6) * (grid.max[i] - grid.min[i]));
        Arrays.setAll(direction, i -> 1e-4 * random.nextDouble() * (grid.max[i] - grid.min[i]));

        double difference =
                (lagrangian.evaluate(moved(values, direction, 1)) - lagrangian.evaluate(moved(values, direction, -1)))
                        / 2;
        lagrangian.evaluate(values);
        assertThat(lagrangian.differentiate()).isTrue();

        double derived = IntStream.range(0, grid.size)
                .mapToDouble(i -> lagrangian.gradient[i] * direction[i])
                .sum();
        assertThat(derived).isCloseTo(difference, withinPercentage(0.02));
    }

    @ParameterizedTest
    @ValueSource(strings = {"seiqrs-endemic.json", "seir-indonesia.json", "stqir-central-java.json"})
    void noPassRaisesTheCost(String sample) {
        Dynamics dynamics = Dynamics.of(Samples.load(sample));
        Lagrangian lagrangian = lagrangian(dynamics);
        List<Double> costs = new ArrayList<>();
        Monitor monitor = new Monitor() {
            @Override
            public boolean requested() {
                return false;
            }

            @Override
            public void passed(Pass pass) {
                costs.add(pass.cost());
            }
        };
        new Descent(lagrangian, lagrangian.grid.max.clone(), new Progress(monitor)).minimise(1e-6, 30);
        assertThat(costs).hasSizeGreaterThan(2).isSortedAccordingTo(Comparator.reverseOrder());
    }

    private static Lagrangian lagrangian(Dynamics dynamics) {
        Grid grid = Grid.even(dynamics, 12, Guesses.linearControls(dynamics));
        Penalties penalties = new Penalties(
                dynamics, grid, Check.scales(dynamics, Simulation.uncontrolled(dynamics, Cancellation.NEVER)));
        penalties.setStiffness(1);
        return new Lagrangian(dynamics, new Sweep(dynamics, 1e-9, true, Cancellation.NEVER), grid, penalties);
    }

    private static double[] moved(double[] values, double[] direction, int sign) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] + sign * direction[i])
                .toArray();
    }
}
