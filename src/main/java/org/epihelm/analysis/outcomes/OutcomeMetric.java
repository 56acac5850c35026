package org.epihelm.analysis.outcomes;

import java.util.function.Supplier;
import org.epihelm.Internal;
import org.epihelm.control.Solution;
import org.epihelm.control.search.Solver;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Trajectory;

/** A figure of the run without control, or of that under the best plan. */
@Internal
public record OutcomeMetric(RunFigure figure, boolean controlled) implements Metric {
    @Override
    public String title() {
        return figure.label() + (controlled ? ", with the best plan" : ", without control");
    }

    /** Unlike the cost, such a figure is not flat at the optimum, so it has the error of the controls. */
    @Override
    public double step() {
        return controlled ? 5e-2 : 1e-3;
    }

    @Override
    public boolean optimises() {
        return controlled;
    }

    @Override
    public double of(
            Project project,
            Supplier<Trajectory> uncontrolled,
            Supplier<Solution> solution,
            Cancellation cancellation) {
        try {
            if (!controlled) {
                return figure.of(project, uncontrolled.get());
            }
            Solution found = Solver.polish(project, solution.get(), cancellation::requested);
            return found.converged() ? figure.of(project, found.controlled()) : Double.NaN;
        } catch (ProjectException e) {
            return Double.NaN;
        }
    }
}
