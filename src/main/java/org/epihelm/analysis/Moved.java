package org.epihelm.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.model.Scope;
import org.epihelm.simulation.Curve;
import org.epihelm.simulation.Trajectory;

/** The people whom controls move in a run: what they add to the flows other than infections, beyond their baseline. */
public final class Moved {
    private final Dynamics dynamics;
    private final Trajectory run;
    private final int[] flows;

    /** Counts only the flows at these positions. */
    public Moved(Dynamics dynamics, Trajectory run, int[] flows) {
        this.dynamics = dynamics;
        this.run = run;
        this.flows = Arrays.stream(flows)
                .filter(f -> !dynamics.project().flows().get(f).infection())
                .toArray();
    }

    /** Lists the controls that are on, and that one of the flows uses. */
    public List<Integer> acting() {
        Project project = dynamics.project();
        Set<String> used = Arrays.stream(flows)
                .boxed()
                .flatMap(f -> Scope.namesIn(project, project.flows().get(f).rate()).stream())
                .collect(Collectors.toSet());
        return IntStream.range(0, dynamics.controls())
                .filter(j -> project.controls().get(j).enabled()
                        && used.contains(project.controls().get(j).id()))
                .boxed()
                .toList();
    }

    /** Returns the people per unit of time whom these controls move together. */
    public Curve by(List<Integer> controls) {
        double[] baseline = dynamics.settings().baseline();
        double[] added = new double[run.points().size()];
        for (int i = 0; i < added.length; i++) {
            Trajectory.Point point = run.points().get(i);
            double[] idle = point.controls().clone();
            controls.forEach(j -> idle[j] = baseline[j]);
            double[] with = dynamics.rates(run.sidedTime(i), point.state(), point.controls());
            double[] without = dynamics.rates(run.sidedTime(i), point.state(), idle);
            for (int f : flows) {
                added[i] += Math.max(0, with[f] - without[f]);
            }
        }
        return new Curve(run.times(), added);
    }
}
