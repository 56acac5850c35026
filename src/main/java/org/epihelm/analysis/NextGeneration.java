package org.epihelm.analysis;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.epihelm.analysis.stability.CompartmentNetwork;
import org.epihelm.analysis.stability.Spectrum;
import org.epihelm.model.Dynamics;
import org.epihelm.model.RateJacobian;

/**
 * The next-generation matrix of van den Driessche and Watmough (2002), over the infected compartments in their order.
 *
 * @param infections F: new infections per case and unit of time
 * @param transitions V: all other movement of the infected
 * @param matrix FV⁻¹
 * @param radius the spectral radius of FV⁻¹: the reproduction number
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
        // A compartment that nobody leaves and that infects nobody has no bearing, but would make V singular.
        RealMatrix exits = MatrixUtils.createRealMatrix(v);
        for (int j = 0; j < n; j++) {
            int column = j;
            if (IntStream.range(0, n).allMatch(i -> f[i][column] == 0 && v[i][column] == 0)) {
                exits.setEntry(j, j, 1);
            }
        }
        DecompositionSolver solver = new LUDecomposition(exits.transpose(), SINGULAR * exits.getNorm()).getSolver();
        if (!solver.isNonSingular()) {
            return Optional.empty();
        }
        double[][] matrix = solver.solve(MatrixUtils.createRealMatrix(f).transpose())
                .transpose()
                .getData();
        try {
            return Optional.of(new NextGeneration(f, v, matrix, Spectrum.radius(matrix)));
        } catch (ArithmeticException e) {
            return Optional.empty();
        }
    }

    /** Says whether the radius means a number of cases. With a negative rate of infection or recovery it does not. */
    public boolean countsCases() {
        return Arrays.stream(matrix).flatMapToDouble(Arrays::stream).allMatch(entry -> entry >= -ROUNDING * radius);
    }
}
