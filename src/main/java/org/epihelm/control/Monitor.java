package org.epihelm.control;

import org.epihelm.simulation.Cancellation;

/** Watches a solve, on the solver's thread, and may stop it. */
@FunctionalInterface
public interface Monitor extends Cancellation {
    Monitor NONE = () -> false;

    default void passed(Pass pass) {}
}
