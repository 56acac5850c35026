package org.epihelm.analysis.planning;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.epihelm.Internal;
import org.epihelm.analysis.Ensemble;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.draws.Bands;
import org.epihelm.analysis.outcomes.RunFigure;
import org.epihelm.control.LimitOutcome;
import org.epihelm.control.Trial;
import org.epihelm.control.check.ConvergenceCheck;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Curve;
import org.epihelm.simulation.Schedule;
import org.epihelm.simulation.Trajectory;

/**
 * How one way of acting fares in some futures, each integrated tightly.
 *
 * @param courses the first few of them, thinned, to draw bands from
 */
@Internal
public record Assessment(List<Fate> fates, List<Course> courses) {
    private static final int MOST_COURSES = 200;

    /** One future. Its figures are those of {@link RunFigure#all}. */
    public record Fate(double cost, List<LimitOutcome> limits, double[] figures) {
        public boolean breaks() {
            return !ConvergenceCheck.kept(limits);
        }
    }

    /** One version of the model, and its run. */
    public record Course(Project project, Trajectory run) {}

    private record Kept(Fate fate, Optional<Course> course) {}

    /** Runs each version under the schedule that is made for it. */
    public static Assessment of(List<Project> versions, Function<Dynamics, Schedule> plan, Meter meter) {
        List<Kept> all = meter.map(versions.size(), i -> {
            Project version = versions.get(i);
            Dynamics dynamics = Dynamics.of(version);
            Trial trial = Trial.of(dynamics, plan.apply(dynamics), meter);
            double[] figures = RunFigure.all(version).stream()
                    .mapToDouble(figure -> figure.of(version, trial.run()))
                    .toArray();
            return new Kept(
                    new Fate(trial.run().cost(), trial.limits(), figures),
                    i < MOST_COURSES
                            ? Optional.of(new Course(version, trial.run().sampled(Bands.times(version))))
                            : Optional.empty());
        });
        return new Assessment(
                all.stream().map(Kept::fate).toList(),
                all.stream().flatMap(kept -> kept.course().stream()).toList());
    }

    public double meanCost() {
        return fates.stream().mapToDouble(Fate::cost).average().orElseThrow();
    }

    /** Counts the futures in which some limit is exceeded. */
    public BinomialEstimate risk() {
        return chance(Fate::breaks);
    }

    public BinomialEstimate risk(int limit) {
        return chance(fate -> fate.limits().get(limit).state() == LimitOutcome.State.BROKEN);
    }

    public double percentile(ToDoubleFunction<Fate> quantity, double percent) {
        return Ensemble.percentile(fates.stream().mapToDouble(quantity).toArray(), percent);
    }

    /** Returns percentiles of a curve at each time. */
    public List<Curve> percentiles(Function<Course, Curve> curve, double... percents) {
        List<Curve> curves = courses.stream().map(curve).toList();
        List<double[]> paths = curves.stream().map(Curve::values).toList();
        return Arrays.stream(percents)
                .mapToObj(percent -> Bands.percentile(curves.get(0).times(), paths, percent))
                .toList();
    }

    private BinomialEstimate chance(Predicate<Fate> test) {
        return new BinomialEstimate((int) fates.stream().filter(test).count(), fates.size());
    }
}
