package org.epihelm.report.situation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.epihelm.Internal;
import org.epihelm.engine.TableForecast;
import org.epihelm.model.Observation;
import org.epihelm.report.Numbers;
import org.epihelm.report.Page;
import org.epihelm.report.Passage;
import org.epihelm.report.Table;
import org.epihelm.surveillance.forecast.Prediction;

/** The forecasts of several places, a row for each. */
@Internal
public final class PlacesPage {
    private static final String BARS = "▁▂▃▄▅▆▇█";
    private static final int RECENT = 12;
    /** The places that the opening sentence names. */
    private static final int NAMED = 3;

    /** One place's figures, which are NaN where it has no forecast. {@code course} has its last steps, and then so many that are forecast. */
    public record Row(
            TableForecast.Entry entry,
            double last,
            boolean estimated,
            double growth,
            String change,
            double median,
            String range,
            double[] course,
            int ahead) {
        public String lastText() {
            return Double.isNaN(last) ? "" : (estimated ? "est. " : "") + Numbers.brief(last);
        }
    }

    private PlacesPage() {}

    public static Page of(TableForecast table) {
        List<Passage> reading = new ArrayList<>(List.of(
                new Passage.Heading(opening(table)),
                new Passage.Listing(
                        "The fastest growing first",
                        new Table(
                                header(table),
                                table.places().stream()
                                        .map(PlacesPage::row)
                                        .map(row -> row.course().length == 0
                                                ? List.<Object>of(row.entry().name(), "", "", "", "", "")
                                                : List.<Object>of(
                                                        row.entry().name(),
                                                        bars(row.course()),
                                                        row.lastText(),
                                                        row.change(),
                                                        Numbers.brief(row.median()),
                                                        row.range()))
                                        .toList()))));
        table.notes().forEach(note -> reading.add(new Passage.Paragraph(note)));
        table.places()
                .forEach(entry -> Stream.of(
                                Stream.of(entry.forecast().obstacle()).filter(text -> !text.isEmpty()),
                                SituationPage.doubts(entry.forecast()).stream(),
                                entry.forecast().forecast().stream().flatMap(one -> one.cautions().stream()))
                        .flatMap(texts -> texts)
                        .forEach(text -> reading.add(new Passage.Warning(entry.name() + ": " + text))));
        return new Page(reading, List.of(), List.of());
    }

    public static String opening(TableForecast table) {
        List<String> rising = table.places().stream()
                .filter(entry -> entry.forecast()
                        .forecast()
                        .filter(one -> one.growth().low() > 0)
                        .isPresent())
                .map(TableForecast.Entry::name)
                .toList();
        long falling = table.places().stream()
                .filter(entry -> entry.forecast()
                        .forecast()
                        .filter(one -> one.growth().high() < 0)
                        .isPresent())
                .count();
        return "Of " + table.places().size() + " places, " + rising.size() + (rising.size() == 1 ? " is" : " are")
                + " rising and " + falling + " falling."
                + (rising.isEmpty()
                        ? ""
                        : " Fastest: " + String.join(", ", rising.subList(0, Math.min(NAMED, rising.size()))) + ".");
    }

    /** Names the columns: the place, its course, the last value, its growth, and the forecast with its range. */
    public static List<String> header(TableForecast table) {
        return table.places().stream()
                .flatMap(entry -> entry.forecast().forecast().stream())
                .findFirst()
                .map(one -> {
                    Periods periods = new Periods(one.grid());
                    String unit = periods.unit(one.grid().step());
                    return List.of(
                            "Place",
                            "Course",
                            "Last " + unit,
                            "Per " + unit,
                            "In "
                                    + periods.length(
                                            one.steps().size() * one.grid().step()),
                            "90% range");
                })
                .orElse(List.of("Place", "Course", "Last", "Growth", "Forecast", "90% range"));
    }

    public static Row row(TableForecast.Entry entry) {
        return entry.forecast()
                .forecast()
                .filter(one -> !one.steps().isEmpty())
                .map(one -> {
                    // A level's steps are sums over their days.
                    double divisor = entry.forecast().data().kind() == Observation.Kind.LEVEL
                            ? one.grid().block()
                            : 1;
                    double[] past = one.history().values();
                    Prediction end = one.steps().get(one.steps().size() - 1);
                    return new Row(
                            entry,
                            past[past.length - 1] / divisor,
                            entry.forecast()
                                    .reportedInstead(one.history().times()[past.length - 1], past[past.length - 1])
                                    .isPresent(),
                            one.growth().rate(),
                            new Periods(one.grid()).change(one.growth().rate())
                                    + (one.growth().isClear() ? "" : ", unclear"),
                            end.quantile(0.5) / divisor,
                            SituationPage.range(share -> end.quantile(share) / divisor, 0.05),
                            DoubleStream.concat(
                                            Arrays.stream(past).skip(Math.max(0, past.length - RECENT)),
                                            one.steps().stream().mapToDouble(step -> step.quantile(0.5)))
                                    .toArray(),
                            one.steps().size());
                })
                .orElse(new Row(entry, Double.NaN, false, Double.NaN, "", Double.NaN, "", new double[0], 0));
    }

    private static String bars(double[] values) {
        double top = Math.max(Double.MIN_NORMAL, StatUtils.max(values));
        return Arrays.stream(values)
                .mapToObj(value -> String.valueOf(BARS.charAt((int) Math.round((BARS.length() - 1) * value / top))))
                .collect(Collectors.joining());
    }
}
