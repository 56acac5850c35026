package org.epihelm.control;

import java.util.Arrays;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Limit;
import org.epihelm.simulation.Schedule;
import org.epihelm.simulation.Sweep;

/** The cost plus the penalties, as a function of a grid's unknowns: its value forward, and its gradient backward. */
final class Lagrangian {
    /** Stands in for an infinite slope, such as that of a root at zero, and can still be squared. */
    private static final double STEEPEST = 1e100;

    final Grid grid;
    final Penalties penalties;

    /** By each unknown: the integral of ∂H/∂u against its shape. */
    final double[] gradient;

    /** By each unknown: ∂²H/∂u² where that is positive, times its span. */
    final double[] curvature;

    /** By each unknown: what peak limits on the controls themselves add to the curvature. */
    final double[] wall;

    private final Dynamics dynamics;
    private final Sweep sweep;
    private final Schedule schedule;
    private final boolean watchesPeaks;
    private final boolean[] holdsControls;
    private final double[][] byFirst;
    private final double[][] byLast;
    private final double[][] costates;
    private final double[] readings;
    private final double[] weights;
    private final double[] pulled;
    private final double[] bends;
    private double cost;
    private double value;

    Lagrangian(Dynamics dynamics, Sweep sweep, Grid grid, Penalties penalties) {
        this.dynamics = dynamics;
        this.sweep = sweep;
        this.grid = grid;
        this.penalties = penalties;
        watchesPeaks = penalties.hasPeak();
        holdsControls = new boolean[penalties.limits.size()];
        gradient = new double[grid.size];
        curvature = new double[grid.size];
        wall = new double[grid.size];
        schedule = grid.schedule(gradient);
        byFirst = new double[grid.intervals()][dynamics.controls()];
        byLast = new double[grid.intervals()][dynamics.controls()];
        costates = new double[grid.intervals() + 1][dynamics.size()];
        readings = new double[1 + penalties.limits.size()];
        weights = new double[readings.length];
        pulled = new double[dynamics.size() + dynamics.controls()];
        bends = new double[dynamics.controls()];
    }

    /** Sweeps forward. Returns the value, which is infinite if the run breaks down. */
    double evaluate(double[] values) {
        grid.fill(schedule, values);
        value = Double.POSITIVE_INFINITY;
        if (!sweep.forward(schedule)) {
            return value;
        }
        double penalty = 0;
        int points = 2 * grid.intervals();
        for (int point = watchesPeaks ? 0 : points - 1; point < points; point++) {
            int k = point / 2;
            boolean last = point % 2 == 1;
            dynamics.readings(grid.inside(k, last), sweep.state(k, last), controls(k, last), readings);
            for (int l = 0; l < penalties.limits.size(); l++) {
                penalty += penalties.isPeak(l) ? penalties.observe(l, point, readings[1 + l]) : 0;
            }
        }
        double[] end = sweep.state(grid.intervals() - 1, true);
        for (int l = 0; l < penalties.limits.size(); l++) {
            if (!penalties.isPeak(l)) {
                penalty += penalties.observe(l, 0, isTotal(l) ? end[totalOf(l)] : readings[1 + l]);
            }
        }
        double running = end[dynamics.size() + Dynamics.COST];
        cost = running + readings[0];
        value = Double.isNaN(cost + penalty) ? Double.POSITIVE_INFINITY : cost + penalty;
        return value;
    }

