package org.epihelm.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.epihelm.analysis.draws.Bands;
import org.epihelm.analysis.draws.Draws;
import org.epihelm.analysis.draws.Futures;
import org.epihelm.control.LimitOutcome;
import org.epihelm.control.Trial;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Curve;
import org.epihelm.simulation.Schedule;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;

/**
 * One fixed plan, run with values that are drawn from their ranges.
 *
 * @param failed how many runs broke down
 * @deprecated EpiHelm itself no longer uses this class.
 */
@Deprecated
public record Robustness(double[] times, List<Draw> draws, int failed) {

    /** One run, with the total infected at each time, and the cost that no control would have had. */
    public record Draw(Outcome outcome, List<LimitOutcome> limits, double[] infected, double costWithout) {}

    public static Robustness of(Project project, Trajectory plan, List<Scan> ranges, int runs, long seed, Meter meter) {
        Uncertainty.Design design = new Uncertainty.Design(ranges, runs, seed, Measure.COST, false);
        double[] times = Bands.times(project);
        List<Draw> draws = new Futures(project, Draws.of(project, design.ranges(), runs, seed))
                .run((drawn, inputs) -> draw(drawn, plan, times, meter), meter);
        return new Robustness(times, draws, runs - draws.size());
    }

    public double share(Predicate<Draw> test) {
        return draws.stream().filter(test).count() / (double) draws.size();
    }

    public double percentile(ToDoubleFunction<Draw> quantity, double percent) {
        return Ensemble.percentile(draws.stream().mapToDouble(quantity).toArray(), percent);
    }

    public Curve infected(double percent) {
        return Bands.percentile(times, draws.stream().map(Draw::infected).toList(), percent);
    }

    private static Optional<Draw> draw(Project project, Trajectory plan, double[] times, Cancellation cancellation) {
        Dynamics dynamics = Dynamics.of(project);
        Schedule ordered = plan.schedule(dynamics);
        Trial trial = Trial.following(
                project,
                ordered.times(),
                (control, time) -> ordered.value(ordered.intervalAt(time), control, time),
                cancellation);
        return Optional.of(new Draw(
                Outcome.of(project, trial.run()),
                trial.limits(),
                Arrays.stream(times)
                        .map(Outcome.prevalence(project, trial.run())::at)
                        .toArray(),
                Simulation.uncontrolled(dynamics, cancellation).cost()));
    }
}
