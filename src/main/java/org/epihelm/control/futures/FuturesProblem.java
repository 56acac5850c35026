package org.epihelm.control.futures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.control.check.ConvergenceCheck;
import org.epihelm.control.problem.Grid;
import org.epihelm.control.problem.InitialGuess;
import org.epihelm.control.problem.KinkSmoothing;
import org.epihelm.control.problem.PeriodProblem;
import org.epihelm.control.stepped.Delivery;
import org.epihelm.control.stepped.PlanForm;
import org.epihelm.model.Computation;
import org.epihelm.model.Control;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.plan.Planning;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;
import org.jspecify.annotations.Nullable;

/** The stepped plan with the least mean cost over some versions of a model, which keeps the limits in all but a share of them. */
@Internal
public final class FuturesProblem implements PeriodProblem {

    /** The matrices are dense, and the work grows with the square of this. */
    private static final int MOST_UNKNOWNS = 500;

    /** Among set levels, costs are compared on so many typical futures, and limits are checked in batches of the next size. */
    private static final int COSTED = 7;

    private static final int BATCH = 6;

    /** The efforts, early and late, of the plans that are tried as starts: to suppress the epidemic, and to ride it out. */
    private static final double[][] STARTS = {{0.7, 0.7}, {0.2, 0.1}};

    private final Dynamics dynamics;
    private final PlanForm form;
    private final Grid grid;
    private final Trajectory typical;
    private final int stretches;
    private final List<SampledModel> futures;
    private final double risk;
    private final PlanVariables variables;
    private final Cancellation cancellation;

    /** The futures of the last plan that was scored in full, those nearest to a limit first; and some typical ones. */
    private List<SampledModel> riskiest;

    private List<SampledModel> costed = List.of();
    private @Nullable UnavoidableViolation reachable;

    /** {@code dynamics} is the best guess, which gives the levels that the plan starts from. Every version must run under it. */
    public static FuturesProblem of(
            Dynamics dynamics, List<Project> versions, PlanForm form, double risk, Cancellation cancellation) {
        return of(dynamics, versions, form, risk, SampledModel.FEWEST_STRETCHES, cancellation);
    }

    private static FuturesProblem of(
            Dynamics dynamics,
            List<Project> versions,
            PlanForm form,
            double risk,
            int stretches,
            Cancellation cancellation) {
        Computation.PLAN.require(dynamics.project());
        Trajectory typical = Simulation.uncontrolled(dynamics, cancellation);
        List<SampledModel> futures = versions.parallelStream()
                .map(version -> new SampledModel(Dynamics.of(version), form, stretches, typical, cancellation))
                .toList();
        return new FuturesProblem(dynamics, form, typical, stretches, futures, risk, cancellation);
    }

    private FuturesProblem(
            Dynamics dynamics,
            PlanForm form,
            Trajectory typical,
            int stretches,
            List<SampledModel> futures,
            double risk,
            Cancellation cancellation) {
        this.dynamics = dynamics;
        this.form = form;
        this.typical = typical;
        this.stretches = stretches;
        this.futures = futures;
        this.risk = risk;
        this.cancellation = cancellation;
        riskiest = futures;
        grid = form.bounds(dynamics, widest(dynamics, form, futures));
        double cost = Stream.of(InitialGuess.steady(0), InitialGuess.steady(0.5))
                .mapToDouble(guess -> Math.abs(DrawOutcome.of(
                                futures.get(0),
                                new PlanVariables(dynamics, form, grid, 1),
                                form.levels(guess.on(grid), dynamics.controls()),
                                cancellation)
                        .cost()))
                .filter(one -> one > 0 && Double.isFinite(one))
                .max()
                .orElse(1);
        variables = new PlanVariables(dynamics, form, grid, cost);
        if (variables.count() > MOST_UNKNOWNS) {
            throw new ProjectException(
                    Planning.PLACE.key("period"),
                    "A plan for many futures can choose " + MOST_UNKNOWNS + " levels, and this one has "
                            + variables.count() + ". Review it less often, or switch some controls off.");
        }
    }

