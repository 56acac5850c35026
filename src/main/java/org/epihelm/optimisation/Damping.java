package org.epihelm.optimisation;

/** The curvature that is added to the controls where the problem is not convex: inertia correction. */
final class Damping {
    /** The first damping to try, and the least that is kept after a failed step, as shares of the cost. */
    private static final double FIRST = 1e-4;

    private static final double NEGLIGIBLE = 1e-6;
    private static final double FACTOR = 4;
    private static final int MOST_ATTEMPTS = 60;

    private double value;
    private double last;
    private double least;

    double value() {
        return value;
    }

    /** Factors with the least damping, to within a small factor, that makes the matrix convex. Returns false if none does. */
    boolean factor(NewtonSystem system, double cost) {
        value = least;
        if (system.factor(value)) {
            return true;
        }
        value = Math.max(2 * least, last == 0 ? FIRST * cost : last / FACTOR);
        for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
            if (system.factor(value)) {
                last = value;
                return true;
            }
            value *= last == 0 ? 10 : FACTOR;
        }
        return false;
    }

    /** After a step that no line search could use, the next ones lean towards the gradient. */
    void failed(double cost) {
        least = Math.max(100 * value, cost);
    }

    void succeeded(double length, double cost) {
        least = length > 0.5 ? least / 10 : least;
        least = least < NEGLIGIBLE * cost ? 0 : least;
    }
}
