package org.epihelm.app.state;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import org.epihelm.simulation.Cancellation;

/** Background work for one view, where only the newest request counts. It belongs to the UI thread. */
public final class LatestJob {
    private final Threads threads;
    private final ReadOnlyBooleanWrapper running = new ReadOnlyBooleanWrapper();
    private AtomicBoolean cancelled = new AtomicBoolean();

    public LatestJob(Threads threads) {
        this.threads = threads;
    }

    public ReadOnlyBooleanProperty running() {
        return running.getReadOnlyProperty();
    }

    /** Cancels the work before it, whose callbacks are then never called. */
    public <T> void submit(Function<Cancellation, T> work, Consumer<T> done, Consumer<String> failed) {
        cancelled.set(true);
        AtomicBoolean mine = new AtomicBoolean();
        cancelled = mine;
        running.set(true);
        threads.run(
                () -> work.apply(mine::get),
                value -> finish(mine, () -> done.accept(value)),
                fault -> finish(mine, () -> failed.accept(Threads.describe(fault))));
    }

    public void cancel() {
        cancelled.set(true);
        running.set(false);
    }

    private void finish(AtomicBoolean mine, Runnable outcome) {
        if (!mine.get()) {
            running.set(false);
            outcome.run();
        }
    }
}
