package org.epihelm.analysis;

import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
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

    /** Returns the measure for variants of one project. The cost follows that project's optima, with no wide search for each. */
    ToDoubleFunction<Project> around(Project base, Cancellation cancellation) {
        if (this != COST) {
            return project -> of(project, cancellation);
        }
        Function<Project, Solution> solver = solverAround(base, cancellation);
        return project -> cost(() -> solver.apply(project));
    }

    static Function<Project, Solution> solverAround(Project base, Cancellation cancellation) {
        try {
            Solution known = Solver.search(base, cancellation::requested);
            return project -> Solver.follow(project, known, cancellation::requested);
        } catch (ProjectException e) {
            return project -> Solver.search(project, cancellation::requested);
        }
    }

    private static double cost(Supplier<Solution> solver) {
        try {
            Solution solution = solver.get();
            return solution.converged() ? solution.controlled().cost() : Double.NaN;
        } catch (ProjectException e) {
            return Double.NaN;
        }
    }

    /** As {@link #of(Project, Cancellation)}, for a caller that may already have the uncontrolled run. */
    double of(Project project, Supplier<Trajectory> uncontrolled, Cancellation cancellation) {
        try {
            return switch (this) {
                case R0 -> Reproduction.basic(project, cancellation).orElse(Double.NaN);
                case SQRT_R0 -> Math.sqrt(R0.of(project, cancellation));
                case PEAK -> Outcome.of(project, uncontrolled.get()).peak().value();
                case INFECTIONS -> Outcome.of(project, uncontrolled.get()).infections();
                case COST -> cost(() -> Solver.search(project, cancellation::requested));
            };
        } catch (ProjectException e) {
            return Double.NaN;
        }
    }
}
