package org.epihelm.control.problem;

import java.util.function.Supplier;
import org.epihelm.Internal;
import org.epihelm.control.Monitor;
import org.epihelm.control.Pass;
import org.epihelm.model.Dynamics;

/**
 * Counts the iterations of one search and reports them, and ends a search that would never settle. Work is counted and not
 * timed, so that a problem gets the same answer on every machine. Its unit is about a nanosecond on a laptop.
 */
@Internal
public final class Progress {
    /** A cost this far below the first guess's counts as zero, and is no longer the measure of the residual. */
    public static final double NEGLIGIBLE = 1e-6;

    /** The work that one search may do on a model of up to {@link #SMALL} states. */
    private static final double ALLOWANCE = 4e9;

    private static final double SMALL = 20;

    public final Monitor monitor;
    private final double usual;
    private final int terms;
    private double allowed;
    private double work;
    private int passes;

    /** Allows {@code share} of the usual work. */
    public Progress(Dynamics dynamics, double share, Monitor monitor) {
        this.monitor = monitor;
        usual = ALLOWANCE * Math.pow(Math.max(1, dynamics.size() / SMALL), 2);
        terms = dynamics.size() + dynamics.project().flows().size();
        allowed = share * usual;
    }

    /** Allows a further share of the usual work, from now. */
    public void allow(double share) {
        allowed = work + share * usual;
    }

    public void pass(double cost, double residual, Supplier<Pass.Profile> profile) {
        monitor.check();
        monitor.passed(new Pass(++passes, cost, residual, profile));
    }

    /** Counts steps forward, with their share of the way back. The factors were fitted to timings. */
    public void integrated(double steps, int intervals) {
        work += 400.0 * intervals + steps * (250 + 25.0 * terms);
    }

    /** Counts second derivatives over one interval, with its part of the Newton step. */
    public void differentiated(int steps, int variables, int entries, int columns) {
        double rows = variables * (3.0 + columns);
        work += 2_500 + (6.0 * steps * (entries + rows) + 4 * rows) * (5 + 0.2 * columns);
    }

    public int passes() {
        return passes;
    }

    /** Returns the work done, as a share of the usual allowance. */
    public double spent() {
        return work / usual;
    }

    /** Returns what is left of the allowance, in the same measure. */
    public double left() {
        return (allowed - work) / usual;
    }

    public boolean exhausted() {
        return work >= allowed;
    }
}
