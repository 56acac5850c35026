package org.epihelm.simulation;

/** One Runge–Kutta step, with the stage states that the costates need on their way back. */
final class Step {
    private static final int MOST_STAGES = 6;

    final double[][] stages;
    double time;
    double length;
    boolean implicit;

    Step(int size) {
        stages = new double[MOST_STAGES][];
        for (int i = 0; i < MOST_STAGES; i++) {
            stages[i] = new double[size];
        }
    }
}
