package org.epihelm.optimisation;

import java.util.Arrays;
import java.util.List;
import org.epihelm.linear.DotProduct;
import org.epihelm.linear.RowSum;

/**
 * Minimises a quadratic over a chain of stages by the Riccati recursion (Rao, Wright and Rawlings 1998), in time linear
 * in their number. Going back, each stage's controls are eliminated by an LDLᵀ decomposition. Its pivots are all
 * positive exactly when the quadratic is convex along the chain.
 */
final class Riccati {
    private final List<Stage> stages;

    /** For each stage, a lower triangle: the Hessian of the cost to go in the states' rows, and below it the pivot rows. */
    private final double[][][] factors;

    private final double[][] slopes;
    private final double[][] product;
    private final double[] carried;
    private final RowSum sum = new RowSum();

    Riccati(List<Stage> stages) {
        this.stages = stages;
        factors = stages.stream().map(stage -> Vectors.triangle(stage.size())).toArray(double[][][]::new);
        slopes = Vectors.byStage(stages, Stage::size);
        int most = stages.stream().mapToInt(Stage::size).max().orElse(0);
        product = Vectors.rectangle(
                stages.stream().mapToInt(stage -> stage.states).max().orElse(0), most);
        carried = new double[most];
    }

    /**
     * Takes each stage's Hessian, with more curvature on each control and along the gradient of each violation.
     *
     * @param damping further curvature on every control, for each unit of its weight
     * @return false if the quadratic is not strictly convex
     */
    boolean factor(double[][] onControls, double[][] onViolations, double damping) {
        for (int k = stages.size() - 1; k >= 0; k--) {
            Stage stage = stages.get(k);
            double[][] matrix = factors[k];
            for (int i = 0; i < matrix.length; i++) {
                System.arraycopy(stage.hessian[i], 0, matrix[i], 0, i + 1);
            }
            for (int j = 0; j < stage.controls; j++) {
                matrix[stage.states + j][stage.states + j] += onControls[k][j] + damping * stage.controlWeights[j];
            }
            for (int r = 0; r < stage.violations.length; r++) {
                addProduct(matrix, onViolations[k][r], stage.violationGradients[r], stage.violationGradients[r]);
            }
            if (stage.outputs.length > 0) {
                addCostToGo(matrix, stage.outputGradients, factors[k + 1]);
            }
            if (!eliminate(matrix, stage.states)) {
                return false;
            }
        }
        return true;
    }

    private void addCostToGo(double[][] matrix, double[][] jacobian, double[][] toGo) {
        int size = matrix.length;
        for (int a = 0; a < jacobian.length; a++) {
            Arrays.fill(product[a], 0, size, 0);
            sum.into(product[a], size);
            for (int b = 0; b < jacobian.length; b++) {
                sum.add(b <= a ? toGo[a][b] : toGo[b][a], jacobian[b]);
            }
        }
        for (int i = 0; i < size; i++) {
            sum.into(matrix[i], i + 1);
            for (int a = 0; a < jacobian.length; a++) {
                sum.add(jacobian[a][i], product[a]);
            }
        }
        sum.finish();
    }

    private static void addProduct(double[][] triangle, double factor, double[] left, double[] right) {
        for (int i = 0; i < triangle.length; i++) {
            Vectors.add(triangle[i], factor * left[i], right, i + 1);
        }
    }

    private static boolean eliminate(double[][] matrix, int states) {
        for (int j = matrix.length - 1; j >= states; j--) {
            double[] pivotRow = matrix[j];
            if (!(pivotRow[j] > 0 && pivotRow[j] < Double.POSITIVE_INFINITY)) {
                return false;
            }
            double inverse = 1 / pivotRow[j];
            for (int i = 0; i < j; i++) {
                Vectors.add(matrix[i], -pivotRow[i] * inverse, pivotRow, i + 1);
            }
        }
        return true;
    }

    /**
     * Finds the least of the factored quadratic, and the costates there.
     *
     * @param defects by how much each stage's outputs exceed the next one's states, before the step
     */
    void solve(double[][] gradients, double[][] defects, double[][] step, double[][] costates) {
        for (int k = stages.size() - 1; k >= 0; k--) {
            Stage stage = stages.get(k);
            double[] slope = slopes[k];
            System.arraycopy(gradients[k], 0, slope, 0, slope.length);
            if (stage.outputs.length > 0) {
                slopeToGo(k + 1, defects[k], carried);
                for (int a = 0; a < stage.outputs.length; a++) {
                    Vectors.add(slope, carried[a], stage.outputGradients[a], slope.length);
                }
            }
            for (int j = slope.length - 1; j >= stage.states; j--) {
                Vectors.add(slope, -slope[j] / factors[k][j][j], factors[k][j], j);
            }
        }
        for (int k = 0; k < stages.size(); k++) {
            Stage stage = stages.get(k);
            double[] move = step[k];
            for (int j = stage.states; j < move.length; j++) {
                move[j] = -(slopes[k][j] + DotProduct.of(factors[k][j], move, j)) / factors[k][j][j];
            }
            if (stage.outputs.length > 0) {
                for (int a = 0; a < stage.outputs.length; a++) {
                    step[k + 1][a] = defects[k][a] + DotProduct.of(stage.outputGradients[a], move, move.length);
                }
                slopeToGo(k + 1, step[k + 1], costates[k]);
            }
        }
    }

    /** Returns the best move of one control, given the moves of all that come before it in its stage. */
    double feedback(int stage, int column, double[] moves) {
        double[] row = factors[stage][column];
        return -DotProduct.of(row, moves, column) / row[column];
    }

    /** Writes the gradient of the cost to go, after a move of a stage's states. */
    private void slopeToGo(int stage, double[] move, double[] into) {
        for (int a = 0; a < stages.get(stage).states; a++) {
            double[] row = factors[stage][a];
            into[a] = slopes[stage][a] + DotProduct.of(row, move, a + 1);
            Vectors.add(into, move[a], row, a);
        }
    }
}
