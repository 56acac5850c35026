package org.epihelm.simulation;

import java.util.List;

/**
 * Chooses step lengths, and switches between the explicit and the implicit method as the problem turns stiff and back.
 *
 * <p>Every step divides what is left of its interval by a whole number. So a small change of the controls leaves the
 * steps as they are, and the cost is a smooth function that the discrete adjoint differentiates exactly.
 */
final class Integrator {
    /** Gives each step its storage, and hears of those that are taken. */
    interface Listener {
        Step nextStep();

        void taken(Step step, double[] state);

        /** Says whether the run must pause after the step just taken, before the end of its interval. */
        default boolean pauses() {
            return false;
        }
    }

    private static final int MOST_STEPS = 200_000;
    private static final double SAFETY = 0.85;
    private static final double MOST_GROWTH = 5;
    private static final double MOST_SHRINKAGE = 0.1;

    /** An error below this many tolerances allows the most growth. */
    private static final double FULL_GROWTH = Math.pow(SAFETY / MOST_GROWTH, 16.0 / 3);

    /** Below this share of the time so far, a step no longer moves the clock reliably. */
    private static final double SHORTEST_STEP = 1e-14;

    private static final double SHORTEST_FIRST_STEP = 1e-100;

    /** Explicit steps longer than this many fastest time constants are held back by stability, not accuracy. */
    private static final double EXPLICIT_STRAINED = 0.8;

    /** Implicit steps shorter than this many fastest time constants could be explicit, and cheaper. */
    private static final double IMPLICIT_WASTED = 2;

    /** Explicit steps are cheaper while the horizon holds fewer fastest time constants than this. */
    private static final double STIFF_HORIZON = 3_000;

    /** An implicit step takes as long as this many explicit ones, in a small model. */
    private static final int IMPLICIT_EFFORT = 8;

    private static final int CHECK_EVERY = 4;
    private static final int SIGNS_TO_SWITCH = 3;

    private final IntervalEquations field;
    private final Tolerance tolerance;
    private final Cancellation cancellation;
    private final Stepper explicit;
    private final Stepper implicit;
    private final double[] next;
    private Stepper stepper;
    private double horizon;
    private double longest;
    private double suggested;
    private double time;
    private int mostAttempts = MOST_STEPS;
    private int attempts;
    private int accepted;
    private int signs;
    private double effort;

    Integrator(IntervalEquations field, Tolerance tolerance, Cancellation cancellation) {
        this.field = field;
        this.tolerance = tolerance;
        this.cancellation = cancellation;
        explicit = new DormandPrince(field, tolerance);
        implicit = new Sdirk(field, tolerance);
        stepper = explicit;
        next = new double[field.width];
    }

    /** Begins a run at time 0. */
    void start(double[] state, double end, double longestStep) {
        horizon = end;
        longest = longestStep;
        suggested = longestStep;
        stepper = explicit;
        time = 0;
        attempts = 0;
        accepted = 0;
        signs = 0;
        jumped(state);
    }

    /** Moves the clock of a run that has just begun, or that has paused. */
    void setTime(double from) {
        time = from;
    }

    /** Notes that an event changed the state. */
    void jumped(double[] state) {
        tolerance.restart(state);
    }

    /** Gives up a run after fewer steps than usual. */
    void allowSteps(int most) {
        mostAttempts = most;
    }

    boolean isExhausted() {
        return attempts > mostAttempts;
    }

    /** Goes on from another time and state, as if after a step like this one. */
    void resume(double from, double[] state, Step like) {
        time = from;
        stepper = stepperOf(like);
        suggested = like.length;
        jumped(state);
    }

    /** Takes the given steps again, from another state. Returns the largest error, as a multiple of the tolerance. */
    double retrace(double[] state, List<Step> steps, int count) {
        double worst = 0;
        for (int i = 0; i < count; i++) {
            Step step = steps.get(i);
            if (i == 0 || !stepper.equals(stepperOf(step))) {
                stepper = stepperOf(step);
                stepper.restart();
            }
            worst = Math.max(worst, attempt(step, state));
            if (Double.isNaN(worst)) {
                return worst;
            }
            stepper.accept();
            System.arraycopy(next, 0, state, 0, state.length);
            tolerance.advance(state);
        }
        return worst;
    }

