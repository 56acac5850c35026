package org.epihelm.formula;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.formula.Expression.Atom;
import org.epihelm.formula.Expression.Bracket;
import org.epihelm.formula.Expression.Call;
import org.epihelm.formula.Expression.Product;
import org.epihelm.formula.Expression.Symbol;

/** The steps of a derivation by hand: differentiate, gather terms, factor, and solve linear equations. */
public final class Algebra {
    /** Nobody multiplies out anything longer by hand. */
    private static final double LONGEST_EXPANDED = 80;

    private Algebra() {}

    /** Differentiates by the chain rule. {@code ofSymbol} gives the derivative of each symbol. */
    public static Expression derivative(Expression expression, Function<String, Expression> ofSymbol) {
        List<Expression> parts = new ArrayList<>();
        expression.terms.forEach((product, coefficient) -> product.powers().forEach((atom, exponent) -> {
            Expression inner = derivative(atom, ofSymbol);
            if (!inner.isZero()) {
                Product lowered = product.times(new Product(Map.of(atom, 1.0)), -1);
                parts.add(Expression.term(coefficient * exponent, lowered).times(inner));
            }
        }));
        return Expression.sum(parts.stream());
    }

    /** Gathers the terms that differ only in factors without a variable: −μS − vS becomes −(μ + v)S. */
    public static Expression collect(Expression expression, Predicate<String> isVariable) {
        Map<Product, Expression> coefficients = new LinkedHashMap<>();
        expression.terms.forEach((product, coefficient) -> {
            Map<Atom, Double> variables = new LinkedHashMap<>(product.powers());
            variables.keySet().removeIf(atom -> !Expression.uses(atom, isVariable));
            Product key = new Product(variables);
            coefficients.merge(key, Expression.term(coefficient, product.times(key, -1)), Expression::plus);
        });
        return Expression.sum(coefficients.entrySet().stream()
                .map(entry -> shortened(entry.getValue()).times(Expression.term(1, entry.getKey()))));
    }

    /** Takes out the common factors and the common denominator, and multiplies out the rest if that is shorter. */
    public static Expression factor(Expression expression) {
        if (expression.terms.size() < 2) {
            return expression;
        }
        Map<Atom, Double> common = new LinkedHashMap<>();
        expression.terms.keySet().stream()
                .flatMap(product -> product.powers().keySet().stream())
                .forEach(atom -> {
                    double least = expression.terms.keySet().stream()
                            .mapToDouble(product -> product.powers().getOrDefault(atom, 0.0))
                            .min()
                            .orElse(0);
                    if (least != 0) {
                        common.put(atom, least);
                    }
                });
        Product shared = new Product(common);
        Expression rest = Expression.sum(expression.terms.entrySet().stream()
                .map(term -> Expression.term(term.getValue(), term.getKey().times(shared, -1))));
        Expression expanded = rest.size() > LONGEST_EXPANDED ? rest : expand(rest);
        return Expression.term(1, shared).times(expanded.size() < rest.size() ? factor(expanded) : rest);
    }

    /** Solves Ax = b by Gauss–Jordan elimination. Returns nothing if A is singular, or if the answer grows past {@code longest}. */
    public static Optional<List<Expression>> solve(
            List<List<Expression>> matrix, List<Expression> right, double longest) {
        int n = right.size();
        List<List<Expression>> rows = IntStream.range(0, n)
                .<List<Expression>>mapToObj(i -> Stream.concat(matrix.get(i).stream(), Stream.of(right.get(i)))
                        .collect(Collectors.toCollection(ArrayList::new)))
                .toList();
        Set<Integer> open = IntStream.range(0, n).boxed().collect(Collectors.toCollection(TreeSet::new));
        while (!open.isEmpty()) {
            // The row with the fewest unknowns comes first, which makes a chain of stages plain substitution.
            int pivot = Collections.min(
                    open,
                    Comparator.comparingLong(i -> rows.get(i).subList(0, n).stream()
                            .filter(entry -> !entry.isZero())
                            .count()));
            open.remove(pivot);
            List<Expression> known = rows.get(pivot);
            if (known.get(pivot).isZero() || known.stream().anyMatch(entry -> entry.size() > longest)) {
                return Optional.empty();
            }
            for (int i = 0; i < n; i++) {
                List<Expression> row = rows.get(i);
                Expression multiple = row.get(pivot).over(known.get(pivot));
                for (int j = 0; i != pivot && !multiple.isZero() && j <= n; j++) {
                    row.set(j, j == pivot ? Expression.ZERO : factor(row.get(j).minus(multiple.times(known.get(j)))));
                }
            }
        }
        return Optional.of(IntStream.range(0, n)
                .mapToObj(i -> rows.get(i).get(n).over(rows.get(i).get(i)))
                .toList());
    }

