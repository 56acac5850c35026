package org.epihelm.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.epihelm.control.LimitOutcome;
import org.epihelm.control.Trial;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Curve;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;

/**
 * One fixed plan, run with values that are drawn from their ranges.
 *
 * @param failed how many runs broke down
 */
public record Robustness(double[] times, List<Draw> draws, int failed) {
    private static final int TIMES = 151;

    /** One run, with the total infected at each time, and the cost that no control would have had. */
    public record Draw(Outcome outcome, List<LimitOutcome> limits, double[] infected, double costWithout) {}

    public static Robustness of(Project project, Trajectory plan, List<Scan> ranges, int runs, long seed, Meter meter) {
        double[][] points = Uncertainty.hypercube(new Uncertainty.Design(ranges, runs, seed, Measure.COST, false));
        double[] times = new Span(0, project.time().end()).spread(TIMES);
        List<Draw> draws =
                meter.map(runs, i -> draw(Uncertainty.drawn(project, ranges, points[i]), plan, times, meter)).stream()
                        .flatMap(Optional::stream)
                        .toList();
        return new Robustness(times, draws, runs - draws.size());
    }

    public double share(Predicate<Draw> test) {
        return draws.stream().filter(test).count() / (double) draws.size();
    }

    public double percentile(ToDoubleFunction<Draw> quantity, double percent) {
        return Ensemble.percentile(draws.stream().mapToDouble(quantity).toArray(), percent);
    }

    public Curve infected(double percent) {
        return new Curve(
                times,
                IntStream.range(0, times.length)
                        .mapToDouble(k -> percentile(draw -> draw.infected()[k], percent))
                        .toArray());
    }

    private static Optional<Draw> draw(Project project, Trajectory plan, double[] times, Cancellation cancellation) {
        try {
            Dynamics dynamics = Dynamics.of(project);
            Trial trial = Trial.of(dynamics, plan.schedule(dynamics), cancellation);
            return Optional.of(new Draw(
                    Outcome.of(project, trial.run()),
                    trial.limits(),
                    Arrays.stream(times)
                            .map(Outcome.prevalence(project, trial.run())::at)
                            .toArray(),
                    Simulation.uncontrolled(dynamics, cancellation).cost()));
        } catch (ProjectException e) {
            return Optional.empty();
        }
    }
}
