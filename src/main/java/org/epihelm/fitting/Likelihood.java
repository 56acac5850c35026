package org.epihelm.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.epihelm.analysis.Measure;
import org.epihelm.model.Noise;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.Range;
import org.epihelm.simulation.Cancellation;

/**
 * The log-likelihood of the data over the values to estimate. Each value has a coordinate that is its logarithm far from
 * zero and linear near it, so that a step means the same for a rate of 1e-8 and for a million people.
 */
final class Likelihood {
    /** Coordinates turn linear below this share of the first value. */
    private static final double LINEAR_BELOW = 1e-3;

    /** One point. The means are those of all series in a row. The value is −∞ where the run breaks down. */
    record Point(double[] at, double[] means, List<Scatter> scatters, double value) {}

    final double[] low;
    final double[] high;
    final double[] start;
    final int size;
    final Cancellation cancellation;

    private final Project project;
    private final List<Range> bounds;
    private final List<Noise> noises;
    private final Forecast forecast;
    private final List<List<Counts.Count>> observed;
    private final double[] unit;

    Likelihood(Project project, List<Counts> data, List<Range> bounds, Noise noise, Cancellation cancellation) {
        this.project = project;
        this.bounds = bounds;
        noises = data.stream()
                .map(series -> series.observation().reporting().noiseOr(noise))
                .toList();
        this.cancellation = cancellation;
        forecast = new Forecast(project, data);
        observed = data.stream().map(Counts::counts).toList();
        size = observed.stream().mapToInt(List::size).sum();
        double[] first = bounds.stream()
                .mapToDouble(range -> Math.max(range.min(), Math.min(range.max(), project.value(range.id()))))
                .toArray();
        unit = each(i -> LINEAR_BELOW
                * (first[i] != 0
                        ? Math.abs(first[i])
                        : LINEAR_BELOW * (bounds.get(i).max() - bounds.get(i).min())));
        low = each(i -> FastMath.asinh(bounds.get(i).min() / unit[i]));
        high = each(i -> FastMath.asinh(bounds.get(i).max() / unit[i]));
        start = each(i -> FastMath.asinh(first[i] / unit[i]));
    }

    double value(int index, double coordinate) {
        return coordinate <= low[index]
                ? bounds.get(index).min()
                : coordinate >= high[index] ? bounds.get(index).max() : unit[index] * Math.sinh(coordinate);
    }

    Project project(double[] at) {
        return set(project, at);
    }

    /** Throws the fault of a run that breaks down. */
    void explain(double[] at) {
        forecast.means(set(forecast.probe(), at), cancellation);
    }

    /** Returns the means alone, or none where the run breaks down. */
    double[] means(double[] at) {
        cancellation.check();
        try {
            double[] means = Arrays.stream(forecast.means(set(forecast.probe(), at), cancellation))
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            return Arrays.stream(means).allMatch(Double::isFinite) ? means : new double[0];
        } catch (ProjectException e) {
            return new double[0];
        }
    }

    Point at(double[] at) {
        double[] means = means(at);
        List<Scatter> scatters = new ArrayList<>();
        int from = 0;
        for (int i = 0; i < observed.size() && means.length > 0; i++) {
            scatters.add(Scatter.of(
                    noises.get(i),
                    observed.get(i),
                    Arrays.copyOfRange(means, from, from + observed.get(i).size())));
            from += observed.get(i).size();
        }
        double value = scatters.stream().mapToDouble(Scatter::logLikelihood).sum();
        return new Point(
                at, means, scatters, means.length > 0 && Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY);
    }

    /** Returns the values of all series in a row, a censored one as it is expected to be at this point. */
    double[] values(Point point) {
        return eachCount(point, Scatter::expected);
    }

    double[] variances(Point point) {
        return eachCount(point, (scatter, count, mean) -> scatter.variance(mean));
    }

    @FunctionalInterface
    private interface OfCount {
        double of(Scatter scatter, Counts.Count count, double mean);
    }

    private double[] eachCount(Point point, OfCount figure) {
        double[] figures = new double[size];
        int next = 0;
        for (int i = 0; i < observed.size(); i++) {
            for (Counts.Count count : observed.get(i)) {
                figures[next] = figure.of(point.scatters().get(i), count, point.means()[next]);
                next++;
            }
        }
        return figures;
    }

    /** Returns the logarithm of R₀, or NaN. */
    double logR0(double[] at) {
        return Math.log(Measure.R0.of(set(forecast.probe(), at), cancellation));
    }

    private Project set(Project base, double[] at) {
        Project changed = base;
        for (int i = 0; i < at.length; i++) {
            changed = changed.withValue(bounds.get(i).id(), value(i, at[i]));
        }
        return changed;
    }

    private double[] each(IntToDoubleFunction entry) {
        return IntStream.range(0, bounds.size()).mapToDouble(entry).toArray();
    }
}
