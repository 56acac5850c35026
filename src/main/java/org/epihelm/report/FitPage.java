package org.epihelm.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epihelm.fitting.Counts;
import org.epihelm.fitting.Estimate;
import org.epihelm.fitting.Fit;
import org.epihelm.fitting.Fitter;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Noise;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Curve;
import org.epihelm.simulation.Simulation;
import org.epihelm.simulation.Trajectory;

/** A fit: its estimates, how far they can be trusted, and the curves through the data. */
public final class FitPage {
    /** Poisson residuals with a larger mean square than this show more scatter than that noise allows. */
    private static final double OVERDISPERSED = 2;

    private FitPage() {}

    /** Shows the best curves of a fit that is still going on. */
    public static Page soFar(Project project, Noise noise, Cancellation cancellation) {
        Trajectory run = Simulation.uncontrolled(Dynamics.of(project), cancellation);
        List<Counts> data = Fitter.data(project, noise);
        return new Page(
                List.of(new Passage.Paragraph("Fitting. The curve is the best so far.")),
                IntStream.range(0, data.size())
                        .mapToObj(i -> DataCharts.chart(
                                project,
                                data.get(i),
                                i,
                                List.of(DataCharts.model(project, data.get(i), run, "Best so far")),
                                List.of()))
                        .toList(),
                List.of());
    }

    public static Page of(Fit fit, Cancellation cancellation) {
        Project project = fit.project();
        List<List<Object>> rows = new ArrayList<>();
        fit.estimates().forEach(estimate -> rows.add(row(Sentences.input(project, estimate.id()), estimate)));
        fit.r0().ifPresent(estimate -> rows.add(row("R₀", estimate)));
        List<Passage> reading = new ArrayList<>(List.of(new Passage.Listing(
                "Estimates, with 95% intervals", new Table(List.of("Value", "Estimate", "Low", "High"), rows))));
        warnings(fit).forEach(warning -> reading.add(new Passage.Warning(warning)));
        reading.add(new Passage.Paragraph(fit.design().noise().title() + " noise" + spreads(fit) + ". Log-likelihood "
                + Numbers.rounded(fit.logLikelihood(), 6) + ", AIC " + Numbers.rounded(fit.aic(), 5)
                + "; of two fits to the same data, prefer the lower AIC. " + fit.agreeing() + " of " + fit.starts()
                + " starts reached this maximum."));
        Trajectory run = Simulation.uncontrolled(Dynamics.of(project), cancellation);
        List<Chart> charts = new ArrayList<>();
        for (int i = 0; i < fit.series().size(); i++) {
            Fit.Series series = fit.series().get(i);
            Counts data = series.data();
            Chart.Series model = DataCharts.model(project, data, run, "Fit, with its 95% prediction band");
            charts.add(DataCharts.chart(
                    project,
                    data,
                    i,
                    List.of(model),
                    List.of(new Chart.Band(
                            "Prediction",
                            DataCharts.curve(data, series.low()),
                            DataCharts.curve(data, series.high()),
                            model.hue()))));
            charts.add(new Chart(
                    "residuals " + i,
                    "Residuals of " + data.observation().name(),
                    "standard deviations",
                    DataCharts.axis(project, data),
                    Chart.Scale.LINEAR,
                    List.of(new Chart.Series(
                            "Residual",
                            new Curve(DataCharts.times(data), series.residuals()),
                            Hue.INK,
                            Chart.Line.DOTS,
                            false)),
                    List.of(new Chart.Level("", -2, Hue.MUTED), new Chart.Level("", 2, Hue.MUTED))));
        }
        return new Page(reading, charts, List.of());
    }

    /** Lists what weakens a fit, the gravest first. */
    public static List<String> warnings(Fit fit) {
        List<String> warnings = new ArrayList<>();
        if (!fit.settled()) {
            warnings.add(
                    "The search was still finding better values when it stopped, so these may not be the most likely. Estimate fewer values, or narrow the bounds.");
        }
        fit.estimates()
                .forEach(estimate -> doubt(Sentences.input(fit.project(), estimate.id()), estimate)
                        .ifPresent(warnings::add));
        for (Fit.Series series : fit.series()) {
            String name = "“" + series.data().observation().name() + "”";
            warnings.addAll(series.data().notes());
            if (fit.design().noise() != Noise.NORMAL
                    && series.data().counts().stream().anyMatch(count -> count.value() != Math.rint(count.value()))) {
                warnings.add(name + " holds fractions, and this noise is for counts. Choose normal noise.");
            } else if (fit.design().noise() == Noise.POISSON
                    && Arrays.stream(series.residuals())
                                    .map(miss -> miss * miss)
                                    .average()
                                    .orElse(0)
                            > OVERDISPERSED) {
                warnings.add(
                        name
                                + " scatters more than Poisson noise allows, so the intervals are too narrow. Try negative binomial noise.");
            }
        }
        return warnings;
    }

    private static Optional<String> doubt(String name, Estimate estimate) {
        if (estimate.determined()) {
            return Optional.empty();
        }
        if (estimate.openBelow() && estimate.openAbove()) {
            return Optional.of(
                    "The data cannot determine " + name
                            + ": every value that the bounds allow fits about as well. Take it from another source, or add data.");
        }
        double bound = estimate.openBelow() ? estimate.low() : estimate.high();
        return Optional.of("The data set no " + (estimate.openBelow() ? "lower" : "upper") + " limit to " + name + ": "
                + (estimate.value() == bound ? "its estimate rests on" : "it fits about as well at") + " "
                + Numbers.brief(bound) + ", where a bound stops the search.");
    }

    private static List<Object> row(String name, Estimate estimate) {
        return List.of(
                name,
                estimate.value(),
                estimate.openBelow() ? "open" : estimate.low(),
                estimate.openAbove() ? "open" : estimate.high());
    }

    private static String spreads(Fit fit) {
        boolean normal = fit.design().noise() == Noise.NORMAL;
        return fit.design().noise() == Noise.POISSON
                ? ""
                : fit.series().stream()
                        .map(series -> Numbers.brief(
                                normal
                                        ? Math.sqrt(series.scatter().spread())
                                        : series.scatter().spread()))
                        .collect(Collectors.joining(
                                " and ", normal ? ", with standard deviation " : ", with size k = ", ""));
    }
}
