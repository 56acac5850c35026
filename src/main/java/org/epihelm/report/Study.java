package org.epihelm.report;

import java.util.Optional;
import org.epihelm.analysis.Reproduction;
import org.epihelm.analysis.Stability;
import org.epihelm.control.Solution;
import org.epihelm.model.Control;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Curve;

/** A solved project with its analysis: all that the overview and the summary are made from. */
public record Study(
        Project project,
        Solution solution,
        Stability stability,
        Optional<Curve> reproductionWith,
        Optional<Curve> reproductionWithout) {
    public static Study of(Project project, Solution solution, Cancellation cancellation) {
        Dynamics dynamics = Dynamics.of(project);
        return new Study(
                project,
                solution,
                Stability.of(project, cancellation),
                Reproduction.effective(dynamics, solution.controlled()),
                Reproduction.effective(dynamics, solution.uncontrolled()));
    }

    public Clock clock() {
        return new Clock(project.time());
    }

    /** Says whether there are two runs to compare. */
    public boolean hasControl() {
        return project.controls().stream().anyMatch(Control::enabled);
    }
}
