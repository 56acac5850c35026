package org.epihelm.optimisation;

import java.util.List;
import org.epihelm.Internal;
import org.epihelm.optimisation.BarrierProblem.Merit;

/**
 * A primal–dual interior-point method with exact second derivatives, a filter line search and inertia correction,
 * after Wächter and Biegler (2006). The barrier falls as the {@link Optimality} gap does.
 */
@Internal
public final class InteriorPoint {
    /** The largest violation, and the largest sum of gaps between stages, at a solution. */
    public static final double FEASIBLE = 2e-5;

    /** The barrier falls once the gap is within this many times what it costs, and the limits are nearly kept. */
    private static final double CENTRED = 5;

    private static final double NEARLY_KEPT = 0.1;

    /** The factors by which it falls: after a full Newton step, and after any other. */
    private static final double FAST_FALL = 0.1;

    private static final double SLOW_FALL = 0.3;

    /** It falls no lower than this share of the goal. */
    private static final double LOWEST_BARRIER = 0.2;

    /**
     * If bounds cut two steps in a row below this length, while the barrier costs far less than the gap, the barrier
     * fell too soon. It is then raised tenfold, a few times at most.
     */
    private static final double SHORT_STEP = 0.2;

    private static final int MOST_RAISES = 4;

    /** The matrices are kept until the point has moved this far, as a root mean square over the stages. */
    private static final double MOST_DRIFT = 0.1;

    private static final int MOST_BACKTRACKS = 14;

    /** After this many backtracks the plain Newton step is tried, which unlike the corrected one surely descends. */
    private static final int CORRECTED_BACKTRACKS = 2;

    private static final int MOST_FAILURES = 4;

    public enum Outcome {
        /** The gap is within the goal, and the point is feasible. */
        SOLVED,
        /** The gap is within the goal, but some violation is left that the penalty does not remove. */
        OVERSHOOTS,
        /** No step was accepted, or the iterations ran out. */
        STOPPED,
        /** The problem has no value or no derivative at the start. */
        UNDEFINED
    }

    /**
     * Amounts of cost that set the scale of a solve.
     *
     * @param barrier what the barriers may cost at first. A small one keeps the solve near its start
     * @param penalty the price of a violation of 1, which must be above every multiplier
     * @param typical about what the optimum costs
     * @param negligible goals are shares of the cost, or of this if the cost is smaller
     */
    public record Scales(double barrier, double penalty, double typical, double negligible) {}

    /** Hears of each iteration, and may stop the solve. */
    @FunctionalInterface
    public interface Observer {
        /** Returns whether to go on. {@code gap} is a share of the cost. */
        boolean iterated(double cost, double gap);
    }

