package org.epihelm.simulation;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.epihelm.model.Breakpoints;
import org.epihelm.model.Dynamics;
import org.epihelm.model.SecondOrder;

/** Fires a model's events in order of time, and undoes their effect on the costates in reverse. */
final class EventQueue {
    private final Dynamics dynamics;
    private final int[] order;
    private final double[][] before;
    private final double[][] costateAfter;
    private final double near;
    private int fired;

    EventQueue(Dynamics dynamics) {
        this.dynamics = dynamics;
        order = IntStream.range(0, dynamics.project().events().size())
                .filter(event -> dynamics.settings().eventTime(event) >= 0)
                .boxed()
                .sorted(Comparator.comparingDouble(dynamics.settings()::eventTime))
                .mapToInt(Integer::intValue)
                .toArray();
        before = new double[order.length][];
        costateAfter = new double[order.length][];
        near = Breakpoints.RESOLUTION * dynamics.end();
    }

    void rewind() {
        fired = 0;
    }

    /** Takes the events before a time as done. */
    void skipBefore(double time) {
        while (fired < order.length && dynamics.settings().eventTime(order[fired]) < time - near) {
            fired++;
        }
    }

    /** Returns how many events have fired. */
    int fired() {
        return fired;
    }

    /** Applies every event that is due by {@code time}. Returns whether there was one. */
    boolean fire(double time, double[] state) {
        int already = fired;
        while (fired < order.length && dynamics.settings().eventTime(order[fired]) <= time + near) {
            before[fired] = state.clone();
            System.arraycopy(dynamics.jump(order[fired], state), 0, state, 0, dynamics.size());
            fired++;
        }
        return fired > already;
    }

    /** Carries the costates back over the events that fired in the places {@code from} to {@code to}, exclusive. */
    void pullBack(int from, int to, double[] costate) {
        for (int i = to - 1; i >= from; i--) {
            double[] gradient = new double[dynamics.size() + dynamics.controls()];
            costateAfter[i] = costate.clone();
            dynamics.jumpPullback(order[i], before[i], costate, gradient);
            System.arraycopy(gradient, 0, costate, 0, dynamics.size());
        }
    }

    /** Carries tangents over the same events as {@link #pullBack}, which must have come first. */
    void pushForward(int from, int to, Tangents tangents) {
        for (int i = from; i < to; i++) {
            SecondOrder jump = SecondOrder.ofEvent(dynamics, order[i]);
            jump.evaluate(dynamics.settings().eventTime(order[i]), before[i], new double[0], costateAfter[i]);
            tangents.jump(jump);
        }
    }
}
