package org.epihelm.control.sweep;

import java.util.Arrays;
import org.epihelm.Internal;
import org.epihelm.control.problem.Grid;
import org.epihelm.control.problem.Progress;
import org.epihelm.model.Dynamics;
import org.epihelm.simulation.Schedule;
import org.epihelm.simulation.Sweep;

/** The cost as a function of a grid's unknowns: its value by a sweep forward, and its gradient by a sweep back. */
@Internal
public final class GridCost {
    /** Stands in for an infinite slope, such as that of a root at zero, and can still be squared. */
    private static final double STEEPEST = 1e100;

    final Grid grid;

    /** By each unknown: the integral of ∂H/∂u against its shape. */
    final double[] gradient;

    /** By each unknown: ∂²H/∂u² where that is positive, times its span. */
    final double[] curvature;

    private final Dynamics dynamics;
    private final Sweep sweep;
    private final Progress progress;
    private final double negligible;
    private final Schedule schedule;
    private final double[][] byFirst;
    private final double[][] byLast;
    private final double[][] costates;
    private final double[] finalCost = new double[1];
    private final double[] bends;
    private double value;

    /** Gains are measured against the cost, or against {@code negligible} if that is larger. */
    public GridCost(Dynamics dynamics, Sweep sweep, Grid grid, double negligible, Progress progress) {
        this.dynamics = dynamics;
        this.sweep = sweep;
        this.grid = grid;
        this.negligible = Math.max(Double.MIN_NORMAL, negligible);
        this.progress = progress;
        gradient = new double[grid.size];
        curvature = new double[grid.size];
        schedule = grid.schedule(gradient);
        byFirst = Grid.rows(grid.intervals(), dynamics.controls());
        byLast = Grid.rows(grid.intervals(), dynamics.controls());
        costates = Grid.rows(grid.intervals() + 1, dynamics.size());
        bends = new double[dynamics.controls()];
    }

    /** Returns the same cost on another grid. */
    GridCost on(Grid other, Sweep with) {
        return new GridCost(dynamics, with, other, negligible, progress);
    }

    /** Sweeps forward. Returns the cost, which is infinite if the run breaks down. */
    public double evaluate(double[] values) {
        progress.monitor.check();
        grid.fill(schedule, values);
        boolean finished = sweep.forward(schedule);
        progress.integrated(sweep.takeEffort(), grid.intervals());
        value = Double.POSITIVE_INFINITY;
        if (finished) {
            int k = grid.intervals() - 1;
            dynamics.readings(grid.inside(k, true), sweep.state(k, true), controls(k, true), finalCost);
            double sum = sweep.state(k, true)[dynamics.size() + Dynamics.COST] + finalCost[0];
            value = Double.isNaN(sum) ? value : sum;
        }
        return value;
    }

    /** Sweeps backward from the last evaluation. Returns false if the costates are not numbers. */
    public boolean differentiate() {
        double[] costate = new double[dynamics.size() + dynamics.totals()];
        costate[dynamics.size() + Dynamics.COST] = 1;
        Arrays.fill(gradient, 0);
        Arrays.fill(curvature, 0);
        sweep.backward(schedule, grid.intervals() - 1, costate, this::charge, byFirst, byLast);
        for (int k = 0; k < grid.intervals(); k++) {
            for (int j = 0; j < bends.length; j++) {
                gradient[grid.first[k][j]] += byFirst[k][j];
                gradient[grid.last[k][j]] += byLast[k][j];
            }
        }
        boolean defined = true;
        for (int i = 0; i < gradient.length; i++) {
            if (grid.min[i] == grid.max[i]) {
                gradient[i] = 0;
            } else if (!(Math.abs(gradient[i]) < STEEPEST)) {
                defined &= !Double.isNaN(gradient[i]);
                gradient[i] = Math.copySign(STEEPEST, gradient[i]);
            }
        }
        return defined;
    }

    double value() {
        return value;
    }

    /** Returns an amount as a share of the present cost. */
    double relative(double amount) {
        return amount / Math.max(negligible, Math.abs(value));
    }

    /** Returns the Pontryagin gap of all the unknowns, as a share of the cost. */
    public double residual(double[] values) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += gap(i, values);
        }
        return relative(sum);
    }

    /** Reports an iteration. Returns whether there may be another. */
    boolean passed(double residual) {
        progress.pass(value, residual, () -> grid.profile(schedule, costates));
        return !progress.exhausted();
    }

    /**
     * Returns the Pontryagin gap of one unknown: how far the integral of the Hamiltonian would fall, to second order,
     * if this unknown alone took its best value within its bounds.
     */
    double gap(int unknown, double[] values) {
        double slope = gradient[unknown];
        double bend = curvature[unknown];
        double room = (slope > 0 ? grid.min[unknown] : grid.max[unknown]) - values[unknown];
        double move = bend * Math.abs(room) > Math.abs(slope) ? -slope / bend : room;
        return -move * (slope + bend * move / 2);
    }

    /**
     * Returns what a stepwise control could save by switching within an interval. Its gap cannot show that, since it
     * sees only the mean of ∂H/∂u there. The two moments give ∂H/∂u as a line, and so the sliver on the wrong side.
     */
    double gapOfSwitch(int interval, int control) {
        int unknown = grid.first[interval][control];
        double atFirst = 4 * byFirst[interval][control] - 2 * byLast[interval][control];
        double atLast = 4 * byLast[interval][control] - 2 * byFirst[interval][control];
        double sliver = Math.min(Math.abs(atFirst), Math.abs(atLast));
        return atFirst * atLast < 0
                ? (grid.max[unknown] - grid.min[unknown]) * sliver * sliver / (2 * Math.abs(atFirst - atLast))
                : 0;
    }

    private void charge(int k, boolean last, double[] costate, double[] byControls) {
        if (last && k == grid.intervals() - 1) {
            double[] pulled = new double[dynamics.size() + bends.length];
            dynamics.readingsPullback(
                    grid.inside(k, true), sweep.state(k, true), controls(k, true), new double[] {1}, pulled);
            System.arraycopy(pulled, 0, costate, 0, dynamics.size());
            System.arraycopy(pulled, dynamics.size(), byControls, 0, bends.length);
        }
        if (last || k == 0) {
            System.arraycopy(costate, 0, costates[last ? k + 1 : 0], 0, dynamics.size());
        }
        dynamics.curvature(grid.inside(k, last), sweep.state(k, last), controls(k, last), costate, bends);
        int[] unknowns = (last ? grid.last : grid.first)[k];
        for (int j = 0; j < bends.length; j++) {
            if (bends[j] > 0 && bends[j] < STEEPEST) {
                curvature[unknowns[j]] += bends[j] * grid.length(k) / 2;
            }
        }
    }

    private double[] controls(int interval, boolean last) {
        return last ? schedule.last()[interval] : schedule.first()[interval];
    }
}
