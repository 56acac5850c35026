package org.epihelm.linear;

import org.epihelm.Internal;

/**
 * Adds multiples of rows to one row, four in a pass. The rows here are too short for a matrix library to pay, and one at a
 * time they spend more on loading and storing the sum than on arithmetic. One instance serves one thread.
 */
@Internal
public final class RowSum {
    private static final double[] NONE = {};

    private double[] into = NONE;
    private int length;
    private int waiting;
    private double a;
    private double b;
    private double c;
    private double[] x = NONE;
    private double[] y = NONE;
    private double[] z = NONE;

    /** Finishes the sum before, and goes on with the first {@code count} entries of another row. */
    public void into(double[] row, int count) {
        finish();
        into = row;
        length = count;
    }

    /** The row must stay as it is until the sum is finished. An empty one counts as zero. */
    public void add(double factor, double[] row) {
        if (factor == 0 || row.length == 0) {
            return;
        }
        switch (waiting++) {
            case 0 -> {
                a = factor;
                x = row;
            }
            case 1 -> {
                b = factor;
                y = row;
            }
            case 2 -> {
                c = factor;
                z = row;
            }
            default -> {
                addFour(into, length, a, x, b, y, c, z, factor, row);
                waiting = 0;
            }
        }
    }

    public void finish() {
        if (waiting == 3) {
            addFour(into, length, a, x, b, y, c, z, 0, z);
        } else if (waiting > 0) {
            addTwo(into, length, a, x, waiting == 2 ? b : 0, waiting == 2 ? y : x);
        }
        waiting = 0;
    }

    private static void addTwo(double[] sum, int count, double a, double[] x, double b, double[] y) {
        for (int i = 0; i < count; i++) {
            sum[i] += a * x[i] + b * y[i];
        }
    }

    private static void addFour(
            double[] sum,
            int count,
            double a,
            double[] x,
            double b,
            double[] y,
            double c,
            double[] z,
            double d,
            double[] w) {
        for (int i = 0; i < count; i++) {
            sum[i] += a * x[i] + b * y[i] + c * z[i] + d * w[i];
        }
    }
}
