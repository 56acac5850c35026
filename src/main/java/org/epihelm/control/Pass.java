package org.epihelm.control;

import java.util.function.Supplier;

/**
 * One sweep forward and back.
 *
 * @param profile copies out the controls and costates; valid only while the monitor is being told of this iteration
 */
public record Pass(int number, double cost, double residual, Supplier<Profile> profile) {
    /** One row for each control and for each costate, with one column for each time. */
    public record Profile(double[] times, double[][] controls, double[][] costates) {}
}
