package org.epihelm.control;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.epihelm.model.Breakpoints;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Limit;
import org.epihelm.simulation.Schedule;
import org.epihelm.simulation.Sweep;

/** The safeguarded sweep on a grid with one unknown for each control and period. */
final class SteppedSearch {
    /** A peak limit is watched only at the nodes, so these lie closer than the periods. */
    private static final int FIRST_INTERVALS = 128;

    private static final int MOST_HALVINGS = 3;
    private static final int DIGITS = 3;
    private static final int MOST_PASSES = 1_000;
    private static final double TOLERANCE = 1e-6;

    /** The search aims this far below the largest residual that counts as converged. */
    private static final double AIM = 0.02;

    private final Dynamics dynamics;
    private final Solution optimum;
    private final Stepping stepping;
    private final Progress progress;
    private final Sweep sweep;
    private final double[] edges;
    private final double typicalCost;

    SteppedSearch(Dynamics dynamics, Solution optimum, Stepping stepping, Monitor monitor) {
        this.dynamics = dynamics;
        this.optimum = optimum;
        this.stepping = stepping;
        edges = Schedule.nodes(
                stepping.edges(dynamics.end()),
                Arrays.stream(dynamics.breakpoints())
                        .filter(time -> boundsJump(dynamics, time))
                        .toArray());
        progress = new Progress(monitor);
        sweep = new Sweep(dynamics, TOLERANCE, true, monitor);
        typicalCost = optimum.controlled().cost() == 0
                ? 1
                : Math.abs(optimum.controlled().cost());
        progress.setTypicalCost(typicalCost);
    }

    SteppedPlan run() {
        boolean peaked = dynamics.project().limits().stream().anyMatch(limit -> limit.kind() == Limit.Kind.PEAK);
        Grid grid = Grid.held(dynamics, edges, peaked ? FIRST_INTERVALS : 1);
        Schedule start = optimum.controlled().schedule(dynamics);
        for (int halvings = 0; ; halvings++) {
            Penalties penalties = new Penalties(dynamics, grid, Check.scales(dynamics, optimum.uncontrolled()));
            penalties.setStiffness(Search.FIRST_STIFFNESS * typicalCost);
            Descent descent =
                    new Descent(new Lagrangian(dynamics, sweep, grid, penalties), grid.means(start), progress);
            boolean settled = descend(descent);
            double[] values = descent.values;
            if (!stepping.levels().isEmpty()) {
                LevelSearch search = new LevelSearch(descent.lagrangian, stepping.levels(), progress);
                settled = search.improveFrom(values);
                values = search.values();
            }
            descent.lagrangian.evaluate(values);
            start = grid.schedule(values);
            Trial trial = Trial.of(dynamics, start, progress.monitor);
            boolean slippedBetweenNodes = !trial.keepsLimits() && penalties.violation() <= Check.LIMIT_SLACK;
            if (!slippedBetweenNodes || halvings == MOST_HALVINGS) {
                SteppedPlan exact = new SteppedPlan(edges, levels(start), trial, settled);
                return stepping.levels().isEmpty() ? rounded(exact, grid, values) : exact;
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
                        > TOLERANCE * Math.abs(bounds[1][j]));
    }

    private boolean descend(Descent descent) {
        double largest = Check.largestResidual(dynamics);
        Lagrangian lagrangian = descent.lagrangian;
        if (dynamics.project().limits().isEmpty()) {
            descent.minimise(AIM * largest, MOST_PASSES);
        } else {
            LimitLoop.run(descent, AIM * largest, LimitLoop.AIMED_EXCESS, typicalCost, progress);
        }
        return progress.relative(lagrangian.gap(descent.values) + lagrangian.penalties.mismatch(), lagrangian)
                <= largest;
    }

    private double[][] levels(Schedule schedule) {
        return IntStream.range(1, edges.length)
                .mapToObj(p -> schedule.first()[schedule.intervalAt((edges[p - 1] + edges[p]) / 2)])
                .toArray(double[][]::new);
    }
}
