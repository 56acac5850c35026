package org.epihelm.formula;

import java.util.List;

/** A list of terms compiled to bytecode. One kernel serves one thread; {@link #copy} is cheap. */
public final class Kernel {
    private final KernelBlock[] blocks;
    private final double[] carried;
    private final int size;

    Kernel(KernelBlock[] blocks, int carriedValues, int size) {
        this.blocks = blocks;
        this.carried = new double[carriedValues];
        this.size = size;
    }

    public static Kernel compile(List<Term> outputs) {
        return new KernelCompiler(outputs).compile();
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
