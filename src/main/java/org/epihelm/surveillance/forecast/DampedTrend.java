package org.epihelm.surveillance.forecast;

/** The first forecaster: growth goes on but fades, and a wave turns as it nears the height of earlier ones. */
final class DampedTrend {
    /** The share of a rise, and of a fall, that lasts a step. */
    private static final double LASTING_RISE = 0.72;

    private static final double LASTING_FALL = 0.8;
    /** By how much growth slows in a step, at the height of the highest earlier wave. */
    private static final double DEPLETION = 0.06;
    /** The pull towards the mean level, in a step. */
    private static final double REVERSION = 0.024;

    private DampedTrend() {}

    /** Returns the change of the logarithm over some steps. */
    static double change(Pool pool, LocalTrend place, int t, int steps) {
        double growth = pool.growth(place, t);
        return growth * lasting(growth > 0 ? LASTING_RISE : LASTING_FALL, steps)
                - DEPLETION * (place.height[t] + pool.height[t]) / 2 * Math.min(steps, 5) * (steps + 1) / 2
                - REVERSION * steps * (place.relative[t] + pool.relative[t]) / 2;
    }

    /** Returns how many steps' worth of a slope is left over some steps. */
    static double lasting(int steps) {
        return lasting(LASTING_RISE, steps);
    }

    private static double lasting(double share, int steps) {
        return share * (1 - Math.pow(share, steps)) / (1 - share);
    }
}
