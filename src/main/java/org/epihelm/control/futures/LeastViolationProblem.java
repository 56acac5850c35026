package org.epihelm.control.futures;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epihelm.optimisation.Stage;
import org.epihelm.optimisation.StagedProblem;

/**
 * Passing the limits on the state by as little as can be, in the mean square. The fastest changes and the limits on the
 * controls themselves, such as a stock, are still kept.
 */
final class LeastViolationProblem implements StagedProblem {
    private static final double[] NONE = {};

    /** The cost counts this little, which is enough to settle the controls where no limit is exceeded. */
    private static final double TIE_BREAK = 1e-6;

    /** Violations count from this share below a limit, so that one that can be kept is kept with some room. */
    private static final double ROOM = 0.01;

    private final MeanCostProblem whole;
    private final Stage inner;
    private final Stage stage;
    private final int[] firm;
    private final int[] soft;
    private final double costWeight;

    LeastViolationProblem(MeanCostProblem whole, double typicalCost) {
        this.whole = whole;
        inner = whole.stages().get(0);
        costWeight = TIE_BREAK / typicalCost;
        firm = IntStream.range(0, inner.violations.length).filter(whole::isFirm).toArray();
        soft = IntStream.range(0, inner.violations.length)
                .filter(row -> !whole.isFirm(row))
                .toArray();
        stage = new Stage(0, inner.controls, 0, firm.length);
        System.arraycopy(inner.lower, 0, stage.lower, 0, inner.controls);
        System.arraycopy(inner.upper, 0, stage.upper, 0, inner.controls);
        System.arraycopy(inner.controlWeights, 0, stage.controlWeights, 0, inner.controls);
        Arrays.setAll(stage.violationWeights, r -> inner.violationWeights[firm[r]]);
    }

    @Override
    public List<Stage> stages() {
        return List.of(stage);
    }

    @Override
    public boolean evaluate(int only, double[] point) {
        if (!whole.evaluate(only, point)) {
            return false;
        }
        stage.cost = costWeight * inner.cost
                + Arrays.stream(soft)
                        .mapToDouble(row -> inner.violationWeights[row] * over(row) * over(row) / 2)
                        .sum();
        Arrays.setAll(stage.violations, r -> inner.violations[firm[r]]);
        return true;
    }

    @Override
    public void pullBack(int only, double[] costate, double[] multipliers, double[] gradient) {
        whole.pullBack(only, NONE, ofWhole(multipliers), gradient);
        Arrays.setAll(gradient, c -> costWeight * gradient[c]);
    }

    @Override
    public void differentiate(int only, double[] costate, double[] multipliers) {
        whole.differentiate(only, NONE, ofWhole(multipliers));
        for (int a = 0; a < stage.controls; a++) {
            stage.costGradient[a] = costWeight * inner.costGradient[a];
            for (int b = 0; b <= a; b++) {
                stage.hessian[a][b] = costWeight * inner.hessian[a][b];
            }
        }
        for (int row : Arrays.stream(soft).filter(row -> over(row) > 0).toArray()) {
            double[] slopes = inner.violationGradients[row];
            for (int a = 0; a < stage.controls; a++) {
                stage.costGradient[a] += inner.violationWeights[row] * over(row) * slopes[a];
                for (int b = 0; b <= a; b++) {
                    stage.hessian[a][b] += inner.violationWeights[row] * slopes[a] * slopes[b];
                }
            }
        }
        for (int r = 0; r < firm.length; r++) {
            System.arraycopy(inner.violationGradients[firm[r]], 0, stage.violationGradients[r], 0, stage.controls);
        }
    }

    /** Returns the multipliers under which the whole problem's derivatives are this one's, but for the cost's weight. */
    private double[] ofWhole(double[] multipliers) {
        double[] all = new double[inner.violations.length];
        Arrays.stream(soft).forEach(row -> all[row] = inner.violationWeights[row] * over(row) / costWeight);
        IntStream.range(0, firm.length).forEach(r -> all[firm[r]] = multipliers[r] / costWeight);
        return all;
    }

    private double over(int row) {
        return Math.max(0, inner.violations[row] + ROOM);
    }
}