    private final StagedProblem problem;
    private final List<Stage> stages;
    private final Scales scales;
    private final BarrierProblem barriers;
    private final double[][] gradients;
    private final double weights;
    private final StepFilter filter;
    private final Damping damping = new Damping();
    private final NewtonSystem system;
    private final boolean defined;
    private Iterate current;
    private Iterate trial;
    private Optimality optimality = new Optimality(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    private double cost;
    private double lastLength = 1;
    private int iterations;
    private int blocked;
    private int raises;
    private double drift = Double.POSITIVE_INFINITY;

    /** Takes over {@code start}. Its multipliers may be zero where none are known. */
    public InteriorPoint(StagedProblem problem, Iterate start, Scales scales) {
        this.problem = problem;
        this.scales = scales;
        stages = problem.stages();
        barriers = new BarrierProblem(problem, scales.penalty());
        gradients = Vectors.byStage(stages, Stage::size);
        current = start;
        trial = new Iterate(stages);
        system = new NewtonSystem(barriers);
        double sum = Double.MIN_NORMAL;
        for (Stage stage : stages) {
            for (double weight : stage.controlWeights) {
                sum += weight;
            }
            for (double weight : stage.violationWeights) {
                sum += weight;
            }
        }
        weights = sum;
        barriers.barrier = scales.barrier() / weights;
        defined = new Centring(problem, barriers.barrier, scales).centre(start) && measure();
        if (defined) {
            for (int k = 0; k + 1 < stages.size(); k++) {
                System.arraycopy(gradients[k + 1], 0, start.costates[k], 0, start.costates[k].length);
            }
        }
        filter = new StepFilter(defined ? barriers.merit(start) : Merit.UNDEFINED);
    }

    public Iterate iterate() {
        return current;
    }

    public Optimality optimality() {
        return optimality;
    }

    public double cost() {
        return cost;
    }

    /** Returns the gap, with what curvature of the wrong sign could still give, as a share of the cost. */
    public double gap() {
        return (optimality.gap() + damping.value() * weights / 2) / magnitude();
    }

    /** Iterates until the gap is within a share {@code goal} of the cost. The problem is left evaluated at the result. */
    public Outcome minimise(double goal, int mostIterations, Observer observer) {
        if (!defined) {
            return Outcome.UNDEFINED;
        }
        int failures = 0;
        for (int iteration = 0; ; iteration++) {
            boolean goOn = observer.iterated(cost, gap());
            if (iterations > 0 && gap() <= goal && optimality.defect() <= Math.max(FEASIBLE, goal)) {
                if (optimality.violation() <= Math.max(FEASIBLE, goal / 10)) {
                    return Outcome.SOLVED;
                }
                if (overshoot() > optimality.violation() / 2) {
                    return Outcome.OVERSHOOTS;
                }
            }
            if (!goOn || iteration >= mostIterations || failures > MOST_FAILURES) {
                return Outcome.STOPPED;
            }
            moveBarrier(goal);
            iterations++;
            boolean stale = drift < MOST_DRIFT;
            double before = optimality.stationarity();
            differentiate(stale);
            system.linearise(current);
            if (!damping.factor(system, magnitude())) {
                return Outcome.STOPPED;
            }
            boolean moved = search(stale);
            if (moved) {
                failures = 0;
                damping.succeeded(lastLength, magnitude());
            } else {
                problem.evaluate(current.point);
            }
            if (!moved && !stale) {
                failures++;
                damping.failed(magnitude());
                filter.clear();
            }
            if (!measure()) {
                return Outcome.STOPPED;
            }
            boolean gainedLittle = lastLength > 0.9
                    && optimality.stationarity() > Math.max(0.3 * before, 2 * barriers.barrier * weights);
            if (damping.value() > 0 || (stale && (!moved || gainedLittle))) {
                drift = Double.POSITIVE_INFINITY;
            }
        }
    }

    /** Where the point has hardly moved, only the gradient is made exact: the old matrices steer well enough. */
    private void differentiate(boolean keepMatrices) {
        if (!keepMatrices) {
            problem.differentiate(current.costates, current.multipliers);
            drift = 0;
            return;
        }
        for (int k = 0; k < stages.size(); k++) {
            Stage stage = stages.get(k);
            System.arraycopy(gradients[k], 0, stage.costGradient, 0, stage.size());
            for (int a = 0; a < stage.outputs.length; a++) {
                Vectors.add(stage.costGradient, -gradients[k + 1][a], stage.outputGradients[a], stage.size());
            }
            for (int r = 0; r < stage.violations.length; r++) {
                Vectors.add(stage.costGradient, -current.multipliers[k][r], stage.violationGradients[r], stage.size());
            }
        }
    }

    private boolean measure() {
        cost = 0;
        for (Stage stage : stages) {
            cost += stage.cost;
        }
        optimality = Optimality.of(problem, current, scales.penalty(), gradients);
        return !Double.isNaN(optimality.gap());
    }

    /** The size of what is minimised, against which gaps are measured. */
    private double magnitude() {
        double charged = optimality.violation() > FEASIBLE
                ? scales.penalty() * Math.min(overshoot(), optimality.violation())
                : 0;
        return Math.max(scales.negligible(), Math.max(Math.abs(cost), charged));
    }

    private double overshoot() {
        double largest = 0;
        for (double[] row : current.overshoot) {
            for (double value : row) {
                largest = Math.max(largest, value);
            }
        }
        return largest;
    }

    private void moveBarrier(double goal) {
        double charge = barriers.barrier * weights;
        double lowest = LOWEST_BARRIER * goal * magnitude();
        boolean centred = optimality.gap() <= CENTRED * charge
                && optimality.defect() < 1
                && optimality.violation() - overshoot() < NEARLY_KEPT;
        if (iterations > 0 && charge > lowest && centred) {
            double factor = lastLength == 1 && damping.value() == 0 ? FAST_FALL : SLOW_FALL;
            barriers.barrier = Math.max(lowest, factor * Math.min(charge, optimality.gap())) / weights;
            filter.clear();
        } else if (blocked >= 2
                && raises < MOST_RAISES
                && charge < Math.min(0.03 * optimality.gap(), 0.3 * magnitude())) {
            barriers.barrier *= 10;
            raises++;
            blocked = 0;
            filter.clear();
        }
    }

    private boolean search(boolean stale) {
        Merit now = barriers.merit(current);
        double size = Math.max(magnitude(), barriers.barrier * weights);
        Iterate step = system.correctedStep(current);
        double length = barriers.longest(current, step);
        blocked = length < SHORT_STEP ? blocked + 1 : 0;
        for (int attempt = 0; attempt < (stale ? 1 : MOST_BACKTRACKS); attempt++) {
            if (attempt == CORRECTED_BACKTRACKS) {
                step = system.step(current);
                length = Math.min(length, barriers.longest(current, step));
            }
            Merit next = barriers.rollOut(current, system, step, length, trial);
            if (filter.accepts(now, next, barriers.slope(current, step), length, size)) {
                drift = attempt > 0 ? Double.POSITIVE_INFINITY : drift;
                take(step, length);
                return true;
            }
            length /= attempt < 4 ? 2 : 4;
        }
        return false;
    }

    private void take(Iterate direction, double length) {
        barriers.moveDuals(current, direction, length, trial);
        double moved = 0;
        for (int k = 0; k < stages.size(); k++) {
            double largest = 0;
            for (int i = 0; i < current.point[k].length; i++) {
                largest = Math.max(largest, Math.abs(trial.point[k][i] - current.point[k][i]));
            }
            moved += largest * largest;
        }
        drift += Math.sqrt(moved / stages.size());
        Iterate old = current;
        current = trial;
        trial = old;
        lastLength = length;
    }
}
