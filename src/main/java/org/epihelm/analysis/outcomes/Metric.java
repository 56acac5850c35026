package org.epihelm.analysis.outcomes;

import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.epihelm.Internal;
import org.epihelm.control.Solution;
import org.epihelm.control.search.Solver;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;

/** One number that sums up a project, for an analysis that varies its values. */
@Internal
public interface Metric {
    String title();

    /** Returns the relative change of a parameter for a finite difference: large enough to stand above this one's error. */
    double step();

    /** Says whether each value takes a solve. */
    boolean optimises();

    /** Returns NaN where there is no trustworthy value. It calls for the solution only if it {@link #optimises}. */
    double of(
            Project project, Supplier<Trajectory> uncontrolled, Supplier<Solution> solution, Cancellation cancellation);

    /** Returns it for variants of one project. A solve follows that project's optima, with no wide search for each. */
    default ToDoubleFunction<Project> around(Project base, Cancellation cancellation) {
        Function<Project, Solution> solver = optimises()
                ? solverAround(base, cancellation)
                : project -> Solver.search(project, cancellation::requested);
        return project -> of(
                project,
                () -> Simulation.uncontrolled(Dynamics.of(project), cancellation),
                () -> solver.apply(project),
                cancellation);
    }

    static Function<Project, Solution> solverAround(Project base, Cancellation cancellation) {
        try {
            Solution known = Solver.search(base, cancellation::requested);
            return project -> Solver.follow(project, known, cancellation::requested);
        } catch (ProjectException e) {
            return project -> Solver.search(project, cancellation::requested);
        }
    }
}
