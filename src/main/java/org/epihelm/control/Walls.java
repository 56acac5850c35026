package org.epihelm.control;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The Gauss–Newton curvature ρAᵀA of the pressed limits that act through the states, where a row of A is the gradient
 * of one limit at one time.
 *
 * <p>Along a limit that binds for a while, this curvature spans too many orders of magnitude for L-BFGS to learn. With
 * a diagonal D beside it, the Woodbury identity inverts it exactly, at a cost set by the number of rows.
 */
final class Walls {
    /** The rows are computed again once the controls have moved by this share of their range. */
    private static final double STALE = 0.01;

    /** With more rows than this, neighbours share one, which keeps the factorisation cheap. */
    private static final int MOST_ROWS = 80;

    private final Lagrangian lagrangian;
    private final Map<Integer, double[]> known = new HashMap<>();
    private final List<double[]> rows = new ArrayList<>();
    private final List<Double> stiffness = new ArrayList<>();
    private double[][] packed = new double[0][];
    private double[][] factor = new double[0][];
    private double drift;

    Walls(Lagrangian lagrangian) {
        this.lagrangian = lagrangian;
    }

    void moved(double share) {
        drift += share;
    }

    boolean isEmpty() {
        return rows.isEmpty();
    }

    /** Collects the rows that are pressed where the Lagrangian was last differentiated. */
    void update() {
        if (drift > STALE) {
            known.clear();
            drift = 0;
        }
        rows.clear();
        stiffness.clear();
        Penalties penalties = lagrangian.penalties;
        int intervals = lagrangian.grid.intervals();
        for (int l = 0; l < penalties.limits.size(); l++) {
            if (!penalties.isPeak(l)) {
                add(l, intervals - 1, penalties.bend(l, 0));
            } else if (!lagrangian.holdsControls(l)) {
                double[] bends = new double[intervals];
                int pressed = 0;
                for (int k = 0; k < intervals; k++) {
                    bends[k] = penalties.bend(l, 2 * k + 1) + (k + 1 < intervals ? penalties.bend(l, 2 * k + 2) : 0);
                    pressed += bends[k] > 0 ? 1 : 0;
                }
                int stride = 1 + pressed / MOST_ROWS;
                double gathered = 0;
                for (int k = 0; k < intervals; k++) {
                    gathered += bends[k];
                    if (k % stride == 0 || k + 1 == intervals || bends[k + 1] == 0) {
                        add(l, k, gathered);
                        gathered = 0;
                    }
                }
            }
        }
    }

    private void add(int limit, int interval, double bend) {
        if (bend > 0) {
            rows.add(known.computeIfAbsent(
                    limit * lagrangian.grid.intervals() + interval,
                    key -> lagrangian.gradientOfLimit(limit, interval)));
            stiffness.add(bend);
        }
    }

    /** Adds, for each unknown, a bound on the curvature that it meets when all unknowns move together. */
    void addRowSums(double[] sums) {
        for (int p = 0; p < rows.size(); p++) {
            double[] row = rows.get(p);
            double total = 0;
            for (double entry : row) {
                total += Math.abs(entry);
            }
            total *= stiffness.get(p);
            for (int i = 0; i < row.length; i++) {
                sums[i] += total * Math.abs(row[i]);
            }
        }
    }

    /** Factors 1/ρ + A D⁻¹ Aᵀ by Cholesky's method, over the free unknowns. {@code root} holds D^(−1/2) for each. */
    void factor(int[] free, double[] root) {
        packed = new double[rows.size()][root.length];
        factor = new double[rows.size()][];
        for (int p = 0; p < packed.length; p++) {
            double[] row = rows.get(p);
            for (int f = 0; f < root.length; f++) {
                packed[p][f] = row[free[f]] * root[f];
            }
            factor[p] = new double[p + 1];
            for (int q = 0; q <= p; q++) {
                double entry = dot(packed[p], packed[q], root.length) - dot(factor[p], factor[q], q);
                factor[p][q] = q < p ? entry / factor[q][q] : Math.sqrt(Math.max(0, entry) + 1 / stiffness.get(p));
            }
        }
    }

    /** Multiplies by (I + D^(−1/2) ρAᵀA D^(−1/2))⁻¹, in place. */
    void soften(double[] vector) {
        double[] push = new double[packed.length];
        for (int p = 0; p < push.length; p++) {
            push[p] = (dot(packed[p], vector, vector.length) - dot(factor[p], push, p)) / factor[p][p];
        }
        for (int p = push.length - 1; p >= 0; p--) {
            push[p] /= factor[p][p];
            for (int q = 0; q < p; q++) {
                push[q] -= factor[p][q] * push[p];
            }
            for (int f = 0; f < vector.length; f++) {
                vector[f] -= push[p] * packed[p][f];
            }
        }
    }

    /** Two sums let the processor overlap the additions. */
    private static double dot(double[] a, double[] b, int length) {
        double even = length % 2 == 0 ? 0 : a[length - 1] * b[length - 1];
        double odd = 0;
        for (int i = 1; i < length; i += 2) {
            even += a[i - 1] * b[i - 1];
            odd += a[i] * b[i];
        }
        return even + odd;
    }
}
