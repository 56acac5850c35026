package org.epihelm.control.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.control.problem.PeriodProblem.Optimum;
import org.epihelm.control.problem.PeriodProblem.Score;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Kinks;
import org.epihelm.model.ProjectException;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;

/** How far the kinks of a model are rounded off in one stage of a search. Newton's method sees no curvature in a sharp one. */
@Internal
public final class KinkSmoothing {
    /** The width of the first stage and of the last, as shares of a kink's reach. */
    private static final double WIDEST = 0.2;

    private static final double NARROWEST = 1e-7;

    /** Each stage starts from the one before, and Newton's method follows a width that falls by this factor in a few steps. */
    private static final double NARROWING = 0.25;

    /** The rounding stops at this share of the way to an argument's extreme, where a compartment may be empty. */
    private static final double REACH = 0.9;

    /** An argument that passes zero by less than this share of its range only touches it, as in max(0, S). */
    private static final double TOUCHES = 1e-7;

    /** A stepped plan has settled once a stage moves its cost by no more than the first share. The search goes on to the second. */
    private static final double SETTLED = 2e-3;

    private static final double STEADY = 5e-4;

    /** Where the limits cannot be kept, their violation must have settled to this share. */
    private static final double STEADY_BREACH = 1e-2;

    /** A plan has come to a kink that the plain runs miss if it is within this share of their distance. */
    private static final double NEAR = 0.01;

    private static final int INTERVALS = 4;

    private final double[] reaches;
    private final double width;

    private KinkSmoothing(double[] reaches, double width) {
        this.reaches = reaches;
        this.width = width;
    }

    /** Returns the first stage, or nothing if the runs at no, half and full effort cross no kink, and no plan comes to one. */
    public static Optional<KinkSmoothing> of(
            Dynamics dynamics, Trajectory uncontrolled, List<Trajectory> plans, Cancellation cancellation) {
        if (Kinks.count(dynamics) == 0) {
            return Optional.empty();
        }
        List<Trajectory> plain = new ArrayList<>(List.of(uncontrolled));
        Grid grid = Grid.even(dynamics, INTERVALS, new boolean[dynamics.controls()]);
        for (InitialGuess guess : List.of(InitialGuess.steady(0.5), InitialGuess.steady(1))) {
            try {
                plain.add(Simulation.run(dynamics, grid.schedule(guess.on(grid)), cancellation));
            } catch (ProjectException e) {
                // These controls break the model, so no plan goes there.
            }
        }
        List<DoubleSummaryStatistics> usual = arguments(dynamics, plain);
        List<DoubleSummaryStatistics> planned = arguments(dynamics, plans);
        double[] reaches = new double[usual.size()];
        Arrays.setAll(reaches, k -> reach(usual.get(k), planned.get(k)));
        return Optional.of(new KinkSmoothing(reaches, WIDEST))
                .filter(first -> Arrays.stream(reaches).anyMatch(reach -> reach > 0));
    }

    private static double reach(DoubleSummaryStatistics usual, DoubleSummaryStatistics planned) {
        // The nearer extreme is negative if the plain runs stay on one side of the kink.
        double nearer = Math.min(usual.getMax(), -usual.getMin());
        double farther = Math.max(usual.getMax(), -usual.getMin());
        if (nearer > TOUCHES * farther) {
            return REACH * nearer;
        }
        planned.combine(usual);
        double now = Math.min(planned.getMax(), -planned.getMin());
        return now > -NEAR * farther && now - nearer > NEAR * farther ? REACH * Math.max(now, -nearer) : 0;
    }

    /** Gathers the values of each kink's argument along some runs. */
    private static List<DoubleSummaryStatistics> arguments(Dynamics dynamics, List<Trajectory> runs) {
        List<DoubleSummaryStatistics> seen = Stream.generate(DoubleSummaryStatistics::new)
                .limit(Kinks.count(dynamics))
                .toList();
        for (Trajectory run : runs) {
            for (Trajectory.Point point : run.points()) {
                for (double[] controls : levelsAround(dynamics, point)) {
                    double[] arguments = Kinks.arguments(dynamics, point.time(), point.state(), controls);
                    for (int k = 0; k < arguments.length; k++) {
                        seen.get(k).accept(Double.isFinite(arguments[k]) ? arguments[k] : 0);
                    }
                }
            }
        }
        return seen;
    }

    /** Lists the controls at a point, and the same with each in turn at either bound. */
    private static List<double[]> levelsAround(Dynamics dynamics, Trajectory.Point point) {
        double[][] bounds = new double[2][dynamics.controls()];
        Grid.bounds(dynamics, point.time(), bounds[0], bounds[1]);
        List<double[]> levels = new ArrayList<>(List.of(point.controls()));
        for (double[] bound : bounds) {
            for (int j = 0; j < bound.length; j++) {
                double[] moved = point.controls().clone();
                moved[j] = bound[j];
                levels.add(moved);
            }
        }
        return levels;
    }

    /**
     * Returns a model of the same structure with its kinks rounded off. No figure of it may be reported. The reaches shrink
     * too, so a plan that a steep cost pushes to the edge of one still moves from stage to stage.
     */
    public Dynamics applyTo(Dynamics dynamics) {
        // A future may have other formulas than the best guess that the reaches were measured on.
        return Kinks.count(dynamics) != reaches.length
                ? dynamics
                : Kinks.smoothed(dynamics, times(Math.sqrt(width / WIDEST)), times(width));
    }

    /**
     * Finds a stepped plan by a search in each stage from the next on, which starts where the last one ended. It has settled
     * once its true score does.
     */
    public Optimum minimise(
            Function<double[], Score> exact, double[] start, BiFunction<KinkSmoothing, double[], Optimum> search) {
        Optimum best = new Optimum(start, false);
        Score lowest = Score.WORST;
        Score before = Score.WORST;
        double[] from = start;
        for (KinkSmoothing stage = narrower(); !stage.isNarrowest(); stage = stage.narrower()) {
            Optimum found = search.apply(stage, from);
            Score score = exact.apply(found.values());
            double moved = Math.abs(score.cost() - before.cost());
            boolean settled = found.settled()
                    && moved <= SETTLED * Math.abs(score.cost())
                    && (score.breach() == 0
                            || (lowest.breach() > 0
                                    && Math.abs(score.breach() - before.breach()) <= STEADY_BREACH * score.breach()));
            if (settled || (!best.settled() && score.beats(lowest))) {
                best = new Optimum(found.values(), settled);
                lowest = score;
            }
            // A narrower stage is only harder than one that failed.
            if (!found.settled() || (best.settled() && (!settled || moved <= STEADY * Math.abs(score.cost())))) {
                break;
            }
            before = score;
            from = found.values();
        }
        return best;
    }

    private double[] times(double factor) {
        return Arrays.stream(reaches).map(reach -> factor * reach).toArray();
    }

    /** Says whether it rounds off the same kinks as another. */
    public boolean covers(KinkSmoothing other) {
        return Arrays.equals(reaches, other.reaches);
    }

    public boolean isNarrowest() {
        return width <= NARROWEST;
    }

    public KinkSmoothing narrower() {
        return new KinkSmoothing(reaches, NARROWING * width);
    }
}
