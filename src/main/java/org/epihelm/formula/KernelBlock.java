package org.epihelm.formula;

/** One generated method of a {@link Kernel}. Values that later blocks need are left in {@code carried}. */
abstract class KernelBlock {
    abstract void run(
            double time,
            double[] state,
            double[] control,
            double[] weight,
            double[] parameter,
            double[] output,
            double[] carried);
}
