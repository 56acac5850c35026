package org.epihelm.simulation;

/** A Runge–Kutta method with an error estimate and its exact discrete adjoint. */
interface Stepper {
    Tableau tableau();

    /** Forgets what was carried over from the previous step, because the state or the field has jumped. */
    void restart();

    /**
     * Tries a step from {@code from}, and fills in its stages.
     *
     * @return the error as a multiple of the tolerance; NaN or infinity if the step is unusable
     */
    double attempt(Step step, double[] from, double[] to);

    /** Confirms that the last attempt was taken. */
    void accept();

    /** Estimates the last step's length times the fastest rate of the system. */
    double stiffness();

    /** Carries {@code costate} back over a step, and adds to the gradients by the interval's controls. */
    void reverse(Step step, double[] costate, double[] byFirst, double[] byLast);
}