    /** Factors an expression if that makes it shorter. */
    public static Expression shortened(Expression expression) {
        Expression factored = factor(expression);
        return factored.size() < expression.size() ? factored : expression;
    }

    /** Turns −a(b − c) into a(c − b), in a single product that has such a bracket. */
    public static Expression withoutLeadingMinus(Expression expression) {
        if (expression.terms.size() != 1 || expression.terms.values().iterator().next() > 0) {
            return expression;
        }
        Map.Entry<Product, Double> term = expression.terms.entrySet().iterator().next();
        List<Map.Entry<Atom, Double>> factors =
                new ArrayList<>(term.getKey().powers().entrySet());
        Collections.reverse(factors);
        for (Map.Entry<Atom, Double> factor : factors) {
            if (factor.getKey() instanceof Bracket bracket
                    && factor.getValue() == 1
                    && bracket.inside().terms.values().stream().anyMatch(coefficient -> coefficient < 0)) {
                Expression turned = Expression.sum(bracket.inside().terms.entrySet().stream()
                        .sorted(Comparator.comparing(inner -> inner.getValue() > 0))
                        .map(inner -> Expression.term(-inner.getValue(), inner.getKey())));
                return Expression.term(-term.getValue(), term.getKey().times(new Product(Map.of(bracket, 1.0)), -1))
                        .times(turned);
            }
        }
        return expression;
    }

    /** Multiplies the brackets out, as far as one would by hand. */
    public static Expression expand(Expression expression) {
        return Expression.sum(expression.terms.entrySet().stream().map(term -> {
            for (Map.Entry<Atom, Double> factor : term.getKey().powers().entrySet()) {
                if (factor.getKey() instanceof Bracket bracket && factor.getValue() == 1) {
                    Product others = term.getKey().times(new Product(Map.of(bracket, 1.0)), -1);
                    Expression opened = Expression.sum(bracket.inside().terms.entrySet().stream()
                            .map(inner -> Expression.term(
                                    term.getValue() * inner.getValue(), others.times(inner.getKey(), 1))));
                    return opened.size() > LONGEST_EXPANDED ? opened : expand(opened);
                }
            }
            return Expression.term(term.getValue(), term.getKey());
        }));
    }

    private static Expression derivative(Atom atom, Function<String, Expression> ofSymbol) {
        if (atom instanceof Symbol symbol) {
            return ofSymbol.apply(symbol.id());
        }
        if (atom instanceof Bracket bracket) {
            return derivative(bracket.inside(), ofSymbol);
        }
        Call call = (Call) atom;
        Expression self = Expression.of(call, 1);
        List<Expression> slopes = call.arguments().stream()
                .map(argument -> derivative(argument, ofSymbol))
                .toList();
        Expression a = call.arguments().get(0);
        Expression b = call.arguments().get(slopes.size() - 1);
        Expression da = slopes.get(0);
        Expression db = slopes.get(slopes.size() - 1);
        return switch (call.operator()) {
            case EXP -> da.times(self);
            case LOG -> da.over(a);
            case SQRT -> da.over(self).times(0.5);
            case SIN -> da.times(Expression.apply(Operator.COS, a));
            case COS -> da.times(Expression.apply(Operator.SIN, a)).times(-1);
            case TANH -> da.times(Expression.ONE.minus(self.power(2)));
            case POWER ->
                da.times(b)
                        .times(Expression.apply(Operator.POWER, a, b.minus(Expression.ONE)))
                        .plus(db.times(self).times(Expression.apply(Operator.LOG, a)));
            case ABS -> choose(Operator.LESS, a, Expression.ZERO, da.times(-1), da);
            case MIN -> choose(Operator.AT_MOST, a, b, da, db);
            case MAX -> choose(b.isConstant() ? Operator.AT_LEAST : Operator.GREATER, a, b, da, db);
            case IF -> Expression.apply(Operator.IF, a, slopes.get(1), db);
            case MOD -> da.minus(db.times(Expression.apply(Operator.FLOOR, a.over(b))));
            // What is left are comparisons and floor, which are flat. Arithmetic is never a call.
            default -> Expression.ZERO;
        };
    }

    private static Expression choose(Operator test, Expression a, Expression b, Expression yes, Expression no) {
        return Expression.apply(Operator.IF, Expression.apply(test, a, b), yes, no);
    }
}
