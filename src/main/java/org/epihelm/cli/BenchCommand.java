package org.epihelm.cli;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.epihelm.analysis.Meter;
import org.epihelm.control.Monitor;
import org.epihelm.control.Solution;
import org.epihelm.engine.Engine;
import org.epihelm.model.Flow;
import org.epihelm.model.Parameter;
import org.epihelm.model.Project;
import org.epihelm.model.Scope;
import org.epihelm.report.Numbers;
import org.epihelm.report.export.Json;
import picocli.CommandLine.Command;

@Command(
        name = "bench",
        description = "Time a solve from one start, a re-solve after a 1%% change of a rate, and the whole search.")
final class BenchCommand extends ProjectCommand {
    private static final int MOST_WARM_UP_ROUNDS = 12;

    /** The JVM is warm once its compiler works for less than this in a round. */
    private static final long QUIET_COMPILER_MILLISECONDS = 30;

    private static final long MEASURING_NANOS = 1_000_000_000L;
    private static final int FEWEST_RUNS = 5;

    @Override
    int run(Project project) {
        Solution fresh = Engine.of(project).localOptimum(null, Monitor.NONE);
        Optional<Parameter> rate = firstRate(project);
        Project nudged = rate.map(p -> project.withValue(p.id(), 1.01 * p.value()))
                .orElseGet(() -> project.withEnd(1.01 * project.time().end()));
        Runnable solve = () -> Engine.of(project).localOptimum(null, Monitor.NONE);
        Runnable resolve = () -> Engine.of(nudged).localOptimum(fresh, Monitor.NONE);
        warmUp(() -> {
            solve.run();
            resolve.run();
        });
        double solveMs = median(solve);
        double resolveMs = median(resolve);
        double searchMs = median(() -> Engine.of(project).search(OptionalInt.empty(), Meter.NONE));
        Solution searched = Engine.of(project).search(OptionalInt.empty(), Meter.NONE);
        Solution again = Engine.of(nudged).localOptimum(fresh, Monitor.NONE);
        boolean converged = fresh.converged() && again.converged();
        String changed = rate.map(Parameter::id).orElse("the horizon");
        if (json) {
            print(Json.object()
                    .put("solveMs", solveMs)
                    .put("resolveMs", resolveMs)
                    .put("searchMs", searchMs)
                    .put("starts", searched.starts())
                    .put("solvePasses", fresh.passes())
                    .put("resolvePasses", again.passes())
                    .put("changed", changed)
                    .put("converged", converged));
        } else {
            out().println("Solve from nothing: " + Numbers.brief(solveMs) + " ms, " + fresh.passes() + " passes");
            out().println("Re-solve after a 1% change of " + changed + ": " + Numbers.brief(resolveMs) + " ms, "
                    + again.passes() + " passes");
            out().println("Whole search, from " + searched.starts() + " starts: " + Numbers.brief(searchMs) + " ms, "
                    + searched.passes() + " passes");
        }
        if (!converged) {
            err().println("These solves did not converge, so the timings are not reliable.");
        }
        return converged ? Commands.DONE : Commands.UNTRUSTWORTHY;
    }

    /** The first parameter that is not zero in an infection flow, or failing that in any flow. */
    private static Optional<Parameter> firstRate(Project project) {
        return project.flows().stream()
                .sorted(Comparator.comparing(Flow::infection).reversed())
                .flatMap(flow -> Scope.namesIn(project, flow.rate()).stream())
                .flatMap(id -> project.parameter(id).stream())
                .filter(parameter -> parameter.value() != 0)
                .findFirst();
    }

    private static void warmUp(Runnable work) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        boolean watched = compiler != null && compiler.isCompilationTimeMonitoringSupported();
        long before = 0;
        for (int round = 0; round < MOST_WARM_UP_ROUNDS; round++) {
            median(work);
            long now = watched ? compiler.getTotalCompilationTime() : 0;
            if (round > 1 && now - before < QUIET_COMPILER_MILLISECONDS) {
                return;
            }
            before = now;
        }
    }

    private static double median(Runnable work) {
        List<Double> times = new ArrayList<>();
        long stop = System.nanoTime() + MEASURING_NANOS;
        while (times.size() < FEWEST_RUNS || System.nanoTime() < stop) {
            long began = System.nanoTime();
            work.run();
            times.add((System.nanoTime() - began) / 1e6);
        }
        Collections.sort(times);
        return times.get(times.size() / 2);
    }
}
