package org.epihelm.formula;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epihelm.Internal;

/**
 * Rounds off each {@code min}, {@code max} and {@code abs} of a state or a control in some terms.
 *
 * <p>All three are a straight line plus a multiple of |d|, where d is the kink's argument. That becomes the hyperbola
 * √(d² + w²), whose width w fades to nothing as |d| rises to a reach. Beyond the reach the term is exact, so a rate
 * that empties with its compartment still does.
 */
@Internal
public final class SmoothedTerms {
    /** Keeps the derivatives of the root finite where it is not in use. */
    private static final double TINY = 1e-60;

    /** Each kink has two parameters: its reach, and its width. */
    private static final int PER_KINK = 2;

    private final TermGraph graph;
    private final List<Term> kinks;
    private final int firstParameter;

    /** The smoothed terms read their {@link #parameters} from the position {@code firstParameter} on. */
    public SmoothedTerms(TermGraph graph, List<Term> roots, int firstParameter) {
        this.graph = graph;
        this.firstParameter = firstParameter;
        kinks = Term.parts(roots).stream()
                .filter(term ->
                        term.operator == Operator.MIN || term.operator == Operator.MAX || term.operator == Operator.ABS)
                .filter(term -> term.uses(Input.STATE) || term.uses(Input.CONTROL))
                .toList();
    }

    /** Lays out the reach and the width of each kink, and then some shifts. A reach of zero leaves a kink as it is. */
    public static double[] parameters(double[] reaches, double[] widths, double[] shifts) {
        double[] parameters = new double[PER_KINK * reaches.length + shifts.length];
        Arrays.setAll(parameters, i -> {
            int shift = i - PER_KINK * reaches.length;
            return shift < 0 ? (i % PER_KINK == 0 ? reaches : widths)[i / PER_KINK] : shifts[shift];
        });
        return parameters;
    }

    /** Lists, for each kink, the argument that is zero on it. */
    public List<Term> arguments() {
        return kinks.stream().map(this::argument).toList();
    }

    /** Returns some of the roots, rounded off. */
    public List<Term> of(List<Term> roots) {
        return rebuilt(roots, graph.constant(0));
    }

    /** Returns a root rounded off. Each hyperbola is moved towards its kink by the share of the way that one of the shifts gives. */
    public Term of(Term root, int shiftIndex) {
        return rebuilt(List.of(root), parameter(PER_KINK * kinks.size() + shiftIndex))
                .get(0);
    }

    private List<Term> rebuilt(List<Term> roots, Term shift) {
        Map<Term, Term> smoothed = new HashMap<>();
        for (Term term : Term.parts(roots)) {
            if (term.operator != null) {
                Term same = graph.apply(
                        term.operator,
                        term.operands.stream()
                                .map(operand -> smoothed.getOrDefault(operand, operand))
                                .toArray(Term[]::new));
                int kink = kinks.indexOf(term);
                smoothed.put(term, kink < 0 ? same : rounded(same, kink, shift));
            }
        }
        return roots.stream().map(root -> smoothed.getOrDefault(root, root)).toList();
    }

    private Term argument(Term kink) {
        return kink.operator == Operator.ABS ? kink.operand(0) : graph.subtract(kink.operand(0), kink.operand(1));
    }

    private Term rounded(Term kink, int index, Term shift) {
        Term a = kink.operand(0);
        Term b = kink.operator == Operator.ABS ? graph.apply(Operator.NEGATE, a) : kink.operand(1);
        Term argument = argument(kink);
        Term size = graph.apply(Operator.ABS, argument);
        Term reach = parameter(PER_KINK * index);
        Term width = parameter(PER_KINK * index + 1);
        Term near = graph.apply(Operator.LESS, size, reach);
        Term share = graph.apply(
                Operator.DIVIDE,
                graph.apply(Operator.IF, near, argument, graph.constant(0)),
                graph.add(reach, graph.constant(TINY)));
        Term fade = graph.subtract(graph.constant(1), square(share));
        Term widthSquared = graph.multiply(square(width), graph.multiply(fade, square(fade)));
        Term root =
                graph.apply(Operator.SQRT, graph.add(graph.add(square(argument), widthSquared), graph.constant(TINY)));
        // This is the root less |d|, in a form that does not cancel.
        Term rise = graph.apply(Operator.DIVIDE, widthSquared, graph.add(root, size));
        Term factor = graph.constant(kink.operator == Operator.ABS ? 1 : kink.operator == Operator.MAX ? 0.5 : -0.5);
        // At a tie this takes the same side as |d| does, so that the jumps in their slopes cancel.
        Term negative = graph.apply(Operator.LESS, argument, graph.constant(0));
        Term sharp = kink.operator == Operator.MIN
                ? graph.apply(Operator.IF, negative, a, b)
                : graph.apply(Operator.IF, negative, b, a);
        return graph.subtract(
                graph.apply(Operator.IF, near, graph.add(sharp, graph.multiply(factor, rise)), kink),
                graph.multiply(shift, graph.multiply(factor, width)));
    }

    private Term parameter(int index) {
        return graph.input(Input.PARAMETER, firstParameter + index);
    }

    private Term square(Term term) {
        return graph.multiply(term, term);
    }
}
