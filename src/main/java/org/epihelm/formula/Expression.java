package org.epihelm.formula;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A formula in the shape that people write: a sum of products of powers, with like terms merged and brackets kept.
 * It is for showing. The solver computes with {@link Term}s, which keep no such shape.
 */
public final class Expression {
    public static final Expression ZERO = new Expression(Map.of());
    public static final Expression ONE = of(1);

    /** Two coefficients that cancel to this share of their size were equal but for rounding. */
    private static final double CANCELLED = 1e-14;

    /** A factor of a product. */
    sealed interface Atom {}

    record Symbol(String id) implements Atom {}

    record Bracket(Expression inside) implements Atom {}

    record Call(Operator operator, List<Expression> arguments) implements Atom {}

    /** Factors with their exponents. They are kept in the order of writing, which equality ignores. */
    record Product(Map<Atom, Double> powers) {
        static final Product EMPTY = new Product(Map.of());

        Product times(Product other, double exponent) {
            Map<Atom, Double> merged = new LinkedHashMap<>(powers);
            other.powers.forEach(
                    (atom, power) -> merged.merge(atom, exponent * power, (a, b) -> a + b == 0 ? null : a + b));
            return new Product(merged);
        }
    }

    final Map<Product, Double> terms;
    private final int hash;
    private final double size;

    private Expression(Map<Product, Double> terms) {
        this.terms = terms;
        hash = terms.hashCode();
        size = terms.keySet().stream()
                .mapToDouble(product -> Math.max(
                        1,
                        product.powers().keySet().stream()
                                .mapToDouble(Expression::size)
                                .sum()))
                .sum();
    }

    public static Expression of(double value) {
        return term(value, Product.EMPTY);
    }

    public static Expression symbol(String id) {
        return of(new Symbol(id), 1);
    }

    public static Expression of(Formula formula) {
        return formula.fold(
                Expression::of,
                name -> symbol(name.id()),
                (operator, operands) -> apply(operator, operands.toArray(Expression[]::new)));
    }

    public static Expression apply(Operator operator, Expression... operands) {
        Expression a = operands[0];
        Expression b = operands[operands.length - 1];
        if (Arrays.stream(operands).allMatch(Expression::isConstant)) {
            return of(operator.apply(
                    Arrays.stream(operands).mapToDouble(Expression::constant).toArray()));
        }
        Expression call = of(new Call(operator, List.of(operands)), 1);
        return switch (operator) {
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.over(b);
            case NEGATE -> a.times(-1);
            case POWER -> b.isConstant() ? a.power(b.constant()) : call;
            case IF -> a.isConstant() ? operands[a.isZero() ? 2 : 1] : b.equals(operands[1]) ? b : call;
            default -> call;
        };
    }

    static Expression of(Atom atom, double exponent) {
        return term(1, new Product(Map.of(atom, exponent)));
    }

    static Expression term(double coefficient, Product product) {
        if (coefficient == 0) {
            return new Expression(Map.of());
        }
        Map<Atom, Double> powers = product.powers();
        return powers.size() == 1
                        && powers.containsValue(1.0)
                        && powers.keySet().iterator().next() instanceof Bracket only
                ? only.inside().times(coefficient)
                : new Expression(Map.of(product, coefficient));
    }

    public static Expression sum(Stream<Expression> parts) {
        Map<Product, Double> merged = new LinkedHashMap<>();
        parts.forEachOrdered(part -> part.terms.forEach((product, coefficient) -> merged.merge(
                product, coefficient, (a, b) -> Math.abs(a + b) <= CANCELLED * Math.abs(a) ? null : a + b)));
        return new Expression(merged);
    }

    public Expression plus(Expression other) {
        return sum(Stream.of(this, other));
    }

    public Expression minus(Expression other) {
        return plus(other.times(-1));
    }

    public Expression times(double factor) {
        Map<Product, Double> scaled = new LinkedHashMap<>();
        if (factor != 0) {
            terms.forEach((product, coefficient) -> scaled.put(product, factor * coefficient));
        }
        return new Expression(scaled);
    }

    public Expression times(Expression other) {
        if (isConstant() || other.isConstant()) {
            return isConstant() ? other.times(constant()) : times(other.constant());
        }
        Map.Entry<Product, Double> a = asProduct();
        Map.Entry<Product, Double> b = other.asProduct();
        return term(a.getValue() * b.getValue(), a.getKey().times(b.getKey(), 1));
    }

    public Expression over(Expression divisor) {
        return times(divisor.power(-1));
    }

