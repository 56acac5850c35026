package org.epihelm.control.search;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.control.LimitOutcome;
import org.epihelm.control.Monitor;
import org.epihelm.control.Solution;
import org.epihelm.control.Solutions;
import org.epihelm.control.check.ConvergenceCheck;
import org.epihelm.control.check.FailureReasons;
import org.epihelm.control.check.LimitGauge;
import org.epihelm.control.futures.LeastViolationPlan;
import org.epihelm.control.problem.InitialGuess;
import org.epihelm.control.problem.Progress;
import org.epihelm.control.problem.SearchResult;
import org.epihelm.control.problem.WarmStart;
import org.epihelm.model.Computation;
import org.epihelm.model.Control;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Feature;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;
import org.jspecify.annotations.Nullable;

/**
 * Finds optimal controls. Every method throws a {@link ProjectException} for bad input, and a
 * {@link java.util.concurrent.CancellationException} when the monitor asks to stop.
 */
@Internal
public final class Solver {
    /** The share of the usual work that a search may do from an earlier answer. */
    private static final double FOR_A_WARM_START = 0.25;

    /** Polishing may do from the first to the second share of it: the less, the more the search itself took. */
    private static final double LEAST_FOR_POLISHING = 0.2;

    private static final double MOST_FOR_POLISHING = 1.3;

    private Solver() {}

    /** Finds a local optimum, from one start. {@link #search} also looks for others. */
    public static Solution solve(Project project, Monitor monitor) {
        return resolve(project, null, monitor);
    }

    /** Starts from the answer to a similar project, where that fits, and falls back on a fresh solve. */
    public static Solution resolve(Project project, @Nullable Solution previous, Monitor monitor) {
        Dynamics dynamics = Dynamics.of(project);
        Trajectory uncontrolled = Simulation.uncontrolled(dynamics, monitor);
        if (project.controls().stream().noneMatch(Control::enabled)) {
            return withoutControls(dynamics, uncontrolled);
        }
        Optional<String> refusal = Computation.OPTIMUM.refusal(project);
        if (refusal.isPresent()) {
            List<LimitOutcome> limits = new LimitGauge(dynamics, uncontrolled).outcomes(uncontrolled);
            return Solutions.of(
                    SearchResult.failed(
                            Solution.Status.NOT_CONVERGED,
                            refusal.get() + " " + FailureReasons.AT_BASELINE,
                            limits,
                            uncontrolled),
                    0,
                    uncontrolled);
        }
        WarmStart warm = previous == null ? null : Solutions.own(previous).warmStart();
        if (warm != null && warm.suits(dynamics)) {
            try {
                Progress progress = new Progress(dynamics, FOR_A_WARM_START, monitor);
                SearchResult answer = warm.search(dynamics, uncontrolled, false, progress);
                if (answer.converged()) {
                    return Solutions.of(answer, progress.passes(), uncontrolled);
                }
            } catch (ProjectException e) {
                // The old controls break the new model. That is no fault of the project's, so start afresh.
            }
        }
        Progress progress = new Progress(dynamics, 1, monitor);
        SearchResult fresh = LocalSearch.afresh(dynamics, uncontrolled, progress);
        boolean mustPass = fresh.status() == Solution.Status.INFEASIBLE && dynamics.now() > 0;
        return Solutions.of(
                mustPass ? LeastViolationPlan.inPlaceOf(fresh, dynamics, monitor) : fresh,
                progress.passes(),
                uncontrolled);
    }

    /** Solves from the usual starts, on all cores. Returns the best answer, which lists the {@linkplain Solution#optima others}. */
    public static Solution search(Project project, Monitor monitor) {
        return widen(project, solve(project, monitor), monitor);
    }

    /** As {@link #search}, where the first start has been solved. */
    public static Solution widen(Project project, Solution first, Monitor monitor) {
        return widen(project, first, monitor, search -> search.around(Solutions.own(first)));
    }

    /** As {@link #search}, from just so many starts. */
    public static Solution searchWidely(Project project, int starts, Monitor monitor) {
        Solution first = solve(project, monitor);
        return starts <= 1
                ? settled(project, first, monitor)
                : widen(project, first, monitor, search -> search.around(Solutions.own(first), starts - 1));
    }

    /** As {@link #search}, and then {@linkplain #polish polished}. */
    public static Solution solveClosely(Project project, Monitor monitor) {
        return polish(project, search(project, monitor), monitor);
    }

