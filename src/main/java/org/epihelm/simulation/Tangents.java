package org.epihelm.simulation;

import java.util.Arrays;
import org.epihelm.Internal;
import org.epihelm.linear.RowSum;
import org.epihelm.model.Dynamics;
import org.epihelm.model.SecondOrder;

/**
 * The derivatives of some states and totals by a set of unknowns, the columns, as a run goes forward. On the way it
 * gathers the Hessian of the sum that the costates weigh: each formula's own Hessian, seen through these derivatives.
 */
@Internal
public final class Tangents {
    private static final double[] UNTRACKED = {};

    final IntervalEquations interval;

    private final int size;
    private final int[] tracked;
    private final SecondOrder field;
    private final StageMatrix stageMatrix;

    /** By each state and total. */
    private final double[][] rows;

    /** By each variable of a formula: the states, and then the controls. */
    private final double[][] inputs;

    private final double[][][] stageRates;
    private final double[][] half;
    /** The inputs that a Hessian has a row for, and that row seen through the derivatives. */
    private final double[][] curved;

    private final double[][] bent;
    private final RowSum sum = new RowSum();
    private final double[] controlScales;
    private int[] firstColumns = {};
    private int[] lastColumns = {};
    private int columns;
    private double earliest;
    private double latest = 1;

    /**
     * @param tracked the states and totals to follow, in rising order. The others count as constant
     * @param controlScales how far each control moves for one unit of its column
     */
    public Tangents(Dynamics dynamics, int[] tracked, double[] controlScales, int mostColumns) {
        size = dynamics.size();
        interval = new IntervalEquations(dynamics);
        this.tracked = tracked;
        this.controlScales = controlScales;
        field = SecondOrder.ofField(dynamics);
        stageMatrix = new StageMatrix(size);
        rows = matrix(size + dynamics.totals(), mostColumns);
        inputs = Arrays.copyOf(matrix(size + dynamics.totals(), mostColumns), size + dynamics.controls());
        for (int j = 0; j < dynamics.controls(); j++) {
            inputs[size + j] = new double[mostColumns];
        }
        stageRates = new double[Step.MOST_STAGES][][];
        Arrays.setAll(stageRates, stage -> matrix(rows.length, mostColumns));
        half = new double[mostColumns][mostColumns];
        curved = new double[inputs.length][];
        bent = new double[inputs.length][mostColumns];
    }

    private double[][] matrix(int height, int width) {
        double[][] matrix = new double[height][];
        Arrays.fill(matrix, UNTRACKED);
        for (int i : tracked) {
            matrix[i] = new double[width];
        }
        return matrix;
    }

    /** Sets every derivative, and the Hessian, to zero. */
    public void clear() {
        for (int i : tracked) {
            Arrays.fill(rows[i], 0);
        }
        for (double[] row : half) {
            Arrays.fill(row, 0);
        }
    }

    /** Names the column of each control at the two ends of an interval, or −1, and how many columns are in use by then. */
    public void enter(int[] first, int[] last, int inUse) {
        firstColumns = first;
        lastColumns = last;
        columns = inUse;
    }

    /** Says from what share of the way through that interval, and to what share, the next piece of the run goes. */
    public void cover(double from, double to) {
        earliest = from;
        latest = to;
    }

    /** Returns the derivatives of a tracked state or total, which the caller may set. */
    public double[] row(int index) {
        return rows[index];
    }

    /** Adds {@code factor} times the outer product of a vector with itself to the Hessian. */
    public void addSquare(double factor, double[] vector) {
        if (factor != 0) {
            addProduct(factor / 2, vector, vector);
        }
    }

    /** Writes the Hessian that has been gathered. */
    public void hessian(double[][] into) {
        for (int a = 0; a < into.length; a++) {
            for (int b = 0; b <= a; b++) {
                into[a][b] = half[a][b] + half[b][a];
            }
        }
    }

    /** Makes {@link #gradient} and {@link #addCurvature} read formulas at one end of the interval. */
    public void readAt(boolean last) {
        for (int i : tracked) {
            if (i < size) {
                System.arraycopy(rows[i], 0, inputs[i], 0, columns);
            }
        }
        setControls(last ? 1 : 0);
    }

    /** Writes the derivatives of one of some evaluated formulas. */
    public void gradient(SecondOrder formulas, int formula, double[] into) {
        Arrays.fill(into, 0);
        for (int e = 0; e < formulas.jacobian.size(); e++) {
            if (formulas.jacobian.rows()[e] == formula) {
                add(into, formulas.entries[e], inputs[formulas.jacobian.columns()[e]]);
            }
        }
    }

