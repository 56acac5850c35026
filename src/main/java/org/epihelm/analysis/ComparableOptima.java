package org.epihelm.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.epihelm.control.Solution;
import org.epihelm.control.Trial;
import org.epihelm.control.check.ConvergenceCheck;
import org.epihelm.control.search.Solver;
import org.epihelm.model.Control;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.simulation.Schedule;
import org.epihelm.simulation.Trajectory;

/**
 * Solves variants of one model so that they can be ranked. Each is searched widely, and then tries the plans of all the
 * others. So none is left in a poor optimum where another's plan, as far as it is allowed, would do better.
 */
final class ComparableOptima {
    /** The share of the work that goes into the searches. */
    private static final double SEARCHING = 0.85;

    private ComparableOptima() {}

    /** The projects have the same controls and the same horizon. */
    static List<Solution> of(List<Project> projects, Meter meter) {
        List<Solution> own = meter.part(0, SEARCHING)
                .map(projects.size(), i -> Solver.solveClosely(projects.get(i), meter::requested));
        return meter.part(SEARCHING, 1).map(projects.size(), i -> improved(projects.get(i), own.get(i), own, meter));
    }

    /** Returns {@code own}, or a better solution if the plan of one of {@code all} leads to that. */
    static Solution improved(Project project, Solution own, List<Solution> all, Meter meter) {
        if (project.controls().stream().noneMatch(Control::enabled)) {
            return own;
        }
        double cost = own.controlled().cost();
        double toBeat = own.converged()
                ? cost - (own.residual() + ConvergenceCheck.COST_AGREEMENT) * Math.abs(cost)
                : Double.POSITIVE_INFINITY;
        return all.stream()
                .filter(other -> other.converged() && !other.equals(own))
                .flatMap(other -> borrowed(project, other.controlled(), meter).stream())
                .filter(run -> run.cost() < toBeat)
                .min(Comparator.comparingDouble(Trajectory::cost))
                .map(run -> Solver.polish(
                        project,
                        Solver.merge(project, own, Solver.solveNear(project, run, meter::requested)),
                        meter::requested))
                .orElse(own);
    }

    /** Follows another's plan within this project's bounds. Returns nothing if that breaks a limit, or the model. */
    private static Optional<Trajectory> borrowed(Project project, Trajectory plan, Meter meter) {
        Schedule schedule = plan.schedule(Dynamics.of(project));
        try {
            Trial trial = Trial.following(
                    project,
                    schedule.times(),
                    (control, time) -> schedule.value(schedule.intervalAt(time), control, time),
                    meter);
            return trial.keepsLimits() ? Optional.of(trial.run()) : Optional.empty();
        } catch (ProjectException e) {
            return Optional.empty();
        }
    }
}