    /**
     * Drives a converged answer further. Near an optimum the cost is flat, so the controls and the figures that follow from
     * them have only about half the digits that the cost has. This wins those that are shown.
     */
    public static Solution polish(Project project, Solution first, Monitor monitor) {
        WarmStart warm = Solutions.own(first).warmStart();
        if (warm == null || warm.isPolished()) {
            return first;
        }
        Dynamics dynamics = Dynamics.of(project);
        Progress progress = new Progress(
                dynamics, Math.max(LEAST_FOR_POLISHING, MOST_FOR_POLISHING - 2 * warm.workSpent()), monitor);
        SearchResult closer = warm.search(dynamics, first.uncontrolled(), true, progress);
        if (!closer.converged()) {
            double saved = first.controlled().cost() - closer.run().cost();
            boolean refutes = closer.isCheaperThan(Solutions.own(first))
                    && saved
                            > ConvergenceCheck.largestResidual(dynamics)
                                    * Math.abs(first.controlled().cost());
            return refutes && first.rank() == 0 ? Solutions.replaced(first, closer, progress.passes()) : first;
        }
        boolean gained = closer.residual() <= first.residual()
                ? !Solutions.own(first).beats(closer)
                : closer.isCheaperThan(Solutions.own(first));
        return gained ? Solutions.replaced(first, closer, progress.passes()) : first;
    }

    /** Solves a project that differs a little from a solved one: from each of that one's optima, and afresh. */
    public static Solution follow(Project project, Solution known, Monitor monitor) {
        Solution best = solve(project, monitor);
        for (Solution optimum : known.optima()) {
            best = Solutions.own(optimum).warmStart() == null
                    ? best
                    : merge(project, best, resolve(project, optimum, monitor));
        }
        return best;
    }

    /** Searches in the valley of the controls of a run. */
    public static Solution solveNear(Project project, Trajectory run, Monitor monitor) {
        if (!Computation.OPTIMUM.allows(project)) {
            return solve(project, monitor);
        }
        Dynamics dynamics = Dynamics.of(project);
        Trajectory uncontrolled = Simulation.uncontrolled(dynamics, monitor);
        Progress progress = new Progress(dynamics, 1, monitor);
        SearchResult answer =
                LocalSearch.near(InitialGuess.following(run.schedule(dynamics)), dynamics, uncontrolled, progress);
        return Solutions.of(answer, progress.passes(), uncontrolled);
    }

    /** Puts together what two solves of one project found. The first's answer stays the best unless another beats it. */
    public static Solution merge(Project project, Solution first, Solution second) {
        List<SearchResult> answers = Stream.concat(Solutions.all(first).stream(), Solutions.all(second).stream())
                .toList();
        List<SearchResult> optima =
                new WideSearch(Dynamics.of(project), first.uncontrolled(), Monitor.NONE).distinct(answers);
        return Solutions.of(optima, Math.max(first.starts(), second.starts()), first.passes(), first.uncontrolled());
    }

    private static Solution widen(
            Project project, Solution first, Monitor monitor, Function<WideSearch, WideSearch.Found> how) {
        if (project.controls().stream().noneMatch(Control::enabled) || !Computation.OTHER_OPTIMA.allows(project)) {
            return first;
        }
        WideSearch.Found found = how.apply(new WideSearch(Dynamics.of(project), first.uncontrolled(), monitor));
        return settled(
                project,
                Solutions.of(found.optima(), found.starts(), first.passes() + found.passes(), first.uncontrolled()),
                monitor);
    }

    /** With limits, one start stops at a residual that suits a drag. An answer that is meant to stand goes further. */
    private static Solution settled(Project project, Solution solution, Monitor monitor) {
        return Feature.isConstrained(project) ? polish(project, solution, monitor) : solution;
    }

    private static Solution withoutControls(Dynamics dynamics, Trajectory run) {
        List<LimitOutcome> limits = new LimitGauge(dynamics, run).outcomes(run);
        SearchResult answer = ConvergenceCheck.kept(limits)
                ? new SearchResult(Solution.Status.CONVERGED, "", 0, limits, run, null)
                : new SearchResult(
                        Solution.Status.INFEASIBLE,
                        "No control is switched on to meet the limits.",
                        0,
                        limits,
                        run,
                        null);
        return Solutions.of(answer, 0, run);
    }
}
