package org.epihelm.control.stepped;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.control.Monitor;
import org.epihelm.control.Solution;
import org.epihelm.control.check.ConvergenceCheck;
import org.epihelm.control.problem.Grid;
import org.epihelm.control.problem.PeriodProblem;
import org.epihelm.control.problem.Progress;
import org.epihelm.control.shooting.PiecewiseConstantProblem;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Limit;

/** Finds the best level of each control in each period, in the form that is asked for, and rounds it for people to follow. */
@Internal
public final class SteppedSearch {
    /** A peak limit is watched only at the nodes, so these lie closer than the periods. */
    private static final int WATCHED_INTERVALS = 64;

    private static final int FEWEST_INTERVALS = 24;
    private static final int MOST_HALVINGS = 3;
    private static final int DIGITS = 3;

    private final Dynamics dynamics;
    private final PlanForm form;

    public SteppedSearch(Dynamics dynamics, PlanForm form) {
        this.dynamics = dynamics;
        this.form = form;
    }

    /** Plans for the model's own values, starting from the means of its continuous optimum. */
    public static PeriodProblem.Optimum from(Solution optimum, Dynamics dynamics, PlanForm form, Monitor monitor) {
        boolean watched = dynamics.project().objective().hasPeak()
                || dynamics.project().limits().stream().anyMatch(limit -> limit.kind() == Limit.Kind.PEAK);
        Grid grid = form.grid(dynamics, watched ? WATCHED_INTERVALS : FEWEST_INTERVALS);
        return new SteppedSearch(dynamics, form)
                .solve(
                        new PiecewiseConstantProblem(
                                dynamics,
                                grid,
                                optimum.uncontrolled(),
                                optimum.controlled(),
                                new Progress(dynamics, 1, monitor)),
                        grid.means(optimum.controlled().schedule(dynamics)));
    }

    public PeriodProblem.Optimum solve(PeriodProblem first, double[] start) {
        PeriodProblem problem = first;
        double[] from = start;
        for (int halvings = 0; ; halvings++) {
            PeriodProblem.Optimum free = problem.minimise(form.bounds(dynamics, problem.grid()), from);
            PeriodProblem.Optimum found = form.levelSets().isEmpty() ? free : onLevelSets(problem, free.values());
            PeriodProblem.Score tight = problem.check(found.values());
            boolean keptAtNodes =
                    problem.score(found.values(), PeriodProblem.Score.WORST).breach() == 0;
            if (tight.breach() == 0 || !keptAtNodes || halvings == MOST_HALVINGS) {
                // A tight run does not see a step that is larger than the fastest change allows.
                boolean settled = found.settled() && (tight.breach() == 0) == keptAtNodes;
                return new PeriodProblem.Optimum(rounded(problem, found.values(), tight), settled);
            }
            from = free.values();
            problem = problem.finer();
        }
    }

    /** Puts the controls of the level sets on their levels, and fits any others to that. */
    private PeriodProblem.Optimum onLevelSets(PeriodProblem problem, double[] free) {
        PeriodProblem.Optimum set = new LevelSearch(problem, form, dynamics.levelsToday()).from(free);
        if (IntStream.range(0, dynamics.controls())
                .noneMatch(j -> dynamics.project().controls().get(j).enabled() && !form.sets(j))) {
            return set;
        }
        Grid grid = problem.grid();
        double[] fitted = problem.minimise(grid.pinning(i -> form.sets(grid.control[i]), set.values()), set.values())
                .values();
        return problem.score(fitted, PeriodProblem.Score.WORST)
                        .beats(problem.score(set.values(), PeriodProblem.Score.WORST))
                ? new PeriodProblem.Optimum(fitted, set.settled())
                : set;
    }

    /** Keeps three digits of each control's largest level, or else four, unless that would break a limit or show in the cost. */
    private double[] rounded(PeriodProblem problem, double[] values, PeriodProblem.Score exact) {
        PeriodProblem.Score quick = problem.score(values, PeriodProblem.Score.WORST);
        for (int digits = DIGITS; digits <= DIGITS + 1; digits++) {
            double[] round = round(problem.grid(), values, digits);
            if (problem.score(round, PeriodProblem.Score.WORST).breach()
                    <= quick.breach() * (1 + ConvergenceCheck.LIMIT_SLACK)) {
                PeriodProblem.Score score = problem.check(round);
                if (score.breach() <= exact.breach()
                        && score.cost() - exact.cost()
                                <= ConvergenceCheck.largestResidual(dynamics) * Math.abs(exact.cost())) {
                    return round;
                }
            }
        }
        return values;
    }

    private double[] round(Grid grid, double[] values, int digits) {
        double[] largest = new double[dynamics.controls()];
        for (int i = form.firstOnGrid() * largest.length; i < values.length; i++) {
            largest[grid.control[i]] = Math.max(
                    largest[grid.control[i]],
                    Math.max(Math.abs(values[i]), ConvergenceCheck.LIMIT_SLACK * (grid.max[i] - grid.min[i])));
        }
        return IntStream.range(0, values.length)
                .mapToDouble(i ->
                        largest[grid.control[i]] == 0 || values[i] == grid.max[i] || form.sets(grid.control[i])
                                ? values[i]
                                : grid.clamp(
                                        i,
                                        BigDecimal.valueOf(values[i])
                                                .setScale(
                                                        digits - (int) Math.ceil(Math.log10(largest[grid.control[i]])),
                                                        RoundingMode.HALF_EVEN)
                                                .doubleValue()))
                .toArray();
    }
}
