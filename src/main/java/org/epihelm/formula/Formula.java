package org.epihelm.formula;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A parsed formula. Two are equal when their text is.
 *
 * <p>It is held in postfix order, so that a sum of thousands of terms needs no recursion.
 */
public final class Formula {
    public static final Formula ZERO = of(0);
    public static final Formula ONE = of(1);

    /** Whole numbers below this are exact as a {@code long}, and are written without a decimal point. */
    private static final double LARGEST_WHOLE = 1e15;

    sealed interface Item {}

    record Literal(double value) implements Item {}

    record Operation(Operator operator) implements Item {}

    /** A use of a name, at a zero-based position in the text. */
    public record Name(String id, int position) implements Item {}

    private final String text;
    private final List<Item> postfix;

    private Formula(String text, List<Item> postfix) {
        this.text = text;
        this.postfix = postfix;
    }

    /** Parses {@code text}, or throws a {@link FormulaException}. Names are not looked up here. */
    public static Formula parse(String text) {
        return new Formula(text, new Parser(text).parse());
    }

    public static Formula of(double value) {
        boolean whole = value == Math.rint(value) && Math.abs(value) < LARGEST_WHOLE;
        return new Formula(whole ? Long.toString((long) value) : Double.toString(value), List.of(new Literal(value)));
    }

    public String text() {
        return text;
    }

    /** Returns the value of a formula that is a plain number. */
    public OptionalDouble number() {
        return postfix.size() == 1 && postfix.get(0) instanceof Literal literal
                ? OptionalDouble.of(literal.value())
                : OptionalDouble.empty();
    }

    public List<Name> names() {
        return postfix.stream()
                .filter(Name.class::isInstance)
                .map(Name.class::cast)
                .toList();
    }

    /** Evaluates the formula once, without compiling it. */
    public double evaluate(ToDoubleFunction<Name> values) {
        TermGraph graph = new TermGraph();
        return toTerm(graph, name -> graph.constant(values.applyAsDouble(name))).value();
    }

    List<Item> postfix() {
        return postfix;
    }

    /** Adds the formula to {@code graph}, with each name replaced by its meaning. */
    public Term toTerm(TermGraph graph, Function<Name, Term> meanings) {
        Deque<Term> stack = new ArrayDeque<>();
        for (Item item : postfix) {
            if (item instanceof Literal literal) {
                stack.push(graph.constant(literal.value()));
            } else if (item instanceof Name name) {
                stack.push(meanings.apply(name));
            } else if (item instanceof Operation operation) {
                Term[] operands = new Term[operation.operator().arity()];
                for (int i = operands.length - 1; i >= 0; i--) {
                    operands[i] = stack.pop();
                }
                stack.push(graph.apply(operation.operator(), operands));
            }
        }
        return stack.pop();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Formula formula && text.equals(formula.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
