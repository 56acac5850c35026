package org.epihelm.simulation;

/** One Runge–Kutta step, with the stage states that the costates need on their way back. */
final class Step {
    static final int MOST_STAGES = 6;

    private static final double[][] NONE = {};

    final double[][] stages;

    /** The weights of each stage's rates on the last way back. Only second derivatives need them. */
    final double[][] weights;

    double time;
    double length;
    boolean implicit;

    Step(int size) {
        stages = matrix(size);
        weights = NONE;
    }

    /** Makes a step that keeps its weights, of which there are {@code width}. */
    Step(int size, int width) {
        stages = matrix(size);
        weights = matrix(width);
    }

    void keepWeights(int stage, double[] used) {
        if (weights.length > 0) {
            System.arraycopy(used, 0, weights[stage], 0, used.length);
        }
    }

    private static double[][] matrix(int columns) {
        double[][] rows = new double[MOST_STAGES][];
        for (int i = 0; i < MOST_STAGES; i++) {
            rows[i] = new double[columns];
        }
        return rows;
    }
}
