package org.epihelm.fitting;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.epihelm.model.Noise;

/**
 * The noise of one series, with its spread at the most likely value for the given means.
 *
 * @param spread the variance σ² of normal noise, or the size k of a negative binomial, whose variance is μ + μ²/k
 */
public record Scatter(Noise noise, double spread, double logLikelihood) {
    /** A count can never be wholly impossible, or a search could not leave a bad start. */
    private static final double LEAST_MEAN = 1e-10;
    /** The integrator is no more exact than this share of the data, so neither is a fit. */
    private static final double LEAST_DEVIATION = 1e-7;

    private static final double LEAST_SIZE = 1e-3;
    /** At this size a negative binomial is a Poisson distribution for all purposes. */
    private static final double MOST_SIZE = 1e8;
    /** Past this standard deviation, counts are as good as continuous. */
    private static final double CONTINUOUS = 1e3;

    static Scatter of(Noise noise, double[] values, double[] means) {
        return switch (noise) {
            case NORMAL -> normal(values, means);
            case POISSON ->
                new Scatter(
                        noise,
                        Double.POSITIVE_INFINITY,
                        sum(values, means, (value, mean) -> value * Math.log(mean) - mean - Gamma.logGamma(value + 1)));
            case NEGBIN -> {
                UnivariatePointValuePair best = new BrentOptimizer(1e-8, 1e-6)
                        .optimize(
                                new MaxEval(300),
                                GoalType.MAXIMIZE,
                                new SearchInterval(Math.log(LEAST_SIZE), Math.log(MOST_SIZE), 2),
                                new UnivariateObjectiveFunction(logSize -> sum(
                                        values,
                                        means,
                                        (value, mean) -> negativeBinomial(value, mean, Math.exp(logSize)))));
                yield new Scatter(noise, Math.exp(best.getPoint()), best.getValue());
            }
        };
    }

    public double variance(double mean) {
        double positive = Math.max(LEAST_MEAN, mean);
        return noise == Noise.NORMAL ? spread : positive + positive * positive / spread;
    }

    /**
     * Returns a quantile of a new observation, whose mean is itself uncertain by the variance {@code doubt}.
     *
     * @param fitted how many estimates the series bore, which make its misses look smaller than its noise
     * @param freedom its values, less those
     */
    double quantile(double mean, double doubt, double probability, double fitted, double freedom) {
        double variance = variance(mean) + doubt;
        double deviation = Math.sqrt(variance);
        if (noise == Noise.NORMAL) {
            return mean
                    + deviation
                            * Math.sqrt(1 + fitted / freedom)
                            * new TDistribution(null, freedom).inverseCumulativeProbability(probability);
        }
        if (mean < LEAST_MEAN || !Double.isFinite(variance)) {
            return 0;
        }
        if (deviation > CONTINUOUS) {
            return variance
                    / mean
                    * new GammaDistribution(null, mean * mean / variance, 1).inverseCumulativeProbability(probability);
        }
        // The negative binomial with this mean and variance.
        double size = Math.min(MOST_SIZE, mean * mean / Math.max(0, variance - mean));
        long low = -1;
        long high = (long) (mean + 10 * deviation) + 1;
        while (high - low > 1) {
            long middle = (low + high) / 2;
            if (Beta.regularizedBeta(size / (size + mean), size, (double) middle + 1) < probability) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (double) high;
    }

    private static Scatter normal(double[] values, double[] means) {
        double squares = IntStream.range(0, values.length)
                .mapToDouble(i -> (values[i] - means[i]) * (values[i] - means[i]))
                .sum();
        double least =
                LEAST_DEVIATION * Arrays.stream(values).map(Math::abs).max().orElse(0);
        double variance = Math.max(squares / values.length, least > 0 ? least * least : LEAST_MEAN);
        return new Scatter(
                Noise.NORMAL, variance, -(values.length * Math.log(2 * Math.PI * variance) + squares / variance) / 2);
    }

    /** Written with the beta function, since a difference of log-gammas loses its digits at a large size. */
    private static double negativeBinomial(double value, double mean, double size) {
        return -size * Math.log1p(mean / size)
                + (value == 0 ? 0 : -Math.log(value) - Beta.logBeta(value, size) - value * Math.log1p(size / mean));
    }

    private static double sum(double[] values, double[] means, DoubleBinaryOperator term) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += term.applyAsDouble(values[i], Math.max(LEAST_MEAN, means[i]));
        }
        return sum;
    }
}
