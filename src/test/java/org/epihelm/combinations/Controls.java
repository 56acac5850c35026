package org.epihelm.combinations;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Levels by the id of their control, linear between the times. A repeated time is a jump, and a control left out is 0.
 *
 * @param dosed the controls whose levels are doses in a unit of time
 */
record Controls(double[] times, Map<String, double[]> levels, Set<String> dosed) {
    static Controls none(Combination model) {
        return new Controls(new double[] {0, model.end}, Map.of(), Set.of());
    }

    /** Holds one level from each edge to the next. */
    static Controls held(double[] edges, Map<String, double[]> byPeriod, Set<String> dosed) {
        int count = 2 * (edges.length - 1);
        Map<String, double[]> levels = new HashMap<>();
        byPeriod.forEach((id, own) -> levels.put(
                id, IntStream.range(0, count).mapToDouble(i -> own[i / 2]).toArray()));
        return new Controls(
                IntStream.range(0, count).mapToDouble(i -> edges[(i + 1) / 2]).toArray(), levels, dosed);
    }

    /** Returns the position of the last time before one that is not itself among the times. */
    int pieceAt(double time) {
        int piece = 0;
        while (piece < times.length - 2 && times[piece + 1] < time) {
            piece++;
        }
        return piece;
    }

    double level(String id, int piece, double time) {
        double[] own = levels.get(id);
        return own == null
                ? 0
                : own[piece]
                        + (own[piece + 1] - own[piece]) * (time - times[piece]) / (times[piece + 1] - times[piece]);
    }
}
