package org.epihelm.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.epihelm.analysis.Reproduction;
import org.epihelm.analysis.Stability;
import org.epihelm.control.Solution;
import org.epihelm.model.Control;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Curve;
import org.epihelm.simulation.Trajectory;

/** A solved project with its analysis: all that the overview and the summary are made from. */
public record Study(
        Project project,
        Solution solution,
        Stability stability,
        Optional<Curve> reproductionWith,
        Optional<Curve> reproductionWithout) {
    public static Study of(Project project, Solution solution, Cancellation cancellation) {
        return of(project, solution, Stability.of(project, cancellation));
    }

    /** Takes another answer to the same problem. */
    public Study with(Solution other) {
        return of(project, other, stability);
    }

    private static Study of(Project project, Solution solution, Stability stability) {
        Dynamics dynamics = Dynamics.of(project);
        Function<Trajectory, Optional<Curve>> effective =
                run -> stability.generation().flatMap(known -> Reproduction.effective(dynamics, run));
        return new Study(
                project,
                solution,
                stability,
                effective.apply(solution.controlled()),
                effective.apply(solution.uncontrolled()));
    }

    /** Returns what a reader should know before trusting the picture. */
    public List<String> cautions() {
        List<String> cautions = new ArrayList<>(Sentences.cautions(project, solution));
        if (stability.r0().orElse(1) < 1
                && reproductionWithout.filter(curve -> curve.values()[0] > 1).isPresent()) {
            cautions.add(
                    "Cases still grow at first, because the start is far from the disease-free state that R₀ describes.");
        }
        return cautions;
    }

    public Clock clock() {
        return new Clock(project.time());
    }

    /** Says whether there are two runs to compare. */
    public boolean hasControl() {
        return project.controls().stream().anyMatch(Control::enabled);
    }
}
