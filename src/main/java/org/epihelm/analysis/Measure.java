package org.epihelm.analysis;

import java.util.function.Supplier;
import org.epihelm.analysis.outcomes.Metric;
import org.epihelm.analysis.stability.Reproduction;
import org.epihelm.control.Solution;
import org.epihelm.control.search.Solver;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;

/** One number that sums up a project. */
public enum Measure implements Metric {
    R0("R₀", 1e-3),
    SQRT_R0("√R₀", 1e-3),
    PEAK("Peak infected, without control", 1e-3),
    INFECTIONS("Infections, without control", 1e-3),
    COST("Optimal cost", 2e-2);

    private final double step;
    private final String title;

    Measure(String title, double step) {
        this.title = title;
        this.step = step;
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public double step() {
        return step;
    }

    @Override
    public boolean optimises() {
        return this == COST;
    }

    /** Returns NaN where there is no trustworthy value: the run breaks down, or the solve does not converge. */
    public double of(Project project, Cancellation cancellation) {
        return of(
                project,
                () -> Simulation.uncontrolled(Dynamics.of(project), cancellation),
                () -> Solver.search(project, cancellation::requested),
                cancellation);
    }

    @Override
    public double of(
            Project project,
            Supplier<Trajectory> uncontrolled,
            Supplier<Solution> solution,
            Cancellation cancellation) {
        try {
            return switch (this) {
                case R0 -> Reproduction.basic(project, cancellation).orElse(Double.NaN);
                case SQRT_R0 -> Math.sqrt(R0.of(project, cancellation));
                case PEAK -> Outcome.of(project, uncontrolled.get()).peak().value();
                case INFECTIONS -> Outcome.of(project, uncontrolled.get()).infections();
                case COST -> {
                    Solution found = solution.get();
                    yield found.converged() ? found.controlled().cost() : Double.NaN;
                }
            };
        } catch (ProjectException e) {
            return Double.NaN;
        }
    }

    /** Returns a metric as the nearest of these, for callers that know no other. */
    static Measure nearest(Metric metric) {
        return metric instanceof Measure measure ? measure : metric.optimises() ? COST : INFECTIONS;
    }
}
