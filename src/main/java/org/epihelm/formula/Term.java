package org.epihelm.formula;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A constant, an input or an operation in a {@link TermGraph}. Within a graph, equal terms are the same object. */
public final class Term {
    /** Position in the graph. Operands always come before their users. */
    final int order;

    final @Nullable Operator operator;
    final List<Term> operands;
    final @Nullable Input input;
    final int index;
    private final double value;
    private final int inputsUsed;

    Term(int order, @Nullable Operator operator, List<Term> operands, @Nullable Input input, int index, double value) {
        this.order = order;
        this.operator = operator;
        this.operands = operands;
        this.input = input;
        this.index = index;
        this.value = value;
        int used = input == null ? 0 : bit(input);
        for (Term operand : operands) {
            used |= operand.inputsUsed;
        }
        inputsUsed = used;
    }

    public boolean uses(Input kind) {
        return (inputsUsed & bit(kind)) != 0;
    }

    boolean isConstant() {
        return inputsUsed == 0;
    }

    boolean is(double number) {
        return isConstant() && value == number;
    }

    double value() {
        return value;
    }

    /** Returns the value of a constant or an input. */
    double read(double time, double[] state, double[] control, double[] weight, double[] parameter) {
        return input == null
                ? value
                : switch (input) {
                    case TIME -> time;
                    case STATE -> state[index];
                    case CONTROL -> control[index];
                    case WEIGHT -> weight[index];
                    case PARAMETER -> parameter[index];
                };
    }

    Term operand(int position) {
        return operands.get(position);
    }

    /** Lists the given terms and all that they are made of, operands first. */
    static List<Term> parts(Collection<Term> roots) {
        BitSet seen = new BitSet();
        List<Term> found = new ArrayList<>();
        for (Term root : roots) {
            root.addTo(found, seen);
        }
        for (int next = 0; next < found.size(); next++) {
            for (Term operand : found.get(next).operands) {
                operand.addTo(found, seen);
            }
        }
        found.sort(Comparator.comparingInt(term -> term.order));
        return found;
    }

    private void addTo(List<Term> found, BitSet seen) {
        if (!seen.get(order)) {
            seen.set(order);
            found.add(this);
        }
    }

    @SuppressWarnings("EnumOrdinal") // The bits never leave this class.
    private static int bit(Input kind) {
        return 1 << kind.ordinal();
    }
}
