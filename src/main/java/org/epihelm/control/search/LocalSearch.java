package org.epihelm.control.search;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.epihelm.Internal;
import org.epihelm.control.Solution;
import org.epihelm.control.Trial;
import org.epihelm.control.check.ConvergenceCheck;
import org.epihelm.control.check.FailureReasons;
import org.epihelm.control.problem.InitialGuess;
import org.epihelm.control.problem.PartialSearch;
import org.epihelm.control.problem.Progress;
import org.epihelm.control.problem.SearchResult;
import org.epihelm.control.shooting.ShootingSearch;
import org.epihelm.control.sweep.SweepSearch;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Feature;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.simulation.Schedule;
import org.epihelm.simulation.Trajectory;

/** Picks the method for a search from one start: the sweep where there are only bounds, and otherwise the interior point. */
@Internal
public final class LocalSearch {
    /** The share of the allowance after which a sweep that has not settled hands over to the interior point. */
    private static final double FOR_THE_SWEEP = 0.4;

    private LocalSearch() {}

    /** Searches from the best of the plain guesses. */
    public static SearchResult afresh(Dynamics dynamics, Trajectory uncontrolled, Progress progress) {
        return from(InitialGuess.plain(dynamics), false, dynamics, uncontrolled, progress);
    }

    /** Searches in the valley of a guess. */
    public static SearchResult near(InitialGuess guess, Dynamics dynamics, Trajectory uncontrolled, Progress progress) {
        return from(List.of(guess), true, dynamics, uncontrolled, progress);
    }

    /** Returns nothing if the guess leads to no plan within the limits. A sweep is quick, and so is taken to its end. */
    static Optional<PartialSearch> lead(
            InitialGuess guess, Dynamics dynamics, Trajectory uncontrolled, Progress progress) {
        return SmoothedSearch.first(dynamics, uncontrolled, List.of(), true, progress)
                .map(stage -> leadDirectly(guess, stage.dynamics(), stage.uncontrolled(), progress)
                        .map(lead -> new PartialSearch(
                                lead.cost(),
                                lead.plan(),
                                () -> new SmoothedSearch(dynamics, uncontrolled, progress)
                                        .from(stage, lead.finish())
                                        .orElseGet(() ->
                                                directly(List.of(guess), true, dynamics, uncontrolled, progress)))))
                .orElseGet(() -> leadDirectly(guess, dynamics, uncontrolled, progress));
    }

    private static Optional<PartialSearch> leadDirectly(
            InitialGuess guess, Dynamics dynamics, Trajectory uncontrolled, Progress progress) {
        if (Feature.isConstrained(dynamics.project())) {
            return ShootingSearch.lead(guess, dynamics, uncontrolled, progress);
        }
        SearchResult answer = SweepSearch.from(List.of(guess), dynamics, uncontrolled, progress)
                .run();
        Schedule plan = answer.run().schedule(dynamics);
        return Optional.of(new PartialSearch(
                answer.run().cost(),
                plan,
                () -> answer.converged()
                        ? answer
                        : directly(List.of(InitialGuess.following(plan)), true, dynamics, uncontrolled, progress)));
    }

    private static SearchResult from(
            List<InitialGuess> guesses,
            boolean keepsNear,
            Dynamics dynamics,
            Trajectory uncontrolled,
            Progress progress) {
        Function<SmoothedSearch.Stage, Optional<SearchResult>> inStages = stage -> new SmoothedSearch(
                        dynamics, uncontrolled, progress)
                .from(stage, () -> directly(guesses, keepsNear, stage.dynamics(), stage.uncontrolled(), progress));
        double allowance = progress.left();
        Optional<SmoothedSearch.Stage> first =
                SmoothedSearch.first(dynamics, uncontrolled, List.of(), keepsNear, progress);
        SearchResult answer =
                first.flatMap(inStages).orElseGet(() -> directly(guesses, keepsNear, dynamics, uncontrolled, progress));
        if (answer.status() != Solution.Status.NOT_CONVERGED) {
            return answer;
        }
        // The search may have stalled on a kink that the plain runs never came to.
        return SmoothedSearch.first(dynamics, uncontrolled, List.of(answer.run()), keepsNear, progress)
                .filter(stage -> first.isEmpty() || !first.get().smoothing().covers(stage.smoothing()))
                .flatMap(stage -> {
                    progress.allow(allowance / 2);
                    return inStages.apply(stage);
                })
                .filter(again -> again.converged() || again.isCheaperThan(answer))
                .orElse(answer);
    }

    /** Searches on a model as it is, kinks and all. */
    static SearchResult directly(
            List<InitialGuess> guesses,
            boolean keepsNear,
            Dynamics dynamics,
            Trajectory uncontrolled,
            Progress progress) {

        if (Feature.isConstrained(dynamics.project())) {
            SearchResult answer = ShootingSearch.from(guesses, keepsNear, dynamics, uncontrolled, progress);
            return answer.status() == Solution.Status.NOT_CONVERGED
                    ? withoutLimits(guesses, dynamics, uncontrolled, progress)
                            .filter(free -> free.isCheaperThan(answer))
                            .orElse(answer)
                    : answer;
        }
        double allowance = progress.left();
        progress.allow(FOR_THE_SWEEP * allowance);
        SearchResult swept =
                SweepSearch.from(guesses, dynamics, uncontrolled, progress).run();
        if (swept.converged() || dynamics.isLarge() || swept.reason().equals(FailureReasons.NO_DERIVATIVE)) {
            return swept;
        }
        progress.allow((1 - FOR_THE_SWEEP) * allowance);
        SearchResult shot = ShootingSearch.from(
                List.of(InitialGuess.following(swept.run().schedule(dynamics))),
                true,
                dynamics,
                uncontrolled,
                progress);
        double margin = ConvergenceCheck.largestResidual(dynamics)
                * Math.abs(swept.run().cost());
        return shot.run().cost() < swept.run().cost() + (shot.converged() ? margin : 0) ? shot : swept;
    }

    /** The sweep copes better with formulas that jump. If its plan happens to keep the limits, they do not matter. */
    private static Optional<SearchResult> withoutLimits(
            List<InitialGuess> guesses, Dynamics dynamics, Trajectory uncontrolled, Progress progress) {
        Project relaxed = dynamics.project().with(draft -> draft.removeIf(draft.limits, limit -> true));
        if (Feature.isConstrained(relaxed)) {
            return Optional.empty();
        }
        progress.allow(FOR_THE_SWEEP / 4);
        try {
            SearchResult free = SweepSearch.from(guesses, Dynamics.of(relaxed), uncontrolled, progress)
                    .run();
            Trial trial = Trial.of(dynamics, free.run().schedule(dynamics), progress.monitor);
            return Optional.of(new SearchResult(
                            free.status(), free.reason(), free.residual(), trial.limits(), trial.run(), null))
                    .filter(answer -> trial.keepsLimits());
        } catch (ProjectException e) {
            return Optional.empty();
        }
    }
}
