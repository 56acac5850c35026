package org.epihelm.optimisation;

import java.util.List;
import java.util.function.ToIntFunction;

/** Arithmetic on the short vectors of a stage, in place. A matrix library's calls would cost more than the work. */
final class Vectors {
    private Vectors() {}

    static double[][] rectangle(int rows, int columns) {
        double[][] matrix = new double[rows][];
        for (int i = 0; i < rows; i++) {
            matrix[i] = new double[columns];
        }
        return matrix;
    }

    static double[][] triangle(int size) {
        double[][] matrix = new double[size][];
        for (int i = 0; i < size; i++) {
            matrix[i] = new double[i + 1];
        }
        return matrix;
    }

    /** Makes one vector for each stage. */
    static double[][] byStage(List<Stage> stages, ToIntFunction<Stage> length) {
        double[][] vectors = new double[stages.size()][];
        for (int k = 0; k < vectors.length; k++) {
            vectors[k] = new double[length.applyAsInt(stages.get(k))];
        }
        return vectors;
    }

    static void add(double[] into, double factor, double[] vector, int length) {
        if (factor != 0) {
            for (int i = 0; i < length; i++) {
                into[i] += factor * vector[i];
            }
        }
    }
}
