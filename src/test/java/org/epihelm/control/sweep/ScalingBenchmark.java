package org.epihelm.control.sweep;

import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epihelm.Fixtures;
import org.epihelm.control.Monitor;
import org.epihelm.control.problem.Grid;
import org.epihelm.control.problem.Progress;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Sweep;

/** Times one forward and backward sweep of a model of towns in a ring, at growing sizes. */
public final class ScalingBenchmark {
    private static final int INTERVALS = 64;
    private static final long NANOS_PER_SIZE = 3_000_000_000L;

    private ScalingBenchmark() {}

    public static void main(String[] arguments) {
        for (int towns : new int[] {2, 20, 160}) {
            Dynamics dynamics = Dynamics.of(ring(towns));
            Grid grid = Grid.even(dynamics, INTERVALS, new boolean[towns]);
            GridCost cost = new GridCost(
                    dynamics,
                    new Sweep(dynamics, 3e-5, false, Cancellation.NEVER),
                    grid,
                    0,
                    new Progress(dynamics, 1, Monitor.NONE));
            long fastest = Long.MAX_VALUE;
            for (long stop = System.nanoTime() + NANOS_PER_SIZE; System.nanoTime() < stop; ) {
                long began = System.nanoTime();
                cost.evaluate(grid.min);
                cost.differentiate();
                fastest = Math.min(fastest, System.nanoTime() - began);
            }
            int flows = dynamics.project().flows().size();
            System.out.printf(
                    Locale.ROOT,
                    "%3d compartments, %3d flows: %7.1f µs a pass, %.2f µs a flow%n",
                    dynamics.size(),
                    flows,
                    fastest / 1e3,
                    fastest / 1e3 / flows);
        }
    }

    public static Project ring(int towns) {
        Function<String, String> each = template -> IntStream.range(0, towns)
                .mapToObj(town -> template.replace("#", "" + town).replace("@", "" + (town + 1) % towns))
                .collect(Collectors.joining(", ", "[", "]"));
        return Fixtures.parse("{'format': 1, 'time': {'end': 100}, 'compartments': "
                + each.apply(
                        "{'id': 'S#', 'initial': 0.99}, {'id': 'I#', 'initial': 0.01, 'infected': true}, {'id': 'R#', 'initial': 0}")
                + ", 'controls': " + each.apply("{'id': 'u#', 'min': 0, 'max': 0.1, 'cost': 'I# + u#^2'}")
                + ", 'flows': "
                + each.apply(
                        "{'from': 'S#', 'to': 'I#', 'rate': 'S#*(0.4*I# + 0.1*I@)', 'infection': true}, {'from': 'I#', 'to': 'R#', 'rate': '0.2*I#'}, {'from': 'S#', 'to': 'R#', 'rate': 'u#*S#'}")
                + "}");
    }
}
