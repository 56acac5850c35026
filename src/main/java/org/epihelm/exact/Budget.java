package org.epihelm.exact;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.epihelm.Internal;

/** Bounds exact calculations by the terms that they handle, so that what can be shown does not depend on the machine. */
@Internal
public final class Budget {
    /** The library cannot be stopped within an operation, so none is begun on anything larger. */
    private static final int MOST_TERMS = 40_000;

    private final BooleanSupplier stopped;
    private long left = Long.MAX_VALUE;

    public Budget(BooleanSupplier stopped) {
        this.stopped = stopped;
    }

    /** Does some work, which throws a {@link TooHardException} once it has handled so many terms, or what is left. */
    public <T> T within(long terms, Supplier<T> work) {
        long kept = Math.max(0, left - terms);
        left -= kept;
        try {
            return work.get();
        } finally {
            left += kept;
        }
    }

    /** As {@link #within}, with nothing in place of the exception. */
    public <T> Optional<T> attempt(long terms, Supplier<T> work) {
        try {
            return Optional.of(within(terms, work));
        } catch (TooHardException e) {
            return Optional.empty();
        }
    }

    void spend(long terms) {
        if (terms > left || stopped.getAsBoolean()) {
            throw new TooHardException();
        }
        left -= terms;
    }

    static void admit(int terms) {
        if (terms > MOST_TERMS) {
            throw new TooHardException();
        }
    }
}
