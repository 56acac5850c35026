package org.epihelm.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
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

    /** The group that a sum runs over. It is no value, and so is not among the {@link #names}. */
    record GroupName(Name name) implements Item {}

    /** A use of a name, at a zero-based position in the text. */
    public record Name(String id, int position) implements Item {}

    private final String text;
    private final List<Item> postfix;
    private final List<Name> names;
    private final @Nullable FormulaException fault;

    private Formula(String text, List<Item> postfix, @Nullable FormulaException fault) {
        this.fault = fault;
        this.text = text;
        this.postfix = postfix;
        List<Name> found = new ArrayList<>();
        for (Item item : postfix) {
            if (item instanceof Name name) {
                found.add(name);
            }
        }
        names = List.copyOf(found);
    }

    /** Parses {@code text}, or throws a {@link FormulaException}. Names are not looked up here. */
    public static Formula parse(String text) {
        return new Formula(text, new Parser(text).parse(), null);
    }

    /** As {@link #parse}, but keeps text that does not parse. Such a formula throws its {@link #fault} when it is used. */
    public static Formula draft(String text) {
        try {
            return parse(text);
        } catch (FormulaException e) {
            return new Formula(text, text.length() > Parser.MAX_LENGTH ? List.of() : List.copyOf(Names.scan(text)), e);
        }
    }

    public static Formula of(double value) {
        boolean whole = value == Math.rint(value) && Math.abs(value) < LARGEST_WHOLE;
        return new Formula(
                whole ? Long.toString((long) value) : Double.toString(value), List.of(new Literal(value)), null);
    }

    public String text() {
        return text;
    }

    public Optional<FormulaException> fault() {
        return Optional.ofNullable(fault);
    }

    /** Replaces names, and leaves the rest of the text as it was typed. */
    public Formula rename(UnaryOperator<String> newName) {

        StringBuilder renamed = new StringBuilder();
        int copied = 0;
        for (Name name : names()) {
            renamed.append(text, copied, name.position()).append(newName.apply(name.id()));
            copied = name.position() + name.id().length();
        }
        renamed.append(text, copied, text.length());
        return text.contentEquals(renamed) ? this : draft(renamed.toString());
    }

    public boolean uses(String id) {
        return names().stream().anyMatch(name -> name.id().equals(id));
    }

    /** Returns the value of a formula that is a plain number. */
    public OptionalDouble number() {
        return postfix.size() == 1 && postfix.get(0) instanceof Literal literal
                ? OptionalDouble.of(literal.value())
                : OptionalDouble.empty();
    }

    public List<Name> names() {
        return names;
    }

    /** Lists the groups that its sums name. */
    public List<Name> groupNames() {
        return postfix.stream()
                .filter(GroupName.class::isInstance)
                .map(item -> ((GroupName) item).name())
                .toList();
    }

    public boolean calls(Operator operator) {
        return postfix.contains(new Operation(operator));
    }

    /** Says whether it holds a comparison. */
    public boolean compares() {
        return postfix.stream()
                .anyMatch(item -> item instanceof Operation operation
                        && operation.operator().compares());
    }

    /** Says whether it sums or mixes over groups. */
    public boolean spansGroups() {
        return calls(Operator.SUM) || calls(Operator.SUM_OVER) || calls(Operator.MIX);
    }

    /** Evaluates the formula once, without compiling it. */
    public double evaluate(ToDoubleFunction<Name> values) {
        TermGraph graph = new TermGraph();
        return toTerm(graph, name -> graph.constant(values.applyAsDouble(name))).value();
    }

    /** Adds the formula to {@code graph}, with each name replaced by its meaning. */
    public Term toTerm(TermGraph graph, Function<Name, Term> meanings) {
        return fold(
                graph::constant,
                meanings,
                group -> graph.constant(1),
                (operator, operands) -> graph.apply(operator, operands.toArray(Term[]::new)));
    }

    /** Builds something of the formula's shape, from its numbers and names upwards. */
    public <T> T fold(
            DoubleFunction<T> ofNumber, Function<Name, T> ofName, BiFunction<Operator, List<T>, T> ofOperation) {
        return fold(ofNumber, ofName, ofName, ofOperation);
    }

    /** As the other {@code fold}, where the group of a sum is told from other names. */
    public <T> T fold(
            DoubleFunction<T> ofNumber,
            Function<Name, T> ofName,
            Function<Name, T> ofGroup,
            BiFunction<Operator, List<T>, T> ofOperation) {
        if (fault != null) {
            throw fault;
        }
        List<T> stack = new ArrayList<>();
        for (Item item : postfix) {
            if (item instanceof Literal literal) {
                stack.add(ofNumber.apply(literal.value()));
            } else if (item instanceof Name name) {
                stack.add(ofName.apply(name));
            } else if (item instanceof GroupName group) {
                stack.add(ofGroup.apply(group.name()));
            } else if (item instanceof Operation operation) {
                List<T> operands =
                        stack.subList(stack.size() - operation.operator().arity(), stack.size());
                T result = ofOperation.apply(operation.operator(), List.copyOf(operands));
                operands.clear();
                stack.add(result);
            }
        }
        return stack.get(0);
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
