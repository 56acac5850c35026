package org.epihelm.exact;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.epihelm.Internal;

/**
 * A system of rational equations, reduced by solving one linear unknown at a time. Only factors and pivots with a strict sign
 * are divided by, so no solution within the assumptions is lost.
 *
 * @param solved the unknowns that were eliminated, in terms of the others
 * @param left the equations that remain, each as a polynomial that is zero. A constant means that there is no solution
 */
@Internal
public record Elimination(Map<String, RationalFunction> solved, List<RationalFunction> left) {
    private record Pivot(int equation, String unknown, RationalFunction value, int cost) {}

    /** The last equation is used only where no other will do. */
    public static Elimination of(List<RationalFunction> equations, List<String> unknowns, Signs signs) {
        Map<String, RationalFunction> solved = new LinkedHashMap<>();
        List<RationalFunction> left = new ArrayList<>(equations);
        while (true) {
            left.replaceAll(equation -> essential(equation, signs));
            Optional<Pivot> best = left.stream().anyMatch(equation -> equation.isConstant() && !equation.isZero())
                    ? Optional.empty()
                    : IntStream.range(0, left.size())
                            .boxed()
                            .flatMap(i -> unknowns.stream()
                                    .flatMap(unknown -> pivot(i, left.get(i), unknown, unknowns, signs).stream()))
                            .min(Comparator.<Pivot, Boolean>comparing(pivot -> pivot.equation() == left.size() - 1)
                                    .thenComparingInt(Pivot::cost));
            if (best.isEmpty()) {
                return new Elimination(
                        solved,
                        left.stream()
                                .filter(equation -> !equation.isZero())
                                .distinct()
                                .toList());
            }
            Pivot pivot = best.get();
            UnaryOperator<RationalFunction> replace = formula -> formula.substitute(pivot.unknown(), pivot.value());
            left.replaceAll(replace);
            solved.replaceAll((id, value) -> replace.apply(value));
            solved.put(pivot.unknown(), pivot.value());
        }
    }

    public boolean hasNoSolution() {
        return left.stream().anyMatch(RationalFunction::isConstant);
    }

    private static Optional<Pivot> pivot(
            int index, RationalFunction equation, String unknown, List<String> unknowns, Signs signs) {
        List<RationalFunction> linear = equation.coefficients(unknown);
        // In ax + b = 0 with b ≠ 0, a cannot be zero either.
        if (linear.size() != 2
                || !(signs.of(linear.get(1)).isStrict()
                        || signs.of(linear.get(0)).isStrict())) {
            return Optional.empty();
        }
        RationalFunction value = linear.get(0).negated().over(linear.get(1));
        // A value with a known sign keeps the signs of the other equations known.
        int cost = value.size() + (linear.get(1).uses(unknowns) ? 1_000 : 0) + (signs.isNonNegative(value) ? 0 : 2_000);
        return Optional.of(new Pivot(index, unknown, value, cost));
    }

    private static RationalFunction essential(RationalFunction equation, Signs signs) {
        return equation.isZero()
                ? equation
                : equation.numerator().factorisation().powers().keySet().stream()
                        .filter(factor -> !signs.of(factor).isStrict())
                        .reduce(equation.field.of(1), RationalFunction::times);
    }
}
