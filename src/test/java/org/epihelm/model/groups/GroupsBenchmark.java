package org.epihelm.model.groups;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.epihelm.analysis.stability.Reproduction;
import org.epihelm.control.Monitor;
import org.epihelm.control.Solution;
import org.epihelm.control.search.Solver;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;

/** Times models with groups, in a warm JVM. */
public final class GroupsBenchmark {
    private static final int RUNS = 5;

    private GroupsBenchmark() {}

    /** Takes any of "doses" and "provinces". */
    public static void main(String[] arguments) {
        for (String cost :
                List.of(arguments).contains("doses") ? List.of("0.2*people*v^2", "0.002*v*S") : List.<String>of()) {
            Project project = GroupedModels.dosesByAge(16, cost);
            time("16 ages, doses at " + cost, () -> {
                Solution solution = Solver.solve(project, Monitor.NONE);
                return solution.status() + " in " + solution.passes() + " passes, cost "
                        + solution.controlled().cost();
            });
        }
        for (int provinces : List.of(arguments).contains("provinces") ? List.of(34, 17, 68) : List.<Integer>of()) {
            AtomicInteger variant = new AtomicInteger();
            // Each run has a formula of its own, so it reads, expands and compiles the model again.
            time("16 ages in " + provinces + " provinces", () -> {
                Project project = GroupedModels.provinces(
                        16,
                        provinces,
                        ", {'from': 'R', 'to': 'S', 'rate': 'R/" + (1000 + variant.incrementAndGet()) + "'}");
                Trajectory run = Simulation.uncontrolled(Dynamics.of(project), Monitor.NONE);
                return project.flows().size() + " flows, " + run.points().size() + " steps, R0 "
                        + Reproduction.basic(project, Monitor.NONE).orElseThrow();
            });
        }
    }

    private static void time(String label, Supplier<String> work) {
        double[] seconds = new double[RUNS + 1];
        String result = "";
        for (int run = 0; run < seconds.length; run++) {
            long began = System.nanoTime();
            result = work.get();
            seconds[run] = (System.nanoTime() - began) / 1e9;
        }
        Arrays.sort(seconds, 1, seconds.length);
        System.out.printf(
                Locale.ROOT,
                "%s: first %.2f s, then a median of %.2f s. %s%n",
                label,
                seconds[0],
                seconds[1 + RUNS / 2],
                result);
    }
}