    /** Returns the state after the first {@code length} of a step that began in the state {@code from}. */
    double[] partOf(Step step, double[] from, double length) {
        Step part = new Step(field.size);
        part.time = step.time;
        part.length = length;
        double[] reached = new double[field.width];
        stepperOf(step).restart();
        stepperOf(step).attempt(part, from, reached);
        stepperOf(step).restart();
        return reached;
    }

    /** Returns the time reached. */
    double time() {
        return time;
    }

    Stepper stepperOf(Step step) {
        return step.implicit ? implicit : explicit;
    }

    /** Advances {@code state} to the time {@code until}. Returns false, with the last good state, if it cannot. */
    boolean advance(double[] state, double until, Listener listener) {
        stepper.restart();
        return carryOn(state, until, listener);
    }

    /** As {@link #advance}, where nothing has jumped since the last step, whose last rates therefore still hold. */
    boolean carryOn(double[] state, double until, Listener listener) {
        if (stepper == implicit) {
            stepper.restart();
        }
        // Time is counted from the start of the interval, so that a fast transient after a late jump is resolved.
        double start = time;
        double span = until - start;
        double elapsed = 0;
        boolean rejected = false;
        while (elapsed < span) {
            double pieces = Math.ceil((span - elapsed) / suggested - 1e-9);
            Step step = listener.nextStep();
            step.time = time;
            step.length = (span - elapsed) / Math.max(1, pieces);
            step.implicit = stepper == implicit;
            if (++attempts % 1024 == 0) {
                cancellation.check();
            }
            double error = attempt(step, state);
            double factor = growth(error);
            if (error <= 1) {
                stepper.accept();
                System.arraycopy(next, 0, state, 0, state.length);
                elapsed = pieces <= 1 ? span : elapsed + step.length;
                time = pieces <= 1 ? until : Math.min(until, start + elapsed);
                tolerance.advance(state);
                listener.taken(step, state);
                if (listener.pauses()) {
                    return true;
                }
                double grown = step.length * (rejected ? Math.min(1, factor) : factor);
                // A step that was cut short by a small interval says nothing against the earlier suggestion.
                suggested = Math.min(longest, factor >= MOST_GROWTH && !rejected ? Math.max(suggested, grown) : grown);
                rejected = false;
                if (++accepted % CHECK_EVERY == 0) {
                    considerSwitching(step.length);
                }
            } else {
                rejected = true;
                suggested = step.length * factor;
            }
            if (suggested < SHORTEST_STEP * elapsed + SHORTEST_FIRST_STEP * span) {
                if (!tolerance.release(state)) {
                    return false;
                }
                suggested = Math.sqrt(SHORTEST_STEP) * span;
            }
            if (attempts > mostAttempts) {
                return false;
            }
        }
        return true;
    }

    /** Returns the work done since the last call, in explicit steps. */
    double takeEffort() {
        double taken = effort;
        effort = 0;
        return taken;
    }

    private double attempt(Step step, double[] state) {
        effort += step.implicit ? IMPLICIT_EFFORT * (1 + field.size / 16.0) : 1;
        return stepper.attempt(step, state, next);
    }

    private double growth(double error) {
        if (Double.isNaN(error)) {
            return MOST_SHRINKAGE;
        }
        if (error < FULL_GROWTH) {
            return MOST_GROWTH;
        }
        // The power −3/16 is near the textbook −1/5 and −1/4, and square roots are much cheaper than a logarithm.
        double fourthRoot = Math.sqrt(Math.sqrt(error + Double.MIN_NORMAL));
        double factor = SAFETY * Math.sqrt(Math.sqrt(fourthRoot)) / fourthRoot;
        return Math.max(MOST_SHRINKAGE, Math.min(MOST_GROWTH, factor));
    }

    private void considerSwitching(double length) {
        double stiffness = stepper.stiffness();
        // An implicit step costs more, the larger the model.
        double worthwhile = STIFF_HORIZON * Math.max(1, field.size / 16.0);
        boolean sign = stepper == explicit
                ? !field.dynamics.isLarge()
                        && stiffness > EXPLICIT_STRAINED
                        && stiffness * horizon / length > worthwhile
                : stiffness < IMPLICIT_WASTED && stiffness * horizon / length < worthwhile / 2;
        signs = sign ? signs + 1 : Math.max(0, signs - 1);
        if (signs >= SIGNS_TO_SWITCH) {
            stepper = stepper == explicit ? implicit : explicit;
            stepper.restart();
            signs = 0;
        }
    }
}
