package org.epihelm.control.futures;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epihelm.linear.DotProduct;
import org.epihelm.optimisation.Stage;
import org.epihelm.optimisation.StagedProblem;
import org.epihelm.simulation.Cancellation;

/**
 * The mean cost over some futures, with the limits kept in some others, as a problem of one stage. The cost and its
 * gradient are exact. Its curvature is that of a few typical futures, which steers well enough and keeps an iteration
 * about as dear as running each future twice.
 */
final class MeanCostProblem implements StagedProblem {
    private static final double[] NONE = {};

    /** The search stays this share inside the limits, which leaves room for what happens between the samples. */
    private static final double MARGIN = 1e-4;

    private final PlanVariables variables;
    private final List<SampledModel> costed;
    private final List<SampledModel> typical;
    private final List<SampledModel> watched;
    private final Cancellation cancellation;
    private final Stage stage;
    private final int[] firstRows;

    /** The runs that are differentiated twice. The others are dropped at once, so memory does not grow with the futures. */
    private final Map<SampledModel, SampledModelRun> runs = new LinkedHashMap<>();

    private double[] costGradient = NONE;

    MeanCostProblem(
            PlanVariables variables,
            List<SampledModel> costed,
            List<SampledModel> typical,
            List<SampledModel> watched,
            Cancellation cancellation) {
        this.variables = variables;
        this.costed = costed;
        this.typical = typical;
        this.watched = watched;
        this.cancellation = cancellation;
        firstRows = new int[watched.size() + 1];
        firstRows[0] = variables.moveRows();
        for (int w = 0; w < watched.size(); w++) {
            firstRows[w + 1] = firstRows[w] + watched.get(w).rows();
        }
        stage = variables.stage(firstRows[watched.size()] - firstRows[0]);
        for (int w = 0; w < watched.size(); w++) {
            int[] rows = watched.get(w).firstRows;
            for (int l = 0; l + 1 < rows.length; l++) {
                Arrays.fill(
                        stage.violationWeights,
                        firstRows[w] + rows[l],
                        firstRows[w] + rows[l + 1],
                        1.0 / (watched.size() * (rows[l + 1] - rows[l])));
            }
        }
        Stream.concat(watched.stream(), typical.stream())
                .distinct()
                .forEach(future -> runs.put(future, new SampledModelRun(future, variables, cancellation)));
    }

    @Override
    public List<Stage> stages() {
        return List.of(stage);
    }

    /** Returns the part of a vector over the violations that belongs to a future, which is empty unless that is watched. */
    double[] partOf(SampledModel future, double[] byViolation) {
        int w = watched.indexOf(future);
        return w < 0 ? NONE : Arrays.copyOfRange(byViolation, firstRows[w], firstRows[w + 1]);
    }

    /** Says whether a violation is of a fastest change, or of a limit on the controls themselves. */
    boolean isFirm(int row) {
        int found = Arrays.binarySearch(firstRows, row);
        int w = found >= 0 ? found : -found - 2;
        return w < 0 || variables.firm[watched.get(w).limitOf(row - firstRows[w])];
    }

    int firstRow(SampledModel future) {
        return firstRows[watched.indexOf(future)];
    }

    @Override
    public boolean evaluate(int only, double[] point) {
        double[] values = variables.values(point);
        double[][] levels = variables.levels(values);
        if (!List.copyOf(runs.values()).parallelStream().allMatch(run -> run.forward(levels))) {
            return false;
        }
        System.arraycopy(variables.moveViolations(values), 0, stage.violations, 0, firstRows[0]);
        for (int w = 0; w < watched.size(); w++) {
            double[] own = run(watched.get(w)).violations;
            for (int row = 0; row < own.length; row++) {
                stage.violations[firstRows[w] + row] = own[row] + MARGIN;
            }
        }
        costGradient = variables.charges();
        stage.cost = DotProduct.of(costGradient, point, point.length);
        // They are summed in order, so that the outcome does not depend on the threads.
        for (double[] part : costed.parallelStream()
                .map(future -> costWithGradient(future, levels))
                .toList()) {
            stage.cost += part[point.length];
            add(costGradient, part);
        }
        return Double.isFinite(stage.cost);
    }

    @Override
    public void pullBack(int only, double[] costate, double[] multipliers, double[] gradient) {
        System.arraycopy(costGradient, 0, gradient, 0, costGradient.length);
        for (int row = 0; row < firstRows[0]; row++) {
            for (int c = 0; c < costGradient.length; c++) {
                gradient[c] += multipliers[row] * stage.violationGradients[row][c];
            }
        }
        watched.parallelStream()
                .map(future -> {
                    double[] part = new double[costGradient.length];
                    run(future).pullBack(0, partOf(future, multipliers), part);
                    return part;
                })
                .toList()
                .forEach(part -> add(gradient, part));
    }

    @Override
    public void differentiate(int only, double[] costate, double[] multipliers) {
        System.arraycopy(costGradient, 0, stage.costGradient, 0, costGradient.length);
        Arrays.stream(stage.hessian).forEach(row -> Arrays.fill(row, 0));
        List<double[][]> parts = List.copyOf(runs.keySet()).parallelStream()
                .map(future -> {
                    cancellation.check();
                    int w = watched.indexOf(future);
                    return run(future)
                            .differentiate(
                                    typical.contains(future) ? 1.0 / typical.size() : 0,
                                    partOf(future, multipliers),
                                    w < 0
                                            ? new double[0][]
                                            : Arrays.copyOfRange(
                                                    stage.violationGradients, firstRows[w], firstRows[w + 1]));
                })
                .toList();
        for (double[][] part : parts) {
            for (int a = 0; a < part.length; a++) {
                for (int b = 0; b <= a; b++) {
                    stage.hessian[a][b] += part[a][b];
                }
            }
        }
    }

    /** Returns a future's part of the gradient, and after it that of the cost. */
    private double[] costWithGradient(SampledModel future, double[][] levels) {
        cancellation.check();
        double[] part = new double[variables.count() + 1];
        SampledModelRun kept = runs.get(future);
        SampledModelRun run = kept != null ? kept : new SampledModelRun(future, variables, cancellation);
        if (kept != null || run.forward(levels)) {
            run.pullBack(1.0 / costed.size(), NONE, part);
            part[variables.count()] = run.cost / costed.size();
        } else {
            part[variables.count()] = Double.NaN;
        }
        return part;
    }

    private SampledModelRun run(SampledModel future) {
        return requireNonNull(runs.get(future));
    }

    private static void add(double[] sum, double[] part) {
        for (int c = 0; c < sum.length; c++) {
            sum[c] += part[c];
        }
    }
}
