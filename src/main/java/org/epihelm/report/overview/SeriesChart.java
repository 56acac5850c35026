package org.epihelm.report.overview;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.model.Horizon;
import org.epihelm.model.Observation;
import org.epihelm.model.TimeSeries;
import org.epihelm.report.Chart;
import org.epihelm.report.Clock;
import org.epihelm.report.Hue;
import org.epihelm.simulation.Curve;
import org.epihelm.surveillance.Doubt;
import org.epihelm.surveillance.SeriesReview;

/** Draws a series in its own times, with no model, and marks the values that are in doubt. */
@Internal
public final class SeriesChart {
    /** The time of the series that is 0 on the chart. */
    private final double origin;

    private final boolean dated;
    private final double from;
    private final double to;

    /** It spans two of the series' own times. */
    public SeriesChart(boolean dated, double from, double to) {
        this.dated = dated;
        this.from = from;
        this.to = to > from ? to : from + 1;
        origin = dated ? Math.floor(from) : 0;
    }

    /** Shows a series as it stands in its file. */
    public static Chart asReported(Observation data) {
        TimeSeries series = data.inWindow();
        SeriesChart chart = new SeriesChart(series.dated(), series.first(), series.last());
        return chart.chart(
                data.name(), "", chart.dots(series, SeriesReview.of(data).doubts()), List.of());
    }

    public Chart chart(String title, String unit, List<Chart.Series> lines, List<Chart.Band> bands) {
        Chart.Axis axis = dated
                ? Chart.Axis.time(new Clock(new Horizon(to - origin, "day", LocalDate.ofEpochDay((long) origin))))
                : new Chart.Axis("Time", from, to, null);
        return new Chart("series " + title, title, unit, axis, Chart.Scale.LINEAR, lines, List.of(), bands);
    }

    public Curve curve(double[] times, double[] values) {
        return new Curve(Arrays.stream(times).map(time -> time - origin).toArray(), values);
    }

    /** Returns dots for the values, with a colour for each kind of doubt, and for the suppressed ones at their upper bounds. */
    public List<Chart.Series> dots(TimeSeries series, List<Doubt> doubts) {
        Map<Double, Doubt.Kind> kinds = new HashMap<>();
        doubts.forEach(doubt -> doubt.times().forEach(time -> kinds.put(time, doubt.kind())));
        List<Chart.Series> dots = new ArrayList<>();
        BiConsumer<Optional<Doubt.Kind>, Hue> add = (kind, hue) -> add(
                dots,
                kind.map(one -> one.title).orElse("Reported"),
                hue,
                series.points().stream()
                        .filter(point ->
                                Optional.ofNullable(kinds.get(point.time())).equals(kind)),
                kind.isPresent());
        add.accept(Optional.empty(), Hue.INK);
        Stream.of(Doubt.Kind.values()).forEach(kind -> add.accept(Optional.of(kind), DataCharts.hue(kind)));
        add(
                dots,
                "Suppressed: at most",
                Hue.compartment(1),
                series.censored().stream().map(value -> new TimeSeries.Point(value.time(), value.high())),
                true);
        return dots;
    }

    private void add(List<Chart.Series> dots, String name, Hue hue, Stream<TimeSeries.Point> all, boolean listed) {
        List<TimeSeries.Point> points =
                all.filter(point -> point.time() >= from).toList();
        if (!points.isEmpty()) {
            dots.add(new Chart.Series(
                    name,
                    curve(
                            points.stream().mapToDouble(TimeSeries.Point::time).toArray(),
                            points.stream().mapToDouble(TimeSeries.Point::value).toArray()),
                    hue,
                    Chart.Line.DOTS,
                    listed));
        }
    }
}
