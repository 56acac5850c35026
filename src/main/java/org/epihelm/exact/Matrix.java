package org.epihelm.exact;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;

/** A small matrix of rational functions, by rows. */
@Internal
public record Matrix(List<List<RationalFunction>> rows) {
    public static Matrix of(int height, int width, BiFunction<Integer, Integer, RationalFunction> entry) {
        return new Matrix(IntStream.range(0, height)
                .mapToObj(i -> IntStream.range(0, width)
                        .mapToObj(j -> entry.apply(i, j))
                        .toList())
                .toList());
    }

    public int size() {
        return rows.size();
    }

    public RationalFunction get(int row, int column) {
        return rows.get(row).get(column);
    }

    public List<RationalFunction> column(int index) {
        return rows.stream().map(row -> row.get(index)).toList();
    }

    public Stream<RationalFunction> entries() {
        return rows.stream().flatMap(List::stream);
    }

    public Matrix map(UnaryOperator<RationalFunction> change) {
        return new Matrix(
                rows.stream().map(row -> row.stream().map(change).toList()).toList());
    }

    public Matrix part(List<Integer> kept) {
        return of(kept.size(), kept.size(), (i, j) -> get(kept.get(i), kept.get(j)));
    }

    public Matrix transposed() {
        return of(size() == 0 ? 0 : rows.get(0).size(), size(), (i, j) -> get(j, i));
    }

    public List<RationalFunction> times(List<RationalFunction> vector) {
        return rows.stream().map(row -> dot(row, vector)).toList();
    }

    public static RationalFunction dot(List<RationalFunction> a, List<RationalFunction> b) {
        return a.get(0)
                .field
                .sum(IntStream.range(0, a.size()).mapToObj(i -> a.get(i).times(b.get(i))));
    }

    /** Expands by minors, each found once. That needs no division, and suits a sparse matrix. */
    public RationalFunction determinant() {
        return minor(0, new HashMap<>());
    }

    /** Solves Ax = b by Gauss–Jordan elimination, or throws an {@link ArithmeticException} if A is singular. */
    public List<RationalFunction> solve(List<RationalFunction> right) {
        Matrix augmented = of(
                size(),
                size() + 1,
                (i, j) -> j < size() ? get(i, j) : right.get(i).negated());
        List<List<RationalFunction>> kernel = augmented.kernel(RationalFunction::isZero);
        if (kernel.size() != 1 || kernel.get(0).get(size()).isZero()) {
            throw new ArithmeticException("A matrix is singular.");
        }
        return kernel.get(0).subList(0, size());
    }

    /** Returns a basis of the null space. The last columns are the free ones, and each has a vector with a 1 there. */
    public List<List<RationalFunction>> kernel(Predicate<RationalFunction> vanishes) {
        int width = rows.get(0).size();
        FunctionField field = get(0, 0).field;
        List<List<RationalFunction>> open = new ArrayList<>(rows);
        Map<Integer, List<RationalFunction>> pivots = new HashMap<>();
        for (int j = 0; j < width; j++) {
            int column = j;
            open.stream()
                    .sorted(Comparator.comparingInt(
                            row -> row.stream().mapToInt(RationalFunction::size).sum()))
                    .filter(row -> !vanishes.test(row.get(column)))
                    .findFirst()
                    .ifPresent(found -> {
                        open.remove(found);
                        List<RationalFunction> pivot = found.stream()
                                .map(entry -> entry.over(found.get(column)))
                                .toList();
                        UnaryOperator<List<RationalFunction>> reduce = row -> IntStream.range(0, width)
                                .mapToObj(k -> row.get(k).minus(row.get(column).times(pivot.get(k))))
                                .toList();
                        open.replaceAll(reduce);
                        pivots.replaceAll((unused, row) -> reduce.apply(row));
                        pivots.put(column, pivot);
                    });
        }
        return IntStream.range(0, width)
                .filter(free -> !pivots.containsKey(free))
                .mapToObj(free -> IntStream.range(0, width)
                        .mapToObj(j -> Optional.ofNullable(pivots.get(j))
                                .map(row -> row.get(free).negated())
                                .orElse(field.of(j == free ? 1 : 0)))
                        .toList())
                .toList();
    }

    /** Lists the indices of the diagonal blocks of its block-triangular form. */
    public List<List<Integer>> blocks() {

        boolean[][] reaches = new boolean[size()][size()];
        for (int i = 0; i < size(); i++) {
            for (int j = 0; j < size(); j++) {
                reaches[i][j] = i == j || !get(i, j).isZero();
            }
        }
        for (int k = 0; k < size(); k++) {
            for (int i = 0; i < size(); i++) {
                for (int j = 0; j < size(); j++) {
                    reaches[i][j] |= reaches[i][k] && reaches[k][j];
                }
            }
        }
        return IntStream.range(0, size())
                .mapToObj(i -> IntStream.range(0, size())
                        .filter(j -> reaches[i][j] && reaches[j][i])
                        .boxed()
                        .toList())
                .distinct()
                .toList();
    }

    /** Says whether it is shown to be a non-singular M-matrix: nothing positive off the diagonal, and positive column sums or leading minors. */
    public boolean isMMatrix(Signs signs) {
        return IntStream.range(0, size())
                        .allMatch(i -> IntStream.range(0, size())
                                .allMatch(j -> i == j || signs.of(get(i, j)).isNonPositive()))
                && blocks().stream()
                        .allMatch(block -> part(block).transposed().rows().stream()
                                        .allMatch(column -> signs.isPositive(
                                                column.get(0).field.sum(column.stream())))
                                || IntStream.rangeClosed(1, block.size())
                                        .allMatch(count -> signs.isPositive(
                                                part(block.subList(0, count)).determinant())));
    }

    private RationalFunction minor(long used, Map<Long, RationalFunction> known) {
        int row = Long.bitCount(used);
        FunctionField field = get(0, 0).field;
        RationalFunction sum = row == size() ? field.of(1) : known.get(used);
        if (sum == null) {
            sum = field.of(0);
            for (int j = 0, position = 0; j < size(); j++) {
                if ((used >> j & 1) == 0) {
                    RationalFunction term =
                            get(row, j).isZero() ? get(row, j) : get(row, j).times(minor(used | 1L << j, known));
                    sum = position++ % 2 == 0 ? sum.plus(term) : sum.minus(term);
                }
            }
            known.put(used, sum);
        }
        return sum;
    }
}
