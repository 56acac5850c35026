package org.epihelm.control;

import java.util.Arrays;
import java.util.List;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Limit;

/**
 * The limits as terms of an augmented Lagrangian (Powell 1969, Hestenes 1969, Rockafellar 1973).
 *
 * <p>A peak limit is watched at both ends of every interval, and the other kinds at one point. Each point has an
 * excess, as a share of the limit's scale, and a multiplier.
 */
final class Penalties {
    /** A peak limit binds for only a part of the horizon, so it needs a stiffer penalty than the others. */
    private static final double PEAK_FACTOR = 10;

    final List<Limit> limits;
    final double[] ceiling;

    private final double[] scale;
    private final double[] stiffness;
    private final double[][] multiplier;
    private final double[][] excess;
    private final double[][] weight;
    private final Grid grid;

    /** Starts with no multipliers and no stiffness. {@code scale} is the size of each limit's formula. */
    Penalties(Dynamics dynamics, Grid grid, double[] scale) {
        this(dynamics.project().limits(), grid, new double[scale.length], scale, new double[scale.length]);
        Arrays.setAll(ceiling, dynamics.settings()::ceiling);
    }

    private Penalties(List<Limit> limits, Grid grid, double[] ceiling, double[] scale, double[] stiffness) {
        this.limits = limits;
        this.grid = grid;
        this.ceiling = ceiling;
        this.scale = scale;
        this.stiffness = stiffness;
        multiplier = new double[limits.size()][];
        excess = new double[limits.size()][];
        weight = new double[limits.size()][];
        double horizon = grid.times[grid.intervals()];
        for (int l = 0; l < limits.size(); l++) {
            boolean peak = isPeak(l);
            int points = peak ? 2 * grid.intervals() : 1;
            multiplier[l] = new double[points];
            excess[l] = new double[points];
            weight[l] = new double[points];
            Arrays.setAll(weight[l], point -> peak ? grid.length(point / 2) / (2 * horizon) : 1);
        }
    }

    /** Carries the multipliers over to another grid. */
    Penalties on(Grid other) {
        Penalties moved = new Penalties(limits, other, ceiling.clone(), scale, stiffness.clone());
        moved.adoptMultipliers(this);
        return moved;
    }

    /** Takes the latest pressures on the same limits as multipliers, interpolated over the share of the horizon. */
    void adoptMultipliers(Penalties source) {
        double stretch = source.grid.times[source.grid.intervals()] / grid.times[grid.intervals()];
        for (int l = 0; l < limits.size(); l++) {
            double[] known = source.pressures(l);
            double rescale = scale[l] / source.scale[l];
            int k = 0;
            for (int point = 0; point < multiplier[l].length; point++) {
                double time = stretch * grid.inside(point / 2, point % 2 == 1);
                while (k < source.grid.intervals() - 1 && source.grid.times[k + 1] < time) {
                    k++;
                }
                double share = (time - source.grid.times[k]) / source.grid.length(k);
                multiplier[l][point] =
                        rescale * (isPeak(l) ? known[2 * k] + share * (known[2 * k + 1] - known[2 * k]) : known[0]);
            }
        }
    }

    boolean isPeak(int limit) {
        return limits.get(limit).kind() == Limit.Kind.PEAK;
    }

    boolean hasPeak() {
        return limits.stream().anyMatch(limit -> limit.kind() == Limit.Kind.PEAK);
    }

    double scale(int limit) {
        return scale[limit];
    }

    void setStiffness(double value) {
        Arrays.setAll(stiffness, l -> isPeak(l) ? PEAK_FACTOR * value : value);
    }

    void stiffen(int limit, double factor) {
        stiffness[limit] *= factor;
    }