    /** Returns a grid on which a control that is on may be ordered as far, and as fast, as any of the futures can follow. */
    private static Grid widest(Dynamics dynamics, PlanForm form, List<SampledModel> futures) {
        Grid grid = form.grid(dynamics, 1);
        int controls = dynamics.controls();
        for (int j = 0; j < controls; j++) {
            if (!dynamics.project().controls().get(j).enabled()) {
                continue;
            }
            int first = form.firstOnGrid() * controls + j;
            grid.maxChange[j] = 0;
            for (int i = first; i < grid.size; i += controls) {
                grid.min[i] = Double.POSITIVE_INFINITY;
                grid.max[i] = Double.NEGATIVE_INFINITY;
            }
            for (SampledModel future : futures) {
                grid.maxChange[j] =
                        Math.max(grid.maxChange[j], future.dynamics.settings().maxChange(j));
                Delivery delivery = future.delivery;
                for (int s = 0; s < delivery.periods().length; s++) {
                    int i = first + delivery.periods()[s] * controls;
                    grid.min[i] = Math.min(grid.min[i], delivery.low()[s][j]);
                    grid.max[i] = Math.max(grid.max[i], delivery.high()[s][j]);
                }
            }
        }
        return grid;
    }

    /** Says whether a plan in this form has few enough levels to choose. */
    public static boolean fits(Dynamics dynamics, PlanForm form) {
        return Computation.PLAN.allows(dynamics.project())
                && form.periods()
                                * dynamics.project().controls().stream()
                                        .filter(Control::enabled)
                                        .count()
                        <= MOST_UNKNOWNS;
    }

    /** Returns the problem with another risk, and only the futures at some positions. */
    public FuturesProblem with(double otherRisk, IntPredicate kept) {
        return new FuturesProblem(
                dynamics,
                form,
                typical,
                stretches,
                IntStream.range(0, futures.size())
                        .filter(kept)
                        .mapToObj(futures::get)
                        .toList(),
                otherRisk,
                cancellation);
    }

    /** Returns how many of so many futures may exceed a limit. */
    public static int allowed(double risk, int futures) {
        return Math.min(futures - 1, (int) (risk * futures + 1e-9));
    }

    @Override
    public Grid grid() {
        return grid;
    }

    /** Returns the best of some plans that lie in different valleys, each followed roughly. */
    public double[] bestStart() {
        List<SampledModel> rounded = smoothing()
                .map(widest -> smoothed(reachable().futures(), widest.narrower()))
                .orElse(reachable().futures());
        RiskSearch search = new RiskSearch(rounded, variables, cancellation);
        // Eased limits leave so little room that only the plan that they were eased for is a sound start.
        Stream<double[]> starts = reachable().futures().equals(futures)
                ? Arrays.stream(STARTS)
                        .map(efforts -> InitialGuess.shaped((control, lateness) -> efforts[lateness < 0.5 ? 0 : 1])
                                .on(grid))
                : Stream.of(reachable().start());
        return starts.map(start -> search.adjust(start, allowed()))
                .reduce((best, next) ->
                        RiskSearch.score(next, allowed()).beats(RiskSearch.score(best, allowed())) ? next : best)
                .filter(state -> RiskSearch.score(state, allowed()).breach() == 0)
                .map(RiskSearch.State::values)
                .orElse(reachable().start());
    }

    @Override
    public Optimum minimise(Grid bounds, double[] start) {
        PlanVariables within = new PlanVariables(dynamics, form, bounds, variables.typicalCost);
        List<SampledModel> kept = within.count() == variables.count()
                ? reachable().futures()
                : UnavoidableViolation.of(futures, within, start, allowed(), cancellation)
                        .futures();
        return inStages(
                kept, start, (some, from) -> new RiskSearch(some, within, cancellation).finish(from, allowed()));
    }

    /** As {@link #minimise}, more quickly and less thoroughly, from a plan that is about right. */
    public Optimum adjust(double[] start) {
        return inStages(
                reachable().futures(),
                start,
                (some, from) -> new RiskSearch(some, variables, cancellation).adjust(from, allowed()));
    }