    /** Sweeps backward from the last evaluation. Returns false if the costates are not numbers. */
    boolean differentiate() {
        double[] costate = new double[dynamics.size() + dynamics.totals()];
        costate[dynamics.size() + Dynamics.COST] = 1;
        for (int l = 0; l < penalties.limits.size(); l++) {
            costate[totalOf(l)] = isTotal(l) ? penalties.slope(l, 0) : 0;
        }
        Arrays.fill(gradient, 0);
        Arrays.fill(curvature, 0);
        Arrays.fill(wall, 0);
        sweepBack(grid.intervals() - 1, costate, this::charge, gradient);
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

    /** Says whether a pressed peak limit was seen to depend on the controls directly, as a daily dose cap does. */
    boolean holdsControls(int limit) {
        return holdsControls[limit];
    }

    /** Returns the gradient of one limit's value at the end of an interval, by a sweep back from there. */
    double[] gradientOfLimit(int limit, int interval) {
        double[] costate = new double[dynamics.size() + dynamics.totals()];
        double[] row = new double[grid.size];
        costate[totalOf(limit)] = isTotal(limit) ? 1 : 0;
        sweepBack(
                interval,
                costate,
                (k, last, carried, byControls) -> {
                    if (k == interval && last && !isTotal(limit)) {
                        weights[1 + limit] = 1;
                        pullBack(k, true, 1, carried, byControls);
                    }
                },
                row);
        Arrays.setAll(row, i -> Double.isFinite(row[i]) && grid.min[i] < grid.max[i] ? row[i] : 0);
        return row;
    }

    private void sweepBack(int from, double[] costate, Sweep.EndCosts ends, double[] sums) {
        sweep.backward(schedule, from, costate, ends, byFirst, byLast);
        for (int k = 0; k <= from; k++) {
            for (int j = 0; j < bends.length; j++) {
                sums[grid.first[k][j]] += byFirst[k][j];
                sums[grid.last[k][j]] += byLast[k][j];
            }
        }
    }

    double value() {
        return value;
    }

    double cost() {
        return cost;
    }

    /** Returns the size of the value, against which gains are measured. */
    double magnitude() {
        return Math.max(Math.abs(cost), Math.abs(value - cost));
    }

    /**
     * Returns the Pontryagin gap of one unknown: how far the integral of the Hamiltonian would fall, to second order,
     * if this unknown alone took its best value within its bounds.
     */
    double gap(int unknown, double[] values) {
        double slope = gradient[unknown];
        double bend = curvature[unknown] + wall[unknown];
        double room = (slope > 0 ? grid.min[unknown] : grid.max[unknown]) - values[unknown];
        double move = bend * Math.abs(room) > Math.abs(slope) ? -slope / bend : room;
        return -move * (slope + bend * move / 2);
    }

    double gap(double[] values) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += gap(i, values);
        }
        return sum;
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

    /** Copies out the controls and costates of the last sweep. */
    Pass.Profile profile() {
        int points = 2 * grid.intervals();
        Pass.Profile profile = new Pass.Profile(
                new double[points], new double[bends.length][points], new double[dynamics.size()][points]);
        for (int point = 0; point < points; point++) {
            int node = (point + 1) / 2;
            profile.times()[point] = grid.times[node];
            for (int j = 0; j < bends.length; j++) {
                profile.controls()[j][point] = controls(point / 2, point % 2 == 1)[j];
            }
            for (int i = 0; i < dynamics.size(); i++) {
                profile.costates()[i][point] = costates[node][i];
            }
        }
        return profile;
    }

    private void charge(int k, boolean last, double[] costate, double[] byControls) {
        if (last && k == grid.intervals() - 1) {
            weights[0] = 1;
            for (int l = 0; l < penalties.limits.size(); l++) {
                weights[1 + l] = penalties.isPeak(l) || isTotal(l) ? 0 : penalties.slope(l, 0);
            }
            pullBack(k, true, 1, costate, byControls);
        }
        for (int l = 0; watchesPeaks && l < penalties.limits.size(); l++) {
            int point = 2 * k + (last ? 1 : 0);
            double slope = penalties.isPeak(l) ? penalties.slope(l, point) : 0;
            if (slope > 0) {
                weights[1 + l] = 1;
                pullBack(k, last, slope, costate, byControls);
                for (int j = 0; j < bends.length; j++) {
                    double direct = pulled[dynamics.size() + j];
                    wall[(last ? grid.last : grid.first)[k][j]] += penalties.bend(l, point) * direct * direct;
                    holdsControls[l] |= direct != 0;
                }
            }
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

    /** Adds {@code factor} times the gradient of the weighted readings, and clears the weights. */
    private void pullBack(int k, boolean last, double factor, double[] costate, double[] byControls) {
        dynamics.readingsPullback(grid.inside(k, last), sweep.state(k, last), controls(k, last), weights, pulled);
        Arrays.fill(weights, 0);
        for (int i = 0; i < dynamics.size(); i++) {
            costate[i] += factor * pulled[i];
        }
        for (int j = 0; j < byControls.length; j++) {
            byControls[j] += factor * pulled[dynamics.size() + j];
        }
    }

    private double[] controls(int interval, boolean last) {
        return last ? schedule.last()[interval] : schedule.first()[interval];
    }

    private boolean isTotal(int limit) {
        return penalties.limits.get(limit).kind() == Limit.Kind.TOTAL;
    }

    private int totalOf(int limit) {
        return dynamics.size() + Dynamics.FIRST_LIMIT + limit;
    }
}
