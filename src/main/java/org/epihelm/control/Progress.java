package org.epihelm.control;

/** Counts the passes of one solve, reports them, and holds the scale of its cost. */
final class Progress {
    /** No problem tried needs half of this; it only ends a search that would never settle. */
    private static final int MOST_PASSES = 20_000;

    /** A cost this far below the first guess's counts as zero, and is no longer the measure of the residual. */
    private static final double NEGLIGIBLE = 1e-6;

    final Monitor monitor;
    private double floor = Double.MIN_NORMAL;
    private int passes;

    Progress(Monitor monitor) {
        this.monitor = monitor;
    }

    void setTypicalCost(double cost) {
        floor = Math.max(Double.MIN_NORMAL, NEGLIGIBLE * cost);
    }

    /** Returns an amount of cost as a share of the present cost. */
    double relative(double amount, Lagrangian lagrangian) {
        return amount / Math.max(floor, lagrangian.magnitude());
    }

    void pass(Lagrangian lagrangian, double residual) {
        checkCancellation();
        monitor.passed(new Pass(++passes, lagrangian.cost(), residual, lagrangian::profile));
    }

    void checkCancellation() {
        monitor.check();
    }

    int passes() {
        return passes;
    }

    boolean exhausted() {
        return passes >= MOST_PASSES;
    }
}
