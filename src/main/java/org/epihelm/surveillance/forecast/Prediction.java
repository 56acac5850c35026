package org.epihelm.surveillance.forecast;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.epihelm.Internal;

/** The forecast of one value, at a time of the series' own. */
@Internal
public final class Prediction {
    private static final int PATHS = 4_000;
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    final LogStudent distribution;
    private final double time;
    /** The share of its standard deviation that comes from the course of the epidemic, and so lasts. */
    private final double lasting;
    /** What one count is worth. It is 1 for counts themselves. */
    private final double unit;

    Prediction(double time, LogStudent distribution, double lasting, double unit) {
        this.time = time;
        this.distribution = distribution;
        this.lasting = lasting;
        this.unit = unit;
    }

    public double time() {
        return time;
    }

    /** That of counts is a whole number. */
    public double quantile(double level) {
        return unit * Math.rint(distribution.quantile(level));
    }

    /** Returns the chance that any of some successive values is above a threshold. Their errors are joined as those of a random walk are. */
    public static double chanceAbove(List<Prediction> values, double threshold) {
        double[] limits = values.stream()
                .mapToDouble(one -> NORMAL.inverseCumulativeProbability(
                        one.distribution.chanceAtMost(Math.floor(threshold / one.unit) + 0.5)))
                .toArray();
        SplittableRandom random = new SplittableRandom(1);
        return IntStream.range(0, PATHS)
                        .filter(path -> {
                            double walk = 0;
                            boolean passed = false;
                            for (int i = 0; i < limits.length; i++) {
                                double lasting = values.get(i).lasting;
                                walk += random.nextGaussian();
                                passed |= lasting * walk / Math.sqrt(i + 1.0)
                                                + Math.sqrt(1 - lasting * lasting) * random.nextGaussian()
                                        > limits[i];
                            }
                            return passed;
                        })
                        .count()
                / (double) PATHS;
    }
}