    /** Notes the value of a limit's formula at a point, and returns the penalty for it. */
    double observe(int limit, int point, double value) {
        double over = (value - ceiling[limit]) / scale[limit];
        // Epidemics overshoot by orders of magnitude. The logarithm tames that, and changes nothing near the limit.
        double tamed = over > 0 ? Math.log1p(over) : over;
        excess[limit][point] = tamed;
        double price = multiplier[limit][point];
        double rho = stiffness[limit];
        return weight[limit][point]
                * (price + rho * tamed < 0 ? -price * price / (2 * rho) : tamed * (price + rho * tamed / 2));
    }

    /** Returns the derivative of the penalty by the value last observed. */
    double slope(int limit, int point) {
        return weight[limit][point] * pressure(limit, point) * sensitivity(limit, point);
    }

    /** Returns the Gauss–Newton second derivative of the penalty by that value. */
    double bend(int limit, int point) {
        double sensitivity = sensitivity(limit, point);
        return pressure(limit, point) > 0 ? weight[limit][point] * stiffness[limit] * sensitivity * sensitivity : 0;
    }

    private double pressure(int limit, int point) {
        return Math.max(0, multiplier[limit][point] + stiffness[limit] * excess[limit][point]);
    }

    private double[] pressures(int limit) {
        double[] pressures = new double[multiplier[limit].length];
        Arrays.setAll(pressures, point -> pressure(limit, point));
        return pressures;
    }

    private double sensitivity(int limit, int point) {
        return (excess[limit][point] > 0 ? Math.exp(-excess[limit][point]) : 1) / scale[limit];
    }

    /** The first-order update: each multiplier becomes the pressure now on its point. */
    void updateMultipliers() {
        for (int l = 0; l < limits.size(); l++) {
            multiplier[l] = pressures(l);
        }
    }

    void clearMultipliers() {
        for (double[] row : multiplier) {
            Arrays.fill(row, 0);
        }
    }

    /** Returns the largest excess of a limit, or zero if it is kept. */
    double violation(int limit) {
        return Math.max(0, Arrays.stream(excess[limit]).max().orElse(0));
    }

    double violation() {
        double worst = 0;
        for (int l = 0; l < limits.size(); l++) {
            worst = Math.max(worst, violation(l));
        }
        return worst;
    }

    /** Returns the largest excess of any peak limit over two equal intervals, by the parabola through their ends. */
    double violationOver(int interval) {
        double worst = 0;
        for (int l = 0; l < limits.size(); l++) {
            if (isPeak(l)) {
                double left = excess[l][2 * interval];
                double middle = Math.max(excess[l][2 * interval + 1], excess[l][2 * interval + 2]);
                double right = excess[l][2 * interval + 3];
                double slope = (right - left) / 2;
                double bend = 2 * middle - left - right;
                worst = Math.max(
                        worst, Math.abs(slope) < bend ? middle + slope * slope / (2 * bend) : Math.max(left, right));
            }
        }
        return worst;
    }

    /** Returns the cost that is at stake because a limit with a price is not met exactly. */
    double mismatch(int limit) {
        double sum = 0;
        for (int point = 0; point < excess[limit].length; point++) {
            sum += weight[limit][point] * pressure(limit, point) * Math.abs(excess[limit][point]);
        }
        return sum;
    }

    double mismatch() {
        double sum = 0;
        for (int l = 0; l < limits.size(); l++) {
            sum += mismatch(l);
        }
        return sum;
    }

    /** Returns the mean excess of a limit, with each point weighted by its own excess. */
    double typicalViolation(int limit) {
        double sum = Double.MIN_NORMAL;
        double squares = 0;
        for (int point = 0; point < excess[limit].length; point++) {
            double over = Math.max(0, excess[limit][point]);
            sum += weight[limit][point] * over;
            squares += weight[limit][point] * over * over;
        }
        return Math.expm1(squares / sum);
    }

    /** Returns the shadow price: the fall in the optimal cost for one more unit of the ceiling. */
    double price(int limit) {
        double sum = 0;
        for (int point = 0; point < excess[limit].length; point++) {
            sum += slope(limit, point);
        }
        return sum;
    }
}
