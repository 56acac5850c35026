package org.epihelm.report.situation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.engine.TableForecast;
import org.epihelm.files.data.Extract;
import org.epihelm.fitting.Counts;
import org.epihelm.fitting.forecast.Backtest;
import org.epihelm.fitting.forecast.Forecasting;
import org.epihelm.fitting.forecast.PosteriorPredictive;
import org.epihelm.model.Horizon;
import org.epihelm.model.Observation;
import org.epihelm.model.TimeSeries;
import org.epihelm.report.Chart;
import org.epihelm.report.Clock;
import org.epihelm.report.Hue;
import org.epihelm.report.Numbers;
import org.epihelm.report.Page;
import org.epihelm.report.Passage;
import org.epihelm.report.Table;
import org.epihelm.report.overview.SeriesChart;
import org.epihelm.report.uncertainty.BacktestPage;
import org.epihelm.report.uncertainty.ForecastPage;
import org.epihelm.report.uncertainty.PosteriorPage;
import org.epihelm.simulation.Curve;
import org.epihelm.surveillance.Doubt;
import org.epihelm.surveillance.PeriodCount;
import org.epihelm.surveillance.SeriesReview;
import org.epihelm.surveillance.forecast.CountForecast;
import org.epihelm.surveillance.forecast.Growth;
import org.epihelm.surveillance.forecast.PlaceForecast;
import org.epihelm.surveillance.forecast.Prediction;
import org.epihelm.surveillance.forecast.Scores;
import org.epihelm.surveillance.forecast.TimeGrid;

/** One page on one series: where it stands, what is coming, and how far to trust that. */
@Internal
public final class SituationPage {
    /** So many steps of the past are drawn for each that is forecast. */
    private static final int PAST_PER_STEP = 6;

    private static final int MOST_DOUBTS = 4;
    /** Bands are too narrow if the 90% ones held less than this. */
    private static final double TOO_SURE = 0.75;

    /** A score above this is clearly worse than the baseline's. */
    private static final double POOR = 1.2;

    private static final Hue HUE = Hue.compartment(0);

    /** A model's forecast of the same series. */
    public record Model(Forecasting source, PosteriorPredictive outlook, Optional<Backtest> test) {}

    private final PlaceForecast place;
    private final CountForecast forecast;
    private final Optional<Model> model;
    private final String what;
    private final Periods periods;
    private final boolean level;
    /** Whether the figures are for whole steps, and otherwise for the last period of each. */
    private final boolean totals;

    private final List<Prediction> rows;
    private final List<Passage> reading = new ArrayList<>();

    private SituationPage(PlaceForecast place, CountForecast forecast, Optional<Model> model, String what) {
        this.what = what.isBlank() ? "" : " " + what.strip();
        this.place = place;
        this.forecast = forecast;
        this.model = model;
        periods = new Periods(forecast.grid());
        level = place.data().kind() == Observation.Kind.LEVEL;
        int block = forecast.grid().block();
        totals = !level && model.isEmpty() && !forecast.steps().isEmpty();
        int count = forecast.periods().size();
        rows = totals
                ? forecast.steps()
                : IntStream.rangeClosed(1, count)
                        .filter(k -> k % block == 0 || k == count)
                        .mapToObj(k -> forecast.periods().get(k - 1))
                        .toList();
    }

    /** Returns the page of one place of a table. {@code what} names the counts, as in "influenza admissions", or is empty. */
    public static Page of(TableForecast table, TableForecast.Entry entry, String what, OptionalDouble threshold) {
        return of(
                entry.forecast(),
                what,
                Stream.concat(table.notes().stream(), entry.notes().stream())
                        .filter(note -> !note.startsWith(Extract.SORTED))
                        .toList(),
                threshold,
                Optional.empty());
    }