    /** Searches once, or if the model has kinks, once for each stage of their smoothing. */
    private Optimum inStages(
            List<SampledModel> kept,
            double[] start,
            BiFunction<List<SampledModel>, double[], RiskSearch.State> search) {
        BiFunction<List<SampledModel>, double[], Optimum> once =
                search.andThen(found -> new Optimum(found.values(), found.settled()));
        return smoothing()
                .map(widest -> widest.minimise(
                        values -> RiskSearch.score(
                                new RiskSearch(kept, variables, cancellation).start(values), allowed()),
                        start,
                        (stage, from) -> once.apply(smoothed(kept, stage), from)))
                .orElseGet(() -> once.apply(kept, start));
    }

    private Optional<KinkSmoothing> smoothing() {
        return KinkSmoothing.of(dynamics, typical, List.of(), cancellation);
    }

    private static List<SampledModel> smoothed(List<SampledModel> some, KinkSmoothing stage) {
        return some.stream()
                .map(future -> new SampledModel(future, stage.applyTo(future.dynamics), future.allowances))
                .toList();
    }

    private UnavoidableViolation reachable() {
        if (reachable == null) {
            reachable = UnavoidableViolation.of(
                    futures, variables, InitialGuess.steady(1).on(grid), allowed(), cancellation);
        }
        return reachable;
    }

    @Override
    public Score score(double[] values, Score rival) {
        if (costed.isEmpty()) {
            costed = DrawOutcome.typical(DrawOutcome.all(futures, variables, values, cancellation), COSTED);
        }
        double cost = DrawOutcome.all(costed, variables, values, cancellation).stream()
                .mapToDouble(DrawOutcome::cost)
                .average()
                .orElseThrow();
        double tooFast = Arrays.stream(variables.moveViolations(values))
                .filter(violation -> violation > DrawOutcome.KEPT)
                .sum();
        List<DrawOutcome> seen = new ArrayList<>();
        Score score = new Score(tooFast, cost);
        if (rival.breach() == 0 && score.beats(rival) && seemsTooRisky(values)) {
            return Score.WORST;
        }
        while (seen.size() < futures.size() && score.beats(rival)) {
            int until = Math.min(futures.size(), seen.isEmpty() ? allowed() + BATCH : 2 * seen.size());
            seen.addAll(DrawOutcome.all(riskiest.subList(seen.size(), until), variables, values, cancellation));
            score = new Score(tooFast + DrawOutcome.breach(seen, allowed()), cost);
        }
        if (seen.size() == futures.size()) {
            riskiest = seen.stream()
                    .sorted(Comparator.comparingDouble(one -> -one.worst()))
                    .map(DrawOutcome::future)
                    .toList();
        }
        return score;
    }

    @Override
    public Score check(double[] values) {
        double[][] levels = variables.levels(values);
        List<Score> each = futures.parallelStream()
                .map(future -> {
                    Trajectory run = Simulation.run(
                            future.dynamics, future.delivery.schedule(future.dynamics, levels), cancellation);
                    return new Score(ConvergenceCheck.kept(future.gauge.outcomes(run)) ? 0 : 1, run.cost());
                })
                .toList();
        return new Score(
                Math.max(0, each.stream().mapToDouble(Score::breach).sum() - allowed()),
                each.stream().mapToDouble(Score::cost).average().orElseThrow());
    }

    @Override
    public PeriodProblem finer() {
        return of(
                dynamics,
                futures.stream().map(future -> future.dynamics.project()).toList(),
                form,
                risk,
                2 * Math.max(stretches, form.periods()),
                cancellation);
    }

    /** Most cheaper plans show themselves by exceeding a limit in all of the few futures that were nearest to it. */
    private boolean seemsTooRisky(double[] values) {
        int from = allowed();
        return from > BATCH
                && DrawOutcome.all(
                                riskiest.subList(from, Math.min(futures.size(), from + BATCH)),
                                variables,
                                values,
                                cancellation)
                        .stream()
                        .allMatch(DrawOutcome::breaks);
    }

    private int allowed() {
        return allowed(risk, futures.size());
    }
}
