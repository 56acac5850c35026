package org.epihelm.control.shooting;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.epihelm.Internal;
import org.epihelm.control.Solution.Status;
import org.epihelm.control.check.ConvergenceCheck;
import org.epihelm.control.check.FailureReasons;
import org.epihelm.control.problem.Grid;
import org.epihelm.control.problem.InitialGuess;
import org.epihelm.control.problem.PartialSearch;
import org.epihelm.control.problem.Progress;
import org.epihelm.control.problem.SearchResult;
import org.epihelm.model.Dynamics;
import org.epihelm.model.ProjectException;
import org.epihelm.optimisation.InteriorPoint;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;
import org.jspecify.annotations.Nullable;

/** One search from one start: a rough solve, a search for a feasible plan if that fails, and then ever finer grids. */
@Internal
public final class ShootingSearch {
    /** The integrator's tolerance, until a check asks for a tighter one. */
    static final double TOLERANCE = 3e-5;

    /** The price of exceeding a limit by its whole size, as a multiple of the cost. */
    static final double PENALTY = 1e3;

    /** What the barriers cost at first, as a share of the cost. High ones smooth the problem, and low ones keep to the start's valley. */
    private static final double SMOOTHING_BARRIER = 0.3;

    private static final double NEAR_BARRIER = 1e-2;
    private static final double WARM_BARRIER = 1e-3;
    private static final double POLISHING_BARRIER = 1e-5;

    private static final double ROUGH_TOLERANCE = 1e-3;
    private static final double ROUGH_GOAL = 1e-2;

    /** A lead is solved closely enough to tell two optima apart by their costs. */
    private static final double LEAD_GOAL = 3e-4;

    private static final double SMOOTHING = 3e-3;
    private static final int FIRST_INTERVALS = 24;

    /** The first grid has no interval that holds more of the uncontrolled run's steps than this. */
    private static final int STEPS_IN_INTERVAL = 24;

    private static final int MOST_FIRST_INTERVALS = 200;

    /** The residual that is aimed at, as a share of the largest that counts as converged; and the same when polishing. */
    private static final double AIM = 0.7;

    private static final double CLOSE_AIM = 0.05;

    /** In a large model, the last digits would take ten times as long as the solve. */
    private static final double CLOSE_AIM_WHEN_LARGE = 0.4;

    /** The finer grid is solved to this share of the aim. */
    private static final double FINE_GOAL = 0.2;

    /** Only at so small a gap does a control that costs nothing come to rest where it is of no use. */
    private static final double FREE_GOAL = 3e-6;

    private final Transcription problem;
    private final Dynamics dynamics;
    private final Progress progress;

    /** The solve that came last, whether or not it succeeded. */
    private @Nullable GridSolve latest;

    /** A guess, and the size of its cost. */
    private record Start(InitialGuess guess, double cost) {}

    private ShootingSearch(Transcription problem, Progress progress) {
        this.problem = problem;
        this.progress = progress;
        dynamics = problem.dynamics;
    }

    /**
     * Searches from the best of some guesses.
     *
     * @param keepsNear whether to stay in the valley of the guess. Otherwise high barriers first smooth the problem
     */
    public static SearchResult from(
            List<InitialGuess> guesses,
            boolean keepsNear,
            Dynamics dynamics,
            Trajectory uncontrolled,
            Progress progress) {
        return begin(
                guesses,
                dynamics,
                uncontrolled,
                progress,
                (search, start) -> search.solve(start, keepsNear ? NEAR_BARRIER : SMOOTHING_BARRIER));
    }

    /** Follows a guess down its own valley, on the first grid. Returns nothing if that reaches no plan within the limits. */
    public static Optional<PartialSearch> lead(
            InitialGuess guess, Dynamics dynamics, Trajectory uncontrolled, Progress progress) {
        return begin(List.of(guess), dynamics, uncontrolled, progress, ShootingSearch::lead);
    }

