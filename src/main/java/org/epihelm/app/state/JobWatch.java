package org.epihelm.app.state;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.epihelm.analysis.Meter;
import org.epihelm.control.Monitor;
import org.epihelm.control.Pass;

/** Watches one piece of background work: it tells the work when to stop, and reports on it once it lags. */
final class JobWatch implements Meter, Monitor {
    /** Work that takes longer than this is seen to lag. */
    private static final long LAG_NANOS = 250_000_000;

    private static final long REPORT_NANOS = 100_000_000;

    /** Overtaken work may still finish if it is this young, so that the charts keep moving during a drag. */
    private static final long PATIENCE_NANOS = 500_000_000;

    private final LongSupplier nanoTime;
    private final Consumer<JobWatch> report;
    private final long began;
    private final AtomicInteger passes = new AtomicInteger();
    private volatile boolean stopped;
    private volatile boolean overtaken;
    private volatile long nextReport = LAG_NANOS;
    private volatile double share;

    JobWatch(LongSupplier nanoTime, Consumer<JobWatch> report) {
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

    boolean overtaken() {
        return overtaken;
    }

    double milliseconds() {
        return (nanoTime.getAsLong() - began) / 1e6;
    }

    double share() {
        return share;
    }

    int passes() {
        return passes.get();
    }

    @Override
    public boolean requested() {
        long age = nanoTime.getAsLong() - began;
        if (age >= nextReport) {
            nextReport = age + REPORT_NANOS;
            report.accept(this);
        }
        return stopped || (overtaken && age > PATIENCE_NANOS);
    }

    @Override
    public void reached(double done) {
        share = done;
    }

    @Override
    public void passed(Pass pass) {
        passes.incrementAndGet();
    }
}
