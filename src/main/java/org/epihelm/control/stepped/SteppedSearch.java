package org.epihelm.control.stepped;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.control.Monitor;
import org.epihelm.control.Solution;
import org.epihelm.control.SteppedPlan;
import org.epihelm.control.Trial;
import org.epihelm.control.check.Check;
import org.epihelm.control.problem.Grid;
import org.epihelm.control.problem.Progress;
import org.epihelm.control.shooting.HeldProblem;
import org.epihelm.model.Breakpoints;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Limit;
import org.epihelm.simulation.Schedule;

/** Finds the best level of each control in each period, and rounds it for people to follow. */
@Internal
public final class SteppedSearch {
    /** A peak limit is watched only at the nodes, so these lie closer than the periods. */
    private static final int WATCHED_INTERVALS = 64;

    private static final int FEWEST_INTERVALS = 24;

    private static final int MOST_HALVINGS = 3;
    private static final int DIGITS = 3;

    /** A bound that moves by more than this share in no time has jumped. */
    private static final double JUMP = 1e-6;

    private final Dynamics dynamics;
    private final Solution optimum;
    private final List<Double> shares;
    private final Progress progress;
    private final double[] edges;
    private final double typicalCost;

    /** {@code periods} holds the start of each period, and then the end. */
    public SteppedSearch(Dynamics dynamics, Solution optimum, double[] periods, List<Double> shares, Monitor monitor) {
        this.dynamics = dynamics;
        this.optimum = optimum;
        this.shares = shares;
        edges = Schedule.nodes(
                periods,
                Arrays.stream(dynamics.breakpoints())
                        .filter(time -> boundsJump(dynamics, time))
                        .toArray());
        progress = new Progress(dynamics, 1, monitor);
        typicalCost = optimum.controlled().cost() == 0
                ? 1
                : Math.abs(optimum.controlled().cost());
    }

    public SteppedPlan run() {
        boolean watched = dynamics.project().objective().hasPeak()
                || dynamics.project().limits().stream().anyMatch(limit -> limit.kind() == Limit.Kind.PEAK);
        Grid grid = Grid.held(dynamics, edges, watched ? WATCHED_INTERVALS : FEWEST_INTERVALS);
        Schedule start = optimum.controlled().schedule(dynamics);
        for (int halvings = 0; ; halvings++) {
            HeldProblem problem =
                    new HeldProblem(dynamics, grid, optimum.uncontrolled(), optimum.controlled(), progress);
            HeldProblem.Optimum free = problem.minimise(grid.means(start));
            boolean settled = free.settled();
            double[] values = free.values();
            LevelSearch search = new LevelSearch(problem, grid, shares);
            if (!shares.isEmpty()) {
                settled = search.improveFrom(values);
                values = search.values();
            }
            start = grid.schedule(values);
            Trial trial = Trial.of(dynamics, start, progress.monitor);
            boolean slippedBetweenNodes =
                    !trial.keepsLimits() && problem.score(values).breach() == 0;
            if (!slippedBetweenNodes || halvings == MOST_HALVINGS) {
                // A trial does not see a step that is larger than the fastest change allows.
                boolean tooFast = trial.keepsLimits() && !search.keepsConditions();
                SteppedPlan exact = new SteppedPlan(edges, levels(start), trial, settled && !tooFast);
                return shares.isEmpty() ? rounded(exact, grid, values) : exact;
            }
            grid = grid.halved();
        }
    }

    /** Keeps three digits of each control's largest level, unless that would break a limit or show in the cost. */
    private SteppedPlan rounded(SteppedPlan exact, Grid grid, double[] values) {
        int controls = dynamics.controls();
        double[] round = new double[values.length];
        Arrays.setAll(round, i -> {
            double largest = Arrays.stream(exact.levels())
                    .mapToDouble(row -> Math.abs(row[i % controls]))
                    .max()
                    .orElseThrow();
            return largest == 0 || values[i] == grid.max[i]
                    ? values[i]
                    : grid.clamp(
                            i,
                            BigDecimal.valueOf(values[i])
                                    .setScale(DIGITS - (int) Math.ceil(Math.log10(largest)), RoundingMode.HALF_EVEN)
                                    .doubleValue());
        });
        Schedule schedule = grid.schedule(round);
        Trial trial = Trial.of(dynamics, schedule, progress.monitor);
        boolean harmless = trial.keepsLimits()
                && trial.run().cost() - exact.trial().run().cost() <= Check.largestResidual(dynamics) * typicalCost;
        return harmless ? new SteppedPlan(edges, levels(schedule), trial, exact.settled()) : exact;
    }

    /** No one level could serve on both sides of such a time, so a period ends there. */
    private static boolean boundsJump(Dynamics dynamics, double time) {
        double hair = Breakpoints.RESOLUTION * dynamics.end();
        double[][] bounds = new double[4][dynamics.controls()];
        Grid.bounds(dynamics, Math.max(0, time - hair), bounds[0], bounds[1]);
        Grid.bounds(dynamics, Math.min(dynamics.end(), time + hair), bounds[2], bounds[3]);
        return IntStream.range(0, dynamics.controls())
                .anyMatch(j -> Math.abs(bounds[0][j] - bounds[2][j]) + Math.abs(bounds[1][j] - bounds[3][j])
                        > JUMP * Math.abs(bounds[1][j]));
    }

    private double[][] levels(Schedule schedule) {
        return IntStream.range(1, edges.length)
                .mapToObj(p -> schedule.first()[schedule.intervalAt((edges[p - 1] + edges[p]) / 2)])
                .toArray(double[][]::new);
    }
}
