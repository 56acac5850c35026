package org.epihelm.simulation;

import java.util.Arrays;
import org.epihelm.model.Dynamics;

/**
 * Measures a step's error against each compartment's own size, since 1e-8 infectious people can grow into an epidemic
 * beside ten million others.
 */
final class Tolerance {
    /** An empty compartment has no size yet. Until it fills, it counts as this share of the smallest other one. */
    private static final double EMPTY = 1e-6;

    /** A compartment that has filled is followed down to this share of the smallest initial value. */
    private static final double VANISHED = 1e-60;

    /** A total counts as at least what its present rate would gather in this share of the horizon. */
    private static final double GATHERING = 1e-3;

    private final int size;
    private final double span;
    private final double emptyFloor;
    private final double[] floor;
    private final double[] filledFloor;
    private final double relative;

    /** With {@code strict} off, only infected compartments are followed far down: they are the ones that regrow. */
    Tolerance(Dynamics dynamics, double relative, boolean strict) {
        this.relative = relative;
        size = dynamics.size();
        span = GATHERING * dynamics.end();
        double smallest = Arrays.stream(dynamics.settings().initial())
                .map(Math::abs)
                .filter(value -> value > 0)
                .min()
                .orElse(1);
        emptyFloor = EMPTY * smallest;
        floor = new double[size];
        filledFloor = new double[size];
        for (int i = 0; i < size; i++) {
            boolean infected = i < dynamics.project().compartments().size()
                    && dynamics.project().compartments().get(i).infected();
            filledFloor[i] = Math.max(Double.MIN_NORMAL, strict || infected ? VANISHED * smallest : emptyFloor);
        }
    }

    /** Notes the state at the start of a run or after an event. */
    void restart(double[] state) {
        for (int i = 0; i < size; i++) {
            floor[i] = state[i] == 0 ? emptyFloor : filledFloor[i];
        }
    }

    /** Notes the state after a step. */
    void advance(double[] state) {
        for (int i = 0; i < size; i++) {
            if (Math.abs(state[i]) > emptyFloor) {
                floor[i] = filledFloor[i];
            }
        }
    }

    /** Gives up following a compartment that is all but empty, as when a root or a switch drains it in finite time. */
    boolean release(double[] state) {
        boolean released = false;
        for (int i = 0; i < size; i++) {
            if (Math.abs(state[i]) < emptyFloor && floor[i] < emptyFloor) {
                floor[i] = emptyFloor;
                released = true;
            }
        }
        return released;
    }

    /** Returns the error that state {@code i} may have when it moves between two values. */
    double allowed(int i, double from, double to) {
        double a = Math.abs(from);
        double b = Math.abs(to);
        return relative * ((a > b ? a : b) + floor[i]);
    }

    /** Returns the largest error as a multiple of what is allowed, or NaN if any value is not finite. */
    double measure(double[] error, double[] from, double[] to, double step) {
        double worst = 0;
        double sum = 0;
        for (int i = 0; i < error.length; i++) {
            double allowed = i < size
                    ? allowed(i, from[i], to[i])
                    : relative * (Math.abs(to[i]) + Math.abs(to[i] - from[i]) * span / step) + Double.MIN_NORMAL;
            double made = Math.abs(error[i]);
            sum += made + to[i];
            if (made > worst * allowed) {
                worst = made / allowed;
            }
        }
        return Double.isFinite(sum) ? worst : Double.NaN;
    }
}