    public Expression power(double exponent) {
        if (exponent == 0 || isConstant()) {
            return of(Math.pow(constant(), exponent));
        }
        Map.Entry<Product, Double> base = asProduct();
        // A root of a product is not the product of the roots where factors are negative.
        boolean plain = base.getValue() == 1
                && List.copyOf(base.getKey().powers().values()).equals(List.of(1.0));
        return plain || exponent == Math.rint(exponent)
                ? term(Math.pow(base.getValue(), exponent), Product.EMPTY.times(base.getKey(), exponent))
                : of(new Bracket(this), exponent);
    }

    /** Replaces each symbol by what {@code meanings} gives for its id. */
    public Expression substitute(Function<String, Expression> meanings) {
        return sum(terms.entrySet().stream().map(term -> {
            Expression product = ONE;
            for (Map.Entry<Atom, Double> factor : term.getKey().powers().entrySet()) {
                product = product.times(substitute(factor.getKey(), meanings).power(factor.getValue()));
            }
            return product.times(term.getValue());
        }));
    }

    /** Evaluates it, with the value of each symbol by its id. */
    public double value(ToDoubleFunction<String> values) {
        double sum = 0;
        for (Map.Entry<Product, Double> term : terms.entrySet()) {
            double product = term.getValue();
            for (Map.Entry<Atom, Double> factor : term.getKey().powers().entrySet()) {
                product *= Math.pow(value(factor.getKey(), values), factor.getValue());
            }
            sum += product;
        }
        return sum;
    }

    /** Says whether any symbol in it passes {@code test}. */
    public boolean uses(Predicate<String> test) {
        return terms.keySet().stream()
                .flatMap(product -> product.powers().keySet().stream())
                .anyMatch(atom -> uses(atom, test));
    }

    /** Lists the terms of the sum, each with its sign. */
    public List<Expression> summands() {
        return terms.entrySet().stream()
                .map(term -> new Expression(Map.of(term.getKey(), term.getValue())))
                .toList();
    }

    /** Returns the number in front of a single term. */
    public double coefficient() {
        return asProduct().getValue();
    }

    /** Lists the factors of a single term, each with its power, and without the number in front. */
    public List<Expression> factors() {
        return asProduct().getKey().powers().entrySet().stream()
                .map(factor -> of(factor.getKey(), factor.getValue()))
                .toList();
    }

    public Formula toFormula() {
        return Formula.parse(toString());
    }

    public boolean isZero() {
        return terms.isEmpty();
    }

    /** Counts the symbols and numbers that it takes to write. */
    public double size() {
        return size;
    }

    boolean isConstant() {
        return terms.isEmpty() || (terms.size() == 1 && terms.containsKey(Product.EMPTY));
    }

    private double constant() {
        return terms.getOrDefault(Product.EMPTY, 0.0);
    }

    /** A sum of negative terms gives up its sign, so that −(a + b) and a + b share a bracket. */
    private Map.Entry<Product, Double> asProduct() {
        if (terms.size() == 1) {
            return terms.entrySet().iterator().next();
        }
        double sign = terms.values().stream().allMatch(coefficient -> coefficient < 0) ? -1 : 1;
        return Map.entry(new Product(Map.of(new Bracket(times(sign)), 1.0)), sign);
    }

    static boolean uses(Atom atom, Predicate<String> test) {
        return atom instanceof Symbol symbol
                ? test.test(symbol.id())
                : inner(atom).stream().anyMatch(part -> part.uses(test));
    }

    private static Expression substitute(Atom atom, Function<String, Expression> meanings) {
        if (atom instanceof Symbol symbol) {
            return meanings.apply(symbol.id());
        }
        Expression[] parts =
                inner(atom).stream().map(part -> part.substitute(meanings)).toArray(Expression[]::new);
        return atom instanceof Call call ? apply(call.operator(), parts) : parts[0];
    }

    private static double value(Atom atom, ToDoubleFunction<String> values) {
        if (atom instanceof Symbol symbol) {
            return values.applyAsDouble(symbol.id());
        }
        double[] parts =
                inner(atom).stream().mapToDouble(part -> part.value(values)).toArray();
        return atom instanceof Call call ? call.operator().apply(parts) : parts[0];
    }

    private static double size(Atom atom) {
        return Math.max(1, inner(atom).stream().mapToDouble(part -> part.size).sum());
    }

    private static List<Expression> inner(Atom atom) {
        return atom instanceof Call call
                ? call.arguments()
                : atom instanceof Bracket bracket ? List.of(bracket.inside()) : List.of();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Expression expression && hash == expression.hash && terms.equals(expression.terms);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return Script.PLAIN.write(this);
    }
}
