package org.epihelm.report.pages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.analysis.Measure;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.Uncertainty;
import org.epihelm.analysis.outcomes.Metric;
import org.epihelm.analysis.sensitivity.Sensitivity;
import org.epihelm.formula.Notation;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Feature;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.report.Chart;
import org.epihelm.report.Clock;
import org.epihelm.report.Grouping;
import org.epihelm.report.Hue;
import org.epihelm.report.Numbers;
import org.epihelm.report.Page;
import org.epihelm.report.Passage;
import org.epihelm.report.Sentences;
import org.epihelm.report.Table;
import org.epihelm.report.headline.DrawsNote;
import org.epihelm.report.plates.Tornado;

/** The pages on which parameters matter: near their values, and across their ranges. */
@Internal
public final class SensitivityPages {
    private static final int MOST_COLUMNS = 12;
    private static final int MOST_BANDS = 12;
    private static final double LOW_PERCENTILE = 5;
    private static final double HIGH_PERCENTILE = 95;

    private SensitivityPages() {}

    /** With {@code values}, the table has a column for each of those values of the parameter {@code over}. */
    public static Page indices(Project project, Measure measure, String over, double[] values, Meter meter) {
        return indices(project, (Metric) measure, over, values, meter);
    }

    /** As the other {@code indices}, for any metric. */
    public static Page indices(Project project, Metric measure, String over, double[] values, Meter meter) {
        if (values.length > MOST_COLUMNS) {
            throw new ProjectException(Place.NOWHERE, "Give at most " + MOST_COLUMNS + " values.");
        }
        List<Project> variants = Stream.concat(
                        Stream.of(project), Arrays.stream(values).mapToObj(value -> project.withValue(over, value)))
                .toList();
        List<double[]> all = Sensitivity.indicesOf(variants, measure, meter);
        List<double[]> columns = values.length == 0 ? all : all.subList(1, all.size());
        if (all.stream().flatMapToDouble(Arrays::stream).allMatch(Double::isNaN)) {
            return Page.saying(
                    "There are no indices: the model has no parameters, or this measure is zero or has no trustworthy value.");
        }
        List<String> names = project.stated().parameters().stream()
                .map(parameter -> Sentences.label(parameter.name(), parameter.id()))
                .toList();
        List<String> header =
                new ArrayList<>(values.length == 0 ? List.of("Parameter", "Index") : List.of("Parameter"));
        Arrays.stream(values).forEach(value -> header.add(Notation.symbol(over) + " = " + Numbers.rounded(value, 4)));
        List<List<Object>> rows = IntStream.range(0, names.size())
                .mapToObj(i -> Table.row(
                        names.get(i),
                        columns.stream().mapToDouble(column -> column[i]).toArray()))
                .toList();
        List<Passage> reading = new ArrayList<>(
                List.of(new Passage.Listing("Sensitivity indices: " + measure.title(), new Table(header, rows))));
        if (measure.optimises()) {
            reading.add(new Passage.Paragraph("Each index comes from two more solves, and is accurate to about "
                    + (!measure.equals(Measure.COST) ? "0.05." : Feature.isConstrained(project) ? "0.02." : "0.001.")));
        }
        if (columns.stream().flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN)) {
            reading.add(new Passage.Warning(
                    "A dash marks an index with no value: the measure is zero there, or a run beside it failed."));
        }
        return new Page(
                reading,
                List.of(),
                List.of(new Tornado(measure.title(), "per cent, for 1% more of a parameter", names, all.get(0))));
    }

    /** Leads a page of indices with its finding, puts the largest first, and names those of zero in one line. */
    public static Page ranked(Page indices) {
        if (indices.tables().isEmpty()) {
            return indices;
        }
        Passage.Listing listing = indices.tables().get(0);
        ToDoubleFunction<List<Object>> size = row -> row.stream()
                .skip(1)
                .mapToDouble(cell -> Math.abs((Double) cell))
                .map(value -> Double.isNaN(value) ? Double.MIN_NORMAL : value)
                .max()
                .orElse(0);
        List<List<Object>> rows = listing.table().rows().stream()
                .filter(row -> size.applyAsDouble(row) > 0)
                .sorted(Comparator.comparingDouble(size).reversed())
                .toList();
        if (rows.isEmpty()) {
            return Page.saying("No parameter has any effect on this measure.");
        }
        List<Passage> reading = new ArrayList<>(indices.reading());
        reading.set(
                reading.indexOf(listing),
                new Passage.Listing(listing.title(), new Table(listing.table().header(), rows)));
        int idle = listing.table().rows().size() - rows.size();
        if (idle > 0) {
            reading.add(new Passage.Paragraph(
                    idle == 1 ? "One other parameter has no effect." : idle + " other parameters have no effect."));
        }
        double first = (Double) rows.get(0).get(1);
        if (listing.table().header().size() == 2 && Double.isFinite(first)) {
            reading.add(
                    0,
                    new Passage.Heading("1% more of “" + rows.get(0).get(0) + "” " + (first > 0 ? "raises" : "lowers")
                            + " it by " + Numbers.rounded(Math.abs(first), 2) + "%. No parameter does more."));
        }
        return new Page(reading, indices.charts(), indices.plates());
    }

    public static Page uncertainty(
            Project project, Uncertainty.Design design, List<Grouping.Pool> wanted, Meter meter) {
        List<Grouping.Pool> pools = wanted.stream().limit(MOST_BANDS).toList();
        design.ranges()
                .forEach(range ->
                        Dynamics.of(project.withValue(range.id(), range.span().at(0.5))));
        Uncertainty runs = Uncertainty.of(
                project,
                design,
                pools.stream()
                        .<ToDoubleFunction<double[]>>map(pool -> pool::sum)
                        .toList(),
                meter);
        if (runs.draws().isEmpty()) {
            return Page.saying("No run gave a trustworthy answer. Narrow the ranges.");
        }
        List<String> names = design.ranges().stream()
                .map(range -> Sentences.input(project, range.id()))
                .toList();
        Tornado tornado = new Tornado(design.metric().title(), "partial rank correlation", names, runs.correlations());
        List<Passage> reading = new ArrayList<>();
        reading.add(new Passage.Paragraph("Lines are medians of " + runs.draws().size()
                + " runs, and each band contains 90% of them at each time."));
        reading.addAll(DrawsNote.of(project, design.ranges(), meter));
        if (runs.failed() > 0) {
            reading.add(new Passage.Warning(
                    runs.failed() + " runs failed or found no optimum. They are left out, which biases the rest."));
        }
        long unmeasured = runs.draws().stream()
                .filter(draw -> !Double.isFinite(draw.measure()))
                .count();
        if (unmeasured > 0) {
            reading.add(new Passage.Warning(
                    "In " + unmeasured + " runs the measure has no value. The correlations leave them out."));
        }
        double chance = 1.96 / Math.sqrt(Math.max(4.0, (double) runs.draws().size() - unmeasured - names.size()));
        reading.add(0, Findings.correlations(design.metric().title(), names, runs.correlations(), chance));
        reading.add(new Passage.Paragraph("A correlation within ±" + Numbers.rounded(chance, 2) + " could be chance."));
        reading.add(new Passage.Listing(
                "Partial rank correlations",
                new Table(List.of("Parameter", "PRCC"), tornado.table().rows())));
        return new Page(
                reading,
                IntStream.range(0, pools.size())
                        .mapToObj(i -> bands(project, runs, i, pools.get(i)))
                        .toList(),
                List.of(tornado));
    }

    private static Chart bands(Project project, Uncertainty runs, int index, Grouping.Pool pool) {
        List<Chart.Series> medians = new ArrayList<>();
        List<Chart.Band> bands = new ArrayList<>();
        for (boolean controlled : runs.design().controlled() ? List.of(true, false) : List.of(false)) {
            String name = controlled ? "With control" : "Without control";
            Hue hue = controlled || !runs.design().controlled() ? pool.hue() : Hue.MUTED;
            medians.add(new Chart.Series(
                    name,
                    runs.percentile(index, controlled, 50),
                    hue,
                    controlled ? Chart.Line.SOLID : Chart.Line.DASHED,
                    true));
            bands.add(new Chart.Band(
                    name,
                    runs.percentile(index, controlled, LOW_PERCENTILE),
                    runs.percentile(index, controlled, HIGH_PERCENTILE),
                    hue));
        }
        return new Chart(
                "band " + index,
                pool.label(),
                Sentences.counted(project),
                Chart.Axis.time(new Clock(project.time())),
                Chart.Scale.EITHER,
                medians,
                List.of(),
                bands);
    }
}
