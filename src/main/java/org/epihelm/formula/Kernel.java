package org.epihelm.formula;

import java.util.List;

/** A list of terms compiled to bytecode. One kernel serves one thread; {@link #copy} is cheap. */
public final class Kernel {
    /** More terms than this are interpreted. */
    private static final int MOST_COMPILED = 12_000;

    private final KernelBlock[] blocks;
    private final double[] carried;
    private final int size;

    Kernel(KernelBlock[] blocks, int carriedValues, int size) {
        this.blocks = blocks;
        this.carried = new double[carriedValues];
        this.size = size;
    }

    public static Kernel compile(List<Term> outputs) {
        List<Term> parts = Term.parts(outputs);
        return parts.size() > MOST_COMPILED
                ? KernelInterpreter.of(parts, outputs)
                : new KernelCompiler(outputs).compile();
    }

    /** For terms that are evaluated too seldom to repay compiling them. */
    static Kernel interpret(List<Term> outputs) {
        return outputs.isEmpty() ? compile(outputs) : KernelInterpreter.of(Term.parts(outputs), outputs);
    }

    public Kernel copy() {
        return new Kernel(blocks, carried.length, size);
    }

    /** Returns the number of outputs. */
    public int size() {
        return size;
    }

    /** Writes the value of each term to {@code output}, which must not be one of the inputs. */
    public void evaluate(
            double time, double[] state, double[] control, double[] weight, double[] parameter, double[] output) {
        // Most kernels are one block, for which a loop would cost as much as the work.
        if (blocks.length == 1) {
            blocks[0].run(time, state, control, weight, parameter, output, carried);
            return;
        }
        for (KernelBlock block : blocks) {
            block.run(time, state, control, weight, parameter, output, carried);
        }
    }
}
