package org.epihelm.fitting.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.epihelm.linear.DotProduct;

/**
 * The shape of a density, as a map from a round cloud to it.
 *
 * @param axes the principal axes, each as long as the standard deviation along it
 */
record MassMatrix(double[][] axes) {
    private static final double NUDGE = 1e-5;

    /** No direction is taken to be flatter than this curvature. */
    private static final double FLATTEST = 0.25;

    /** Takes it from the curvature at a point, by differences of the gradient. Curvature of the wrong sign counts by its size. */
    static MassMatrix at(Density density, double[] point) {
        int size = point.length;
        double[] here = new double[size];
        double[] there = new double[size];
        density.at(point, here);
        double[][] curvature = new double[size][size];
        for (int i = 0; i < size; i++) {
            double[] moved = point.clone();
            moved[i] += NUDGE;
            boolean usable = Double.isFinite(density.at(moved, there));
            for (int j = 0; j < size && usable; j++) {
                curvature[i][j] += (here[j] - there[j]) / (2 * NUDGE);
                curvature[j][i] += (here[j] - there[j]) / (2 * NUDGE);
            }
        }
        return along(curvature, value -> 1 / Math.sqrt(Math.max(FLATTEST, Math.abs(value))));
    }

    /** Returns the covariance of some points, drawn towards this one as far as they are few. */
    MassMatrix updatedBy(List<double[]> points) {
        int size = axes.length;
        double[] mean = new double[size];
        points.forEach(point -> Arrays.setAll(mean, i -> mean[i] + point[i] / points.size()));
        double own = size / (double) (size + points.size());
        double[][] covariance = new double[size][size];
        for (double[] axis : axes) {
            addSquare(covariance, axis, own);
        }
        for (double[] point : points) {
            addSquare(covariance, MathArrays.ebeSubtract(point, mean), (1 - own) / points.size());
        }
        return along(covariance, value -> Math.sqrt(Math.abs(value)));
    }

    /** Adds to a point the move that a round one maps to. */
    void move(double[] point, double[] round, double length) {
        for (int k = 0; k < axes.length; k++) {
            double[] axis = axes[k];
            double share = length * round[k];
            for (int i = 0; i < axis.length; i++) {
                point[i] += share * axis[i];
            }
        }
    }

    /** Returns a gradient as it is in the round cloud. */
    double[] pull(double[] gradient) {
        double[] round = new double[axes.length];
        Arrays.setAll(round, k -> DotProduct.of(axes[k], gradient));
        return round;
    }

    private static void addSquare(double[][] matrix, double[] vector, double weight) {
        for (int i = 0; i < vector.length; i++) {
            for (int j = 0; j < vector.length; j++) {
                matrix[i][j] += weight * (vector[i] * vector[j]);
            }
        }
    }

    private static MassMatrix along(double[][] symmetric, DoubleUnaryOperator length) {
        int size = symmetric.length;
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (!eigen.decompose(new DMatrixRMaj(symmetric))) {
            return new MassMatrix(MatrixUtils.createRealIdentityMatrix(size).getData());
        }
        return new MassMatrix(IntStream.range(0, size)
                .mapToObj(k -> MathArrays.scale(
                        length.applyAsDouble(eigen.getEigenvalue(k).real),
                        Objects.requireNonNull(eigen.getEigenVector(k)).data))
                .toArray(double[][]::new));
    }
}