    /** {@code notes} are on how the series was read. */
    public static Page of(
            PlaceForecast place, String what, List<String> notes, OptionalDouble threshold, Optional<Model> model) {
        return place.forecast()
                .map(found -> new SituationPage(place, found, model, what).write(notes, threshold))
                .orElseGet(() -> new Page(
                        Stream.<Passage>concat(
                                        Stream.of(new Passage.Warning(
                                                "“" + place.data().name() + "” has no forecast. " + place.obstacle(),
                                                true)),
                                        doubts(place).stream().map(Passage.Warning::new))
                                .toList(),
                        List.of(SeriesChart.asReported(place.data())),
                        List.of()));
    }

    /** Lists the doubts about a series, the newest first. Of many, the older ones are only counted. */
    public static List<String> doubts(PlaceForecast place) {
        List<Doubt> all = place.review().doubts().stream()
                .sorted(Comparator.comparingDouble(
                        doubt -> -doubt.times().get(doubt.times().size() - 1)))
                .toList();
        return Stream.concat(
                        all.stream().limit(MOST_DOUBTS).map(Doubt::sentence),
                        all.size() > MOST_DOUBTS
                                ? Stream.of("There are " + (all.size() - MOST_DOUBTS) + " older doubts like these.")
                                : Stream.empty())
                .toList();
    }

    private Page write(List<String> notes, OptionalDouble threshold) {
        reading.add(new Passage.Heading(opening()));
        model.flatMap(one -> one.source().found())
                .flatMap(PosteriorPage::unmixed)
                .ifPresent(reading::add);
        Growth growth = forecast.growth();
        say("Over the last " + periods.length(growth.span()) + " it changed by " + periods.change(growth.rate())
                + " per " + periods.unit(forecast.grid().step()) + " (90%: " + periods.change(growth.low()) + " to "
                + periods.change(growth.high()) + ")."
                + threshold.stream().mapToObj(this::chance).findFirst().orElse(""));
        model.ifPresent(this::addModel);
        Stream.of(
                        doubts(place),
                        forecast.cautions(),
                        model
                                .map(one -> ForecastPage.cautions(one.source(), List.of(one.outlook())))
                                .orElse(List.<String>of())
                                .stream()
                                .filter(text -> doubts(place).stream().noneMatch(text::endsWith))
                                .toList())
                .flatMap(List::stream)
                .forEach(text -> reading.add(new Passage.Warning(text)));
        reading.add(table());
        addRecord();
        say("The forecast" + (model.isPresent() ? " from the counts" : "")
                + " lets the reported trend fade, and draws on any other places and earlier years in the same data. It knows of no new measure or variant. "
                + (forecast.grid().block() > 1 && !place.review().doubts().isEmpty()
                        ? "In totals, a day that is left out is filled in from the others. "
                        : "")
                + String.join(" ", notes));
        return new Page(
                reading,
                List.of(chart().withLevels(threshold.stream()
                        .mapToObj(value -> new Chart.Level("Threshold", value, Hue.ALARM))
                        .toList())),
                List.of());
    }

    private String opening() {
        double length =
                level ? 0 : totals ? forecast.grid().step() : forecast.grid().period();
        List<PeriodCount> counts = place.review().counts();
        PeriodCount newest = counts.get(counts.size() - 1);
        Curve history = forecast.history();
        int last = history.times().length - 1;
        boolean summed = totals && forecast.grid().block() > 1;
        Prediction end = rows.get(rows.size() - 1);
        return place.data().name() + ": "
                + (summed
                        ? total(history.times()[last], history.values()[last], what) + " "
                                + periods.when(history.times()[last], length)
                        : Numbers.brief(newest.value())
                                + what
                                + (place.data().reporting().complete().isEmpty() ? " " : " so far ")
                                + periods.when(
                                        newest.time(), newest.length() > 1.3 * length ? newest.length() : length))
                + ", " + (forecast.surging() ? "rising sharply in the last days" : periods.pace(forecast.growth()))
                + ". Expect about " + rough(end.quantile(0.5)) + " "
                + periods.when(end.time(), length) + ", and with 90% chance " + rough(end.quantile(0.05)) + " to "
                + rough(end.quantile(0.95)) + ".";
    }

