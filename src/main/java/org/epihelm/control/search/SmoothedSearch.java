package org.epihelm.control.search;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.epihelm.control.LimitOutcome;
import org.epihelm.control.Solution.Status;
import org.epihelm.control.check.ConvergenceCheck;
import org.epihelm.control.check.FailureReasons;
import org.epihelm.control.check.LimitGauge;
import org.epihelm.control.problem.InitialGuess;
import org.epihelm.control.problem.KinkSmoothing;
import org.epihelm.control.problem.Progress;
import org.epihelm.control.problem.SearchResult;
import org.epihelm.control.problem.WarmStart;
import org.epihelm.model.Computation;
import org.epihelm.model.Dynamics;
import org.epihelm.model.ProjectException;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;
import org.jspecify.annotations.Nullable;

/**
 * Solves a problem with kinks by continuation: each stage rounds them off less, and starts from the stage before. Every
 * plan is run again on the true model, and what the rounding changed in its cost and its limits joins its residual.
 */
final class SmoothedSearch {
    /** What the rounding may add to the residual of a polished plan, as a share of the largest that counts as converged. */
    private static final double CLOSE_AIM = 0.1;

    /** The cost may yet move by this share of what it moved between the last two stages. */
    private static final double STILL_TO_MOVE = 0.5;

    /** A limit is out of reach once the rounding accounts for no more than this share of its violation. */
    private static final double OF_VIOLATION = 0.01;

    /** The share of the work that is left which a stage may spend on its warm start. */
    private static final double FOR_A_WARM_START = 0.5;

    /** The search outlives this many stages in a row that fail. */
    private static final int MOST_FAILURES = 1;

    private final Dynamics dynamics;
    private final Trajectory uncontrolled;
    private final LimitGauge gauge;
    private final Progress progress;

    /** A model with its kinks rounded off, and its uncontrolled run. */
    record Stage(KinkSmoothing smoothing, Dynamics dynamics, Trajectory uncontrolled) {
        static Stage of(KinkSmoothing smoothing, Dynamics exact, Progress progress) {
            Dynamics rounded = smoothing.applyTo(exact);
            return new Stage(smoothing, rounded, Simulation.uncontrolled(rounded, progress.monitor));
        }
    }

    /** Where the last stage ended, and the share by which it moved the cost. */
    private record Start(
            Dynamics dynamics, KinkSmoothing smoothing, WarmStart rounded, double moved, boolean isPolished)
            implements WarmStart {
        @Override
        public boolean suits(Dynamics other) {
            return dynamics.hasStructureOf(other) && rounded.suits(smoothing.applyTo(other));
        }

        @Override
        public double workSpent() {
            return rounded.workSpent();
        }

        @Override
        public Optional<SearchResult> estimate(Dynamics other, Trajectory uncontrolled, Progress progress) {
            SmoothedSearch search = new SmoothedSearch(other, uncontrolled, progress);
            Stage stage = Stage.of(smoothing, other, progress);
            return rounded.estimate(stage.dynamics(), stage.uncontrolled(), progress)
                    .flatMap(estimate -> search.estimated(estimate, this));
        }

        @Override
        public SearchResult search(Dynamics other, Trajectory uncontrolled, boolean closely, Progress progress) {
            SmoothedSearch search = new SmoothedSearch(other, uncontrolled, progress);
            Stage stage = Stage.of(smoothing, other, progress);
            SearchResult found = search.narrow(
                    stage,
                    () -> rounded.search(stage.dynamics(), stage.uncontrolled(), closely, progress),
                    moved,
                    closely);
            // A slider is followed faster from the wider rounding that came before polishing.
            return closely && found.converged()
                    ? new SearchResult(
                            found.status(),
                            "",
                            found.residual(),
                            found.limits(),
                            found.run(),
                            new Start(dynamics, smoothing, rounded, moved, true))
                    : found;
        }
    }