    /** Adds the Hessian of some evaluated formulas. */
    public void addCurvature(SecondOrder formulas) {
        int[] first = formulas.hessian.rows();
        int[] second = formulas.hessian.columns();
        int offset = formulas.jacobian.size();
        int count = 0;
        for (int e = 0; e < first.length; ) {
            int variable = first[e];
            if (inputs[variable].length > 0) {
                curved[count] = inputs[variable];
                Arrays.fill(bent[count], 0, columns, 0);
                sum.into(bent[count++], columns);
            }
            for (; e < first.length && first[e] == variable; e++) {
                if (inputs[variable].length > 0) {
                    sum.add(formulas.entries[offset + e] * (second[e] == variable ? 0.5 : 1), inputs[second[e]]);
                }
            }
        }
        for (int c = 0; c < columns && count > 0; c++) {
            sum.into(half[c], columns);
            for (int v = 0; v < count; v++) {
                sum.add(curved[v][c], bent[v]);
            }
        }
        sum.finish();
    }

    /** Goes through an event. */
    void jump(SecondOrder event) {
        readAt(false);
        addCurvature(event);
        for (int i : tracked) {
            if (i < size) {
                gradient(event, i, rows[i]);
            }
        }
    }

    /** Goes through a Runge–Kutta step, whose weights the costates have left in it. */
    void step(Step step, Tableau tableau) {
        double h = step.length;
        for (int stage = 0; stage < tableau.b().length; stage++) {
            double time = step.time + tableau.c()[stage] * h;
            field.evaluate(interval.moveTo(time), step.stages[stage], interval.control, step.weights[stage]);
            setControls(Math.min(1, interval.lateness(time)));
            for (int i : tracked) {
                if (i < size) {
                    combine(inputs[i], i, h, tableau.a()[stage]);
                }
            }
            if (tableau.diagonal() != 0) {
                solveStage(h * tableau.diagonal(), step.stages[stage]);
            }
            rates(stageRates[stage]);
            addCurvature(field);
        }
        for (int i : tracked) {
            combine(rows[i], i, h, tableau.b());
        }
    }

    /** Writes a row plus its weighted stage rates. They are taken two at a time, since the rows are short. */
    private void combine(double[] into, int index, double h, double[] weights) {
        double[] from = rows[index];
        if (weights.length == 0) {
            System.arraycopy(from, 0, into, 0, columns);
        }
        for (int stage = 0; stage < weights.length; stage += 2) {
            int next = Math.min(stage + 1, weights.length - 1);
            double a = h * weights[stage];
            double b = next > stage ? h * weights[next] : 0;
            double[] x = stageRates[stage][index];
            double[] y = stageRates[next][index];
            for (int c = 0; c < columns; c++) {
                into[c] = from[c] + a * x[c] + b * y[c];
            }
            from = into;
        }
    }

    private void rates(double[][] into) {
        int[] formulas = field.jacobian.rows();
        int[] variables = field.jacobian.columns();
        for (int i : tracked) {
            Arrays.fill(into[i], 0, columns, 0);
        }
        for (int e = 0; e < formulas.length; e++) {
            if (into[formulas[e]].length > 0) {
                if (e == 0 || formulas[e] != formulas[e - 1]) {
                    sum.into(into[formulas[e]], columns);
                }
                sum.add(field.entries[e], inputs[variables[e]]);
            }
        }
        sum.finish();
    }

    /** An implicit stage depends on its own rates: (I − factor·∂f/∂x) Y = what is known + factor·∂f/∂u U. */
    private void solveStage(double factor, double[] state) {
        double[][] jacobian = new double[size][size];
        for (int e = 0; e < field.jacobian.size(); e++) {
            int formula = field.jacobian.rows()[e];
            int variable = field.jacobian.columns()[e];
            if (formula < size && inputs[formula].length > 0) {
                if (variable >= size) {
                    add(inputs[formula], factor * field.entries[e], inputs[variable]);
                } else if (inputs[variable].length > 0) {
                    jacobian[formula][variable] = field.entries[e];
                }
            }
        }
        double[] column = new double[size];
        Arrays.setAll(column, i -> Math.abs(state[i]) + Double.MIN_NORMAL);
        stageMatrix.factor(jacobian, factor, column);
        for (int c = 0; c < columns; c++) {
            for (int i = 0; i < size; i++) {
                column[i] = inputs[i].length > 0 ? inputs[i][c] : 0;
            }
            stageMatrix.solve(column);
            for (int i = 0; i < size; i++) {
                if (inputs[i].length > 0) {
                    inputs[i][c] = column[i];
                }
            }
        }
    }

    private void setControls(double throughPiece) {
        double lateness = earliest + throughPiece * (latest - earliest);
        for (int j = 0; j < controlScales.length; j++) {
            double[] row = inputs[size + j];
            Arrays.fill(row, 0, columns, 0);
            if (firstColumns[j] >= 0) {
                row[firstColumns[j]] += (1 - lateness) * controlScales[j];
            }
            if (lastColumns[j] >= 0) {
                row[lastColumns[j]] += lateness * controlScales[j];
            }
        }
    }

    /** The Hessian is {@link #half} plus its transpose. */
    private void addProduct(double factor, double[] left, double[] right) {
        for (int c = 0; c < columns; c++) {
            if (left[c] != 0) {
                add(half[c], factor * left[c], right);
            }
        }
    }

    private void add(double[] into, double factor, double[] row) {
        if (row.length > 0) {
            for (int c = 0; c < columns; c++) {
                into[c] += factor * row[c];
            }
        }
    }
}
