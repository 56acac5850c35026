package org.epihelm.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Curve;
import org.epihelm.simulation.Trajectory;

/**
 * The headline figures of one run.
 *
 * @param peak the most people in all infected compartments at once
 * @param infections the total of the infection flows
 * @param effort the part of the cost that the controls make
 */
public record Outcome(Curve.Peak peak, double infections, double effort, double cost) {
    /** Stands for a run with no trustworthy figures. */
    public static final Outcome UNKNOWN =
            new Outcome(new Curve.Peak(Double.NaN, Double.NaN), Double.NaN, Double.NaN, Double.NaN);

    public static Outcome of(Project project, Trajectory run) {
        return new Outcome(
                prevalence(project, run).peak(),
                run.total(Dynamics.INFECTIONS),
                run.total(Dynamics.EFFORT),
                run.cost());
    }

    /** Returns the total of the infected compartments over time. */
    public static Curve prevalence(Project project, Trajectory run) {
        int[] infected = IntStream.range(0, project.compartments().size())
                .filter(i -> project.compartments().get(i).infected())
                .toArray();
        return run.curve(point ->
                Arrays.stream(infected).mapToDouble(i -> point.state()[i]).sum());
    }
}
