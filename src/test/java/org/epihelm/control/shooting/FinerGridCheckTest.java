package org.epihelm.control.shooting;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import org.epihelm.Fixtures;
import org.epihelm.control.LimitOutcome;
import org.epihelm.control.Monitor;
import org.epihelm.control.Solution;
import org.epihelm.control.check.ConvergenceCheck;
import org.epihelm.control.problem.Grid;
import org.epihelm.control.problem.InitialGuess;
import org.epihelm.control.problem.Progress;
import org.epihelm.control.search.Solver;
import org.epihelm.formula.Formula;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Trajectory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Feeds the test of convergence plans that keep the limits and cost about 1% too much. */
class FinerGridCheckTest {
    /** The optimum under a slightly tighter limit is smooth, feasible and all but stationary: the hardest kind to catch. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "doses-by-age.json",
                "flatten-the-curve.json",
                "lockdown-budget.json",
                "lowest-peak.json",
                "vaccine-stock-and-beds.json",
                "hard/doses-three-ages-linear.json",
                "hard/two-patch-sis.json",
                "hard/elimination.json",
                "hard/icu-linear.json"
            })
    void refusesTheOptimumOfATighterLimit(String file) {
        Project project = Fixtures.load(file);
        Solution optimum = Solver.solve(project, Monitor.NONE);
        double cost = optimum.controlled().cost();
        LimitOutcome binding = optimum.limits().stream()
                .max(Comparator.comparingDouble(limit -> limit.price() * limit.ceiling()))
                .orElseThrow();
        double tighter = binding.ceiling() * Math.exp(-0.01 * cost / (binding.price() * binding.ceiling()));
        Trajectory cautious = Solver.resolve(
                        project.withLimit(binding.limit().id(), limit -> limit.withBound(Formula.of(tighter))),
                        optimum,
                        Monitor.NONE)
                .controlled();
        assertThat(cautious.cost() / cost).isBetween(1.005, 1.02);

        Dynamics dynamics = Dynamics.of(project);
        Grid grid = Grid.even(dynamics, 400, new boolean[dynamics.controls()]);
        GridSolve untouched = start(dynamics, grid, optimum, InitialGuess.following(cautious.schedule(dynamics)), 1e-9);

        assertThat(untouched.cost() / cost).isBetween(1.003, 1.025);
        assertThat(check(untouched).residual()).isGreaterThan(2 * ConvergenceCheck.largestResidual(dynamics));
    }

    /** On its own grid such a plan meets every condition, and no step gains anything. */
    @ParameterizedTest
    @CsvSource({"doses-by-age.json, 32", "lowest-peak.json, 32", "hard/two-patch-sis.json, 24"})
    void refusesTheOptimumOfACoarseGrid(String file, int intervals) {
        Project project = Fixtures.load(file);
        Dynamics dynamics = Dynamics.of(project);
        Solution optimum = Solver.solve(project, Monitor.NONE);
        Grid grid = Grid.even(dynamics, intervals, new boolean[dynamics.controls()]);
        GridSolve coarse = start(
                        dynamics,
                        grid,
                        optimum,
                        InitialGuess.following(optimum.controlled().schedule(dynamics)),
                        1e-2)
                .to(1e-6);

        assertThat(coarse.solved()).isTrue();
        assertThat(coarse.cost() / optimum.controlled().cost()).isBetween(1.005, 1.03);
        assertThat(check(coarse).residual()).isGreaterThan(ConvergenceCheck.largestResidual(dynamics));
    }

    private static GridSolve start(Dynamics dynamics, Grid grid, Solution optimum, InitialGuess plan, double barrier) {
        Transcription problem = Transcription.of(dynamics, optimum.uncontrolled(), List.of(optimum.controlled()));
        return new GridSolve(
                problem,
                grid,
                GridIndependentPlan.of(plan),
                setup(optimum.controlled().cost(), barrier),
                new Progress(dynamics, 1, Monitor.NONE));
    }

    private static FinerGridCheck check(GridSolve plan) {
        return new FinerGridCheck(
                plan, setup(plan.cost(), 1e-4), 1e-4, new Progress(plan.shooting.problem.dynamics, 2, Monitor.NONE));
    }

    private static GridSolve.Setup setup(double cost, double barrier) {
        return new GridSolve.Setup(cost, barrier, ShootingSearch.PENALTY, ShootingSearch.TOLERANCE, 0);
    }
}
