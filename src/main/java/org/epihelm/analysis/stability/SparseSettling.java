package org.epihelm.analysis.stability;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.epihelm.formula.Tape;
import org.epihelm.model.Dynamics;
import org.epihelm.simulation.Cancellation;

/** Lets the uninfected of a large model settle, by implicit Euler steps that double in length. */
final class SparseSettling {
    private static final double FIRST_STEP = 1e-3;

    private SparseSettling() {}

    /** Stops early at a state that is {@code steady}. Returns nothing if a step has no solution. */
    static Optional<double[]> run(
            CompartmentNetwork network,
            double[] from,
            boolean[] fixed,
            double duration,
            Predicate<double[]> steady,
            Cancellation cancellation) {
        Dynamics dynamics = network.dynamics;
        double[] state = from.clone();
        double[] rates = new double[dynamics.size() + dynamics.totals()];
        for (double step = FIRST_STEP * dynamics.end(); step < duration && !steady.test(state); step *= 2) {
            cancellation.check();
            dynamics.field(0, state, network.baseline, rates);
            UnaryOperator<double[]> inverse =
                    matrix(network, state, fixed, step).inverse().orElse(null);
            if (inverse == null) {
                return Optional.empty();
            }
            double[] moves = inverse.apply(IntStream.range(0, state.length)
                    .mapToDouble(i -> fixed[i] ? 0 : rates[i])
                    .toArray());
            Arrays.setAll(state, i -> state[i] + moves[i]);
        }
        return Optional.of(state).filter(end -> Arrays.stream(end).allMatch(Double::isFinite));
    }

    /** Returns 1/step − ∂f/∂x. Nobody is infected here, so the infections, whose rows are the long ones, are left out. */
    private static SparseSystem matrix(CompartmentNetwork network, double[] state, boolean[] fixed, double step) {
        Dynamics dynamics = network.dynamics;
        Tape.Slopes slopes = dynamics.rateSlopes(0, state, network.baseline, false);
        SparseSystem matrix = new SparseSystem(state.length);
        IntStream.range(0, state.length).forEach(i -> matrix.add(i, i, 1 / step));
        for (int flow = 0; flow < network.flows(); flow++) {
            int from = dynamics.source(flow);
            int to = dynamics.target(flow);
            if (!dynamics.project().flows().get(flow).infection()) {
                slopes.forEachOf(flow, (derivative, by) -> {
                    if (!fixed[by] && from >= 0 && !fixed[from]) {
                        matrix.add(from, by, derivative);
                    }
                    if (!fixed[by] && to >= 0 && !fixed[to]) {
                        matrix.add(to, by, -derivative);
                    }
                });
            }
        }
        return matrix;
    }
}