    private String chance(double threshold) {
        Prediction last = forecast.periods().get(forecast.periods().size() - 1);
        return " The chance that "
                + (level
                        ? "it"
                        : "the count for one " + periods.unit(forecast.grid().period())) + " exceeds "
                + Numbers.rounded(threshold, 6) + " by " + periods.moment(last.time()) + " is "
                + ForecastPage.chance(Prediction.chanceAbove(forecast.periods(), threshold))
                + model.map(one -> ", or by the model "
                                + ForecastPage.chance(one.outlook().future().chanceAbove(threshold)))
                        .orElse("")
                + ".";
    }

    private void addModel(Model one) {
        Horizon horizon = one.source().project().time();
        int last = one.outlook().future().times().length - 1;
        DoubleFunction<String> quantile = share -> rough(one.outlook().future().quantile(share)[last]);
        say("That is from the counts alone. The model expects about " + quantile.apply(0.5) + " ("
                + quantile.apply(0.05) + " to " + quantile.apply(0.95) + "). "
                + ForecastPage.peak(one.outlook(), new Clock(horizon)));
        one.outlook()
                .fromCounts(horizon)
                .flatMap(alone -> ForecastPage.disagreement(one.outlook(), alone, new Clock(horizon)))
                .ifPresent(text -> reading.add(new Passage.Warning(text)));
    }

    private void addRecord() {
        Optional<String> both = model.flatMap(Model::test).flatMap(BacktestPage::comparison);
        List<Scores.Trial> trials = forecast.trials();
        if (trials.isEmpty()) {
            say("The series is too short to test such forecasts on its past.");
            return;
        }
        long held = trials.stream().filter(Scores.Trial::inNinety).count();
        CountForecast.Earlier latest = forecast.earlier().get(forecast.earlier().size() - 1);
        double ratio = Scores.ratio(trials);
        say(both.orElse("Made again for earlier dates from today's data, its 90% bands held " + held + " of "
                        + trials.size() + " later values."
                        + (Double.isFinite(ratio)
                                ? " It scored " + Numbers.rounded(ratio, 2)
                                        + ", where repeating the last value scores 1 and lower is better."
                                : ""))
                + (level && forecast.grid().block() > 1
                        ? ""
                        : " For the " + periods.unit(forecast.grid().step()) + " to "
                                + periods.moment(latest.said().time()) + " it would have said "
                                + rough(latest.said().quantile(0.5)) + " ("
                                + rough(latest.said().quantile(0.05)) + " to "
                                + rough(latest.said().quantile(0.95)) + "), and "
                                + total(latest.said().time(), latest.seen(), "") + " came."));
        if (ratio > POOR) {
            reading.add(new Passage.Warning("Of late, such forecasts have done worse than repeating the last value."));
        }
        if (held < TOO_SURE * trials.size()) {
            reading.add(new Passage.Warning(
                    "The bands have been too narrow of late, so expect the same of this forecast."));
        }
    }

    private Passage table() {
        List<String> header = new ArrayList<>(List.of(
                level || (!totals && forecast.grid().period() == 1)
                        ? (forecast.grid().dated() ? "Date" : "Time")
                        : "In the "
                                + periods.unit(
                                        totals
                                                ? forecast.grid().step()
                                                : forecast.grid().period()) + " to",
                "Median",
                "50% range",
                "90% range"));
        model.ifPresent(one -> header.addAll(List.of("Model's median", "Model's 90% range")));
        return new Passage.Listing(
                "The forecast",
                new Table(
                        header,
                        rows.stream()
                                .map(row -> {
                                    List<Object> cells = new ArrayList<>(List.of(
                                            periods.cell(row.time()),
                                            threeDigits(row.quantile(0.5)),
                                            range(row::quantile, 0.25),
                                            range(row::quantile, 0.05)));
                                    model.ifPresent(one -> {
                                        double[] times = modelTimes(one);
                                        OptionalInt k = IntStream.range(0, times.length)
                                                .filter(i -> Math.abs(times[i] - row.time())
                                                        < 0.15 * forecast.grid().period())
                                                .findFirst();
                                        cells.addAll(
                                                k.isEmpty()
                                                        ? List.of("", "")
                                                        : List.of(
                                                                threeDigits(one.outlook()
                                                                        .future()
                                                                        .quantile(0.5)[k.getAsInt()]),
                                                                range(
                                                                        share -> one.outlook()
                                                                                .future()
                                                                                .quantile(share)[k.getAsInt()],
                                                                        0.05)));
                                    });
                                    return cells;
                                })
                                .toList()));
    }

