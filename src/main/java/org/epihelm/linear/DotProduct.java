package org.epihelm.linear;

import org.epihelm.Internal;

/** The plain sum of products of two rows. */
@Internal
public final class DotProduct {
    private DotProduct() {}

    public static double of(double[] one, double[] other) {
        return of(one, other, one.length);
    }

    /** Takes only the first {@code length} entries. */
    public static double of(double[] one, double[] other, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }
}
