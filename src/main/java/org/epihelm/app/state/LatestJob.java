package org.epihelm.app.state;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.ReadOnlyDoubleWrapper;
import org.epihelm.analysis.Meter;
import org.epihelm.report.Faults;
import org.jspecify.annotations.Nullable;

/**
 * Background work for one view. One piece runs at a time and only the newest waits, so results keep coming during a
 * drag. It belongs to the UI thread.
 */
public final class LatestJob {
    /** A piece of work with what hears of its end, on the UI thread. A fault is told only if nothing newer waits. */
    record Work<T>(Function<JobWatch, T> run, Consumer<T> done, Consumer<Throwable> failed) {}

    private final LongSupplier nanoTime;
    private final Consumer<JobWatch> lags;
    private final Threads threads;
    private final ReadOnlyBooleanWrapper busy = new ReadOnlyBooleanWrapper();
    private final ReadOnlyBooleanWrapper lagging = new ReadOnlyBooleanWrapper();
    private final ReadOnlyDoubleWrapper progress = new ReadOnlyDoubleWrapper();
    private @Nullable JobWatch running;
    private @Nullable Supplier<Work<?>> waiting;

    public LatestJob(Threads threads) {
        this(threads, System::nanoTime, watch -> {});
    }

    /** {@code lags} hears of lagging work several times a second. */
    LatestJob(Threads threads, LongSupplier nanoTime, Consumer<JobWatch> lags) {
        this.threads = threads;
        this.nanoTime = nanoTime;
        this.lags = lags;
    }

    /** Whether a result is still to come. */
    public ReadOnlyBooleanProperty busy() {
        return busy.getReadOnlyProperty();
    }

    public ReadOnlyBooleanProperty lagging() {
        return lagging.getReadOnlyProperty();
    }

    /** The share of the lagging work that is done. */
    public ReadOnlyDoubleProperty progress() {
        return progress.getReadOnlyProperty();
    }

    public <T> void submit(Function<Meter, T> work, Consumer<T> done, Consumer<String> failed) {
        submit(() -> new Work<>(work::apply, done, fault -> failed.accept(Faults.explain(fault))));
    }

    /** The work is asked for when its turn comes, so it can build on the result before it. */
    void submit(Supplier<Work<?>> next) {
        busy.set(true);
        waiting = next;
        if (running != null) {
            running.overtake();
        }
        startNext();
    }

    /** No callback of the work so far is called after this. */
    public void cancel() {
        if (running != null) {
            running.stop();
        }
        waiting = null;
        busy.set(false);
        lagging.set(false);
    }

    private void startNext() {
        Supplier<Work<?>> next = waiting;
        if (next != null && running == null) {
            waiting = null;
            progress.set(0);
            start(next.get());
        }
    }

    private <T> void start(Work<T> work) {
        JobWatch watch = new JobWatch(
                nanoTime,
                slow -> threads.ui().execute(() -> {
                    if (slow.equals(running) && !slow.stopped()) {
                        progress.set(slow.share());
                        lagging.set(true);
                        lags.accept(slow);
                    }
                }));
        running = watch;
        threads.run(
                () -> work.run().apply(watch),
                value -> finish(watch, () -> work.done().accept(value)),
                fault -> finish(watch, () -> {
                    if (!watch.overtaken()) {
                        work.failed().accept(fault);
                    }
                }));
    }

    private void finish(JobWatch watch, Runnable outcome) {
        running = null;
        lagging.set(false);
        busy.set(waiting != null);
        try {
            if (!watch.stopped()) {
                outcome.run();
            }
        } finally {
            startNext();
        }
    }
}
