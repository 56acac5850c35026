package org.epihelm.fitting;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/** The likelihood of a value that is only known to lie between two bounds, and the mean that it then has. */
record Censoring(double logProbability, double expected) {
    /** Wider ranges of counts are summed in this many strides. */
    private static final int MOST_TERMS = 400;

    /** Past this many standard deviations the tail is taken from its asymptote, since the error function runs out. */
    private static final double FAR = 25;

    /** Sums the probabilities of the counts between the bounds, given the logarithm of each. */
    static Censoring ofCounts(Counts.Count count, DoubleUnaryOperator logMass) {
        double first = Math.ceil(count.low());
        double number = Math.max(1, Math.floor(count.high()) - first + 1);
        int terms = (int) Math.min(MOST_TERMS, number);
        double stride = number / terms;
        double[] values = IntStream.range(0, terms)
                .mapToDouble(i -> first + (i + 0.5) * stride - 0.5)
                .toArray();
        double[] logs = Arrays.stream(values).map(logMass).toArray();
        double top = Arrays.stream(logs).max().orElseThrow();
        double mass = 0;
        double moment = 0;
        for (int i = 0; i < terms; i++) {
            mass += Math.exp(logs[i] - top);
            moment += values[i] * Math.exp(logs[i] - top);
        }
        return new Censoring(top + Math.log(stride * mass), moment / mass);
    }

    static Censoring ofNormal(double from, double to, double mean, double deviation) {
        double low = (from - mean) / deviation;
        double high = (to - mean) / deviation;
        double sign = low > 0 ? -1 : 1;
        double near = low > 0 ? -low : high;
        double far = low > 0 ? -high : low;
        double logMass = logBelow(near) + Math.log1p(-Math.exp(logBelow(far) - logBelow(near)));
        return new Censoring(
                logMass,
                mean + sign * deviation * (Math.exp(logDensity(far) - logMass) - Math.exp(logDensity(near) - logMass)));
    }

    private static double logBelow(double z) {
        return z < -FAR ? logDensity(z) - Math.log(-z) - 1 / (z * z) : Math.log(Erf.erfc(-z / Math.sqrt(2)) / 2);
    }

    private static double logDensity(double z) {
        return -(z * z + Math.log(2 * Math.PI)) / 2;
    }
}
