package org.epihelm.simulation;

import java.util.concurrent.CancellationException;

/** Lets a long computation be stopped from another thread. */
@FunctionalInterface
public interface Cancellation {
    Cancellation NEVER = () -> false;

    boolean requested();

    /** Throws a {@link CancellationException} if a stop was asked for. */
    default void check() {
        if (requested()) {
            throw new CancellationException();
        }
    }
}
