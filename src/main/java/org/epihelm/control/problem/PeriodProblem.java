package org.epihelm.control.problem;

import org.epihelm.Internal;

/** The search for one level of each control in each period. Values are those of a {@linkplain Grid#held held grid}. */
@Internal
public interface PeriodProblem {
    /** The levels at which a search ended, and whether they are a local optimum. */
    record Optimum(double[] values, boolean settled) {}

    /** A plan's cost, and how far it breaks the limits and the fastest changes: zero if it keeps them. */
    record Score(double breach, double cost) {
        public static final Score WORST = new Score(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

        /** A step must gain this share, which is above the integrator's noise. */
        private static final double LEAST_GAIN = 1e-6;

        /** Keeping the limits comes first, and then the cost. */
        public boolean beats(Score other) {
            return breach < other.breach * (1 - LEAST_GAIN)
                    || (breach <= other.breach && cost < other.cost - LEAST_GAIN * Math.abs(cost));
        }
    }

    Grid grid();

    /** Searches within the bounds of its grid, or of one with some values pinned. Where no levels keep the limits, it finds those that exceed them least. */
    Optimum minimise(Grid bounds, double[] start);

    /** Scores a plan quickly. One that is seen not to beat the rival may be given any score that does not. */
    Score score(double[] values, Score rival);

    /** Scores a plan by a tight integration. Its breach only says whether the limits are kept. */
    Score check(double[] values);

    /** Returns the same problem with its limits watched more closely. */
    PeriodProblem finer();
}
