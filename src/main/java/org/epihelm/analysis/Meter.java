package org.epihelm.analysis;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.epihelm.simulation.Cancellation;

/** Watches a long analysis, and may stop it. It is called from several threads. */
@FunctionalInterface
public interface Meter extends Cancellation {
    Meter NONE = () -> false;

    /** Hears what share of the work is done. */
    default void reached(double share) {}

    /** Computes {@code count} items on all cores, and returns them in order. */
    default <T> List<T> map(int count, IntFunction<T> item) {
        AtomicInteger done = new AtomicInteger();
        return IntStream.range(0, count)
                .parallel()
                .mapToObj(index -> {
                    check();
                    T value = item.apply(index);
                    reached(done.incrementAndGet() / (double) count);
                    return value;
                })
                .toList();
    }

    /** Returns a meter for the part of the work between two shares of the whole. */
    default Meter part(double from, double to) {
        Meter whole = this;
        return new Meter() {
            @Override
            public boolean requested() {
                return whole.requested();
            }

            @Override
            public void reached(double share) {
                whole.reached(from + share * (to - from));
            }
        };
    }
}
