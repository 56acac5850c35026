package org.epihelm.analysis;

import java.util.List;
import java.util.Locale;
import org.epihelm.Fixtures;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;

/** Prints how long 20,000 exact runs of the boarding-school outbreak take, first in a cold JVM and then warm. */
final class ChainBenchmark {
    private ChainBenchmark() {}

    public static void main(String[] arguments) {
        Project project = Fixtures.load("boarding-school.json")
                .withValue("beta", 1.669226)
                .withValue("gamma", 0.44345);
        Trajectory guide = Simulation.uncontrolled(Dynamics.of(project), Meter.NONE);
        for (int seed = 1; seed <= 5; seed++) {
            long began = System.nanoTime();
            Ensemble runs = Ensemble.of(
                    project, guide, new Ensemble.Design(20_000, seed, 0, Ensemble.Method.EXACT), List.of(), Meter.NONE);
            System.out.printf(
                    Locale.ROOT, "%.2f s, fade-out %.3f%n", (System.nanoTime() - began) / 1e9, runs.fadeOut(70));
        }
    }
}
