package org.epihelm.analysis.stability;

import java.util.Optional;
import org.epihelm.Internal;

/** Gaussian elimination that skips zeros. People leave a compartment for few others, so it takes n² steps where a library's takes n³. */
@Internal
public final class SparseElimination {
    private SparseElimination() {}

    /** Returns X with A X = B, unless a pivot is below {@code singular}. It overwrites both. */
    public static Optional<double[][]> solve(double[][] a, double[][] b, double singular) {
        for (int k = 0; k < a.length; k++) {
            int pivot = k;
            for (int i = k + 1; i < a.length; i++) {
                pivot = Math.abs(a[i][k]) > Math.abs(a[pivot][k]) ? i : pivot;
            }
            if (!(Math.abs(a[pivot][k]) > singular)) {
                return Optional.empty();
            }
            swap(a, k, pivot);
            swap(b, k, pivot);
            for (int i = k + 1; i < a.length; i++) {
                double factor = a[i][k] / a[k][k];
                subtract(a[i], factor, a[k]);
                subtract(b[i], factor, b[k]);
            }
        }
        for (int k = a.length - 1; k >= 0; k--) {
            for (int j = 0; j < b[k].length; j++) {
                b[k][j] /= a[k][k];
            }
            for (int i = 0; i < k; i++) {
                subtract(b[i], a[i][k], b[k]);
            }
        }
        return Optional.of(b);
    }

    private static void subtract(double[] row, double factor, double[] other) {
        if (factor != 0) {
            for (int j = 0; j < row.length; j++) {
                row[j] -= factor * other[j];
            }
        }
    }

    private static void swap(double[][] rows, int one, int other) {
        double[] kept = rows[one];
        rows[one] = rows[other];
        rows[other] = kept;
    }
}
