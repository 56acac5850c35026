package org.epihelm.control.problem;

import java.util.Arrays;
import org.epihelm.Internal;
import org.epihelm.model.Control;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Parameter;

/** The traits of a problem that decide how it is solved. */
@Internal
public final class ProblemKind {
    private ProblemKind() {}

    /** Finds the controls that cost nothing to use, and whose baseline is their lower bound. */
    public static boolean[] freeControls(Dynamics dynamics) {
        double[] low = new double[dynamics.controls()];
        Grid.bounds(dynamics, dynamics.now(), low, new double[low.length]);
        boolean[] free = new boolean[low.length];
        for (int j = 0; j < free.length; j++) {
            Control control = dynamics.project().controls().get(j);
            boolean costless = control.cost()
                            .evaluate(name -> dynamics.project()
                                    .parameter(name.id())
                                    .map(Parameter::value)
                                    .orElse(1 / Math.E))
                    == 0;
            free[j] = control.enabled()
                    && costless
                    && low[j] == dynamics.settings().baseline()[j];
        }
        return free;
    }

    /** Finds the controls in which the Hamiltonian has no curvature, by trying it at a point with nothing special. */
    public static boolean[] linearControls(Dynamics dynamics) {
        double[] state = dynamics.initialState();
        double[] weights = new double[dynamics.size() + dynamics.totals()];
        double[] low = new double[dynamics.controls()];
        double[] controls = new double[low.length];
        Grid.bounds(dynamics, dynamics.end(), low, controls);
        Arrays.setAll(state, i -> state[i] == 0 ? 1 / (i + Math.PI) : state[i]);
        Arrays.setAll(weights, i -> Math.sqrt(i + Math.PI));
        Arrays.setAll(controls, j -> low[j] + (controls[j] - low[j]) / Math.E);
        double[] curvature = new double[controls.length];
        dynamics.curvature(
                dynamics.now() + (dynamics.end() - dynamics.now()) / Math.E, state, controls, weights, curvature);
        boolean[] linear = new boolean[controls.length];
        for (int j = 0; j < linear.length; j++) {
            linear[j] =
                    curvature[j] == 0 && dynamics.project().controls().get(j).enabled();
        }
        return linear;
    }
}
