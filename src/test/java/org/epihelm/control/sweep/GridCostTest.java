package org.epihelm.control.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.epihelm.control.Monitor;
import org.epihelm.control.Pass;
import org.epihelm.control.check.ConvergenceCheck;
import org.epihelm.control.problem.Grid;
import org.epihelm.control.problem.ProblemKind;
import org.epihelm.control.problem.Progress;
import org.epihelm.control.search.Solver;
import org.epihelm.files.Samples;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Sweep;
import org.epihelm.simulation.Trajectory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GridCostTest {
    @ParameterizedTest
    @MethodSource("org.epihelm.files.Samples#names")
    void theCostatesGiveTheGradientThatDifferencesDo(String sample) {
        Dynamics dynamics =
                Dynamics.of(Samples.load(sample).with(draft -> draft.removeIf(draft.limits, limit -> true)));
        GridCost cost = cost(dynamics, Monitor.NONE);
        Grid grid = cost.grid;
        SplittableRandom random = new SplittableRandom(4);
        double[] values = new double[grid.size];
        double[] direction = new double[grid.size];
        Arrays.setAll(values, i -> grid.min[i] + random.nextDouble(0.2, 0.6) * (grid.max[i] - grid.min[i]));
        Arrays.setAll(direction, i -> 1e-4 * random.nextDouble() * (grid.max[i] - grid.min[i]));

        double difference =
                (cost.evaluate(moved(values, direction, 1)) - cost.evaluate(moved(values, direction, -1))) / 2;
        cost.evaluate(values);
        assertThat(cost.differentiate()).isTrue();

        double derived = IntStream.range(0, grid.size)
                .mapToDouble(i -> cost.gradient[i] * direction[i])
                .sum();
        assertThat(derived).isCloseTo(difference, withinPercentage(0.02));
    }

    @ParameterizedTest
    @ValueSource(strings = {"seiqrs-endemic.json", "seir-indonesia.json", "stqir-central-java.json"})
    void noPassRaisesTheCost(String sample) {
        Dynamics dynamics = Dynamics.of(Samples.load(sample));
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
        GridCost cost = cost(dynamics, monitor);
        new SafeguardedSweep(cost, cost.grid.max.clone()).minimise(1e-6, 30);
        assertThat(costs).hasSizeGreaterThan(2).isSortedAccordingTo(Comparator.reverseOrder());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"seiqrs-endemic.json", "seihr-vaccination.json", "seir-usa.json", "suppress-or-mitigate.json"})
    void aPlanThatIsOnePerCentOffFailsTheCheck(String sample) {
        Project project = Samples.load(sample);
        Dynamics dynamics = Dynamics.of(project);
        Trajectory optimum = Solver.solve(project, Monitor.NONE).controlled();
        Sweep sweep = new Sweep(dynamics, 1e-7, true, Cancellation.NEVER);
        Grid grid = Grid.even(dynamics, 200, new boolean[dynamics.controls()]);
        GridCost cost = new GridCost(dynamics, sweep, grid, 0, new Progress(dynamics, 1, Monitor.NONE));
        double[] values = grid.sample(optimum.schedule(dynamics));
        while (cost.evaluate(values) < 1.01 * optimum.cost()) {
            Arrays.setAll(values, i -> 0.99 * values[i]);
        }

        assertThat(new Refinement(sweep, new SafeguardedSweep(cost, values)).residual())
                .isGreaterThan(10 * ConvergenceCheck.largestResidual(dynamics));
    }

    private static GridCost cost(Dynamics dynamics, Monitor monitor) {
        Grid grid = Grid.even(dynamics, 12, ProblemKind.linearControls(dynamics));
        return new GridCost(
                dynamics,
                new Sweep(dynamics, 1e-9, true, Cancellation.NEVER),
                grid,
                0,
                new Progress(dynamics, 1, monitor));
    }

    private static double[] moved(double[] values, double[] direction, int sign) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] + sign * direction[i])
                .toArray();
    }
}
