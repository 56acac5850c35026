package org.epihelm.formula;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The derivatives of one term by all of its inputs, as new terms.
 *
 * <p>This is symbolic differentiation in reverse mode: all the derivatives together are a few times the size of the
 * term, however many inputs it has.
 */
public final class Gradient {
    private final TermGraph graph;
    private final boolean holdDivisors;
    private final Map<Term, Term> derivatives = new HashMap<>();

    /** Terms inside an {@code if}. They may be undefined where their branch is not taken. */
    private final Set<Term> conditional = new HashSet<>();

    private Gradient(TermGraph graph, Term root, boolean holdDivisors) {
        this.graph = graph;
        this.holdDivisors = holdDivisors;
        derivatives.put(root, graph.constant(1));
        List<Term> parts = Term.parts(List.of(root));
        for (int i = parts.size() - 1; i >= 0; i--) {
            passDown(parts.get(i));
        }
    }

    public static Gradient of(TermGraph graph, Term root) {
        return new Gradient(graph, root, false);
    }

    /** Differentiates as if every divisor were constant: {@code S*I/N} by {@code I} gives {@code S/N}. */
    public static Gradient holdingDivisors(TermGraph graph, Term root) {
        return new Gradient(graph, root, true);
    }

    /** Returns the derivative by {@code input}, which is a constant zero if the term does not use it. */
    public Term by(Term input) {
        return derivatives.getOrDefault(input, graph.constant(0));
    }

    public boolean uses(Term input) {
        Term derivative = derivatives.get(input);
        return derivative != null && !derivative.is(0);
    }

    private void passDown(Term term) {
        Operator operator = term.operator;
        Term outer = derivatives.get(term);
        if (operator == null || outer == null) {
            return;
        }
        if (operator == Operator.IF || operator == Operator.GUARDED_MULTIPLY || conditional.contains(term)) {
            conditional.addAll(term.operands);
        }
        boolean mayBeInfinite = conditional.contains(term) || operator == Operator.SQRT || operator == Operator.POWER;
        for (int i = 0; i < term.operands.size(); i++) {
            Term operand = term.operand(i);
            if (!operand.isConstant()) {
                Term inner = partial(graph, term, operator, i, holdDivisors);
                Term chained = graph.apply(mayBeInfinite ? Operator.GUARDED_MULTIPLY : Operator.MULTIPLY, outer, inner);
                derivatives.merge(operand, chained, graph::add);
            }
        }
    }

    /** The derivative of {@code term} by its operand at {@code position}. */
    static Term partial(TermGraph graph, Term term, Operator operator, int position, boolean holdDivisors) {
        Term a = term.operand(0);
        Term b = term.operand(term.operands.size() - 1);
        Term zero = graph.constant(0);
        Term one = graph.constant(1);
        boolean first = position == 0;
        return switch (operator) {
            case ADD -> one;
            case SUBTRACT -> graph.constant(first ? 1 : -1);
            case NEGATE -> graph.constant(-1);
            case MULTIPLY, GUARDED_MULTIPLY -> first ? b : a;
            case DIVIDE ->
                first
                        ? inverse(graph, b)
                        : holdDivisors ? zero : negative(graph, graph.multiply(term, inverse(graph, b)));
            case POWER ->
                first
                        ? graph.apply(
                                Operator.GUARDED_MULTIPLY, b, graph.apply(Operator.POWER, a, graph.subtract(b, one)))
                        : graph.apply(Operator.GUARDED_MULTIPLY, term, graph.apply(Operator.LOG, a));
            case EXP -> term;
            case LOG -> inverse(graph, a);
            case SQRT -> graph.multiply(graph.constant(0.5), inverse(graph, term));
            case ABS -> graph.apply(Operator.IF, graph.apply(Operator.LESS, a, zero), graph.constant(-1), one);
            case SIN -> graph.apply(Operator.COS, a);
            case COS -> negative(graph, graph.apply(Operator.SIN, a));
            case TANH -> graph.subtract(one, graph.multiply(term, term));
            case MIN -> graph.apply(first ? Operator.AT_MOST : Operator.GREATER, a, b);
            // At a tie, max(0, x) follows x: quantities here start at zero and grow.
            case MAX ->
                b.isConstant()
                        ? graph.apply(Operator.AT_LEAST, a, b)
                        : graph.apply(first ? Operator.GREATER : Operator.AT_MOST, a, b);
            case LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL, FLOOR -> zero;
            case MOD, SUM, SUM_OVER, MIX -> throw new IllegalStateException("A graph holds no " + operator);
            case IF -> first ? zero : graph.apply(position == 1 ? Operator.UNEQUAL : Operator.EQUAL, a, zero);
        };
    }

    private static Term inverse(TermGraph graph, Term term) {
        return graph.apply(Operator.DIVIDE, graph.constant(1), term);
    }

    private static Term negative(TermGraph graph, Term term) {
        return graph.apply(Operator.NEGATE, term);
    }
}