    /** Goes on from the answer to a similar problem. It does not search for feasibility: a fresh search does that. */
    static SearchResult resume(
            ShootingStart start, boolean closely, Dynamics dynamics, Trajectory uncontrolled, Progress progress) {
        ShootingSearch search =
                new ShootingSearch(Transcription.of(dynamics, uncontrolled, List.of(start.run())), progress);
        // A long drag keeps cutting intervals where features once were, so the grid starts afresh when it has swollen.
        boolean keepsGrid = closely || start.grid().intervals() <= 1.5 * start.freshIntervals();
        Grid grid = keepsGrid ? start.grid().stretchedTo(dynamics) : firstGrid(dynamics, uncontrolled);
        return search.refine(
                        grid,
                        start.plan(),
                        start.setup().withBarrier(closely ? POLISHING_BARRIER : WARM_BARRIER),
                        closely,
                        keepsGrid ? start.freshIntervals() : 0)
                .orElseGet(() -> search.failed(FailureReasons.unsettled(dynamics), uncontrolled));
    }

    private static <T> T begin(
            List<InitialGuess> guesses,
            Dynamics dynamics,
            Trajectory uncontrolled,
            Progress progress,
            BiFunction<ShootingSearch, Start, T> then) {
        Grid grid = firstGrid(dynamics, uncontrolled);
        Map<InitialGuess, Trajectory> runs = new LinkedHashMap<>();
        for (InitialGuess guess : guesses) {
            try {
                runs.put(guess, Simulation.run(dynamics, grid.schedule(guess.on(grid)), progress.monitor));
            } catch (ProjectException e) {
                // These controls break the model. The optimiser keeps off its bounds, and may still do without them.
            }
        }
        Transcription problem = Transcription.of(dynamics, uncontrolled, List.copyOf(runs.values()));
        Start best = runs.entrySet().stream()
                .min(Comparator.comparing((Map.Entry<InitialGuess, Trajectory> tried) ->
                                !ConvergenceCheck.kept(problem.gauge.outcomes(tried.getValue())))
                        .thenComparing(tried -> tried.getValue().cost()))
                .map(tried -> new Start(
                        tried.getKey(),
                        tried.getValue().cost() == 0
                                ? problem.typicalCost
                                : Math.abs(tried.getValue().cost())))
                .orElse(new Start(guesses.get(0), problem.typicalCost));
        return then.apply(new ShootingSearch(problem, progress), best);
    }

    private static Grid firstGrid(Dynamics dynamics, Trajectory uncontrolled) {
        return Grid.even(dynamics, FIRST_INTERVALS, new boolean[dynamics.controls()])
                .following(uncontrolled, STEPS_IN_INTERVAL, MOST_FIRST_INTERVALS);
    }

    private Optional<PartialSearch> lead(Start start) {
        GridSolve rough = roughly(
                firstGrid(dynamics, problem.uncontrolled),
                GridIndependentPlan.of(start.guess()),
                start.cost(),
                NEAR_BARRIER,
                PENALTY);
        if (!rough.solved() || !rough.to(LEAD_GOAL).solved()) {
            return Optional.empty();
        }
        Grid grid = rough.grid();
        GridIndependentPlan plan = rough.snapshot();
        GridSolve.Setup setup = new GridSolve.Setup(Math.abs(rough.cost()), LEAD_GOAL, PENALTY, TOLERANCE, SMOOTHING);
        return Optional.of(new PartialSearch(
                rough.cost(),
                rough.schedule(),
                () -> refine(grid, plan, setup, false, 0)
                        .orElseGet(() -> unfinished(FailureReasons.unsettled(dynamics)))));
    }

