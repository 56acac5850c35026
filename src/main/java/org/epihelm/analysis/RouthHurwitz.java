package org.epihelm.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The characteristic polynomial λⁿ + a₁λⁿ⁻¹ + … + aₙ of a matrix, and the conditions for all its roots to have negative
 * real parts. They come from the entries, not from the eigenvalues, so each checks the other.
 *
 * @param coefficients a₁ to aₙ
 * @param minors the leading minors Δ₁ to Δₙ₋₁ of the Hurwitz matrix. They and aₙ must all be positive
 */
public record RouthHurwitz(List<BigDecimal> coefficients, List<BigDecimal> minors) {
    /** Past this size nobody reads the conditions, and they are slow. */
    public static final int LARGEST = 12;

    /** The minors cancel by many orders of magnitude when rates differ widely. */
    private static final MathContext DIGITS = new MathContext(300);

    /** Leaves out the zero eigenvalues that have no part in the verdict. At a marginal equilibrium, the condition on the edge is zero. */
    public static RouthHurwitz of(Equilibrium equilibrium) {
        RouthHurwitz test = of(equilibrium.jacobian(), equilibrium.deciding().size());
        if (equilibrium.verdict() != Equilibrium.Verdict.MARGINAL
                || equilibrium.deciding().isEmpty()) {
            return test;
        }
        List<BigDecimal> coefficients = new ArrayList<>(test.coefficients);
        List<BigDecimal> minors = new ArrayList<>(test.minors);
        List<BigDecimal> onEdge = equilibrium.deciding().get(0).getImaginary() == 0 ? coefficients : minors;
        onEdge.set(onEdge.size() - 1, BigDecimal.ZERO);
        return new RouthHurwitz(List.copyOf(coefficients), List.copyOf(minors));
    }

    /** Takes the first {@code degree} coefficients, by the recursion of Faddeev and LeVerrier. */
    static RouthHurwitz of(double[][] matrix, int degree) {
        int n = matrix.length;
        BigDecimal[][] entries = square(n, (i, j) -> BigDecimal.valueOf(matrix[i][j]));
        BigDecimal[][] product = entries;
        List<BigDecimal> coefficients = new ArrayList<>();
        for (int k = 1; k <= degree; k++) {
            BigDecimal[][] last = product;
            BigDecimal coefficient = sum(n, i -> last[i][i]).divide(BigDecimal.valueOf(-k), DIGITS);
            coefficients.add(coefficient);
            product = square(
                    n,
                    (i, j) -> sum(
                            n, m -> entries[i][m].multiply(m == j ? last[m][j].add(coefficient) : last[m][j], DIGITS)));
        }
        return new RouthHurwitz(
                List.copyOf(coefficients),
                IntStream.range(1, degree)
                        .mapToObj(order -> minor(coefficients, order))
                        .toList());
    }

    public boolean met() {
        return Stream.concat(minors.stream(), coefficients.stream().skip(minors.size()))
                .allMatch(value -> value.signum() > 0);
    }

    private static BigDecimal minor(List<BigDecimal> a, int order) {
        BigDecimal[][] rows = square(order, (i, j) -> {
            int index = 2 * j - i + 1;
            return index == 0 ? BigDecimal.ONE : index < 0 || index > a.size() ? BigDecimal.ZERO : a.get(index - 1);
        });
        BigDecimal determinant = BigDecimal.ONE;
        for (int k = 0; k < order; k++) {
            int column = k;
            int pivot = IntStream.range(k, order)
                    .filter(i -> rows[i][column].signum() != 0)
                    .findFirst()
                    .orElse(-1);
            if (pivot < 0) {
                return BigDecimal.ZERO;
            }
            Collections.swap(Arrays.asList(rows), k, pivot);
            determinant = determinant.multiply(pivot == k ? rows[k][k] : rows[k][k].negate(), DIGITS);
            for (int i = k + 1; i < order; i++) {
                BigDecimal multiple = rows[i][k].divide(rows[k][k], DIGITS);
                for (int j = k; j < order; j++) {
                    rows[i][j] = rows[i][j].subtract(multiple.multiply(rows[k][j]), DIGITS);
                }
            }
        }
        return determinant;
    }

    private static BigDecimal sum(int count, IntFunction<BigDecimal> term) {
        return IntStream.range(0, count).mapToObj(term).reduce(BigDecimal.ZERO, (a, b) -> a.add(b, DIGITS));
    }

    private static BigDecimal[][] square(int n, BiFunction<Integer, Integer, BigDecimal> entry) {
        return IntStream.range(0, n)
                .mapToObj(i ->
                        IntStream.range(0, n).mapToObj(j -> entry.apply(i, j)).toArray(BigDecimal[]::new))
                .toArray(BigDecimal[][]::new);
    }
}
