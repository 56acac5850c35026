package org.epihelm.control.sweep;

/**
 * How hard each stage of a search is driven. The values were tuned on the samples, with their parameters varied.
 *
 * @param aim the search aims at this share of the largest residual that counts as converged
 * @param firstGridGoal the residual to which the first, even grid is solved. It is seldom the last
 * @param shareOfMissed a later grid is solved to this share of what the one before it missed
 * @param firstGridTolerance the integrator's tolerance on the first grid
 * @param tolerance the integrator's tolerance after it, until a check fails
 * @param leftByCuts a refinement leaves a gap of this many times the one that is left on the grid
 */
record SearchTolerances(
        double aim,
        double firstGridGoal,
        double shareOfMissed,
        double firstGridTolerance,
        double tolerance,
        double leftByCuts) {
    /** With curved costs, a rough first grid finds the shape, and the gaps can be taken at their word. */
    private static final SearchTolerances SMOOTH = new SearchTolerances(0.1, 3e-3, 0.04, 5e-3, 1e-3, 0.2);

    /** The cost is flat near a switch, and its gaps are noisy. */
    private static final SearchTolerances SWITCHING = new SearchTolerances(0.05, 2e-4, 0.01, 3e-5, 3e-5, 10);

    static SearchTolerances of(boolean stepwise) {
        return stepwise ? SWITCHING : SMOOTH;
    }
}
