package org.epihelm.control.sweep;

import java.util.ArrayList;
import java.util.List;
import org.epihelm.control.problem.Grid;

/**
 * Proposes the next change of the controls. With no history it is the textbook sweep's: minimise the Hamiltonian at
 * each time. Later it corrects that by how the gradient answered earlier changes, using L-BFGS (Nocedal 1980) on the
 * unknowns that are not bound for a bound (Bertsekas 1982).
 */
final class QuasiNewton {
    /** A pair whose change and response are this near to orthogonal says nothing reliable about curvature. */
    private static final double LEAST_COSINE = 1e-6;

    /** The damping falls by this factor after a step that met no curvature. */
    private static final double RELAXATION = 4;

    /** The pairs kept. More did not lower the number of iterations on the samples. */
    private static final int MEMORY = 6;

    private record Pair(double[] change, double[] response) {}

    private final GridCost cost;
    private final Grid grid;
    private final List<Pair> pairs = new ArrayList<>();
    private final int[] free;
    private final double[] inverse;

    /** The curvature that the damping gives each unknown, per unit of damping: its span over its range squared. */
    private final double[] inertia;

    /** Stands for the curvature that acts through the states, which the Hamiltonian does not show. */
    private double damping;

    private double reach = 1;

    QuasiNewton(GridCost cost) {
        this.cost = cost;
        grid = cost.grid;
        free = new int[grid.size];
        inverse = new double[grid.size];
        inertia = new double[grid.size];
        for (int i = 0; i < grid.size; i++) {
            double range = grid.max[i] - grid.min[i];
            inertia[i] = range > 0 ? grid.span[i] / (range * range) : 1;
        }
    }

    /** Drops all that was learnt. */
    void forget() {
        pairs.clear();
        damping = 0;
        reach = 1;
    }

    /** Learns from a move of {@code step} times the last direction, and takes over both arrays. */
    void learn(double[] change, double[] response, double step) {
        double total = 0;
        double shown = 0;
        double size = Double.MIN_NORMAL;
        for (int i = 0; i < change.length; i++) {
            double square = change[i] * change[i];
            total += change[i] * response[i];
            shown += cost.curvature[i] * square;
            size += inertia[i] * square;
        }
        if (total <= 0) {
            damping /= step < 1 ? step : RELAXATION;
            reach = Math.min(1, reach * RELAXATION);
            pairs.clear();
            return;
        }
        damping = Math.max(damping / 100, (total - shown) / size);
        if (pairs.size() == MEMORY) {
            pairs.remove(0);
        }
        pairs.add(new Pair(change, response));
    }

    /** Writes a direction of descent from {@code values}, where the cost was last differentiated. */
    void direction(double[] values, double[] direction) {
        double[] gradient = cost.gradient;
        if (damping == 0) {
            damping = firstDamping(values);
        }
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            inverse[i] = 1 / (cost.curvature[i] + damping * inertia[i]);
            double target = values[i] - reach * gradient[i] * inverse[i];
            if (target > grid.min[i] && target < grid.max[i]) {
                free[count++] = i;
                direction[i] = -gradient[i];
            } else {
                direction[i] = grid.clamp(i, target) - values[i];
            }
        }
        applyInverseHessian(direction, count);
    }

    /** Small beside a curved cost; without one, it makes the first step a good part of the range. */
    private double firstDamping(double[] values) {
        double flat = 0;
        double span = Double.MIN_NORMAL;
        for (int i = 0; i < values.length; i++) {
            double gap = cost.gap(i, values);
            if (gap > 0) {
                flat += cost.curvature[i] == 0 ? gap : 1e-3 * gap;
                span += grid.span[i];
            }
        }
        return Math.max(Double.MIN_NORMAL, 4 * flat / span);
    }

    /** The two-loop recursion, on the first {@code count} free unknowns. */
    private void applyInverseHessian(double[] vector, int count) {
        double[] products = new double[pairs.size()];
        double[] shares = new double[pairs.size()];
        boolean scaled = false;
        for (int p = pairs.size() - 1; p >= 0; p--) {
            double[] change = pairs.get(p).change();
            double[] response = pairs.get(p).response();
            double product = 0;
            double changes = 0;
            double responses = 0;
            double along = 0;
            for (int f = 0; f < count; f++) {
                int i = free[f];
                product += change[i] * response[i];
                changes += change[i] * change[i] * inertia[i];
                responses += response[i] * response[i] * inverse[i];
                along += change[i] * vector[i];
            }
            if (product > LEAST_COSINE * Math.sqrt(damping * changes * responses)) {
                products[p] = product;
                shares[p] = along / product;
                addMultiple(vector, -shares[p], response, count);
                reach = scaled ? reach : product / responses;
                scaled = true;
            }
        }
        for (int f = 0; f < count; f++) {
            vector[free[f]] *= reach * inverse[free[f]];
        }
        for (int p = 0; p < pairs.size(); p++) {
            if (products[p] > 0) {
                double[] response = pairs.get(p).response();
                double along = 0;
                for (int f = 0; f < count; f++) {
                    along += response[free[f]] * vector[free[f]];
                }
                addMultiple(
                        vector, shares[p] - along / products[p], pairs.get(p).change(), count);
            }
        }
    }

    private void addMultiple(double[] vector, double factor, double[] other, int count) {
        for (int f = 0; f < count; f++) {
            vector[free[f]] += factor * other[free[f]];
        }
    }
}
