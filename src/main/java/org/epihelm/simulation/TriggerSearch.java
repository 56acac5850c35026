package org.epihelm.simulation;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.epihelm.model.Breakpoints;

/** Finds the moment within a step at which an event is triggered, by taking ever shorter parts of that step again. */
final class TriggerSearch {
    /** A condition may hold for only a part of a step, so it is also tried at so many places inside. */
    private static final int PROBES = 3;

    /** Switching is endless after this many events in all, or the next number within the share of the horizon that follows. */
    private static final int MOST_FIRINGS = 10_000;

    private static final int MOST_IN_A_BURST = 50;
    private static final double BURST = 1e-5;

    private final IntervalEquations field;
    private final Integrator integrator;
    private final Triggers triggers;
    private int firings;
    private int inBurst;
    private double burstStart = Double.NEGATIVE_INFINITY;

    TriggerSearch(IntervalEquations field, Integrator integrator) {
        this.field = field;
        this.integrator = integrator;
        triggers = new Triggers(field.dynamics);
    }

    boolean isEmpty() {
        return triggers.isEmpty();
    }

    void start(double time, double[] state, double[] controls) {
        triggers.note(time, state, controls);
    }

    /** Fires what is due at a time within the field's interval. Returns whether anything was. */
    boolean fire(double time, double[] state) {
        if (isEmpty() || !triggers.fire(field.moveTo(time), state, field.control)) {
            return false;
        }
        if (time - burstStart > BURST * field.dynamics.end()) {
            burstStart = time;
            inBurst = 0;
        }
        if (++inBurst > MOST_IN_A_BURST || ++firings > MOST_FIRINGS) {
            throw triggers.endless(burstStart);
        }
        return true;
    }

    /** Cuts a step short at the first moment when an event is due, if there is one. Then it moves {@code state} back there, and returns that time. */
    OptionalDouble cut(Step step, double[] before, double[] state) {
        double high = firstDue(step, before, state);
        if (Double.isNaN(high)) {
            return OptionalDouble.empty();
        }
        double low = 0;
        double[] reached = high == step.length ? state.clone() : integrator.partOf(step, before, high);
        while (high - low > Breakpoints.RESOLUTION * field.dynamics.end() / 16) {
            double middle = (low + high) / 2;
            double[] tried = integrator.partOf(step, before, middle);
            if (isDue(step.time + middle, tried)) {
                high = middle;
                reached = tried;
            } else {
                low = middle;
            }
        }
        System.arraycopy(reached, 0, state, 0, state.length);
        return OptionalDouble.of(Math.min(integrator.time(), step.time + high));
    }

    /** Returns how far into the step an event is first seen to be due, or NaN. The cubic through its ends shows where to look. */
    private double firstDue(Step step, double[] before, double[] after) {
        double[] first = new double[field.width];
        double[] last = new double[field.width];
        double[] between = new double[field.width];
        field.rates(step.time, before, first);
        field.rates(step.time + step.length, after, last);
        for (int probe = 1; probe <= PROBES; probe++) {
            double s = probe / (PROBES + 1.0);
            Arrays.setAll(
                    between,
                    i -> before[i]
                            + s * s * (3 - 2 * s) * (after[i] - before[i])
                            + step.length * s * (1 - s) * ((1 - s) * first[i] - s * last[i]));
            double time = step.time + s * step.length;
            if (isDue(time, between) && isDue(time, integrator.partOf(step, before, s * step.length))) {
                return s * step.length;
            }
        }
        return isDue(step.time + step.length, after) ? step.length : Double.NaN;
    }

    private boolean isDue(double time, double[] state) {
        return triggers.isDue(field.moveTo(time), state, field.control);
    }
}
