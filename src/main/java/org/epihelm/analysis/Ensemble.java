package org.epihelm.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.simulation.Chain;
import org.epihelm.simulation.Curve;
import org.epihelm.simulation.Headcount;
import org.epihelm.simulation.Schedule;
import org.epihelm.simulation.Trajectory;

/**
 * Many runs of a model's Markov chain under one schedule. Amounts are in people.
 *
 * @param scale the people in one unit of the model
 * @param paths for the first runs, each watched quantity at each step of the record
 */
public record Ensemble(double scale, boolean leaped, double[] times, List<Chain.Run> runs, List<float[][]> paths) {
    private static final int MOST_RUNS = 1_000_000;
    /** The final states must fit in memory. */
    private static final long MOST_VALUES = 20_000_000;
    /** Percentiles from this many runs are as sharp as a chart can show. */
    private static final int MOST_PATHS = 2_000;
    /** Left to itself, the method is exact up to this many moves in a run. */
    private static final double MOST_EXACT_MOVES = 30_000;

    private static final int BATCHES = 100;

    public enum Method {
        AUTO,
        EXACT,
        LEAP
    }

    /** {@code population} is the number of people at the start, or 0 for the model's own. */
    public record Design(int runs, long seed, double population, Method method) {
        public Design {
            if (runs < 1 || runs > MOST_RUNS) {
                throw new ProjectException(Place.NOWHERE, "The number of runs must be from 1 to 1,000,000.");
            }
        }

        /** Each run has a seed of its own, so that no result depends on the threads. */
        public long[] seeds() {
            return new SplittableRandom(seed).longs(runs).toArray();
        }
    }

    private record Kept(Chain.Run run, float[][] path) {}

    /** Follows the controls of {@code guide}, a deterministic run of the project. */
    public static Ensemble of(
            Project project, Trajectory guide, Design design, List<ToDoubleFunction<double[]>> watched, Meter meter) {
        if ((long) design.runs() * project.compartments().size() > MOST_VALUES) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "This model allows at most "
                            + MOST_VALUES / project.compartments().size() + " runs. Ask for fewer.");
        }
        Dynamics dynamics = Dynamics.of(project);
        double scale = Headcount.scale(dynamics, design.population());
        boolean leaping = design.method() == Method.AUTO
                ? scale * moves(dynamics, guide) > MOST_EXACT_MOVES
                : design.method() == Method.LEAP;
        Schedule schedule = guide.schedule(dynamics);
        long[] seeds = design.seeds();
        int batches = Math.min(BATCHES, seeds.length);
        List<Kept> kept = meter
                .map(batches, batch -> {
                    Chain chain = new Chain(Dynamics.of(project), scale, schedule, leaping, meter);
                    return IntStream.range(batch * seeds.length / batches, (batch + 1) * seeds.length / batches)
                            .mapToObj(run -> {
                                meter.check();
                                return run(chain, seeds[run], run < MOST_PATHS ? watched : List.of());
                            })
                            .toList();
                })
                .stream()
                .flatMap(List::stream)
                .toList();
        return new Ensemble(
                scale,
                leaping,
                new Span(0, dynamics.end()).spread(Chain.STEPS + 1),
                kept.stream().map(Kept::run).toList(),
                kept.stream().limit(MOST_PATHS).map(Kept::path).toList());
    }

    /** Returns a percentile of one watched quantity at each time. */
    public Curve percentile(int quantity, double percent) {
        return new Curve(
                times,
                IntStream.range(0, times.length)
                        .mapToDouble(k -> percentile(
                                paths.stream()
                                        .mapToDouble(path -> path[quantity][k])
                                        .toArray(),
                                percent))
                        .toArray());
    }

    public double[] values(ToDoubleFunction<Chain.Run> quantity) {
        return runs.stream().mapToDouble(quantity).toArray();
    }

    /** Returns the share of runs in which the disease was gone after fewer infections than {@code few}. */
    public double fadeOut(double few) {
        return runs.stream()
                        .filter(run -> run.extinct() && run.infections() < few)
                        .count()
                / (double) runs.size();
    }

    public static double percentile(double[] values, double percent) {
        return new Percentile(percent)
                .withEstimationType(Percentile.EstimationType.R_7)
                .evaluate(values);
    }

    private static Kept run(Chain chain, long seed, List<ToDoubleFunction<double[]>> watched) {
        float[][] path = new float[watched.size()][Chain.STEPS + 1];
        return new Kept(
                chain.run(seed, new Chain.Watcher() {
                    @Override
                    public void reached(int step, double[] people) {
                        for (int i = 0; i < path.length; i++) {
                            path[i][step] = (float) watched.get(i).applyAsDouble(people);
                        }
                    }
                }),
                path);
    }

    private static double moves(Dynamics dynamics, Trajectory run) {
        double moves = 0;
        for (int i = 1; i < run.points().size(); i++) {
            Trajectory.Point point = run.points().get(i);
            moves += (point.time() - run.points().get(i - 1).time())
                    * Arrays.stream(dynamics.rates(run.sidedTime(i), point.state(), point.controls()))
                            .map(Math::abs)
                            .sum();
        }
        return moves;
    }
}
