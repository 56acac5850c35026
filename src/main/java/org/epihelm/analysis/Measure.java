package org.epihelm.analysis;

import java.util.function.Supplier;
import org.epihelm.control.Solution;
import org.epihelm.control.Solver;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;

/** One number that sums up a project. */
public enum Measure {
    R0("R₀", 1e-3),
    SQRT_R0("√R₀", 1e-3),
    PEAK("Peak infected, without control", 1e-3),
    INFECTIONS("Infections, without control", 1e-3),
    COST("Optimal cost", 2e-2);

    /** The relative change of a parameter for a finite difference: large enough to stand above this measure's error. */
    final double step;

    private final String title;

    Measure(String title, double step) {
        this.title = title;
        this.step = step;
    }

    public String title() {
        return title;
    }

    /** Returns NaN where there is no trustworthy value: the run breaks down, or the solve does not converge. */
    public double of(Project project, Cancellation cancellation) {
        return of(project, () -> Simulation.uncontrolled(Dynamics.of(project), cancellation), cancellation);
    }

    /** As {@link #of(Project, Cancellation)}, for a caller that may already have the uncontrolled run. */
    double of(Project project, Supplier<Trajectory> uncontrolled, Cancellation cancellation) {
        try {
            return switch (this) {
                case R0 -> Reproduction.basic(project, cancellation).orElse(Double.NaN);
                case SQRT_R0 -> Math.sqrt(R0.of(project, cancellation));
                case PEAK -> Outcome.of(project, uncontrolled.get()).peak().value();
                case INFECTIONS -> Outcome.of(project, uncontrolled.get()).infections();
                case COST -> {
                    Solution solution = Solver.solve(project, cancellation::requested);
                    yield solution.converged() ? solution.controlled().cost() : Double.NaN;
                }
            };
        } catch (ProjectException e) {
            return Double.NaN;
        }
    }
}