    private SearchResult solve(Start start, double barrier) {
        Grid grid = firstGrid(dynamics, problem.uncontrolled);
        GridSolve rough = roughly(grid, GridIndependentPlan.of(start.guess()), start.cost(), barrier, PENALTY);
        Optional<SearchResult> answer = refine(rough, PENALTY);
        if (answer.isPresent()) {
            return answer.get();
        }
        if (problem.limits() == 0) {
            return unfinished(
                    switch (rough.outcome()) {
                        case UNDEFINED -> FailureReasons.NO_DERIVATIVE;
                        case OVERSHOOTS -> FailureReasons.TOO_SLOW;
                        default -> FailureReasons.unsettled(dynamics);
                    });
        }
        InitialGuess reached = rough.outcome() == InteriorPoint.Outcome.UNDEFINED
                ? start.guess()
                : rough.snapshot().plan();
        return new FeasibilitySearch(problem, progress)
                .from(grid, reached)
                .map(nearest -> nearest.keepsLimits()
                        ? solveFrom(nearest, start.cost())
                        : SearchResult.failed(
                                Status.INFEASIBLE,
                                FailureReasons.OUT_OF_REACH,
                                problem.gauge.outcomes(nearest.run()),
                                nearest.run()))
                .orElseGet(() -> unfinished(FailureReasons.unsettled(dynamics)));
    }

    /** The limits can be kept, so their price was too low or the grid too coarse. */
    private SearchResult solveFrom(FeasibilitySearch.Nearest feasible, double cost) {
        double penalty = PENALTY * PENALTY;
        GridSolve rough = roughly(feasible.grid().halved(), feasible.plan(), cost, NEAR_BARRIER, penalty);
        return refine(rough, penalty).orElseGet(() -> {
            String reason = rough.outcome() == InteriorPoint.Outcome.OVERSHOOTS
                    ? FailureReasons.BARELY_IN_REACH
                    : rough.outcome() == InteriorPoint.Outcome.UNDEFINED
                            ? FailureReasons.NO_DERIVATIVE
                            : FailureReasons.unsettled(dynamics);
            SearchResult last = unfinished(reason);
            SearchResult first = failed(reason, feasible.run());
            return last.isCheaperThan(first) ? last : first;
        });
    }

    private GridSolve roughly(Grid grid, GridIndependentPlan start, double cost, double barrier, double penalty) {
        GridSolve solve = new GridSolve(
                        problem, grid, start, new GridSolve.Setup(cost, barrier, penalty, ROUGH_TOLERANCE, 0), progress)
                .to(ROUGH_GOAL);
        latest = solve;
        return solve;
    }

    private Optional<SearchResult> refine(GridSolve rough, double penalty) {
        return rough.solved()
                ? refine(
                        rough.grid(),
                        rough.snapshot(),
                        new GridSolve.Setup(Math.abs(rough.cost()), ROUGH_GOAL / 3, penalty, TOLERANCE, SMOOTHING),
                        false,
                        0)
                : Optional.empty();
    }

    private Optional<SearchResult> refine(
            Grid grid, GridIndependentPlan start, GridSolve.Setup setup, boolean closely, int freshIntervals) {
        double largest = ConvergenceCheck.largestResidual(dynamics);
        boolean large = problem.coordinates.variables.length > MultipleShooting.MANY_VARIABLES;
        double aim = largest * (!closely ? AIM : large ? CLOSE_AIM_WHEN_LARGE : CLOSE_AIM);
        GridRefinement refinement =
                new GridRefinement(problem, aim, problem.hasFreeControls() ? FREE_GOAL : aim * FINE_GOAL, progress);
        Optional<GridRefinement.Result> best =
                closely && !large ? refinement.closelyFrom(grid, start, setup) : refinement.from(grid, start, setup);
        latest = refinement.latest().orElse(latest);
        return best.map(result -> new ConvergenceDecision(problem, progress)
                .on(
                        result,
                        closely,
                        freshIntervals > 0 ? freshIntervals : result.grid().intervals()));
    }

    private SearchResult unfinished(String reason) {
        try {
            return failed(
                    reason,
                    latest == null || latest.outcome() == InteriorPoint.Outcome.UNDEFINED
                            ? problem.uncontrolled
                            : latest.run());
        } catch (ProjectException e) {
            return failed(reason, problem.uncontrolled);
        }
    }

    private SearchResult failed(String reason, Trajectory run) {
        return SearchResult.failed(Status.NOT_CONVERGED, reason, problem.gauge.outcomes(run), run);
    }
}
