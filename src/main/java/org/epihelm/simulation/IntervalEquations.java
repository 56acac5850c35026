package org.epihelm.simulation;

import org.epihelm.model.Breakpoints;
import org.epihelm.model.Dynamics;

/** A model's equations within one interval of a schedule, where they are smooth: what a stepper integrates. */
class IntervalEquations {
    final Dynamics dynamics;
    final int size;
    final int width;
    final double[] control;

    private final double[] slope;
    private final double[] pulled;
    private double[] first;
    private double start;
    private double perTime;
    private double earliest;
    private double latest;
    private boolean isPast;

    IntervalEquations(Dynamics dynamics) {
        this.dynamics = dynamics;
        size = dynamics.size();
        width = size + dynamics.totals();
        control = new double[dynamics.controls()];
        slope = new double[control.length];
        pulled = new double[size + control.length];
        first = control;
    }

    final void enter(Schedule schedule, int interval) {
        start = schedule.times()[interval];
        double length = schedule.length(interval);
        perTime = 1 / length;
        double margin = Math.min(length / 4, Breakpoints.RESOLUTION * dynamics.end());
        earliest = start + margin;
        latest = start + length - margin;
        isPast = start + length / 2 < dynamics.now();
        first = schedule.first()[interval];
        double[] last = schedule.last()[interval];
        for (int j = 0; j < slope.length; j++) {
            slope[j] = last[j] - first[j];
        }
    }

    /** Writes the rates of the states and of the totals. */
    void rates(double time, double[] state, double[] rates) {
        dynamics.field(moveTo(time), state, control, rates);
    }

    double[][] jacobian(double time, double[] state) {
        return dynamics.rateJacobian(moveTo(time), state, control).ofStates();
    }

    /** Returns the gradient of the weighted rates by the states, then the controls. The array is reused. */
    final double[] pullback(double time, double[] state, double[] weights) {
        pullback(time, state, weights, pulled);
        return pulled;
    }

    /** As {@link #pullback(double, double[], double[])}, into the caller's array. */
    final void pullback(double time, double[] state, double[] weights, double[] gradient) {
        dynamics.fieldPullback(moveTo(time), state, control, weights, gradient);
    }

    /** Returns a copy of the controls that hold at a time in the interval: the scheduled ones, or before today those of the past. */
    final double[] inForce(double time, double[] scheduled) {
        if (isPast) {
            moveTo(time);
        }
        return (isPast ? control : scheduled).clone();
    }

    /** Returns how far through the interval a time is, from 0 to 1. */
    final double lateness(double time) {
        return shareOfInterval(time - start);
    }

    final double shareOfInterval(double duration) {
        return duration * perTime;
    }

    /** Adds the controls' part of the latest pullback to the gradients by the interval's first and last controls. */
    final void share(double time, double[] byFirst, double[] byLast) {
        double late = lateness(time);
        for (int j = 0; j < slope.length; j++) {
            double gradient = pulled[size + j];
            byFirst[j] += (1 - late) * gradient;
            byLast[j] += late * gradient;
        }
    }

    /** Sets the controls. Returns the time, kept just inside the interval so that a test of time takes its side. */
    final double moveTo(double time) {
        double late = lateness(time);
        // Rounding must not carry a control past its end values: below zero, a root of it is undefined.
        late = late > 1 ? 1 : late;
        for (int j = 0; j < slope.length; j++) {
            control[j] = first[j] + late * slope[j];
        }
        double inside = time < earliest ? earliest : time > latest ? latest : time;
        if (isPast) {
            dynamics.past(inside, control);
        }
        return inside;
    }
}