    SmoothedSearch(Dynamics dynamics, Trajectory uncontrolled, Progress progress) {
        this.dynamics = dynamics;
        this.uncontrolled = uncontrolled;
        this.progress = progress;
        gauge = new LimitGauge(dynamics, uncontrolled);
    }

    /**
     * Returns the first stage, or nothing if there is no kink to round off or the model cannot run without it. A search that
     * is to keep near its start skips the widest, which may join one valley to another.
     */
    static Optional<Stage> first(
            Dynamics dynamics, Trajectory uncontrolled, List<Trajectory> plans, boolean keepsNear, Progress progress) {
        try {
            return !Computation.OPTIMUM.allows(dynamics.project())
                    ? Optional.empty()
                    : KinkSmoothing.of(dynamics, uncontrolled, plans, progress.monitor)
                            .map(widest -> Stage.of(keepsNear ? widest.narrower() : widest, dynamics, progress));
        } catch (ProjectException e) {
            return Optional.empty();
        }
    }

    /** Goes on from a search in the first stage until the rounding no longer matters. Returns nothing if that search breaks down. */
    Optional<SearchResult> from(Stage first, Supplier<SearchResult> search) {
        try {
            return Optional.of(narrow(first, search, Double.POSITIVE_INFINITY, false));
        } catch (ProjectException e) {
            return Optional.empty();
        }
    }

    /** {@code firstMove} is the share by which the first stage moved the cost of a like problem, or infinite if that is not known. */
    private SearchResult narrow(Stage first, Supplier<SearchResult> search, double firstMove, boolean closely) {
        double allowed = progress.spent() + progress.left();
        double largest = ConvergenceCheck.largestResidual(dynamics);
        Stage stage = first;
        SearchResult rounded = search.get();
        SearchResult best = null;
        double costBefore = 0;
        int failures = 0;
        while (true) {
            Trajectory run = replay(rounded);
            double bias = bias(rounded, run);
            double moved = best == null ? firstMove : share(run.cost() - costBefore, run);
            SearchResult answer = judged(
                    rounded,
                    run,
                    Math.max(rounded.residual() + bias, STILL_TO_MOVE * moved),
                    start(rounded, stage.smoothing(), moved));
            if (answer.status() == Status.INFEASIBLE && (best == null || !ConvergenceCheck.kept(best.limits()))) {
                return answer;
            }
            best = best == null || answer.converged() || (!best.converged() && !best.isCheaperThan(answer))
                    ? answer
                    : best;
            failures = rounded.status() == Status.NOT_CONVERGED ? failures + 1 : 0;
            progress.allow(allowed - progress.spent());
            boolean done =
                    answer.converged() && (!closely || Math.max(bias, STILL_TO_MOVE * moved) <= CLOSE_AIM * largest);
            if (done
                    || failures > (Double.isFinite(firstMove) ? 0 : MOST_FAILURES)
                    || stage.smoothing().isNarrowest()
                    || progress.exhausted()) {
                return best.status() == Status.INFEASIBLE ? answer : best;
            }
            costBefore = run.cost();
            try {
                stage = Stage.of(stage.smoothing().narrower(), dynamics, progress);
                rounded = next(stage, rounded, closely);
            } catch (ProjectException e) {
                // The true model ran under the plans so far, so the fault is the rounding's.
                return best;
            }
        }
    }

    private SearchResult next(Stage stage, SearchResult before, boolean closely) {
        WarmStart warm = before.warmStart();
        if (warm != null) {
            double allowed = progress.spent() + progress.left();
            progress.allow(FOR_A_WARM_START * progress.left());
            SearchResult answer = warm.search(stage.dynamics(), stage.uncontrolled(), closely, progress);
            progress.allow(allowed - progress.spent());
            if (answer.converged() || closely) {
                return answer;
            }
        }
        return LocalSearch.directly(
                List.of(InitialGuess.following(before.run().schedule(dynamics))),
                true,
                stage.dynamics(),
                stage.uncontrolled(),
                progress);
    }

