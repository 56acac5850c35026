package org.epihelm.app.state;

import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.application.Platform;

/** Where work is done, and where its results are handed over. Tests swap both for queues that they run by hand. */
public record Threads(Executor background, Executor ui) {
    public static Threads forWindow() {
        return new Threads(
                Executors.newCachedThreadPool(work -> {
                    Thread thread = new Thread(work, "epihelm-worker");
                    thread.setDaemon(true);
                    return thread;
                }),
                Platform::runLater);
    }

    /** Runs {@code work} in the background. Exactly one of the two callbacks follows, on the UI thread. */
    public <T> void run(Supplier<T> work, Consumer<T> done, Consumer<Throwable> failed) {
        background.execute(() -> {
            try {
                T value = work.get();
                ui.execute(() -> done.accept(value));
            } catch (RuntimeException | Error e) {
                ui.execute(() -> failed.accept(e));
            }
        });
    }
}
