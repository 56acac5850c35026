package org.epihelm.control.futures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epihelm.control.problem.Grid;
import org.epihelm.control.problem.ProblemKind;
import org.epihelm.control.stepped.PlanForm;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Limit;
import org.epihelm.model.Project;
import org.epihelm.optimisation.Stage;

/** The levels that a plan may choose, as the optimiser sees them, and the scales that all futures share. */
final class PlanVariables {
    /** The soft maximum of a peak cost is rounded over this share of the cost. */
    private static final double SOFTNESS = 4e-3;

    /** A control that costs nothing is charged this share of the cost for full use throughout, so that it rests when it is of no use. */
    private static final double IDLING = 1e-4;

    /** A step from one period to the next, as positions among the values of the grid or −1 for today's level, in a control that has a fastest change. */
    private record Move(int earlier, int later, double allowed) {}

    /** By control, how far it moves for one unit of its column. */
    final double[] scales;

    /** By period from today on and by control, its column or −1. */
    final int[][] columns;

    /** The range of the orders and their largest steps, by period and control; and the levels that they start from. */
    final double[][] lowest;

    final double[][] highest;
    final double[][] reach;
    final double[] today;

    /** By limit, whether it is a ceiling on something that may grow exponentially. */
    final boolean[] counts;

    /** By limit, whether it is on the controls themselves. */
    final boolean[] firm;

    final double softness;
    final double typicalCost;

    private final Grid grid;
    private final PlanForm form;
    private final double[] charges;
    private final int[] valueOfColumn;
    private final List<Move> moves = new ArrayList<>();

    PlanVariables(Dynamics dynamics, PlanForm form, Grid grid, double typicalCost) {
        this.grid = grid;
        this.form = form;
        this.typicalCost = typicalCost;
        softness = SOFTNESS * typicalCost;
        today = dynamics.levelsToday();
        lowest = form.levels(grid.min, today.length);
        highest = form.levels(grid.max, today.length);
        reach = form.reach(grid, today);
        Project project = dynamics.project();
        int controls = dynamics.controls();
        scales = new double[controls];
        for (int i = 0; i < grid.size; i++) {
            scales[grid.control[i]] = Math.max(scales[grid.control[i]], grid.max[i] - grid.min[i]);
        }
        valueOfColumn = IntStream.range(0, grid.size)
                .filter(i -> grid.max[i] - grid.min[i] > 1e-9 * scales[grid.control[i]])
                .toArray();
        columns = new int[form.periods()][controls];

        for (int p = 0; p < columns.length; p++) {
            int first = (p + form.firstOnGrid()) * controls;
            Arrays.setAll(columns[p], j -> column(first + j));

            for (int j = 0; j < controls; j++) {
                if (Double.isFinite(reach[p][j]) && project.controls().get(j).enabled()) {
                    moves.add(new Move(p == 0 ? -1 : first + j - controls, first + j, reach[p][j]));
                }
            }
        }
        boolean[] free = ProblemKind.freeControls(dynamics);
        charges = Arrays.stream(valueOfColumn)
                .mapToDouble(i -> free[grid.control[i]] ? IDLING * typicalCost * share(i) : 0)
                .toArray();
        counts = new boolean[project.limits().size()];
        firm = new boolean[counts.length];
        for (int l = 0; l < counts.length; l++) {
            Limit limit = project.limits().get(l);
            firm[l] = limit.holdsControls(project);
            counts[l] = !limit.isFloor() && !firm[l];
        }
    }

    int count() {
        return valueOfColumn.length;
    }

    /** Returns how many violations the fastest changes have. They come first in a stage. */
    int moveRows() {
        return 2 * moves.size();
    }

    /** Makes the one stage of a problem with so many further violations. */
    Stage stage(int violations) {
        Stage stage = new Stage(0, count(), 0, moveRows() + violations);
        for (int c = 0; c < count(); c++) {
            int i = valueOfColumn[c];
            stage.lower[c] = grid.min[i] / scales[grid.control[i]];
            stage.upper[c] = grid.max[i] / scales[grid.control[i]];
            stage.controlWeights[c] = share(i);
        }
        for (int row = 0; row < moveRows(); row++) {
            Move move = moves.get(row / 2);
            double slope = (row % 2 == 0 ? 1 : -1) * scales[grid.control[move.later()]] / move.allowed();
            stage.violationWeights[row] = share(move.later());
            for (int i : new int[] {move.earlier(), move.later()}) {
                if (column(i) >= 0) {
                    stage.violationGradients[row][column(i)] = i == move.later() ? slope : -slope;
                }
            }
        }
        return stage;
    }

    double[] point(double[] values) {
        return Arrays.stream(valueOfColumn)
                .mapToDouble(i -> values[i] / scales[grid.control[i]])
                .toArray();
    }

    double[] values(double[] point) {
        double[] values = grid.min.clone();
        for (int c = 0; c < point.length; c++) {
            int i = valueOfColumn[c];
            values[i] = grid.clamp(i, point[c] * scales[grid.control[i]]);
        }
        return values;
    }

    double[][] levels(double[] values) {
        return form.levels(values, scales.length);
    }

    /** Returns by what share each step exceeds its fastest change, upwards and then downwards. */
    double[] moveViolations(double[] values) {
        return IntStream.range(0, moveRows())
                .mapToDouble(row -> {
                    Move move = moves.get(row / 2);
                    double change = values[move.later()]
                            - (move.earlier() < 0 ? today[grid.control[move.later()]] : values[move.earlier()]);
                    return (row % 2 == 0 ? change : -change) / move.allowed() - 1;
                })
                .toArray();
    }

    /** Returns the slope of the small charge on each column. */
    double[] charges() {
        return charges.clone();
    }

    private int column(int value) {
        return Math.max(-1, Arrays.binarySearch(valueOfColumn, value));
    }

    private double share(int value) {
        return grid.span[value] / (form.edges()[form.periods()] - form.edges()[0]);
    }
}
