package org.epihelm.analysis.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.epihelm.model.Dynamics;
import org.epihelm.model.ProjectException;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;

/** The cycle that the uninfected settle into under the seasons, such as mosquitoes that hatch with the rains. */
final class DiseaseFreeCycle {
    private static final int MOST_PERIODS = 40;

    /** Anderson's (1965) acceleration mixes this many earlier periods. It keeps every total that the model keeps. */
    private static final int MEMORY = 6;

    private static final double CLOSED = 2e-6;

    private DiseaseFreeCycle() {}

    /**
     * Returns one period of it, or nothing if there is none.
     *
     * @param dynamics has the period as its horizon, and no events
     * @param moving the compartments that must repeat. The others, such as tallies, start each period afresh
     */
    static Optional<Trajectory> of(Dynamics dynamics, double[] start, int[] moving, Cancellation cancellation) {
        List<RealVector> images = new ArrayList<>();
        List<RealVector> misses = new ArrayList<>();
        double[] state = start.clone();
        double[] sizes = new double[moving.length];
        for (int period = 0; period < MOST_PERIODS; period++) {
            Trajectory run;
            try {
                run = Simulation.from(
                        new Trajectory.Point(
                                0, state.clone(), dynamics.settings().baseline()),
                        dynamics,
                        cancellation);
            } catch (ProjectException e) {
                return Optional.empty();
            }
            double[] end = run.last().state();
            if (period == 0) {
                Arrays.setAll(
                        sizes,
                        a -> Double.MIN_NORMAL
                                + Arrays.stream(run.values(point -> Math.abs(point.state()[moving[a]])))
                                        .max()
                                        .orElse(0));
            }
            images.add(new ArrayRealVector(
                    Arrays.stream(moving).mapToDouble(i -> end[i]).toArray()));
            misses.add(new ArrayRealVector(IntStream.range(0, moving.length)
                    .mapToDouble(a -> (end[moving[a]] - state[moving[a]]) / sizes[a])
                    .toArray()));
            if (misses.get(period).getLInfNorm() <= CLOSED) {
                return Optional.of(run);
            }
            RealVector next = mixed(images, misses);
            for (int a = 0; a < moving.length; a++) {
                state[moving[a]] = Math.max(0, next.getEntry(a));
            }
        }
        return Optional.empty();
    }

    private static RealVector mixed(List<RealVector> images, List<RealVector> misses) {
        int last = images.size() - 1;
        int depth = Math.min(Math.min(MEMORY, last), misses.get(0).getDimension());
        RealVector next = images.get(last);
        if (depth > 0) {
            RealMatrix changes = new Array2DRowRealMatrix(next.getDimension(), depth);
            for (int k = 0; k < depth; k++) {
                changes.setColumnVector(k, misses.get(last).subtract(misses.get(last - 1 - k)));
            }
            RealVector weights =
                    new SingularValueDecomposition(changes).getSolver().solve(misses.get(last));
            for (int k = 0; k < depth; k++) {
                next = next.subtract(
                        images.get(last).subtract(images.get(last - 1 - k)).mapMultiply(weights.getEntry(k)));
            }
        }
        return next;
    }
}