    private Chart chart() {
        TimeSeries reported = SeriesReview.asReported(place.data());
        List<Prediction> ahead = forecast.periods();
        TimeGrid grid = forecast.grid();
        double end = ahead.get(ahead.size() - 1).time();
        SeriesChart chart = new SeriesChart(
                grid.dated(),
                Math.max(
                        reported.first(),
                        grid.end()
                                - (grid.block() > 1 ? 2 : PAST_PER_STEP) * Math.max(end - grid.end(), 4 * grid.step())),
                end);
        // A fan opens from the last value, so that one step ahead has a width too.
        PeriodCount last = place.review().counts().get(place.review().counts().size() - 1);
        double[] times = DoubleStream.concat(
                        DoubleStream.of(last.time()), ahead.stream().mapToDouble(Prediction::time))
                .toArray();
        DoubleFunction<Curve> at = share -> chart.curve(
                times,
                DoubleStream.concat(
                                DoubleStream.of(Math.max(
                                        0,
                                        last.per(last.length() > 1.3 * grid.period() ? grid.period() : last.length()))),
                                ahead.stream().mapToDouble(one -> one.quantile(share)))
                        .toArray());
        List<Chart.Series> lines = new ArrayList<>(List.of(
                new Chart.Series("Forecast, with 50% and 90% bands", at.apply(0.5), HUE, Chart.Line.SOLID, true)));
        model.ifPresent(one -> DoubleStream.of(0.5, 0.05, 0.95)
                .forEach(share -> lines.add(new Chart.Series(
                        share == 0.5 ? "The model, with its 90% range" : "The model, " + Numbers.percent(share),
                        chart.curve(modelTimes(one), one.outlook().future().quantile(share)),
                        Hue.compartment(2),
                        share == 0.5 ? Chart.Line.SOLID : Chart.Line.DASHED,
                        share == 0.5))));
        lines.addAll(chart.dots(reported, place.review().doubts()));
        return chart.chart(
                place.data().name(),
                level ? "" : "per " + periods.unit(grid.period()),
                lines,
                List.of(
                        new Chart.Band("Forecast, 90%", at.apply(0.05), at.apply(0.95), HUE),
                        new Chart.Band("Forecast, 50%", at.apply(0.25), at.apply(0.75), HUE)));
    }

    private double[] modelTimes(Model one) {
        return Arrays.stream(one.outlook().future().times())
                .map(time -> Counts.ownTime(one.source().project().time(), place.data(), time))
                .toArray();
    }

    /** A total that is not the file's own says so. */
    private String total(double end, double taken, String noun) {
        return place.reportedInstead(end, taken).stream()
                .mapToObj(reported ->
                        "an estimated " + rough(taken) + noun + " (" + Numbers.brief(reported) + " as reported)")
                .findFirst()
                .orElse(Numbers.brief(taken) + noun);
    }

    private static double threeDigits(double value) {
        return new BigDecimal(value).round(new MathContext(3)).doubleValue();
    }

    private void say(String text) {
        reading.add(new Passage.Paragraph(text.strip()));
    }

    static String range(DoubleUnaryOperator quantile, double tail) {
        return Numbers.brief(quantile.applyAsDouble(tail)) + " to " + Numbers.brief(quantile.applyAsDouble(1 - tail));
    }

    /** A forecast is not good to more than two digits. */
    private static String rough(double value) {
        return Numbers.rounded(value, 2);
    }
}
