package org.epihelm.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epihelm.model.Computation;
import org.epihelm.model.Dynamics;
import org.epihelm.model.ProjectException;

/**
 * The two halves of a forward–backward sweep: states forward, then costates back over the very same steps.
 *
 * <p>The costates are the discrete adjoint of the forward run (Hager 2000), so the gradient they give is exact for it.
 * The state arrays hold the states and then the running totals; the costate arrays hold a weight for each of those.
 */
public final class Sweep {
    /** Adds the costs that are charged at the ends of intervals, as the backward sweep passes them. */
    @FunctionalInterface
    public interface EndCosts {
        /** May add to {@code costate}, and to {@code byControls}, the gradient by the controls at that end. */
        void charge(int interval, boolean last, double[] costate, double[] byControls);
    }

    private final Dynamics dynamics;
    private final IntervalEquations field;
    private final Integrator integrator;
    private final EventQueue events;
    private final Tape tape = new Tape();
    private final double[] breakpoints;
    private final double[] initial;
    private final double[] state;
    private double[][] atFirst = new double[0][];
    private double[][] atLast = new double[0][];
    private int[] stepsBefore = new int[0];
    private int[] eventsBefore = new int[0];

    /**
     * @param tolerance the relative error allowed in each step
     * @param strict whether uninfected compartments are also followed when they are all but empty
     */
    public Sweep(Dynamics dynamics, double tolerance, boolean strict, Cancellation cancellation) {
        Computation.DERIVATIVES.require(dynamics.project());
        this.dynamics = dynamics;
        field = new IntervalEquations(dynamics);
        integrator = new Integrator(field, new Tolerance(dynamics, tolerance, strict), cancellation);
        events = new EventQueue(dynamics);
        breakpoints = dynamics.breakpoints();
        initial = Arrays.copyOf(dynamics.initialState(), field.width);
        state = new double[field.width];
    }

    /** Integrates the states. Returns false if the run breaks down; {@link #failure} then says why. */
    public boolean forward(Schedule schedule) {
        int intervals = schedule.intervals();
        if (atFirst.length < intervals) {
            atFirst = new double[intervals][field.width];
            atLast = new double[intervals][field.width];
            stepsBefore = new int[intervals + 1];
            eventsBefore = new int[intervals];
        }
        System.arraycopy(initial, 0, state, 0, state.length);
        integrator.start(state, dynamics.end(), dynamics.end());
        events.rewind();
        tape.used = 0;
        int passed = 0;
        for (int k = 0; k < intervals; k++) {
            if (events.fire(schedule.times()[k], state)) {
                integrator.jumped(state);
            }
            eventsBefore[k] = events.fired();
            System.arraycopy(state, 0, atFirst[k], 0, state.length);
            field.enter(schedule, k);
            double until = schedule.times()[k + 1];
            boolean jumps = until > breakpoints[passed] || !Arrays.equals(schedule.first()[k], schedule.last()[k - 1]);
            while (passed < breakpoints.length - 1 && until > breakpoints[passed]) {
                passed++;
            }
            if (!(jumps ? integrator.advance(state, until, tape) : integrator.carryOn(state, until, tape))) {
                return false;
            }
            stepsBefore[k + 1] = tape.used;
            System.arraycopy(state, 0, atLast[k], 0, state.length);
        }
        return true;
    }

    /** Returns the work of the forward runs since the last call, in explicit steps. */
    public double takeEffort() {
        return integrator.takeEffort();
    }

    public ProjectException failure() {
        return Simulation.failure(field, integrator, state);
    }

    /** Returns the state of the last forward run at one end of an interval. Do not change it. */
    public double[] state(int interval, boolean last) {
        return last ? atLast[interval] : atFirst[interval];
    }

    /**
     * Integrates the costates back over the last forward run.
     *
     * @param from the interval at whose end to start
     * @param costate on entry, the costates there and the weight of each total
     * @param byFirst receives the gradient by the controls at the start of each interval
     * @param byLast receives the gradient by the controls at the end of each interval
     */
    public void backward(
            Schedule schedule, int from, double[] costate, EndCosts ends, double[][] byFirst, double[][] byLast) {
        for (int k = from; k >= 0; k--) {
            Arrays.fill(byFirst[k], 0);
            Arrays.fill(byLast[k], 0);
            ends.charge(k, true, costate, byLast[k]);
            field.enter(schedule, k);
            for (int i = stepsBefore[k + 1] - 1; i >= stepsBefore[k]; i--) {
                Step step = tape.steps.get(i);
                integrator.stepperOf(step).reverse(step, costate, byFirst[k], byLast[k]);
            }
            ends.charge(k, false, costate, byFirst[k]);
            events.pullBack(k == 0 ? 0 : eventsBefore[k - 1], eventsBefore[k], costate);
        }
    }

    /** Keeps every step of a run, and reuses the storage in the next. */
    private final class Tape implements Integrator.Listener {
        private final List<Step> steps = new ArrayList<>();
        private int used;

        @Override
        public Step nextStep() {
            if (used == steps.size()) {
                steps.add(new Step(field.size));
            }
            return steps.get(used);
        }

        @Override
        public void taken(Step step, double[] reached) {
            used++;
        }
    }
}
