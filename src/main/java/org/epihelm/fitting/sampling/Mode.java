package org.epihelm.fitting.sampling;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;

/** A local maximum of a density, with the logarithm of its height. */
record Mode(double[] point, double height) {
    private static final int MOST_STEPS = 80;
    private static final double LONGEST_MOVE = 1.5;
    private static final double SHORTEST_STEP = 1e-6;

    /** A chain needs only to start near the top, so a gain below this ends the climb. */
    private static final double ENOUGH = 1e-3;

    /** Climbs by Newton's method, halving each step until it gains. */
    static Mode from(Density density, double[] start) {
        double[] gradient = new double[start.length];
        Mode best = new Mode(start, density.at(start, gradient));
        for (int step = 0; step < MOST_STEPS && Double.isFinite(best.height); step++) {
            MassMatrix spread = MassMatrix.at(density, best.point);
            double[] move = new double[start.length];
            spread.move(move, spread.pull(gradient), 1);
            double length = Math.min(
                    1, LONGEST_MOVE / Arrays.stream(move).map(Math::abs).max().orElseThrow());
            Mode next = best;
            for (; length > SHORTEST_STEP && !(next.height > best.height); length /= 2) {
                double[] point = MathArrays.ebeAdd(best.point, MathArrays.scale(length, move));
                next = new Mode(point, density.at(point, gradient));
            }
            if (!(next.height > best.height + ENOUGH)) {
                break;
            }
            best = next;
        }
        return best;
    }
}
