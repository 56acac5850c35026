package org.epihelm.control;

import org.epihelm.model.Limit;

/**
 * How a plan fares against one limit.
 *
 * @param reached the peak, total or final value; for a limit that cannot be met, the nearest that was found
 * @param price the fall in the optimal cost for one more unit of the ceiling; zero unless the limit binds
 */
public record LimitOutcome(Limit limit, double ceiling, double reached, State state, double price) {
    public enum State {
        SLACK,
        BINDING,
        BROKEN
    }
}
