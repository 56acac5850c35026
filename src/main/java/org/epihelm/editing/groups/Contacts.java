package org.epihelm.editing.groups;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;

/**
 * A matrix of contacts in one setting, such as school.
 *
 * @param labels those of its rows and columns, or none
 * @param rows how many people of the column's kind one person of the row's kind meets
 */
@Internal
public record Contacts(String name, List<String> labels, double[][] rows) {
    /** Returns those of people who meet others at random. */
    public static Contacts atRandom(Population people) {
        double[] shares = people.sizes().stream()
                .mapToDouble(size -> people.total() > 0 ? size / people.total() : 0)
                .toArray();
        return new Contacts(
                "",
                people.names(),
                Stream.generate(shares::clone).limit(shares.length).toArray(double[][]::new));
    }

    public Contacts transposed() {
        return with((i, j) -> rows[j][i]);
    }

    /** Evens out the two counts of the contacts between each pair of members, which a survey gets from either side. */
    public Contacts reciprocal(Population people) {
        List<Double> sizes = people.sizes();
        return with((i, j) -> (rows[i][j] * sizes.get(i) + rows[j][i] * sizes.get(j)) / (2 * sizes.get(i)));
    }

    /** Returns the share of all contacts that making it {@link #reciprocal} would move. */
    public double imbalance(Population people) {
        double[][] even = reciprocal(people).rows;
        double moved = 0;
        double all = Double.MIN_NORMAL;
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                moved += people.sizes().get(i) * Math.abs(even[i][j] - rows[i][j]);
                all += people.sizes().get(i) * rows[i][j];
            }
        }
        return moved / all;
    }

    List<Double> values() {
        return Arrays.stream(rows).flatMapToDouble(Arrays::stream).boxed().toList();
    }

    private Contacts with(BiFunction<Integer, Integer, Double> entry) {
        return new Contacts(
                name,
                labels,
                IntStream.range(0, rows.length)
                        .mapToObj(i -> IntStream.range(0, rows.length)
                                .mapToDouble(j -> entry.apply(i, j))
                                .toArray())
                        .toArray(double[][]::new));
    }
}
