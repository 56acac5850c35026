package org.epihelm.fitting;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Gamma;
import org.epihelm.Internal;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;

/** A gamma-distributed time, shared out between whole steps so that its mean is kept (Cori et al. 2013). */
@Internal
public final class DiscreteDelay {
    private static final double TAIL = 1e-4;
    private static final int MOST_STEPS = 2_000;

    private DiscreteDelay() {}

    /** Returns the share at 0, 1, 2… steps. The mean and the standard deviation are in steps. */
    public static double[] shares(double mean, double deviation) {
        boolean fixed = mean == 0 || deviation < mean / 100;
        double shape = mean * mean / (deviation * deviation);
        double scale = deviation * deviation / mean;
        // Each time is split between the steps on either side, which is a second difference of the integrated
        // distribution.
        DoubleUnaryOperator integral = x -> fixed || x <= 0
                ? Math.max(0, x - mean)
                : x * Gamma.regularizedGammaP(shape, x / scale) - mean * Gamma.regularizedGammaP(shape + 1, x / scale);
        double[] shares = new double[MOST_STEPS];
        double sum = 0;
        int steps = 0;
        for (; sum < 1 - TAIL; steps++) {
            if (steps == MOST_STEPS) {
                throw new ProjectException(
                        Place.NOWHERE,
                        "The delay is too long or too widely spread. Check its mean and standard deviation.");
            }
            shares[steps] = Math.max(
                    0,
                    integral.applyAsDouble(steps + 1)
                            - 2 * integral.applyAsDouble(steps)
                            + integral.applyAsDouble(steps - 1));
            sum += shares[steps];
        }
        double total = sum;
        return Arrays.stream(shares, 0, steps).map(share -> share / total).toArray();
    }
}
