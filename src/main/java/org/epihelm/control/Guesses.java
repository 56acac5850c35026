package org.epihelm.control;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.epihelm.model.Dynamics;
import org.epihelm.simulation.Schedule;

/** Where a search starts when it has no earlier answer. */
final class Guesses {
    /** A random guess wanders through this many levels. */
    private static final int LEVELS = 5;

    private Guesses() {}

    /** Every control at its baseline, halfway, and at full effort. */
    static List<double[]> plain(Dynamics dynamics, Grid grid) {
        double[] halfway = new double[grid.size];
        Arrays.setAll(halfway, i -> (grid.min[i] + grid.max[i]) / 2);
        double[] baseline = grid.sample(Schedule.constant(
                new double[] {0, dynamics.end()}, dynamics.settings().baseline()));
        return List.of(baseline, halfway, grid.max.clone());
    }

    static double[] random(Grid grid, RandomGenerator random) {
        double[] values = new double[grid.size];
        double end = grid.times[grid.intervals()];
        for (int j = 0; j < grid.stepwise.length; j++) {
            double[] levels = random.doubles(LEVELS + 1).toArray();
            for (int k = 0; k < grid.intervals(); k++) {
                double level = levels[(int) (LEVELS * grid.times[k] / end)];
                for (int i : new int[] {grid.first[k][j], grid.last[k][j]}) {
                    values[i] = grid.min[i] + level * (grid.max[i] - grid.min[i]);
                }
            }
        }
        return values;
    }

    /** Finds the controls in which the Hamiltonian has no curvature, by trying it at a point with nothing special. */
    static boolean[] linearControls(Dynamics dynamics) {
        double[] state = dynamics.initialState();
        double[] weights = new double[dynamics.size() + dynamics.totals()];
        double[] low = new double[dynamics.controls()];
        double[] controls = new double[low.length];
        Grid.bounds(dynamics, dynamics.end(), low, controls);
        Arrays.setAll(state, i -> state[i] == 0 ? 1 / (i + Math.PI) : state[i]);
        Arrays.setAll(weights, i -> Math.sqrt(i + Math.PI));
        Arrays.setAll(controls, j -> low[j] + (controls[j] - low[j]) / Math.E);
        double[] curvature = new double[controls.length];
        dynamics.curvature(dynamics.end() / Math.E, state, controls, weights, curvature);
        boolean[] linear = new boolean[controls.length];
        for (int j = 0; j < linear.length; j++) {
            linear[j] =
                    curvature[j] == 0 && dynamics.project().controls().get(j).enabled();
        }
        return linear;
    }
}
