package org.epihelm.model;

import java.util.List;

/** The derivative of each flow's rate by each state that it depends on, at one point. */
public final class RateJacobian {
    /** Receives one derivative. */
    @FunctionalInterface
    public interface Entry {
        void accept(int flow, int state, double derivative);
    }

    private final Dynamics dynamics;
    private final List<int[]> dependences;
    private final double[] values;

    RateJacobian(Dynamics dynamics, List<int[]> dependences, double[] values) {
        this.dynamics = dynamics;
        this.dependences = dependences;
        this.values = values;
    }

    public void forEach(Entry entry) {
        int next = 0;
        for (int flow = 0; flow < dependences.size(); flow++) {
            for (int state : dependences.get(flow)) {
                entry.accept(flow, state, values[next++]);
            }
        }
    }

    /** Returns the Jacobian of the state equations, by rows. */
    public double[][] ofStates() {
        double[][] matrix = new double[dynamics.size()][dynamics.size()];
        forEach((flow, state, derivative) -> {
            if (dynamics.source(flow) >= 0) {
                matrix[dynamics.source(flow)][state] -= derivative;
            }
            if (dynamics.target(flow) >= 0) {
                matrix[dynamics.target(flow)][state] += derivative;
            }
        });
        return matrix;
    }
}
