package org.epihelm.control;

import org.epihelm.model.Limit;

/**
 * How a plan fares against one limit.
 *
 * @param ceiling the height of the ceiling or the floor
 * @param reached the extreme, total or final value; for a limit that cannot be met, the nearest that was found
 * @param price the fall in the optimal cost for each unit by which the limit is eased; zero unless it binds, and NaN if it is not known
 * @param varies whether the bound changes with time. It and what is reached are then those of the tightest moment
 */
public record LimitOutcome(Limit limit, double ceiling, double reached, State state, double price, boolean varies) {
    public enum State {
        SLACK,
        BINDING,
        BROKEN
    }

    public LimitOutcome(Limit limit, double ceiling, double reached, State state, double price) {
        this(limit, ceiling, reached, state, price, false);
    }
}
