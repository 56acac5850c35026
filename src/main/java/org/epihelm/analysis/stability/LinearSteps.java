package org.epihelm.analysis.stability;

import java.util.Arrays;

/** Fourth-order Runge–Kutta steps of sparse linear equations, whose entries are parabolas over a cell of time. */
final class LinearSteps {
    private final int[] rows;
    private final int[] columns;
    private final double[] factors;
    private final double[][] slopes;
    private final double[] probe;

    /** Each entry is multiplied by its factor. */
    LinearSteps(int[] rows, int[] columns, double[] factors, int size) {
        this.rows = rows;
        this.columns = columns;
        this.factors = factors;
        slopes = new double[4][size];
        probe = new double[size];
    }

    /** Bounds the eigenvalues, by the root of the largest row sum of the matrix squared. */
    double fastestRate(double[][] samples) {
        double fastest = 0;
        for (double[] sample : samples) {
            Arrays.fill(probe, 0);
            Arrays.fill(slopes[0], 0);
            for (int e = 0; e < rows.length; e++) {
                probe[rows[e]] += Math.abs(factors[e] * sample[e]);
            }
            for (int e = 0; e < rows.length; e++) {
                slopes[0][rows[e]] += Math.abs(factors[e] * sample[e]) * probe[columns[e]];
            }
            fastest = Math.max(fastest, Math.sqrt(Arrays.stream(slopes[0]).max().orElse(0)));
        }
        return fastest;
    }

    /** Crosses a cell, scales the vector back to a sum of 1, and returns the logarithm of what that took out. */
    double advance(double[] vector, double[][] samples, double length, int steps) {
        double h = length / steps;
        double growth = 0;
        for (int step = 0; step < steps; step++) {
            for (int stage = 0; stage < 4; stage++) {
                double ahead = stage == 0 ? 0 : stage == 3 ? 1 : 0.5;
                for (int i = 0; i < probe.length; i++) {
                    probe[i] = vector[i] + (stage == 0 ? 0 : ahead * h * slopes[stage - 1][i]);
                    slopes[stage][i] = 0;
                }
                double x = (step + ahead) / steps;
                double first = (1 - x) * (1 - 2 * x);
                double middle = 4 * x * (1 - x);
                double last = x * (2 * x - 1);
                for (int e = 0; e < rows.length; e++) {
                    slopes[stage][rows[e]] += factors[e]
                            * (first * samples[0][e] + middle * samples[1][e] + last * samples[2][e])
                            * probe[columns[e]];
                }
            }
            double sum = 0;
            for (int i = 0; i < vector.length; i++) {
                vector[i] += h * (slopes[0][i] + 2 * slopes[1][i] + 2 * slopes[2][i] + slopes[3][i]) / 6;
                sum += Math.abs(vector[i]);
            }
            if (step == steps - 1 || step % 100 == 99) {
                growth += Math.log(sum);
                for (int i = 0; i < vector.length; i++) {
                    // A strain that dies out at one cut must still be there to grow at the next.
                    vector[i] = Math.max(vector[i] / sum, 1e-30);
                }
            }
        }
        return growth;
    }
}
