package org.epihelm.app.state;

import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import org.epihelm.control.Monitor;
import org.epihelm.control.Pass;

/** Watches one background solve: it tells the solver when to stop, and reports progress once the solve lags. */
final class SolveWatch implements Monitor {
    /** A solve that takes longer than this is seen to lag. */
    private static final long LAG_NANOS = 250_000_000;

    private static final long REPORT_NANOS = 100_000_000;

    /** An overtaken solve may still finish if it is this young, so that the charts keep moving during a drag. */
    private static final long PATIENCE_NANOS = 600_000_000;

    private final LongSupplier nanoTime;
    private final BiConsumer<SolveWatch, Activity.Lagging> report;
    private final long began;
    private volatile boolean stopped;
    private volatile boolean overtaken;
    private long nextReport = LAG_NANOS;
    private int passes;

    SolveWatch(LongSupplier nanoTime, BiConsumer<SolveWatch, Activity.Lagging> report) {
        this.nanoTime = nanoTime;
        this.report = report;
        began = nanoTime.getAsLong();
    }

    void stop() {
        stopped = true;
    }

    boolean stopped() {
        return stopped;
    }

    void overtake() {
        overtaken = true;
    }

    double milliseconds() {
        return (nanoTime.getAsLong() - began) / 1e6;
    }

    @Override
    public boolean requested() {
        long age = nanoTime.getAsLong() - began;
        if (age >= nextReport) {
            nextReport = age + REPORT_NANOS;
            report.accept(this, new Activity.Lagging(passes, age / 1e9));
        }
        return stopped || (overtaken && age > PATIENCE_NANOS);
    }

    @Override
    public void passed(Pass pass) {
        passes++;
    }
}
