package org.epihelm.analysis;

import java.util.stream.IntStream;

/** The values from {@code from} up to {@code to}. */
public record Span(double from, double to) {
    /** Returns the value at a share of the way. */
    public double at(double share) {
        return share == 1 ? to : from + share * (to - from);
    }

    /** Returns {@code count} evenly spaced values, with both ends. */
    public double[] spread(int count) {
        return IntStream.range(0, count).mapToDouble(i -> at(i / (count - 1.0))).toArray();
    }
}
