package org.epihelm.report.uncertainty;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.epihelm.Internal;
import org.epihelm.analysis.Span;
import org.epihelm.fitting.posterior.Marginal;
import org.epihelm.fitting.posterior.Posterior;
import org.epihelm.fitting.posterior.Unknown;
import org.epihelm.fitting.posterior.Unknowns;
import org.epihelm.report.Chart;
import org.epihelm.report.Hue;
import org.epihelm.report.Numbers;
import org.epihelm.report.Sentences;
import org.epihelm.simulation.Curve;

/** Draws priors, posteriors against them, and pairs of estimates. */
@Internal
public final class PriorCharts {
    private static final int POINTS = 160;
    private static final int DOTS = 400;
    private static final int MOST_PAIRS = 6;

    private PriorCharts() {}

    public static Chart prior(String label, Unknown unknown) {
        return chart(
                label,
                unknown,
                unknown.prior() == null
                        ? new Span(unknown.low(), unknown.high())
                        : new Span(unknown.quantile(0.001), unknown.quantile(0.995)));
    }

    /** The axis takes in the posterior and some room around it, where the prior may be all but flat. */
    static List<Chart> againstPriors(Posterior posterior) {
        return IntStream.range(0, posterior.unknowns().design().bounds().size())
                .mapToObj(j -> {
                    Unknown unknown = posterior.unknowns().withPriors().get(j);
                    Marginal marginal = posterior.marginals().get(j);
                    double width = marginal.high() - marginal.low();
                    Span span = new Span(
                            Math.max(unknown.low(), marginal.low() - width),
                            Math.min(unknown.high(), marginal.high() + width));
                    double[] at = span.spread(POINTS);
                    double[] draws = posterior.column(j);
                    double blur = width / 4 * Math.pow(draws.length, -0.2);
                    // Each draw is mirrored in the bounds, so that no mass leaks past them.
                    double[] density = Arrays.stream(at)
                            .map(x -> Arrays.stream(draws)
                                            .map(draw -> bell((x - draw) / blur)
                                                    + bell((x + draw - 2 * unknown.low()) / blur)
                                                    + bell((x + draw - 2 * unknown.high()) / blur))
                                            .sum()
                                    / draws.length
                                    / blur)
                            .toArray();
                    return chart(label(posterior.unknowns(), j), unknown, span)
                            .plus(List.of(new Chart.Series(
                                    "Posterior", new Curve(at, density), Hue.compartment(0), Chart.Line.SOLID, true)));
                })
                .toList();
    }

    /** Shows the pairs that are most closely tied. */
    static List<Chart> pairs(Posterior posterior) {
        return tiedPairs(posterior).stream()
                .limit(MOST_PAIRS)
                .map(pair -> {
                    List<double[]> draws = posterior.thinned(DOTS).stream()
                            .sorted(Comparator.comparingDouble(draw -> draw[pair.one]))
                            .toList();
                    double[] across =
                            draws.stream().mapToDouble(draw -> draw[pair.one]).toArray();
                    return new Chart(
                            "pair " + pair.one + " " + pair.other,
                            label(posterior.unknowns(), pair.other),
                            "rank correlation " + Numbers.rounded(pair.correlation, 2),
                            new Chart.Axis(
                                    label(posterior.unknowns(), pair.one), across[0], across[across.length - 1], null),
                            Chart.Scale.LINEAR,
                            List.of(new Chart.Series(
                                    "Draws",
                                    new Curve(
                                            across,
                                            draws.stream()
                                                    .mapToDouble(draw -> draw[pair.other])
                                                    .toArray()),
                                    Hue.compartment(0),
                                    Chart.Line.DOTS,
                                    false)),
                            List.of());
                })
                .toList();
    }

    record Pair(int one, int other, double correlation) {}

    /** Lists all pairs of estimates, the most closely tied first. */
    static List<Pair> tiedPairs(Posterior posterior) {
        return IntStream.range(0, posterior.unknowns().design().bounds().size())
                .boxed()
                .flatMap(j -> IntStream.range(0, j)
                        .mapToObj(i -> new Pair(
                                i,
                                j,
                                new SpearmansCorrelation().correlation(posterior.column(i), posterior.column(j)))))
                .sorted(Comparator.comparingDouble(pair -> -Math.abs(pair.correlation)))
                .toList();
    }

    static String label(Unknowns unknowns, int estimate) {
        return Sentences.input(unknowns.project(), unknowns.ids().get(estimate));
    }

    private static Chart chart(String label, Unknown unknown, Span span) {
        double[] at = new Span(span.at(0.002), span.at(0.998)).spread(POINTS);
        return new Chart(
                "prior " + unknown.id(),
                label,
                "density",
                new Chart.Axis(label, span.from(), span.to(), null),
                Chart.Scale.LINEAR,
                List.of(new Chart.Series(
                        "Prior",
                        new Curve(at, Arrays.stream(at).map(unknown::density).toArray()),
                        Hue.INK,
                        Chart.Line.DASHED,
                        true)),
                List.of());
    }

    private static double bell(double z) {
        return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }
}
