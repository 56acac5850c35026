package org.epihelm.formula;

import java.util.List;

/** Runs a long list of terms from tables. As bytecode they would take longer to compile than a run lasts. */
final class KernelInterpreter extends KernelBlock {
    private static final int ADD = 0;
    private static final int SUBTRACT = 1;
    private static final int MULTIPLY = 2;
    private static final int DIVIDE = 3;
    private static final int OTHER = 4;

    /** The inputs and constants take the first slots, and each operation the next. */
    private final Term[] leaves;

    private final Operator[] operators;

    /** For each operation: its code, and the slots of three operands. */
    private final int[] steps;

    private final int[] outputs;

    private KernelInterpreter(List<Term> parts, List<Term> results) {
        leaves = parts.stream().filter(term -> term.operator == null).toArray(Term[]::new);
        operators = new Operator[parts.size() - leaves.length];
        steps = new int[4 * operators.length];
        int[] slots = new int[parts.get(parts.size() - 1).order + 1];
        int leaf = 0;
        int step = 0;
        for (Term term : parts) {
            slots[term.order] = term.operator == null ? leaf++ : leaves.length + step;
            if (term.operator != null) {
                operators[step] = term.operator;
                steps[4 * step] = switch (term.operator) {
                    case ADD -> ADD;
                    case SUBTRACT -> SUBTRACT;
                    case MULTIPLY -> MULTIPLY;
                    case DIVIDE -> DIVIDE;
                    default -> OTHER;
                };
                for (int i = 0; i < term.operands.size(); i++) {
                    steps[4 * step + 1 + i] = slots[term.operand(i).order];
                }
                step++;
            }
        }
        outputs = results.stream().mapToInt(term -> slots[term.order]).toArray();
    }

    /** {@code parts} are those of the results, operands first. */
    static Kernel of(List<Term> parts, List<Term> results) {
        return new Kernel(new KernelBlock[] {new KernelInterpreter(parts, results)}, parts.size(), results.size());
    }

    @Override
    void run(
            double time,
            double[] state,
            double[] control,
            double[] weight,
            double[] parameter,
            double[] output,
            double[] values) {
        for (int i = 0; i < leaves.length; i++) {
            values[i] = leaves[i].read(time, state, control, weight, parameter);
        }
        double[] arguments = new double[3];
        for (int at = 0, slot = leaves.length; at < steps.length; at += 4, slot++) {
            double a = values[steps[at + 1]];
            double b = values[steps[at + 2]];
            int code = steps[at];
            if (code == OTHER) {
                arguments[0] = a;
                arguments[1] = b;
                arguments[2] = values[steps[at + 3]];
                values[slot] = operators[at / 4].apply(arguments);
            } else {
                values[slot] = code == ADD ? a + b : code == MULTIPLY ? a * b : code == SUBTRACT ? a - b : a / b;
            }
        }
        for (int i = 0; i < outputs.length; i++) {
            output[i] = values[outputs[i]];
        }
    }
}
