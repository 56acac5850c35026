package org.epihelm.surveillance.forecast;

import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The third forecaster: a ridge regression over all places, of what happened beyond the trend. Among its terms is what the same weeks
 * of earlier years did. Its coefficients at each time use only what was known by then.
 */
final class PooledRegression {
    private static final double RIDGE = 1.5;
    /** The width in weeks of "the same weeks". */
    private static final double SAME_WEEKS = 0.4;
    /** Before there are data: the share of the earlier years' change that repeats, less what their slope and their level explain. */
    private static final double REPEATED = 0.8;

    private static final double BY_SLOPE = 2.2;
    private static final double BY_LEVEL = 1.6;
    private static final int TERMS = 10;
    /** No one change counts for more than this, for each root of a step. */
    private static final double LARGEST = 0.9;

    private final Pool pool;
    private final int steps;
    /** By time: the change, the slope and the level in the same weeks of earlier years, and how far there were any. */
    private final double[][] earlier;

    private final double[][] coefficients;

    PooledRegression(Pool pool, int steps) {
        this.pool = pool;
        this.steps = steps;
        earlier = earlierYears();
        coefficients = new double[pool.size][];
        double[] first = {REPEATED, -BY_SLOPE, -BY_LEVEL, 0, 0, 0, 0, 0, 0, 0};
        DMatrixRMaj normal = CommonOps_DDRM.identity(TERMS);
        CommonOps_DDRM.scale(RIDGE * Math.sqrt(pool.places.size()) * Math.pow(steps, 1.3), normal);
        DMatrixRMaj right = new DMatrixRMaj(TERMS, 1);
        DMatrixRMaj solved = new DMatrixRMaj(TERMS, 1);
        for (int t = 0; t < pool.size; t++) {
            for (LocalTrend place : pool.places) {
                if (t >= steps && !Double.isNaN(place.change(t - steps, steps))) {
                    add(place, t - steps, first, normal, right);
                }
            }
            CommonOps_DDRM.solveSPD(normal, right, solved);
            coefficients[t] = MathArrays.ebeAdd(first, solved.data);
        }
    }

    double beyondTrend(LocalTrend place, int t) {
        return dot(terms(place, t), coefficients[t]);
    }

    private void add(LocalTrend place, int t, double[] first, DMatrixRMaj normal, DMatrixRMaj right) {
        double[] terms = terms(place, t);
        double most = LARGEST * Math.sqrt(steps);
        double miss = Math.max(
                -most,
                Math.min(most, place.change(t, steps) - DampedTrend.change(pool, place, t, steps) - dot(terms, first)));
        double weight = place.weight(t);
        for (int i = 0; i < TERMS; i++) {
            right.add(i, 0, weight * terms[i] * miss);
            for (int j = 0; j < TERMS; j++) {
                normal.add(i, j, weight * terms[i] * terms[j]);
            }
        }
    }

    private double[] terms(LocalTrend place, int t) {
        double lasting = DampedTrend.lasting(steps);
        double tenth = steps / 10.0;
        double[] years = earlier[t];
        return new double[] {
            years[0],
            lasting * years[1],
            tenth * (years[3] * pool.relative[t] - years[2]),
            lasting * (place.slope[t] - pool.slope[t]),
            lasting * pool.slope[t],
            place.surprise[t] - pool.surprise[t],
            pool.surprise[t],
            tenth * (place.relative[t] - pool.relative[t]),
            tenth * pool.relative[t],
            tenth * steps * place.height[t] / 2
        };
    }

    private double[][] earlierYears() {
        double[] near = pool.sameSeason(SAME_WEEKS);
        boolean[] followed = pool.followed(steps);
        double[] change = pool.mean((place, t) -> place.change(t, steps));
        double[][] years = new double[pool.size][];
        for (int t = 0; t < pool.size; t++) {
            double[] sums = new double[4];
            for (int then = 0; then <= t - steps; then++) {
                double weight = followed[then] ? near[t - then] : 0;
                sums[0] += weight * change[then];
                sums[1] += weight * pool.slope[then];
                sums[2] += weight * pool.relative[then];
                sums[3] += weight;
            }
            years[t] = MathArrays.scale(1 / (sums[3] + 0.5), sums);
        }
        return years;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
