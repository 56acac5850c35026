package org.epihelm.fitting;

import java.util.Arrays;
import java.util.List;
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
 * @param spread the variance σ² of normal noise or of the logarithm of lognormal noise, or the size k of a negative binomial, whose variance is μ + μ²/k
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

    /** With censored values, the standard deviation is sought within e to this power of that of their middles. */
    private static final double DEVIATION_REACH = 12;

    static Scatter of(Noise noise, List<Counts.Count> counts, double[] means) {
        return switch (noise) {
            case NORMAL -> {
                Scatter plain =
                        normal(counts.stream().mapToDouble(Counts.Count::value).toArray(), means);
                double guess = Math.log(plain.spread);
                yield counts.stream().noneMatch(Counts.Count::isCensored) || !Double.isFinite(guess)
                        ? plain
                        : best(
                                noise,
                                counts,
                                means,
                                new SearchInterval(guess - 2 * DEVIATION_REACH, guess + DEVIATION_REACH, guess));
            }
            case LOGNORMAL ->
                best(noise, counts, means, new SearchInterval(2 * Math.log(LEAST_DEVIATION), DEVIATION_REACH, 0));
            case POISSON ->
                new Scatter(
                        noise,
                        Double.POSITIVE_INFINITY,
                        new Scatter(noise, Double.POSITIVE_INFINITY, 0).sum(counts, means));
            case NEGBIN -> best(noise, counts, means, new SearchInterval(Math.log(LEAST_SIZE), Math.log(MOST_SIZE), 2));
        };
    }

    /** Returns a value, or what a censored one is expected to be. The slope of the likelihood is the same for both. */
    double expected(Counts.Count count, double mean) {
        if (noise == Noise.LOGNORMAL) {
            // What a value would be if the logarithm were linear, which gives the same slope.
            double median = Math.max(LEAST_MEAN, mean);
            return median
                    * (1
                            + (count.isCensored() ? censoring(count, mean).expected() : Math.log(count.value()))
                            - Math.log(median));
        }
        return count.isCensored() ? censoring(count, mean).expected() : count.value();
    }

    public double variance(double mean) {
        double positive = Math.max(LEAST_MEAN, mean);
        return switch (noise) {
            case NORMAL -> spread;
            case LOGNORMAL -> spread * positive * positive;
            case POISSON, NEGBIN -> positive + positive * positive / spread;
        };
    }

    /** Returns the logarithm of the probability or density of one count. */
    public double logLikelihood(Counts.Count count, double mean) {
        return count.isCensored() ? censoring(count, mean).logProbability() : logMass(count.value(), mean);
    }

    /** Returns the derivative of {@link #logLikelihood(Counts.Count, double)} by the mean. */
    public double slope(Counts.Count count, double mean) {
        double at = noise == Noise.NORMAL ? mean : Math.max(LEAST_MEAN, mean);
        return at > mean ? 0 : (expected(count, at) - at) / variance(at);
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
        if (!noise.isForCounts()) {
            double reach = deviation
                    * Math.sqrt(1 + fitted / freedom)
                    * new TDistribution(null, freedom).inverseCumulativeProbability(probability);
            return noise == Noise.NORMAL ? mean + reach : mean * Math.exp(reach / Math.max(LEAST_MEAN, mean));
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

    private static Scatter best(Noise noise, List<Counts.Count> counts, double[] means, SearchInterval logSpreads) {
        UnivariatePointValuePair best = new BrentOptimizer(1e-8, 1e-6)
                .optimize(
                        new MaxEval(300),
                        GoalType.MAXIMIZE,
                        logSpreads,
                        new UnivariateObjectiveFunction(
                                logSpread -> new Scatter(noise, Math.exp(logSpread), 0).sum(counts, means)));
        return new Scatter(noise, Math.exp(best.getPoint()), best.getValue());
    }

    private double sum(List<Counts.Count> counts, double[] means) {
        double sum = 0;
        for (int i = 0; i < means.length; i++) {
            sum += logLikelihood(counts.get(i), means[i]);
        }
        return sum;
    }

    /** Normal noise reaches below zero, so "under 5" has no lower end. */
    private Censoring censoring(Counts.Count count, double mean) {
        return switch (noise) {
            case NORMAL ->
                Censoring.ofNormal(
                        count.low() == 0 ? Double.NEGATIVE_INFINITY : count.low(),
                        count.high(),
                        mean,
                        Math.sqrt(spread));
            case LOGNORMAL ->
                Censoring.ofNormal(
                        Math.log(count.low()),
                        Math.log(count.high()),
                        Math.log(Math.max(LEAST_MEAN, mean)),
                        Math.sqrt(spread));
            case POISSON, NEGBIN -> Censoring.ofCounts(count, value -> logMass(value, mean));
        };
    }

    private double logMass(double value, double mean) {
        double positive = Math.max(LEAST_MEAN, mean);
        return switch (noise) {
            case NORMAL -> -(Math.log(2 * Math.PI * spread) + (value - mean) * (value - mean) / spread) / 2;
            case LOGNORMAL ->
                -(Math.log(2 * Math.PI * spread) + Math.pow(Math.log(value / positive), 2) / spread) / 2
                        - Math.log(value);
            case POISSON -> value * Math.log(positive) - positive - Gamma.logGamma(value + 1);
            case NEGBIN -> negativeBinomial(value, positive, spread);
        };
    }
}
