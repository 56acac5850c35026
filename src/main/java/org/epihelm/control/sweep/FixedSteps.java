package org.epihelm.control.sweep;

import java.util.Arrays;
import org.epihelm.control.Pass;
import org.epihelm.control.problem.Grid;
import org.epihelm.model.Dynamics;
import org.epihelm.simulation.Schedule;

/** The classic sweep's states, costates and controls on an even grid, and its RK4 runs in both directions. */
final class FixedSteps {
    /** A rate of change, given the share of the way through a step. */
    private interface Rate {
        void at(double share, double[] value, double[] rate);
    }

    final double[][] states;
    final double[][] costates;
    final double[][] controls;

    private final Dynamics dynamics;
    private final int steps;
    private final double[][] stages;
    private final double[] probe;
    private final double[] control;
    private final double[] state;

    /** Starts from the baseline controls, within their bounds. */
    FixedSteps(Dynamics dynamics, int steps) {
        this.dynamics = dynamics;
        this.steps = steps;
        int width = dynamics.size() + dynamics.totals();
        states = new double[steps + 1][width];
        costates = new double[steps + 1][width];
        controls = new double[steps + 1][dynamics.controls()];
        stages = new double[4][width + dynamics.controls()];
        probe = new double[width];
        state = new double[width];
        control = new double[dynamics.controls()];
        states[0] = Arrays.copyOf(dynamics.initialState(), width);
        double[] baseline = dynamics.settings().baseline();
        double[] low = new double[control.length];
        double[] high = new double[control.length];
        for (int k = 0; k <= steps; k++) {
            Grid.bounds(dynamics, dynamics.boundsVary() ? time(k) : 0, low, high);
            Arrays.setAll(controls[k], j -> Math.max(low[j], Math.min(high[j], baseline[j])));
        }
    }

    double time(double node) {
        return dynamics.end() * (node / steps);
    }

    /** Returns the cost, which is not finite if the run overflowed. */
    double forward() {
        for (int k = 0; k < steps; k++) {
            int node = k;
            step(states[k], states[k + 1], time(1), (share, value, rate) -> {
                blend(controls[node], controls[node + 1], share, control);
                dynamics.field(time(node + share), value, control, rate);
            });
        }
        double[] readings = new double[1];
        dynamics.readings(dynamics.end(), states[steps], controls[steps], readings);
        boolean finite = Arrays.stream(states[steps]).allMatch(Double::isFinite);
        return finite ? states[steps][dynamics.size() + Dynamics.COST] + readings[0] : Double.NaN;
    }

    /** Returns false if the costates overflowed. */
    boolean backward() {
        int size = dynamics.size();
        dynamics.readingsPullback(dynamics.end(), states[steps], controls[steps], new double[] {1}, stages[0]);
        System.arraycopy(stages[0], 0, costates[steps], 0, size);
        costates[steps][size + Dynamics.COST] = 1;
        for (int k = steps; k > 0; k--) {
            int node = k;
            step(costates[k], costates[k - 1], time(1), (share, value, rate) -> {
                blend(controls[node], controls[node - 1], share, control);
                blend(states[node], states[node - 1], share, state);
                dynamics.fieldPullback(time(node - share), state, control, value, rate);
                Arrays.fill(rate, size, rate.length, 0);
            });
        }
        return Arrays.stream(costates[0]).allMatch(Double::isFinite);
    }

    Schedule schedule() {
        double[] times = new double[steps + 1];
        Arrays.setAll(times, this::time);
        return new Schedule(times, Arrays.copyOf(controls, steps), Arrays.copyOfRange(controls, 1, steps + 1));
    }

    /** Copies out at most about 250 nodes, which is enough to draw, and keeps a replay of 1,000 iterations small. */
    Pass.Profile profile() {
        int points = Math.min(steps, 250) + 1;
        Pass.Profile profile = new Pass.Profile(
                new double[points], new double[control.length][points], new double[dynamics.size()][points]);
        for (int point = 0; point < points; point++) {
            int k = point * steps / (points - 1);
            profile.times()[point] = time(k);
            for (int j = 0; j < control.length; j++) {
                profile.controls()[j][point] = controls[k][j];
            }
            for (int i = 0; i < dynamics.size(); i++) {
                profile.costates()[i][point] = costates[k][i];
            }
        }
        return profile;
    }

    private void step(double[] from, double[] to, double length, Rate rate) {
        rate.at(0, from, stages[0]);
        for (int stage = 1; stage < 4; stage++) {
            double share = stage < 3 ? 0.5 : 1;
            for (int i = 0; i < probe.length; i++) {
                probe[i] = from[i] + share * length * stages[stage - 1][i];
            }
            rate.at(share, probe, stages[stage]);
        }
        for (int i = 0; i < to.length; i++) {
            to[i] = from[i] + length / 6 * (stages[0][i] + 2 * stages[1][i] + 2 * stages[2][i] + stages[3][i]);
        }
    }

    private static void blend(double[] from, double[] to, double share, double[] blend) {
        for (int i = 0; i < blend.length; i++) {
            blend[i] = from[i] + share * (to[i] - from[i]);
        }
    }
}
