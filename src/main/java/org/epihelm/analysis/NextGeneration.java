package org.epihelm.analysis;

import java.util.Arrays;
import java.util.Optional;
import org.epihelm.analysis.stability.CompartmentNetwork;
import org.epihelm.analysis.stability.SparseElimination;
import org.epihelm.analysis.stability.Spectrum;
import org.epihelm.model.Dynamics;
import org.epihelm.model.RateJacobian;

/**
 * The next-generation matrix of van den Driessche and Watmough (2002), over the infected compartments in their order.
 *
 * @param infections F: new infections per case and unit of time
 * @param transitions V: all other movement of the infected
 * @param matrix FV⁻¹
 * @param radius the spectral radius of FV⁻¹: the reproduction number. In a large model it comes alone, with empty matrices
 */
public record NextGeneration(double[][] infections, double[][] transitions, double[][] matrix, double radius) {
    /** A pivot of V below this share of its norm is a zero that rounding has blurred. */
    private static final double SINGULAR = 1e-14;

    private static final double ROUNDING = 1e-9;

    /** Returns nothing if a derivative is undefined, or if cases never stop being infectious. */
    public static Optional<NextGeneration> of(CompartmentNetwork network, RateJacobian rates) {
        Dynamics dynamics = network.dynamics;
        int n = network.infected.length;
        double[][] f = new double[n][n];
        double[][] v = new double[n][n];
        rates.forEach((flow, state, derivative) -> {
            int column = Arrays.binarySearch(network.infected, state);
            int from = Arrays.binarySearch(network.infected, dynamics.source(flow));
            int to = Arrays.binarySearch(network.infected, dynamics.target(flow));
            if (column >= 0 && from >= 0) {
                v[from][column] += derivative;
            }
            if (column >= 0 && to >= 0) {
                boolean infection = dynamics.project().flows().get(flow).infection();
                (infection ? f : v)[to][column] += infection ? derivative : -derivative;
            }
        });
        if (n == 0) {
            return Optional.empty();
        }
        double[][] exits = transposed(v);
        double norm = 0;
        for (int j = 0; j < n; j++) {
            double size = 0;
            boolean infects = false;
            for (int i = 0; i < n; i++) {
                size += Math.abs(v[i][j]);
                infects |= f[i][j] != 0;
            }
            // A compartment that nobody leaves and that infects nobody has no bearing, but would make V singular.
            if (size == 0 && !infects) {
                exits[j][j] = 1;
                size = 1;
            }
            norm = Math.max(norm, size);
        }
        Optional<double[][]> solved = SparseElimination.solve(exits, transposed(f), SINGULAR * norm);
        if (solved.isEmpty()) {
            return Optional.empty();
        }
        double[][] matrix = transposed(solved.get());
        try {
            return Optional.of(new NextGeneration(f, v, matrix, Spectrum.radius(matrix)));
        } catch (ArithmeticException e) {
            return Optional.empty();
        }
    }

    private static double[][] transposed(double[][] square) {
        double[][] turned = new double[square.length][square.length];
        for (int i = 0; i < square.length; i++) {
            for (int j = 0; j < square.length; j++) {
                turned[j][i] = square[i][j];
            }
        }
        return turned;
    }

    /** Says whether the radius means a number of cases. With a negative rate of infection or recovery it does not. */
    public boolean countsCases() {
        return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).allMatch(entry -> entry >= -ROUNDING * radius);
    }
}
