package org.epihelm.analysis.planning;

import java.util.Locale;
import java.util.stream.IntStream;
import org.epihelm.model.Project;

/** Times a plan of 24 weeks at an accepted risk of 10%, for each number of draws among the arguments. */
public final class PlanBenchmark {
    private PlanBenchmark() {}

    public static void main(String[] args) {
        Project project = Waves.uncertain();
        System.out.printf(Locale.ROOT, "First, in a cold JVM, 200 draws: %.1f s%n", seconds(project, 200));
        for (String count : args) {
            double[] times = IntStream.range(0, 5)
                    .mapToDouble(run -> seconds(project, Integer.parseInt(count)))
                    .sorted()
                    .toArray();
            System.out.printf(Locale.ROOT, "%s draws: median %.2f s, slowest %.2f s%n", count, times[2], times[4]);
        }
    }

    private static double seconds(Project project, int count) {
        long began = System.nanoTime();
        if (!Waves.plan(project, count).solution().converged()) {
            throw new IllegalStateException("The plan for " + count + " draws did not converge.");
        }
        return (System.nanoTime() - began) / 1e9;
    }
}
