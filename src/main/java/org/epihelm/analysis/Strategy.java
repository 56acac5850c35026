package org.epihelm.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.analysis.outcomes.PostHorizonRun;
import org.epihelm.analysis.outcomes.RunFigure;
import org.epihelm.control.Solution;
import org.epihelm.control.Trial;
import org.epihelm.control.check.ConvergenceCheck;
import org.epihelm.model.Computation;
import org.epihelm.model.Control;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.groups.Origin;
import org.epihelm.simulation.Trajectory;

/**
 * One way to use the controls, with what it comes to.
 *
 * @param averted the infections, or another outcome, without control, less its own
 * @param acer its effort beyond that of no control, for each unit of {@code effect}; NaN if it has none
 * @param lasting what is still averted once both runs go on past the horizon, if much is only postponed; else NaN
 * @param effect what it averts, discounted as the costs are. The ratios and the rank go by this
 * @param tiedWith the position of an earlier strategy that the solver cannot tell it from, and whose ratios it shares; or −1
 */
public record Strategy(
        Kind kind,
        List<Control> controls,
        Solution.Status status,
        Outcome outcome,
        double averted,
        double acer,
        CostEffectiveness rank,
        double lasting,
        double effect,
        int tiedWith) {
    /** Beyond this, the combinations are each control alone, all but one, and all. */
    private static final int MOST_COMBINED = 5;

    /** A smaller share of the infections is the error of integration. */
    private static final double NOISE = 1e-6;

    /** The cost is flat at an optimum, so the effort and the effect there are known only to about its tolerance's root. */
    private static final double FLAT = 2 * Math.sqrt(ConvergenceCheck.COST_AGREEMENT);

    public enum Kind {
        NONE,
        OPTIMISED,
        FULL_EFFORT
    }

    /** {@code precision} is the share to which its cost is known. */
    private record Run(
            Kind kind,
            List<Control> controls,
            Solution.Status status,
            Outcome outcome,
            Optional<Trajectory> course,
            double precision) {
        /** No control is what the others are measured against, even where it breaks a limit. */
        boolean isRanked() {
            return kind == Kind.NONE || status == Solution.Status.CONVERGED;
        }
    }

    public Strategy(
            Kind kind,
            List<Control> controls,
            Solution.Status status,
            Outcome outcome,
            double averted,
            double acer,
            CostEffectiveness rank,
            double lasting) {
        this(kind, controls, status, outcome, averted, acer, rank, lasting, averted, -1);
    }

    public Strategy(
            Kind kind,
            List<Control> controls,
            Solution.Status status,
            Outcome outcome,
            double averted,
            double acer,
            CostEffectiveness rank) {
        this(kind, controls, status, outcome, averted, acer, rank, Double.NaN);
    }

    /** Compares no control, combinations of the controls that are on, and constant full effort, in that order. A control by group counts as one. */
    public static List<Strategy> compare(Project project, Meter meter) {
        return compare(project, RunFigure.INFECTIONS, meter);
    }

    /** As the other {@code compare}, by what they avert of any figure. */
    public static List<Strategy> compare(Project project, RunFigure figure, Meter meter) {
        Computation.STRATEGIES.require(project);
        List<Control> on =
                project.stated().controls().stream().filter(Control::enabled).toList();
        List<List<Control>> sets = combinations(on);
        List<Solution> optima = ComparableOptima.of(
                sets.stream().map(used -> usingOnly(project, used)).toList(), meter);
        List<Run> runs = new ArrayList<>();
        for (int i = 0; i < sets.size(); i++) {
            runs.add(new Run(
                    sets.get(i).isEmpty() ? Kind.NONE : Kind.OPTIMISED,
                    sets.get(i),
                    optima.get(i).status(),
                    Outcome.of(project, optima.get(i).controlled()),
                    Optional.of(optima.get(i).controlled()),
                    ConvergenceCheck.COST_AGREEMENT
                            + (optima.get(i).converged() ? optima.get(i).residual() : 0)));
        }
        if (!on.isEmpty()) {
            runs.add(atFullEffort(project, on, meter));
        }
        Outcome none = runs.get(0).outcome();
        Trajectory free = optima.get(0).controlled();
        double harm = figure.of(project, free);
        double[] averted = gains(runs, course -> figure.of(project, course));
        double[] effects = gains(runs, course -> figure.discounted(project, course));
        double[] efforts = runs.stream()
                .mapToDouble(run -> run.isRanked() ? run.outcome().effort() - none.effort() : Double.NaN)
                .toArray();
        int[] ties = settleTies(
                runs,
                efforts,
                effects,
                figure.discounted(project, free),
                !project.limits().isEmpty());
        List<CostEffectiveness> ranks = CostEffectiveness.rank(efforts, effects);
        return IntStream.range(0, runs.size())
                .mapToObj(i -> {
                    Run run = runs.get(i);
                    return new Strategy(
                            run.kind(),
                            run.controls(),
                            run.status(),
                            run.outcome(),
                            averted[i],
                            effects[i] > 0 ? efforts[i] / effects[i] : Double.NaN,
                            ranks.get(i),
                            run.course()
                                    .filter(course -> averted[i] > 0)
                                    .flatMap(course -> PostHorizonRun.of(project, course, free, meter))
                                    .filter(after -> after.postpones(figure, harm - averted[i], harm))
                                    .map(after -> after.eventual(figure, false) - after.eventual(figure, true))
                                    .orElse(Double.NaN),
                            effects[i],
                            ties[i]);
                })
                .toList();
    }

    /** Returns by how much each run lowers a figure from that of the first. */
    private static double[] gains(List<Run> runs, Function<Trajectory, Double> figure) {
        double harm = runs.get(0).course().map(figure).orElseThrow();
        return runs.stream()
                .mapToDouble(run -> harm - run.course().map(figure).orElse(Double.NaN))
                .map(saved -> Math.abs(saved) < NOISE * Math.abs(harm) ? 0 : saved)
                .toArray();
    }

    /**
     * Makes efforts and effects equal where only the solver's error parts them, so that no ratio is made of that error.
     * Returns for each run the earlier one that it then equals in both, or −1.
     *
     * @param harm the figure without control
     * @param limited whether a limit may hold two optima to one effort or one effect, each to within its slack
     */
    private static int[] settleTies(List<Run> runs, double[] efforts, double[] effects, double harm, boolean limited) {
        int[] ties = new int[runs.size()];
        Arrays.fill(ties, -1);
        for (int i = 1; i < ties.length; i++) {
            for (int j = 0; j < i && ties[i] < 0; j++) {
                if (!runs.get(i).isRanked() || !runs.get(j).isRanked() || ties[j] >= 0) {
                    continue;
                }
                double cost = runs.get(j).outcome().cost();
                double error = Math.max(runs.get(i).precision(), runs.get(j).precision()) * Math.abs(cost);
                double effortGap = Math.abs(efforts[i] - efforts[j]);
                double effectGap = Math.abs(effects[i] - effects[j]);
                boolean sameOptimum = Math.abs(runs.get(i).outcome().cost() - cost) <= error
                        && effortGap <= error + FLAT * Math.abs(efforts[j])
                        && effectGap <= ConvergenceCheck.COST_AGREEMENT * Math.abs(harm) + FLAT * Math.abs(effects[j]);
                double slack = limited && j > 0 ? ConvergenceCheck.LIMIT_SLACK : 0;
                if (sameOptimum || effortGap <= slack * Math.abs(efforts[j])) {
                    efforts[i] = efforts[j];
                }
                if (sameOptimum || effectGap <= NOISE * Math.abs(harm) + slack * Math.abs(harm - effects[j])) {
                    effects[i] = effects[j];
                }
                ties[i] = efforts[i] == efforts[j] && effects[i] == effects[j] ? j : -1;
            }
        }
        return ties;
    }

    static <T> List<List<T>> combinations(List<T> items) {
        if (items.size() > MOST_COMBINED) {
            return Stream.of(
                            Stream.of(List.<T>of()),
                            items.stream().map(item -> List.of(item)),
                            items.stream()
                                    .map(left -> items.stream()
                                            .filter(item -> !item.equals(left))
                                            .toList()),
                            Stream.of(items))
                    .flatMap(sets -> sets)
                    .toList();
        }
        return IntStream.range(0, 1 << items.size())
                .boxed()
                .sorted(Comparator.comparing(Integer::bitCount))
                .map(bits -> IntStream.range(0, items.size())
                        .filter(i -> ((bits >> i) & 1) == 1)
                        .mapToObj(items::get)
                        .toList())
                .toList();
    }

    private static Project usingOnly(Project project, List<Control> used) {
        return project.with(draft -> draft.replaceItems(
                draft.controls,
                (j, control) -> List.of(control.withEnabled(
                        used.contains(project.stated().controls().get(Origin.statedIndex(project, "controls", j)))))));
    }

    private static Run atFullEffort(Project project, List<Control> on, Meter meter) {
        try {
            Trial trial = Trial.atFullEffort(project, meter);
            return new Run(
                    Kind.FULL_EFFORT,
                    on,
                    trial.keepsLimits() ? Solution.Status.CONVERGED : Solution.Status.INFEASIBLE,
                    Outcome.of(project, trial.run()),
                    Optional.of(trial.run()),
                    ConvergenceCheck.COST_AGREEMENT);
        } catch (ProjectException e) {
            // A cost such as -log(1 - u) has no value at full effort.
            return new Run(Kind.FULL_EFFORT, on, Solution.Status.NOT_CONVERGED, Outcome.UNKNOWN, Optional.empty(), 0);
        }
    }
}
