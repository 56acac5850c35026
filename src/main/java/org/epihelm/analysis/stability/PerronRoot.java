package org.epihelm.analysis.stability;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The spectral radius of a matrix with no negative entry, by power iteration. The least and the greatest growth of an
 * entry enclose it (Collatz 1942), so an answer is only given when it is certain.
 */
final class PerronRoot {
    private static final double TOLERANCE = 1e-12;
    private static final int MOST_ROUNDS = 100;

    private PerronRoot() {}

    /** Returns nothing if an entry is negative, or if the bounds do not meet. */
    static OptionalDouble of(double[][] matrix) {
        // A row of zeros adds only a zero eigenvalue. In a next-generation matrix most rows are such.
        int[] rows = IntStream.range(0, matrix.length)
                .filter(i -> Arrays.stream(matrix[i]).anyMatch(entry -> entry != 0))
                .toArray();
        double[] vector = new double[rows.length];
        Arrays.fill(vector, 1);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double[] next = new double[rows.length];
            double least = Double.POSITIVE_INFINITY;
            double greatest = 0;
            for (int i = 0; i < rows.length; i++) {
                for (int j = 0; j < rows.length; j++) {
                    if (matrix[rows[i]][rows[j]] < 0) {
                        return OptionalDouble.empty();
                    }
                    next[i] += matrix[rows[i]][rows[j]] * vector[j];
                }
                least = Math.min(least, next[i] / vector[i]);
                greatest = Math.max(greatest, next[i] / vector[i]);
            }
            if (!Double.isFinite(greatest)) {
                return OptionalDouble.empty();
            }
            if (greatest - least <= TOLERANCE * greatest) {
                return OptionalDouble.of(greatest);
            }
            for (int i = 0; i < rows.length; i++) {
                vector[i] = next[i] / greatest;
            }
        }
        return OptionalDouble.empty();
    }
}
