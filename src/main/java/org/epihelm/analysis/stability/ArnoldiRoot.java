package org.epihelm.analysis.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.epihelm.linear.DotProduct;

/**
 * The spectral radius of a matrix with no negative entry that is known only by its products with vectors. It is the
 * rightmost eigenvalue, which the method of Arnoldi (1951) finds even where power iteration would crawl or cycle.
 */
final class ArnoldiRoot {
    private static final int MOST_STEPS = 240;
    private static final int FIRST_CHECK = 4;

    /** A root that still moves by more than this share at the last step is not given. */
    private static final double GOOD_ENOUGH = 1e-4;

    /** A new direction shorter than this share of its product is rounding: the space holds the eigenvector. */
    private static final double EXHAUSTED = 1e-12;

    private ArnoldiRoot() {}

    /** Goes on until half as many steps again move the root by less than the share {@code tolerance}. */
    static OptionalDouble of(UnaryOperator<double[]> product, double[] start, double tolerance) {
        double length = Math.sqrt(DotProduct.of(start, start));
        if (length == 0 || !Double.isFinite(length)) {
            return length == 0 ? OptionalDouble.of(0) : OptionalDouble.empty();
        }
        List<double[]> basis = new ArrayList<>(List.of(scaled(start, 1 / length)));
        List<double[]> columns = new ArrayList<>();
        double before = Double.NaN;
        for (int steps = 1, check = FIRST_CHECK; ; steps++) {
            double[] next = product.apply(basis.get(steps - 1));
            double whole = Math.sqrt(DotProduct.of(next, next));
            double[] column = orthogonalise(next, basis);
            columns.add(column);
            if (!Double.isFinite(whole)) {
                return OptionalDouble.empty();
            }
            boolean exact = column[steps] <= EXHAUSTED * whole;
            if (exact || steps == check) {
                double root = rightmost(columns);
                double change = Math.abs(root - before);
                if (exact || change <= tolerance * root || steps == MOST_STEPS) {
                    return Double.isFinite(root) && (exact || change <= GOOD_ENOUGH * root)
                            ? OptionalDouble.of(root)
                            : OptionalDouble.empty();
                }
                before = root;
                check = Math.min(MOST_STEPS, check + (check + 1) / 2);
            }
            basis.add(scaled(next, 1 / column[steps]));
        }
    }

    /** Gram–Schmidt, twice over. Returns the parts along the basis, and last the length of what is left. */
    private static double[] orthogonalise(double[] vector, List<double[]> basis) {
        double[] parts = new double[basis.size() + 1];
        for (int round = 0; round < 2 * basis.size(); round++) {
            double[] known = basis.get(round % basis.size());
            double part = DotProduct.of(known, vector);
            parts[round % basis.size()] += part;
            for (int i = 0; i < vector.length; i++) {
                vector[i] -= part * known[i];
            }
        }
        parts[basis.size()] = Math.sqrt(DotProduct.of(vector, vector));
        return parts;
    }

    private static double rightmost(List<double[]> columns) {
        double[][] hessenberg = new double[columns.size()][columns.size()];
        for (int j = 0; j < hessenberg.length; j++) {
            for (int i = 0; i < Math.min(j + 2, hessenberg.length); i++) {
                hessenberg[i][j] = columns.get(j)[i];
            }
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(hessenberg.length, false);
        return !eigen.decompose(new DMatrixRMaj(hessenberg))
                ? Double.NaN
                : IntStream.range(0, hessenberg.length)
                        .mapToDouble(i -> eigen.getEigenvalue(i).real)
                        .reduce(0, Math::max);
    }

    private static double[] scaled(double[] vector, double factor) {
        double[] scaled = new double[vector.length];
        Arrays.setAll(scaled, i -> factor * vector[i]);
        return scaled;
    }
}
