package org.epihelm.analysis.stability;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.epihelm.model.Dynamics;

/**
 * Damped Newton iteration on ln(inflow) = ln(outflow), in the logarithms of the compartments.
 *
 * <p>Mass action is nearly linear in that form, every scale counts alike, and no root is negative or disease-free. In a
 * closed population one equation follows from the others, and gives way to "the total is what it was at the start".
 */
final class LogNewton {
    private static final int MOST_STEPS = 60;
    private static final int MOST_HALVINGS = 8;
    private static final double SOLVED = 1e-12;
    private static final double SINGULAR = 1e-14;

    /** No compartment changes by more than e to this power in one step. */
    private static final double LONGEST_STEP = 3;

    private final CompartmentNetwork network;
    private final int[] unknowns;
    private final double[] initial;
    private final List<int[]> closed;

    LogNewton(CompartmentNetwork network, BitSet support) {
        this.network = network;
        unknowns = support.stream().toArray();
        initial = network.dynamics.initialState();
        closed = network.closedPopulations();
    }

    Optional<double[]> solve(double[] start) {
        double[] state = initial.clone();
        for (int i = 0; i < network.size; i++) {
            state[i] = position(i) >= 0 ? start[i] : 0;
        }
        double[] residual = residual(state);
        for (int step = 0; step < MOST_STEPS && Double.isFinite(norm(residual)); step++) {
            if (norm(residual) < SOLVED) {
                return Optional.of(state);
            }
            DecompositionSolver solver =
                    new LUDecomposition(MatrixUtils.createRealMatrix(jacobian(state)), SINGULAR).getSolver();
            if (!solver.isNonSingular()) {
                break;
            }
            double[] direction = solver.solve(new ArrayRealVector(residual)).toArray();
            double length = Math.min(1, LONGEST_STEP / norm(direction));
            double[] next = move(state, direction, length);
            for (int halving = 0; !(norm(residual(next)) < norm(residual)); halving++) {
                if (halving == MOST_HALVINGS) {
                    return Optional.empty();
                }
                length /= 2;
                next = move(state, direction, length);
            }
            state = next;
            residual = residual(state);
        }
        return Optional.empty();
    }

    private double[] move(double[] state, double[] direction, double length) {
        double[] moved = state.clone();
        for (int row = 0; row < unknowns.length; row++) {
            moved[unknowns[row]] *= Math.exp(-length * direction[row]);
        }
        return moved;
    }

    private double[] residual(double[] state) {
        CompartmentNetwork.Balance balance = network.balance(state);
        double[] residual = Arrays.stream(unknowns)
                .mapToDouble(i -> Math.log(balance.in()[i] / balance.out()[i]))
                .toArray();
        for (int[] population : closed) {
            int row = rowOf(population);
            if (row >= 0) {
                residual[row] = Math.log(total(population, state) / total(population, initial));
            }
        }
        return residual;
    }

    private double[][] jacobian(double[] state) {
        Dynamics dynamics = network.dynamics;
        CompartmentNetwork.Balance balance = network.balance(state);
        double[][] matrix = new double[unknowns.length][unknowns.length];
        dynamics.rateJacobian(0, state, network.baseline).forEach((flow, by, derivative) -> {
            int column = position(by);
            int from = dynamics.source(flow);
            int to = dynamics.target(flow);
            boolean reversed = balance.rates()[flow] < 0;
            if (column >= 0 && position(from) >= 0) {
                matrix[position(from)][column] -=
                        derivative * state[by] / (reversed ? balance.in() : balance.out())[from];
            }
            if (column >= 0 && position(to) >= 0) {
                matrix[position(to)][column] += derivative * state[by] / (reversed ? balance.out() : balance.in())[to];
            }
        });
        for (int[] population : closed) {
            int row = rowOf(population);
            if (row >= 0) {
                double total = total(population, state);
                Arrays.setAll(
                        matrix[row],
                        column -> Arrays.binarySearch(population, unknowns[column]) >= 0
                                ? state[unknowns[column]] / total
                                : 0);
            }
        }
        return matrix;
    }

    private int rowOf(int[] population) {
        return Arrays.stream(population)
                .map(this::position)
                .filter(row -> row >= 0)
                .findFirst()
                .orElse(-1);
    }

    private int position(int compartment) {
        return Arrays.binarySearch(unknowns, compartment);
    }

    private static double total(int[] population, double[] state) {
        return Arrays.stream(population).mapToDouble(i -> state[i]).sum();
    }

    private static double norm(double[] vector) {
        double sum = 0;
        for (double value : vector) {
            sum += value * value;
        }
        return Math.sqrt(sum);
    }
}
