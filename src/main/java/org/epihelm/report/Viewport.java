package org.epihelm.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.epihelm.simulation.Curve;

/** The part of a chart that is in view. On a logarithmic scale, whatever is below {@code low} is drawn on the floor. */
public record Viewport(double from, double to, double low, double high, boolean logarithmic) {
    /** A logarithmic axis spans at most this ratio. */
    private static final double WIDEST_RATIO = 1e16;

    /** What a curve does within this share of the axis is a spike, if it is the next many times all that follows. */
    private static final double START = 0.015;

    private static final double SPIKE = 4;

    /** A logarithmic axis that only lifts a flat curve reaches this far below its peak. */
    private static final double LIFTED_RATIO = 10;

    private static final double HEADROOM = 0.06;

    /** While a slider moves, an axis holds still until the curves fill less than this share of it. */
    private static final double LEAST_FILL = 0.2;

    /** Fits the vertical axis to what lies between two horizontal positions. */
    public static Viewport fit(Chart chart, double from, double to, boolean wantsLogarithmic) {
        boolean lifted = chart.scale() == Chart.Scale.READABLE && !wantsLogarithmic && chart.liesFlat();
        boolean logarithmic = lifted
                || chart.scale() == Chart.Scale.LOGARITHMIC
                || (wantsLogarithmic && (chart.scale() == Chart.Scale.EITHER || chart.scale() == Chart.Scale.READABLE));
        boolean mayCut = !logarithmic && from == 0 && chart.x().clock() != null;
        DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
        DoubleStream.concat(
                        chart.levels().stream().mapToDouble(Chart.Level::value),
                        Stream.concat(
                                        chart.series().stream(),
                                        chart.curves().stream()
                                                .skip(chart.series().size()))
                                .flatMapToDouble(one -> visible(one.curve(), from, to)
                                        .map(cutAt(
                                                mayCut && one.line() != Chart.Line.DOTS
                                                        ? top(one.curve(), to)
                                                        : Double.POSITIVE_INFINITY))))
                .filter(value -> Double.isFinite(value) && (value > 0 || !logarithmic))
                .forEach(seen);
        if (seen.getCount() == 0) {
            return new Viewport(from, to, 0, 1, false);
        }
        if (logarithmic) {
            double high = Math.pow(10, Math.floor(Math.log10(seen.getMax())) + 1);
            double low = Math.pow(
                    10,
                    Math.floor(Math.log10(Math.max(
                            seen.getMin(),
                            lifted ? top(chart.series().get(0).curve(), to) / LIFTED_RATIO : high / WIDEST_RATIO))));
            return new Viewport(from, to, Math.max(1e-300, low), Math.max(1e-299, high), true);
        }
        double high = Math.max(0, seen.getMax());
        // A dip below zero that is only rounding must not move the axis.
        double low = seen.getMin() < -1e-6 * high ? seen.getMin() : 0;
        double margin = high - low > 1e-300 ? HEADROOM * (high - low) : 1;
        return new Viewport(from, to, low < 0 ? low - margin : 0, high + margin, false);
    }

    public static Viewport whole(Chart chart, boolean wantsLogarithmic) {
        return fit(chart, chart.x().from(), chart.x().to(), wantsLogarithmic);
    }

    /** Keeps this vertical axis if {@code wanted} fits it tolerably, and otherwise leaves room to grow. */
    public Viewport holdFor(Viewport wanted) {
        double span = wanted.high - wanted.low;
        if (logarithmic != wanted.logarithmic || (!logarithmic && span < LEAST_FILL * (high - low))) {
            return wanted;
        }
        double room = logarithmic ? 0 : span / 3;
        boolean above = wanted.high - (logarithmic ? 0 : HEADROOM * span / 2) > high;
        return new Viewport(
                wanted.from,
                wanted.to,
                wanted.low < low ? wanted.low - room : low,
                above ? wanted.high + room : high,
                logarithmic);
    }

    /** Returns the height that an axis needs for a curve over time: its highest value, unless that is a spike at the very start. */
    public static double top(Curve curve, double end) {
        double early = highestAtStart(curve, end);
        double later = curve.at(START * end);
        for (int i = curve.times().length - 1; i >= 0 && curve.times()[i] > START * end; i--) {
            later = curve.values()[i] > later ? curve.values()[i] : later;
        }
        return later > 0 && early > SPIKE * later ? 1.5 * later : Math.max(early, later);
    }

    public static double highestAtStart(Curve curve, double end) {
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < curve.times().length && curve.times()[i] <= START * end; i++) {
            highest = curve.values()[i] > highest ? curve.values()[i] : highest;
        }
        return highest;
    }

    private static DoubleUnaryOperator cutAt(double top) {
        return value -> value > top ? top : value;
    }

    private static DoubleStream visible(Curve curve, double from, double to) {
        double[] times = curve.times();
        int first = 0;
        int last = times.length;
        while (first + 1 < last && times[first + 1] < from) {
            first++;
        }
        while (last - 1 > first + 1 && times[last - 2] > to) {
            last--;
        }
        return Arrays.stream(curve.values(), first, last);
    }
}
