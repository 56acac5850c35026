package org.epihelm.editing.groups;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;

class RebandingTest {
    @Test
    void mergesByPopulation() {
        Population table = new Population(List.of("0-9", "10-19", "20+"), List.of(100.0, 300.0, 600.0));
        Population members = Rebanding.of(table, Rebanding.startingAt(0, 20));
        Contacts merged = Rebanding.of(
                new Contacts("", List.of(), new double[][] {{4, 2, 1}, {1, 9, 5}, {1, 2, 7}}), table, members);
        assertThat(members).isEqualTo(new Population(List.of("0–19", "20+"), List.of(400.0, 600.0)));
        assertThat(merged.rows()[0])
                .containsExactly(new double[] {6 / 4.0 + 30 / 4.0, 1 / 4.0 + 15 / 4.0}, within(1e-12));
        assertThat(merged.rows()[1]).containsExactly(new double[] {3, 7}, within(1e-12));
    }

    @RepeatedTest(10)
    void anyBandsKeepAllContactsAndTheirReciprocity(RepetitionInfo round) {
        SplittableRandom random = new SplittableRandom(round.getCurrentRepetition());
        Population table = new Population(
                IntStream.range(0, 90).mapToObj(Integer::toString).toList(),
                random.doubles(90, 1, 9).boxed().toList());
        Population surveyed = Rebanding.of(
                table,
                Rebanding.startingAt(
                        IntStream.range(0, 16).mapToDouble(i -> 5 * i).toArray()));
        Contacts matrix = new Contacts(
                        "",
                        List.of(),
                        Stream.generate(() -> random.doubles(16).toArray())
                                .limit(16)
                                .toArray(double[][]::new))
                .reciprocal(surveyed);
        Population members = Rebanding.of(
                table,
                Rebanding.startingAt(IntStream.concat(IntStream.of(0), random.ints(5, 1, 89))
                        .distinct()
                        .sorted()
                        .asDoubleStream()
                        .toArray()));
        Contacts merged = Rebanding.of(matrix, table, members);
        assertThat(all(merged, members)).isCloseTo(all(matrix, surveyed), withinPercentage(1e-9));
        assertThat(merged.imbalance(members)).isLessThan(1e-12);
    }

    @Test
    void labelsPutAMatrixInTheOrderOfTheMembers() {
        Population places = new Population(List.of("North", "South"), List.of(1.0, 2.0));
        assertThat(Rebanding.of(
                                new Contacts("", List.of("south", "north"), new double[][] {{1, 2}, {3, 4}}),
                                places,
                                places)
                        .rows())
                .isDeepEqualTo(new double[][] {{4, 3}, {2, 1}});
    }

    @Test
    void aBandBeyondTheTableIsRefused() {
        assertThatThrownBy(() -> Rebanding.of(
                        new Population(List.of("0-64", "65+"), List.of(9.0, 1.0)), Rebanding.startingAt(0, 80)))
                .hasMessageContaining("no later than 65");
    }

    private static double all(Contacts matrix, Population people) {
        return IntStream.range(0, matrix.rows().length)
                .mapToDouble(i ->
                        people.sizes().get(i) * Arrays.stream(matrix.rows()[i]).sum())
                .sum();
    }
}
