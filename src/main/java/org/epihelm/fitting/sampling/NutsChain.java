package org.epihelm.fitting.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.util.MathArrays;
import org.epihelm.linear.DotProduct;
import org.jspecify.annotations.Nullable;

/** One chain of the No-U-Turn sampler (Hoffman and Gelman 2014), which picks from each path by weight (Betancourt 2017). */
final class NutsChain {
    private static final int DEEPEST = 9;

    /** A path has diverged once its energy is this far off. */
    private static final double DIVERGED = 1_000;

    private static final double SHRINKAGE = 0.05;
    private static final double EARLY_STEPS = 10;
    private static final double FORGETTING = 0.75;

    private record Phase(double[] point, double[] momentum, double[] gradient, double height) {
        double energy() {
            return DotProduct.of(momentum, momentum) / 2 - height;
        }
    }

    /** A stretch of a path, from its {@code near} end to its {@code far} one, with the sum of its momenta. */
    private record Tree(Phase near, Phase far, Phase pick, double[] sum, double logWeight) {
        Tree reversed() {
            return new Tree(far, near, pick, sum, logWeight);
        }
    }

    final List<double[]> draws = new ArrayList<>();
    int divergences;

    private final Density density;
    private final SplittableRandom random;
    private MassMatrix spread;
    private Phase here;
    private double step = 0.3;
    private double firstEnergy;
    private double accepted;
    private int leaps;

    /** It starts a random step from a mode, or at the mode if the density is far lower there. */
    NutsChain(Density density, Mode mode, MassMatrix spread, SplittableRandom random) {
        this.density = density;
        this.spread = spread;
        this.random = random;
        double[] start = mode.point().clone();
        spread.move(start, normals(), 1);
        here = at(start);
        if (!(here.height > mode.height() - DIVERGED)) {
            here = at(mode.point());
        }
    }

    /** Tunes the step by dual averaging, to accept the share {@code wanted}. The draws are then those made meanwhile. */
    void tune(MassMatrix shape, int count, double wanted) {
        spread = shape;
        forget();
        double anchor = Math.log(2 * step);
        double miss = 0;
        double average = 0;
        for (int i = 1; i <= count; i++) {
            draw();
            miss += (wanted - accepted / leaps - miss) / (i + EARLY_STEPS);
            double logStep = anchor - Math.sqrt(i) / SHRINKAGE * miss;
            average += Math.pow(i, -FORGETTING) * (logStep - average);
            step = Math.exp(logStep);
        }
        step = Math.exp(average);
    }

    void forget() {
        draws.clear();
        divergences = 0;
    }

    void draw() {
        Phase start = new Phase(here.point, normals(), here.gradient, here.height);
        firstEnergy = start.energy();
        accepted = 0;
        leaps = 0;
        Tree path = new Tree(start, start, start, start.momentum, 0);
        for (int depth = 0; depth < DEEPEST; depth++) {
            boolean forward = random.nextBoolean();
            Tree old = forward ? path : path.reversed();
            Tree fresh = grow(old.far, depth, forward ? step : -step);
            if (fresh == null) {
                break;
            }
            // Favouring the new half moves the chain further.
            Tree joined = join(old, fresh, fresh.logWeight - old.logWeight);
            path = forward ? joined : joined.reversed();
            if (turns(old, fresh)) {
                break;
            }
        }
        here = path.pick;
        draws.add(here.point);
    }

    /** Returns null if the stretch turns back or diverges. */
    private @Nullable Tree grow(Phase from, int depth, double length) {
        if (depth == 0) {
            Phase next = leap(from, length);
            double gain = Double.isNaN(next.energy()) ? Double.NEGATIVE_INFINITY : firstEnergy - next.energy();
            accepted += Math.min(1, Math.exp(gain));
            leaps++;
            if (gain < -DIVERGED) {
                divergences++;
                return null;
            }
            return new Tree(next, next, next, next.momentum, gain);
        }
        Tree first = grow(from, depth - 1, length);
        Tree second = first == null ? null : grow(first.far, depth - 1, length);
        return first == null || second == null || turns(first, second)
                ? null
                : join(first, second, second.logWeight - logSum(first.logWeight, second.logWeight));
    }

    private Tree join(Tree first, Tree second, double logChanceOfSecond) {
        return new Tree(
                first.near,
                second.far,
                Math.log(random.nextDouble()) < logChanceOfSecond ? second.pick : first.pick,
                MathArrays.ebeAdd(first.sum, second.sum),
                logSum(first.logWeight, second.logWeight));
    }

    /** Tests the whole, and each half with one point of the other, since a turn can hide at the seam. */
    private static boolean turns(Tree first, Tree second) {
        return turns(first.near, second.far, first.sum, second.sum)
                || turns(first.near, second.near, first.sum, second.near.momentum)
                || turns(first.far, second.far, first.far.momentum, second.sum);
    }

    private static boolean turns(Phase one, Phase other, double[] part, double[] rest) {
        return DotProduct.of(one.momentum, part) + DotProduct.of(one.momentum, rest) <= 0
                || DotProduct.of(other.momentum, part) + DotProduct.of(other.momentum, rest) <= 0;
    }

    private Phase leap(Phase from, double length) {
        double[] momentum = MathArrays.ebeAdd(from.momentum, MathArrays.scale(length / 2, spread.pull(from.gradient)));
        double[] point = from.point.clone();
        spread.move(point, momentum, length);
        Phase to = at(point);
        return new Phase(
                point,
                MathArrays.ebeAdd(momentum, MathArrays.scale(length / 2, spread.pull(to.gradient))),
                to.gradient,
                to.height);
    }

    private Phase at(double[] point) {
        double[] gradient = new double[point.length];
        return new Phase(point, new double[0], gradient, density.at(point, gradient));
    }

    private double[] normals() {
        double[] values = new double[spread.axes().length];
        Arrays.setAll(values, i -> random.nextGaussian());
        return values;
    }

    private static double logSum(double one, double other) {
        return Math.max(one, other) + Math.log1p(Math.exp(-Math.abs(one - other)));
    }
}
