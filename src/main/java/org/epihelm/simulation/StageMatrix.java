package org.epihelm.simulation;

/**
 * Solves with I − cJ, by LU decomposition in place. Commons Math's allocates on every solve, and cannot weigh its
 * pivots by the size of each compartment, which keeps rounding in a large one out of a small one.
 */
final class StageMatrix {
    private final int size;
    private final int[] pivots;
    private final double[] rowScale;
    private double[][] rows = new double[0][];

    StageMatrix(int size) {
        this.size = size;
        pivots = new int[size];
        rowScale = new double[size];
    }

    /** Takes over {@code jacobian} as working space. A singular matrix shows as NaN or infinity in later solves. */
    void factor(double[][] jacobian, double factor, double[] scale) {
        rows = jacobian;
        for (int i = 0; i < size; i++) {
            double[] row = rows[i];
            double largest = 0;
            for (int j = 0; j < size; j++) {
                // A root has an infinite slope at zero. Newton's iteration still works without that entry.
                row[j] = (i == j ? 1 : 0) - (Double.isFinite(row[j]) ? factor * row[j] : 0);
                largest = Math.max(largest, Math.abs(row[j]) * scale[j]);
            }
            rowScale[i] = largest;
        }
        for (int column = 0; column < size; column++) {
            pivot(column);
            double[] top = rows[column];
            for (int i = column + 1; i < size; i++) {
                double[] row = rows[i];
                if (row[column] != 0) {
                    double multiple = row[column] / top[column];
                    row[column] = multiple;
                    for (int j = column + 1; j < size; j++) {
                        row[j] -= multiple * top[j];
                    }
                }
            }
        }
    }

    private void pivot(int column) {
        int best = column;
        for (int i = column + 1; i < size; i++) {
            if (Math.abs(rows[i][column]) * rowScale[best] > Math.abs(rows[best][column]) * rowScale[i]) {
                best = i;
            }
        }
        pivots[column] = best;
        double[] row = rows[best];
        rows[best] = rows[column];
        rows[column] = row;
        rowScale[best] = rowScale[column];
    }

    /** Replaces the first entries of {@code vector} by the solution. */
    void solve(double[] vector) {
        for (int i = 0; i < size; i++) {
            double sum = vector[pivots[i]];
            vector[pivots[i]] = vector[i];
            double[] row = rows[i];
            for (int j = 0; j < i; j++) {
                sum -= row[j] * vector[j];
            }
            vector[i] = sum;
        }
        for (int i = size - 1; i >= 0; i--) {
            double[] row = rows[i];
            double sum = vector[i];
            for (int j = i + 1; j < size; j++) {
                sum -= row[j] * vector[j];
            }
            vector[i] = sum / row[i];
        }
    }
}
