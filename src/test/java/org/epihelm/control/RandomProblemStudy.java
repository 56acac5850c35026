package org.epihelm.control;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epihelm.control.check.ConvergenceCheck;
import org.epihelm.control.search.Solver;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;

/** Searches seeded {@link RandomProblems}, and tries to better each answer. Its argument is how many to take. */
public final class RandomProblemStudy {
    /**
     * How one problem went.
     *
     * @param bettered the share of the cost that a fresh, polished search from the answer saves
     * @param plainPlanKeeps whether any constant plan keeps the limits
     */
    record Finding(
            Solution solution, double bettered, boolean plainPlanKeeps, boolean firstStartWorse, double seconds) {}

    private RandomProblemStudy() {}

    static Finding of(int seed) {
        Project project = RandomProblems.of(seed);
        long began = System.nanoTime();
        Solution first = Solver.solve(project, Monitor.NONE);
        Solution solution = Solver.widen(project, first, Monitor.NONE);
        double seconds = (System.nanoTime() - began) / 1e9;
        double cost = solution.controlled().cost();
        Solution again = solution.converged()
                ? Solver.polish(project, Solver.solveNear(project, solution.controlled(), Monitor.NONE), Monitor.NONE)
                : solution;
        boolean keeps = DoubleStream.of(0, 0.002, 0.01, 0.03, 0.1, 0.3, 0.5, 1)
                .anyMatch(level -> Trial.following(
                                project, Trial.evenTimes(project), (control, time) -> level, Cancellation.NEVER)
                        .keepsLimits());
        double bettered = ConvergenceCheck.kept(again.limits()) && cost != 0
                ? (cost - again.controlled().cost()) / Math.abs(cost)
                : 0;
        return new Finding(solution, bettered, keeps, first.controlled().cost() > 1.002 * cost, seconds);
    }

    public static void main(String[] arguments) {
        List<Finding> findings = IntStream.range(0, Integer.parseInt(arguments[0]))
                .mapToObj(RandomProblemStudy::of)
                .toList();
        Function<Predicate<Finding>, Long> count =
                test -> findings.stream().filter(test).count();
        System.out.printf(
                Locale.ROOT,
                "%s%nInfeasible though a constant plan keeps the limits: %d%nSeveral optima: %d%nFirst start worse: %d%nMost bettered: %.3f%%%nSlowest: %.1f s%n",
                findings.stream()
                        .collect(Collectors.groupingBy(
                                finding -> finding.solution().status(), Collectors.counting())),
                count.apply(finding ->
                        finding.plainPlanKeeps() && finding.solution().status() == Solution.Status.INFEASIBLE),
                count.apply(finding -> finding.solution().optima().size() > 1),
                count.apply(Finding::firstStartWorse),
                100 * findings.stream().mapToDouble(Finding::bettered).max().orElse(0),
                findings.stream().mapToDouble(Finding::seconds).max().orElse(0));
    }
}
