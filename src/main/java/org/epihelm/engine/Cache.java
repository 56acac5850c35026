package org.epihelm.engine;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.epihelm.model.ProjectException;
import org.epihelm.simulation.Cancellation;
import org.jspecify.annotations.Nullable;

/** The last few results of one kind. Each is computed once, however many threads ask. */
final class Cache<T> {
    /** A thread that waits for another's work looks this often whether it should stop. */
    private static final long PATIENCE_MILLISECONDS = 20;

    private static final class Entry<T> {
        final ReentrantLock lock = new ReentrantLock();

        volatile @Nullable Supplier<T> outcome;
    }

    private final int capacity;
    private final Map<Object, Entry<T>> entries = new LinkedHashMap<>(4, 0.75f, true);

    Cache(int capacity) {
        this.capacity = capacity;
    }

    /** A refusal is kept as a result is. Work that was cancelled is taken up by whoever asks next. */
    T get(Object key, Cancellation cancellation, Supplier<T> work) {
        Entry<T> entry = entry(key);
        try {
            while (!entry.lock.tryLock(PATIENCE_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                cancellation.check();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        try {
            if (entry.outcome == null) {
                entry.outcome = attempt(work, cancellation);
            }
            return entry.outcome.get();
        } finally {
            entry.lock.unlock();
        }
    }

    /** Says whether a result is there, so that {@link #get} will not have to work. */
    synchronized boolean has(Object key) {
        Entry<T> entry = entries.get(key);
        return entry != null && entry.outcome != null;
    }

    synchronized void put(Object key, T value) {
        entries.remove(key);
        entry(key).outcome = () -> value;
    }

    private synchronized Entry<T> entry(Object key) {
        Entry<T> entry = entries.computeIfAbsent(key, unused -> new Entry<>());
        if (entries.size() > capacity) {
            entries.remove(entries.keySet().iterator().next());
        }
        return entry;
    }

    private static <T> Supplier<T> attempt(Supplier<T> work, Cancellation cancellation) {
        try {
            T value = work.get();
            // Some loops return what they have when they are stopped.
            cancellation.check();
            return () -> value;
        } catch (ProjectException e) {
            cancellation.check();
            return () -> {
                throw e;
            };
        }
    }
}
