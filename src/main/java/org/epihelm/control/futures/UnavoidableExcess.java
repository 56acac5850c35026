package org.epihelm.control.futures;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.optimisation.InteriorPoint;
import org.epihelm.optimisation.Iterate;
import org.epihelm.simulation.Cancellation;

/**
 * Some futures, with their limits eased by whatever no plan can prevent. The cheapest plan within those passes the true
 * limits least, and comes back within them soonest.
 *
 * @param futures the same ones, if some plan keeps their limits at the accepted risk
 * @param start a plan that keeps their limits at that risk, as far as one was found
 */
record UnavoidableExcess(List<Future> futures, double[] start) {
    private static final int ROUNDS = 3;
    private static final int MOST_ITERATIONS = 100;
    private static final double GOAL = 1e-4;

    /** The mean square of the excesses at the start, and one that counts as none. */
    private static final double TYPICAL = 0.01;

    private static final double NEGLIGIBLE = 1e-4;

    /** An excess may be this much above the least, which leaves the search some room. */
    private static final double ROOM = 3e-3;

    /** {@code guess} is a plan that is likely to keep the limits. */
    static UnavoidableExcess of(
            List<Future> futures, PlanVariables variables, double[] guess, int allowed, Cancellation cancellation) {
        double[] values = guess;
        for (int round = 0; round <= ROUNDS + 1; round++) {
            List<Standing> standings = Standing.all(futures, variables, values, cancellation);
            if (Standing.breach(standings, allowed) == 0
                    && Arrays.stream(variables.moveExcesses(values)).allMatch(excess -> excess <= Standing.KEPT)) {
                return new UnavoidableExcess(futures, values);
            }
            // The last round gives up no future, so that each gets only what cannot be prevented.
            List<Standing> kept = standings.stream()
                    .sorted(Comparator.comparingDouble(one -> -one.worst()))
                    .skip(round < ROUNDS ? allowed : 0)
                    .toList();
            values = round > ROUNDS || variables.count() == 0
                    ? values
                    : leastPassing(kept, variables, values, cancellation);
        }
        double[][] levels = variables.levels(values);
        return new UnavoidableExcess(
                futures.parallelStream()
                        .map(future -> eased(future, variables, levels, cancellation))
                        .toList(),
                values);
    }

    private static double[] leastPassing(
            List<Standing> kept, PlanVariables variables, double[] values, Cancellation cancellation) {
        List<Future> typical = Standing.typical(kept, 1);
        List<Future> watched = Stream.concat(
                        Standing.worst(kept, Double.NEGATIVE_INFINITY).stream(),
                        Standing.typical(kept, ROUNDS).stream())
                .distinct()
                .toList();
        LeastExcessProblem problem = new LeastExcessProblem(
                new MeanCostProblem(variables, typical, typical, watched, cancellation), variables.typicalCost);
        Iterate start = new Iterate(problem.stages());
        System.arraycopy(variables.point(values), 0, start.point[0], 0, variables.count());
        InteriorPoint method =
                new InteriorPoint(problem, start, new InteriorPoint.Scales(TYPICAL, 1e3, TYPICAL, NEGLIGIBLE));
        InteriorPoint.Outcome outcome = method.minimise(GOAL, MOST_ITERATIONS, (cost, gap) -> true);
        return outcome == InteriorPoint.Outcome.UNDEFINED ? values : variables.values(method.iterate().point[0]);
    }

    private static Future eased(Future future, PlanVariables variables, double[][] levels, Cancellation cancellation) {
        FutureRun run = new FutureRun(future, variables, cancellation);
        if (!run.forward(levels) || Arrays.stream(run.excesses).allMatch(excess -> excess <= Standing.KEPT)) {
            return future;
        }
        return new Future(
                future,
                future.dynamics,
                IntStream.range(0, run.excesses.length)
                        .mapToDouble(row -> variables.firm[future.limitOf(row)] && run.excesses[row] <= Standing.KEPT
                                ? 0
                                : Math.max(0, run.excesses[row] + ROOM))
                        .toArray());
    }
}