    private Trajectory replay(SearchResult rounded) {
        return Simulation.run(dynamics, rounded.run().schedule(dynamics), progress.monitor);
    }

    /**
     * Returns the share of the cost by which the rounding changed the cost of a plan, and its limits at their prices. Where
     * the problem is convex, this bounds the duality gap that the rounding leaves.
     */
    private double bias(SearchResult rounded, Trajectory run) {
        double change = Math.abs(rounded.run().cost() - run.cost());
        List<LimitOutcome> limits = gauge.outcomes(run);
        for (int l = 0; l < limits.size(); l++) {
            LimitOutcome limit = rounded.limits().get(l);
            change += limit.price() > 0 ? limit.price() * Math.abs(room(limit) - room(limits.get(l))) : 0;
        }
        return share(change, run);
    }

    private double share(double change, Trajectory run) {
        return change == 0
                ? 0
                : Math.abs(change)
                        / Math.max(Math.abs(run.cost()), Progress.NEGLIGIBLE * Math.abs(uncontrolled.cost()));
    }

    private static double room(LimitOutcome limit) {
        return limit.ceiling() - limit.reached();
    }

    private SearchResult judged(SearchResult rounded, Trajectory run, double residual, @Nullable WarmStart start) {
        List<LimitOutcome> limits =
                gauge.outcomes(run, l -> rounded.limits().get(l).price());
        boolean agree = IntStream.range(0, limits.size())
                .allMatch(l -> agree(l, rounded.limits().get(l), limits.get(l)));
        if (rounded.converged()
                && residual <= ConvergenceCheck.largestResidual(dynamics)
                && ConvergenceCheck.kept(limits)
                && agree) {
            return new SearchResult(Status.CONVERGED, "", residual, limits, run, start);
        }
        if (rounded.status() == Status.INFEASIBLE && !ConvergenceCheck.kept(limits) && agree) {
            return SearchResult.failed(Status.INFEASIBLE, rounded.reason(), limits, run);
        }
        String reason = List.of(
                                FailureReasons.NO_DERIVATIVE,
                                FailureReasons.SENSITIVE,
                                FailureReasons.TOO_SLOW,
                                FailureReasons.BARELY_IN_REACH)
                        .contains(rounded.reason())
                ? rounded.reason()
                : FailureReasons.unsettled(dynamics);
        return new SearchResult(Status.NOT_CONVERGED, reason, Math.min(1, residual), limits, run, null);
    }

    /** Says whether a limit that held the search back does so on the true model too, and not just through the rounding. */
    private boolean agree(int limit, LimitOutcome rounded, LimitOutcome exact) {
        return rounded.state() == LimitOutcome.State.SLACK
                || Math.abs(room(rounded) - room(exact))
                        <= Math.max(
                                ConvergenceCheck.LIMIT_SLACK * gauge.size(limit, exact.ceiling()),
                                OF_VIOLATION * -exact.limit().sign() * room(exact));
    }

    /** An estimate's residual is the slack that it is allowed, in its cost and in its limits. */
    private Optional<SearchResult> estimated(SearchResult rounded, Start from) {
        Trajectory run = replay(rounded);
        List<LimitOutcome> limits =
                gauge.outcomes(run, l -> rounded.limits().get(l).price(), rounded.residual());
        return ConvergenceCheck.kept(limits) && bias(rounded, run) <= rounded.residual()
                ? Optional.of(new SearchResult(
                        Status.CONVERGED,
                        "",
                        rounded.residual(),
                        limits,
                        run,
                        start(rounded, from.smoothing(), from.moved())))
                : Optional.empty();
    }

    private @Nullable WarmStart start(SearchResult rounded, KinkSmoothing smoothing, double moved) {
        WarmStart warm = rounded.warmStart();
        return warm == null ? null : new Start(dynamics, smoothing, warm, moved, false);
    }
}
