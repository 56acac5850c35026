package org.epihelm.analysis.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.epihelm.Internal;

/**
 * Eigenvalues that can be trusted. Commons Math uses absolute thresholds and can be silently wrong, so each irreducible
 * block is balanced and scaled first, and each result is held against the traces of A and A².
 */
@Internal
public final class Spectrum {
    private static final double TRACE_TOLERANCE = 1e-9;
    private static final int ATTEMPTS = 4;
    private static final int BALANCING_ROUNDS = 10;

    private Spectrum() {}

    /** Returns the eigenvalues by falling real part, or throws an {@link ArithmeticException}. */
    public static List<Complex> of(double[][] matrix) {
        List<Complex> values = new ArrayList<>();
        for (int[] block : blocks(matrix)) {
            values.addAll(ofBlock(part(matrix, block)));
        }
        values.sort(Comparator.comparingDouble(Complex::getReal)
                .thenComparingDouble(Complex::getImaginary)
                .reversed());
        return List.copyOf(values);
    }

    public static double radius(double[][] matrix) {
        return PerronRoot.of(matrix)
                .orElseGet(() ->
                        of(matrix).stream().mapToDouble(Complex::abs).max().orElse(0));
    }

    public static double[][] part(double[][] matrix, int[] indices) {
        return Arrays.stream(indices)
                .mapToObj(i ->
                        Arrays.stream(indices).mapToDouble(j -> matrix[i][j]).toArray())
                .toArray(double[][]::new);
    }

    /** Splits the indices into the diagonal blocks of a block-triangular form, by Warshall's closure. */
    public static List<int[]> blocks(double[][] matrix) {
        int n = matrix.length;
        BitSet[] reach = new BitSet[n];
        for (int i = 0; i < n; i++) {
            reach[i] = new BitSet(n);
            for (int j = 0; j < n; j++) {
                reach[i].set(j, i == j || matrix[i][j] != 0);
            }
        }
        for (int via = 0; via < n; via++) {
            for (BitSet row : reach) {
                if (row.get(via)) {
                    row.or(reach[via]);
                }
            }
        }
        List<int[]> blocks = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            int first = i;
            int[] block = reach[i].stream().filter(j -> reach[j].get(first)).toArray();
            if (block[0] == first) {
                blocks.add(block);
            }
        }
        return blocks;
    }

    private static List<Complex> ofBlock(double[][] block) {
        if (!Arrays.stream(block).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            throw new ArithmeticException("The matrix has an entry that is not finite");
        }
        if (block.length == 1) {
            return List.of(new Complex(block[0][0]));
        }
        balance(block);
        RealMatrix matrix = MatrixUtils.createRealMatrix(block);
        double scale = matrix.getNorm();
        RealMatrix scaled = matrix.scalarMultiply(1 / scale);
        SplittableRandom random = new SplittableRandom(block.length);
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            List<Complex> values = decompose(attempt == 0 ? scaled : rotate(scaled, random));
            if (fits(values, scaled)) {
                return values.stream().map(value -> value.multiply(scale)).toList();
            }
        }
        throw new ArithmeticException("The eigenvalues failed their check");
    }

    private static List<Complex> decompose(RealMatrix matrix) {
        try {
            EigenDecomposition decomposition = new EigenDecomposition(matrix);
            List<Complex> values = new ArrayList<>();
            for (int i = 0; i < matrix.getRowDimension(); i++) {
                values.add(new Complex(decomposition.getRealEigenvalue(i), decomposition.getImagEigenvalue(i)));
            }
            return values;
        } catch (MathArithmeticException | MathIllegalStateException e) {
            return List.of();
        }
    }

    private static boolean fits(List<Complex> values, RealMatrix matrix) {
        Complex sum = values.stream().reduce(Complex.ZERO, Complex::add);
        Complex squares = values.stream().map(value -> value.multiply(value)).reduce(Complex.ZERO, Complex::add);
        double tolerance = TRACE_TOLERANCE * values.size();
        return sum.subtract(matrix.getTrace()).abs() < tolerance
                && squares.subtract(matrix.multiply(matrix).getTrace()).abs() < tolerance;
    }

    /** Returns a similar matrix, on which the decomposition takes another path. */
    private static RealMatrix rotate(RealMatrix matrix, SplittableRandom random) {
        double[][] entries = new double[matrix.getRowDimension()][];
        Arrays.setAll(entries, i -> random.doubles(entries.length, -1, 1).toArray());
        RealMatrix rotation = new QRDecomposition(MatrixUtils.createRealMatrix(entries)).getQ();
        return rotation.transpose().multiply(matrix).multiply(rotation);
    }

    /** Evens out row and column norms by powers of two (Parlett and Reinsch 1969). */
    private static void balance(double[][] matrix) {
        for (int round = 0; round < BALANCING_ROUNDS; round++) {
            for (int i = 0; i < matrix.length; i++) {
                double row = 0;
                double column = 0;
                for (int j = 0; j < matrix.length; j++) {
                    row += j == i ? 0 : Math.abs(matrix[i][j]);
                    column += j == i ? 0 : Math.abs(matrix[j][i]);
                }
                double factor = Math.scalb(1.0, (Math.getExponent(row) - Math.getExponent(column)) / 2);
                for (int j = 0; j < matrix.length; j++) {
                    matrix[i][j] /= factor;
                    matrix[j][i] *= factor;
                }
            }
        }
    }
}
