package org.epihelm.analysis;

import java.util.ArrayList;
import java.util.List;
import org.epihelm.analysis.stability.Spectrum;

/** Two compartments whose part of the Jacobian stands alone. It is stable if its trace is negative and its determinant positive. */
public record PlanarBlock(int first, int second, double trace, double determinant) {
    /** A determinant below this share of its two products is zero but for rounding. */
    private static final double CANCELLED = 1e-11;

    /** Lists the 2×2 blocks, if no block is larger. The other eigenvalues then stand on the diagonal. */
    public static List<PlanarBlock> of(Equilibrium equilibrium) {
        double[][] jacobian = equilibrium.jacobian();
        List<int[]> blocks = Spectrum.blocks(jacobian);
        List<PlanarBlock> planar = new ArrayList<>();
        for (int[] block : blocks) {
            if (block.length > 2) {
                return List.of();
            }
            if (block.length == 2) {
                double[][] part = Spectrum.part(jacobian, block);
                double diagonal = part[0][0] * part[1][1];
                double determinant = diagonal - part[0][1] * part[1][0];
                planar.add(new PlanarBlock(
                        block[0],
                        block[1],
                        part[0][0] + part[1][1],
                        Math.abs(determinant) <= CANCELLED * Math.abs(diagonal) ? 0 : determinant));
            }
        }
        return List.copyOf(planar);
    }
}
