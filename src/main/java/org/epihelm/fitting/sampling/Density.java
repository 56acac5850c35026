package org.epihelm.fitting.sampling;

import org.epihelm.Internal;

/** A smooth density over all real coordinates. One instance serves one thread. */
@Internal
@FunctionalInterface
public interface Density {
    /** Returns its logarithm but for a constant, and writes the gradient of that. It is −∞ where there is none. */
    double at(double[] point, double[] gradient);
}
