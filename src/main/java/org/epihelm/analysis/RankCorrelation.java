package org.epihelm.analysis;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/** Partial rank correlation: that of the ranks of an input and the output, once the other inputs are regressed out. */
final class RankCorrelation {
    /** Ranks are whole or half numbers, so a shorter residual is only rounding. */
    private static final double NOTHING_LEFT = 1e-6;

    private RankCorrelation() {}

    /** Returns NaN with too few runs, and 0 for an input that has nothing left to explain. */
    static double[] partial(int count, double[][] inputs, double[] output) {
        double[] correlations = new double[count];
        Arrays.fill(correlations, Double.NaN);
        if (output.length < count + 3) {
            return correlations;
        }
        RealMatrix ranks = MatrixUtils.createRealMatrix(inputs);
        for (int j = 0; j < count; j++) {
            ranks.setColumnVector(j, ranks(ranks.getColumn(j)));
        }
        RealVector outputRanks = ranks(output);
        for (int j = 0; j < count; j++) {
            // The input's own column becomes the constant term.
            RealMatrix others = ranks.copy();
            others.setColumn(
                    j, DoubleStream.generate(() -> 1).limit(output.length).toArray());
            DecompositionSolver fit = new QRDecomposition(others, NOTHING_LEFT).getSolver();
            if (fit.isNonSingular()) {
                RealVector x = ranks.getColumnVector(j).subtract(others.operate(fit.solve(ranks.getColumnVector(j))));
                RealVector y = outputRanks.subtract(others.operate(fit.solve(outputRanks)));
                correlations[j] = Math.min(x.getNorm(), y.getNorm()) < NOTHING_LEFT ? 0 : x.cosine(y);
            }
        }
        return correlations;
    }

    private static RealVector ranks(double[] values) {
        return MatrixUtils.createRealVector(new NaturalRanking().rank(values));
    }
}
