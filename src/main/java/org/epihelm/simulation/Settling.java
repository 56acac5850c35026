package org.epihelm.simulation;

import java.util.Arrays;
import java.util.Optional;
import org.epihelm.model.Dynamics;

/** Lets a model run on for a very long time, with its controls at baseline and its rates as they are at time 0. */
public final class Settling {
    private static final double TOLERANCE = 1e-6;

    private Settling() {}

    /**
     * Returns the state after {@code duration}, or nothing if the run breaks down.
     *
     * @param fixed the states that keep their first value
     */
    public static Optional<double[]> run(
            Dynamics dynamics, double[] from, boolean[] fixed, double duration, Cancellation cancellation) {
        IntervalEquations field = new Frozen(dynamics, fixed);
        double[] state = Arrays.copyOf(from, field.width);
        Integrator integrator = new Integrator(field, new Tolerance(dynamics, TOLERANCE, false), cancellation);
        integrator.start(state, duration, duration);
        Step step = new Step(field.size);
        boolean done = integrator.advance(state, duration, new Integrator.Listener() {
            @Override
            public Step nextStep() {
                return step;
            }

            @Override
            public void taken(Step taken, double[] reached) {}
        });
        return done ? Optional.of(Arrays.copyOf(state, field.size)) : Optional.empty();
    }

    private static final class Frozen extends IntervalEquations {
        private final boolean[] fixed;
        private final double[] baseline;

        Frozen(Dynamics dynamics, boolean[] fixed) {
            super(dynamics);
            this.fixed = fixed;
            baseline = dynamics.settings().baseline();
        }

        @Override
        void rates(double time, double[] state, double[] rates) {
            dynamics.field(0, state, baseline, rates);
            for (int i = 0; i < width; i++) {
                rates[i] = i >= size || fixed[i] ? 0 : rates[i];
            }
        }

        @Override
        double[][] jacobian(double time, double[] state) {
            double[][] jacobian = dynamics.rateJacobian(0, state, baseline).ofStates();
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    jacobian[i][j] = fixed[i] || fixed[j] ? 0 : jacobian[i][j];
                }
            }
            return jacobian;
        }
    }
}
