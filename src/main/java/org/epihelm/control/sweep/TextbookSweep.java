package org.epihelm.control.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.epihelm.Internal;
import org.epihelm.control.ClassicSweep.Options;
import org.epihelm.control.Monitor;
import org.epihelm.control.Pass;
import org.epihelm.control.Solution;
import org.epihelm.control.Solution.Status;
import org.epihelm.control.Solutions;
import org.epihelm.control.check.ConvergenceCheck;
import org.epihelm.control.problem.Grid;
import org.epihelm.control.problem.Progress;
import org.epihelm.control.problem.SearchResult;
import org.epihelm.model.Computation;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Schedule;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Sweep;
import org.epihelm.simulation.Trajectory;

/**
 * The textbook forward–backward sweep of Lenhart and Workman (2007): fixed-step RK4 both ways, and a fixed blend of old
 * and new controls. It has no safeguard. Its answer goes through the same check as the solver's own.
 */
@Internal
public final class TextbookSweep {
    private static final int MOST_PASSES = 1_000;
    private static final double CHECK_TOLERANCE = 1e-7;

    private final Dynamics dynamics;
    private final Options options;
    private final Monitor monitor;
    private final FixedSteps run;
    private int passes;
    private double residual;

    private TextbookSweep(Dynamics dynamics, Options options, Monitor monitor) {
        this.dynamics = dynamics;
        this.options = options;
        this.monitor = monitor;
        run = new FixedSteps(dynamics, options.steps());
    }

    public static Solution solve(Project project, Options options, Monitor monitor) {
        Computation.CLASSIC_SWEEP.require(project);
        return new TextbookSweep(Dynamics.of(project), options, monitor).solve();
    }

    private Solution solve() {
        Trajectory uncontrolled = Simulation.uncontrolled(dynamics, monitor);
        String failure = sweep();
        Grid grid = Grid.even(dynamics, options.steps(), new boolean[dynamics.controls()]);
        double[] values = grid.sample(run.schedule());
        Schedule schedule = grid.schedule(values);
        Trajectory controlled = Simulation.run(dynamics, schedule, monitor);
        Sweep tight = new Sweep(dynamics, CHECK_TOLERANCE, true, monitor);
        GridCost exact = new GridCost(dynamics, tight, grid, 0, new Progress(dynamics, 1, monitor));
        boolean defined = Double.isFinite(exact.evaluate(values)) && exact.differentiate();
        double checked = defined ? exact.residual(values) : 1;
        if (failure.isEmpty() && checked > ConvergenceCheck.largestResidual(dynamics)) {
            failure =
                    "The classic sweep stopped, but its controls are not optimal. Try a smaller tolerance or more steps.";
        }
        Status status = failure.isEmpty() ? Status.CONVERGED : Status.NOT_CONVERGED;
        return Solutions.of(
                new SearchResult(status, failure, checked, List.of(), controlled, null), passes, uncontrolled);
    }

    /** Returns how the sweep failed, or nothing if it settled. */
    private String sweep() {
        int rises = 0;
        double previous = Double.POSITIVE_INFINITY;
        while (passes < MOST_PASSES) {
            monitor.check();
            passes++;
            double cost = run.forward();
            if (!Double.isFinite(cost) || !run.backward()) {
                return String.format(
                        Locale.ROOT,
                        "The classic sweep overflowed in pass %d: a fixed step of %.3g is too long for the fastest rate of this model. Try more steps, or the safeguarded method.",
                        passes,
                        dynamics.end() / options.steps());
            }
            rises += cost > previous ? 1 : 0;
            previous = cost;
            double[][] best = minimiseHamiltonian(cost);
            monitor.passed(new Pass(passes, cost, residual, run::profile));
            if (blend(best)) {
                return "";
            }
        }
        return "The classic sweep had not converged after " + MOST_PASSES + " passes"
                + (rises > 0
                        ? ": its controls swing back and forth, and the cost rose in " + rises
                                + " of them. Try a smaller"
                        : ": its controls are still changing slowly. Try a larger")
                + " relaxation, or the safeguarded method.";
    }

    /** Takes one Newton step on H at each node, which is the exact control law when H is quadratic. */
    private double[][] minimiseHamiltonian(double cost) {
        int controls = dynamics.controls();
        double[][] best = new double[options.steps() + 1][controls];
        double[] low = new double[controls];
        double[] high = new double[controls];
        double[] slopes = new double[dynamics.size() + controls];
        double[] bends = new double[controls];
        double gap = 0;
        for (int k = 0; k < best.length; k++) {
            double time = run.time(k);
            double[] now = run.controls[k];
            Grid.bounds(dynamics, dynamics.boundsVary() ? time : 0, low, high);
            dynamics.fieldPullback(time, run.states[k], now, run.costates[k], slopes);
            dynamics.curvature(time, run.states[k], now, run.costates[k], bends);
            for (int j = 0; j < controls; j++) {
                double slope = slopes[dynamics.size() + j];
                double bend = bends[j] > 0 && Double.isFinite(bends[j]) ? bends[j] : 0;
                double wanted = slope == 0 || Double.isNaN(slope) ? now[j] : now[j] - slope / bend;
                best[k][j] = Math.max(low[j], Math.min(high[j], wanted));
                double move = best[k][j] - now[j];
                gap -= move == 0 ? 0 : move * (slope + bend * move / 2) * run.time(1);
            }
        }
        residual = gap / Math.max(Double.MIN_NORMAL, Math.abs(cost));
        return best;
    }

    /** Returns whether the controls have settled. */
    private boolean blend(double[][] best) {
        double moved = 0;
        for (int k = 0; k < best.length; k++) {
            for (int j = 0; j < best[k].length; j++) {
                double move = options.relaxation() * (best[k][j] - run.controls[k][j]);
                run.controls[k][j] += move;
                moved += Math.abs(move);
            }
        }
        return moved
                <= options.tolerance()
                        * Arrays.stream(run.controls)
                                .flatMapToDouble(Arrays::stream)
                                .map(Math::abs)
                                .sum();
    }
}
