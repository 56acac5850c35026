package org.epihelm.analysis;

import org.epihelm.analysis.outcomes.RunFigure;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Curve;
import org.epihelm.simulation.Trajectory;

/**
 * The headline figures of one run, from today on.
 *
 * @param peak the most people in all infected compartments at once
 * @param infections the total of the flows that infect people
 * @param effort the part of the cost that the controls make
 */
public record Outcome(Curve.Peak peak, double infections, double effort, double cost) {
    /** Stands for a run with no trustworthy figures. */
    public static final Outcome UNKNOWN =
            new Outcome(new Curve.Peak(Double.NaN, Double.NaN), Double.NaN, Double.NaN, Double.NaN);

    public static Outcome of(Project project, Trajectory run) {
        return new Outcome(
                prevalence(project, run).from(project.time().now()).peak(),
                run.total(Dynamics.INFECTIONS),
                run.total(Dynamics.EFFORT),
                run.cost());
    }

    /** Returns the infected people over time. */
    public static Curve prevalence(Project project, Trajectory run) {
        return RunFigure.prevalence(project, run);
    }
}
