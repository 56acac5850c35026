package org.epihelm.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * Where a strategy stands among its rivals (Karlsson and Johannesson 1996).
 *
 * @param icer on the frontier, the extra cost for each extra unit of effect over the next cheaper one there; else NaN
 */
public record CostEffectiveness(Standing standing, double icer) {
    public enum Standing {
        FRONTIER,
        /** Another does at least as much for no more. Of two that are equal, this is the later. */
        DOMINATED,
        /** A mix of two others does more for less. */
        EXTENDEDLY_DOMINATED,
        /** It breaks a limit, or its optimum was not found. */
        UNRANKED
    }

    /** Returns the standing of each strategy, in the order given. One whose cost is NaN is not ranked. */
    public static List<CostEffectiveness> rank(double[] costs, double[] effects) {
        Standing[] standings = new Standing[costs.length];
        Arrays.fill(standings, Standing.UNRANKED);
        List<Integer> frontier = new ArrayList<>();
        ToDoubleBiFunction<Integer, Integer> ratio =
                (from, to) -> (costs[to] - costs[from]) / (effects[to] - effects[from]);
        for (int i : IntStream.range(0, costs.length)
                .filter(each -> !Double.isNaN(costs[each]))
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(each -> costs[each])
                        .thenComparingDouble(each -> -effects[each]))
                .toList()) {
            int last = frontier.size() - 1;
            if (last >= 0 && effects[i] <= effects[frontier.get(last)]) {
                standings[i] = Standing.DOMINATED;
                continue;
            }
            for (;
                    last > 0
                            && ratio.applyAsDouble(frontier.get(last - 1), frontier.get(last))
                                    > ratio.applyAsDouble(frontier.get(last), i);
                    last--) {
                standings[frontier.remove(last)] = Standing.EXTENDEDLY_DOMINATED;
            }
            standings[i] = Standing.FRONTIER;
            frontier.add(i);
        }
        return IntStream.range(0, costs.length)
                .mapToObj(i -> {
                    int place = frontier.indexOf(i);
                    return new CostEffectiveness(
                            standings[i], place > 0 ? ratio.applyAsDouble(frontier.get(place - 1), i) : Double.NaN);
                })
                .toList();
    }
}
