package org.epihelm.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epihelm.Internal;
import org.epihelm.model.Computation;
import org.epihelm.model.Dynamics;
import org.epihelm.model.ProjectException;

/**
 * Integrates a schedule one interval at a time, each from whatever state the caller gives, and differentiates that
 * twice: costates go back over the steps, and then tangents go forward over them. The derivatives are exact for the
 * steps taken. An interval keeps its steps from run to run while they suit it, so that its result is smooth.
 */
@Internal
public final class Shooting {
    /** Steps are chosen anew once their error is above this many tolerances, or below the next share of one. */
    private static final double TOO_ROUGH = 3;

    private static final double TOO_FINE = 0.003;

    /** A run that takes more new steps than this has been sent somewhere absurd, and every step takes memory. */
    private static final int MOST_STEPS = 8_000;

    private final Dynamics dynamics;
    private final Schedule schedule;
    private final IntervalEquations field;
    private final Integrator integrator;
    private final EventQueue events;
    private final Tape[] tapes;
    private final double[][] atFirst;
    private final double[][] atLast;
    private final int[] eventsBefore;

    /** The values of {@code schedule} may change between runs, but not its times. If it starts after 0, earlier events are over. */
    public Shooting(Dynamics dynamics, Schedule schedule, double tolerance, Cancellation cancellation) {
        Computation.DERIVATIVES.require(dynamics.project());
        this.dynamics = dynamics;
        this.schedule = schedule;
        field = new IntervalEquations(dynamics);
        integrator = new Integrator(field, new Tolerance(dynamics, tolerance, false), cancellation);
        integrator.allowSteps(MOST_STEPS + schedule.intervals());
        events = new EventQueue(dynamics);
        tapes = new Tape[schedule.intervals()];
        Arrays.setAll(tapes, k -> new Tape());
        atFirst = new double[tapes.length][field.width];
        atLast = new double[tapes.length][field.width];
        eventsBefore = new int[tapes.length + 1];
    }

    /** Fires the events that are due, and integrates an interval. A run takes them in order. False if it breaks down. */
    public boolean advance(int interval, double[] state) {
        double start = schedule.times()[interval];
        if (interval == 0) {
            integrator.start(state, dynamics.end(), dynamics.end());
            integrator.setTime(start);
            events.rewind();
            events.skipBefore(start);
            eventsBefore[0] = events.fired();
        }
        try {
            events.fire(start, state);
        } catch (ProjectException e) {
            return false;
        }
        eventsBefore[interval + 1] = events.fired();
        System.arraycopy(state, 0, atFirst[interval], 0, state.length);
        field.enter(schedule, interval);
        integrator.jumped(state);
        Tape tape = tapes[interval];
        if (!retrace(tape, state)) {
            System.arraycopy(atFirst[interval], 0, state, 0, state.length);
            if (interval > 0 && !tapes[interval - 1].fresh) {
                integrator.resume(start, state, tapes[interval - 1].last());
            } else {
                integrator.jumped(state);
            }
            tape.used = 0;
            tape.fresh = true;
            if (!integrator.advance(state, schedule.times()[interval + 1], tape)) {
                tape.steps.clear();
                tape.used = 0;
                return false;
            }
        }
        System.arraycopy(state, 0, atLast[interval], 0, state.length);
        return true;
    }

    private boolean retrace(Tape tape, double[] state) {
        if (tape.used == 0) {
            return false;
        }
        double error = integrator.retrace(state, tape.steps, tape.used);
        if (tape.fresh) {
            tape.firstError = error;
            tape.fresh = false;
        }
        return error <= TOO_ROUGH && (tape.used == 1 || error >= TOO_FINE * Math.min(1, tape.firstError));
    }

    /** Returns the states and the totals at one end of an interval, after any events at its start. Do not change them. */
    public double[] state(int interval, boolean last) {
        return last ? atLast[interval] : atFirst[interval];
    }

    /** Returns the work of the forward runs since the last call, in explicit steps. */
    public double takeEffort() {
        return integrator.takeEffort();
    }

    /** Returns how many steps an interval took. */
    public int steps(int interval) {
        return tapes[interval].used;
    }

    /** Carries costates back over an interval, and adds to the gradients by the controls at its two ends. */
    public void pullBack(int interval, double[] costate, double[] byFirst, double[] byLast) {
        field.enter(schedule, interval);
        Tape tape = tapes[interval];
        for (int i = tape.used - 1; i >= 0; i--) {
            Step step = tape.steps.get(i);
            integrator.stepperOf(step).reverse(step, costate, byFirst, byLast);
        }
    }

    /** Carries costates back over the events at the start of an interval. */
    public void pullBackEvents(int interval, double[] costate) {
        events.pullBack(eventsBefore[interval], eventsBefore[interval + 1], costate);
    }

    /** Carries tangents over the events at the start of an interval, with the curvature that the last costates weigh. */
    public void pushEvents(int interval, Tangents tangents) {
        events.pushForward(eventsBefore[interval], eventsBefore[interval + 1], tangents);
    }

    /** As {@link #pushEvents}, over the interval itself. Several threads may do this at once, each with its own tangents. */
    public void push(int interval, Tangents tangents) {
        tangents.interval.enter(schedule, interval);
        Tape tape = tapes[interval];
        for (int i = 0; i < tape.used; i++) {
            Step step = tape.steps.get(i);
            tangents.step(step, integrator.stepperOf(step).tableau());
        }
    }

    /** The steps of one interval. */
    private final class Tape implements Integrator.Listener {
        private final List<Step> steps = new ArrayList<>();
        private int used;

        /** Whether the steps were chosen in the latest run. */
        private boolean fresh;

        /** Their error when they were first taken again. If it was small then, choosing anew would not help. */
        private double firstError;

        @Override
        public Step nextStep() {
            if (used == steps.size()) {
                steps.add(new Step(field.size, field.width));
            }
            return steps.get(used);
        }

        @Override
        public void taken(Step step, double[] reached) {
            used++;
        }

        Step last() {
            return steps.get(used - 1);
        }
    }
}
