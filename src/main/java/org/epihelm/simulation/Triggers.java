package org.epihelm.simulation;

import java.util.BitSet;
import java.util.Locale;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;
import org.epihelm.model.groups.Origin;

/** Watches the conditions of a model's events, and fires each one that turns from false to true. One that is true at the start has not turned. */
final class Triggers {
    /** Events that have set one another off for this many rounds at one moment would never stop. */
    private static final int MOST_ROUNDS = 100;

    private final Dynamics dynamics;
    private final int[] events;
    private final double[] conditions;
    private final boolean[] wasTrue;
    private final BitSet waiting = new BitSet();
    private int latest;

    Triggers(Dynamics dynamics) {
        this.dynamics = dynamics;
        events = dynamics.project().triggers();
        conditions = new double[events.length];
        wasTrue = new boolean[events.length];
    }

    boolean isEmpty() {
        return events.length == 0;
    }

    /** Notes which conditions hold, and fires nothing. */
    void note(double time, double[] state, double[] controls) {
        if (!isEmpty()) {
            dynamics.triggers(time, state, controls, conditions);
            for (int i = 0; i < events.length; i++) {
                wasTrue[i] = holds(i);
            }
        }
    }

    /** Says whether an event would fire in this state. It notes nothing. */
    boolean isDue(double time, double[] state, double[] controls) {
        return differs(time, state, controls, false);
    }

    /** As {@link #isDue}, and also if a condition has turned false, which lets its event fire again. */
    boolean hasTurned(double time, double[] state, double[] controls) {
        return differs(time, state, controls, true);
    }

    private boolean differs(double time, double[] state, double[] controls, boolean eitherWay) {
        if (isEmpty()) {
            return false;
        }
        dynamics.triggers(time, state, controls, conditions);
        for (int i = 0; i < events.length; i++) {
            if (holds(i) != wasTrue[i] && (eitherWay || holds(i))) {
                return true;
            }
        }
        return false;
    }

    /**
     * Fires the events that are due, one at a time. Of those that wait, the first in the project goes next, and it may set
     * off others. Returns whether there was one.
     */
    boolean fire(double time, double[] state, double[] controls) {
        for (int fired = 0; !isEmpty(); fired++) {
            dynamics.triggers(time, state, controls, conditions);
            for (int i = 0; i < events.length; i++) {
                waiting.set(i, waiting.get(i) || (holds(i) && !wasTrue[i]));
                wasTrue[i] = holds(i);
            }
            if (waiting.isEmpty()) {
                return fired > 0;
            }
            if (fired > MOST_ROUNDS * events.length) {
                throw endless(time);
            }
            latest = events[waiting.nextSetBit(0)];
            waiting.clear(waiting.nextSetBit(0));
            System.arraycopy(dynamics.jump(latest, time, state), 0, state, 0, dynamics.size());
        }
        return false;
    }

    /** Blames the event that fired last. */
    ProjectException endless(double time) {
        return Origin.restate(
                dynamics.project(),
                new ProjectException(
                        Place.item("events", latest, "").key("when"),
                        String.format(
                                Locale.ROOT,
                                "It switches endlessly from time %.4g on. Leave a gap between the level that switches a measure on and the level that switches it off.",
                                time)));
    }

    private boolean holds(int trigger) {
        return Math.abs(conditions[trigger]) > 0;
    }
}
