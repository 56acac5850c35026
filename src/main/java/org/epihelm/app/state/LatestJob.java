package org.epihelm.app.state;

import java.util.function.Consumer;
import java.util.function.Function;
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
    /** Overtaken work may still finish if it is this young. */
    private static final long PATIENCE_NANOS = 400_000_000;

    /** Work that takes longer than this is seen to lag. */
    private static final long LAG_NANOS = 250_000_000;

    private static final double PROGRESS_STEP = 0.02;

    private final Threads threads;
    private final ReadOnlyBooleanWrapper busy = new ReadOnlyBooleanWrapper();
    private final ReadOnlyBooleanWrapper lagging = new ReadOnlyBooleanWrapper();
    private final ReadOnlyDoubleWrapper progress = new ReadOnlyDoubleWrapper();
    private @Nullable Watch running;
    private @Nullable Runnable waiting;

    public LatestJob(Threads threads) {
        this.threads = threads;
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
        busy.set(true);
        waiting = () -> {
            Watch watch = new Watch();
            running = watch;
            threads.run(
                    () -> work.apply(watch),
                    value -> finish(watch, () -> done.accept(value)),
                    fault -> finish(watch, () -> {
                        if (!watch.overtaken) {
                            failed.accept(Faults.explain(fault));
                        }
                    }));
        };
        if (running == null) {
            startNext();
        } else {
            running.overtaken = true;
        }
    }

    /** No callback of the work so far is called after this. */
    public void cancel() {
        if (running != null) {
            running.stopped = true;
        }
        waiting = null;
        busy.set(false);
        lagging.set(false);
    }

    private void finish(Watch watch, Runnable outcome) {
        running = null;
        lagging.set(false);
        busy.set(waiting != null);
        startNext();
        if (!watch.stopped) {
            outcome.run();
        }
    }

    private void startNext() {
        Runnable next = waiting;
        waiting = null;
        if (next != null) {
            progress.set(0);
            next.run();
        }
    }

    private final class Watch implements Meter {
        private final long began = System.nanoTime();
        private volatile boolean stopped;
        private volatile boolean overtaken;
        private volatile double reported = -1;
        private volatile double share;

        @Override
        public boolean requested() {
            long age = System.nanoTime() - began;
            if (age > LAG_NANOS && Math.abs(share - reported) >= PROGRESS_STEP) {
                reported = share;
                threads.ui().execute(() -> {
                    if (equals(running) && !stopped) {
                        progress.set(share);
                        lagging.set(true);
                    }
                });
            }
            return stopped || (overtaken && age > PATIENCE_NANOS);
        }

        @Override
        public void reached(double done) {
            share = done;
        }
    }
}
