package org.epihelm.surveillance.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.formula.Formula;
import org.epihelm.model.Observation;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;
import org.epihelm.model.TimeSeries;
import org.epihelm.simulation.Cancellation;
import org.epihelm.simulation.Curve;
import org.epihelm.surveillance.PeriodCount;
import org.epihelm.surveillance.SeriesReview;

/** Forecasts the series of one table together, so that each learns from the others. */
@Internal
public final class Forecaster {
    private static final int USUAL_STEPS = 4;
    private static final int MOST_STEPS = 13;
    /** Eight years of weeks. The work grows with the square of this. */
    private static final int LONGEST_HISTORY = 420;

    private static final int FEWEST_VALUES = 4;
    private static final int FEW_VALUES = 10;
    private static final double FEW_EVENTS = 20;
    /** A place whose last value is more steps old has no forecast. */
    private static final int MOST_LATE = 4;

    private static final int ORIGINS_TESTED = 12;
    /** Values that are not counts are scaled to this mean, at which chance adds little. */
    private static final double AS_COUNTS = 2_000;

    private static final double LASTING = 0.95;

    /** A trend that leads to this many times the median is not followed. */
    private static final double FAR = 4;

    private final List<Observation> data;
    private final List<SeriesReview> reviews;
    private final TimeGrid grid;
    private final int periods;
    private final int steps;
    private final double[] units;
    private final List<List<PeriodCount>> counts;
    private final List<double[]> series;

    private Forecaster(List<Observation> data, OptionalDouble ahead) {
        this.data = data;
        reviews = data.stream().map(SeriesReview::of).toList();
        List<TimeSeries> reported = data.stream().map(Observation::inWindow).toList();
        grid = TimeGrid.of(reported, reviews);
        periods = ahead.isEmpty()
                ? (grid.months() > 0 ? USUAL_STEPS - 1 : USUAL_STEPS * grid.block())
                : (int) Math.min(Integer.MAX_VALUE / 2.0, ahead.getAsDouble() / grid.period() + 0.15);
        steps = (periods + grid.block() - 1) / grid.block();
        if (periods < 1 || steps > MOST_STEPS) {
            throw new ProjectException(
                    Place.NOWHERE,
                    periods < 1
                            ? "No report falls within that time. Look at least one period of the data ahead."
                            : "Counts alone say nothing that far ahead. Look at most "
                                    + Formula.of(Math.floor(MOST_STEPS * grid.step()))
                                            .text() + " ahead, or use a model.");
        }
        int size = (int) Math.min(
                LONGEST_HISTORY,
                Math.round((grid.end()
                                        - reported.stream()
                                                .mapToDouble(TimeSeries::first)
                                                .min()
                                                .orElseThrow())
                                / grid.step())
                        + 1);
        units = reported.stream()
                .mapToDouble(one -> one.points().stream().allMatch(point -> point.value() % 1 == 0)
                        ? 1
                        : one.points().stream()
                                        .mapToDouble(point -> Math.abs(point.value()))
                                        .average()
                                        .orElseThrow()
                                / AS_COUNTS)
                .toArray();
        counts = IntStream.range(0, data.size())
                .mapToObj(p -> reviews.get(p).completed(data.get(p).reporting()).stream()
                        .map(count -> new PeriodCount(
                                count.start(), count.time(), count.low() / units[p], count.high() / units[p]))
                        .toList())
                .toList();
        series = counts.stream().map(one -> grid.sums(one, size, grid.block())).toList();
    }

    /** Looks {@code ahead} of the last report in the series' own times, or else four steps. Throws a {@link ProjectException} if that is too near or too far. */
    public static List<PlaceForecast> of(List<Observation> data, OptionalDouble ahead, Cancellation cancellation) {
        return new Forecaster(data, ahead).run(cancellation);
    }

    private List<PlaceForecast> run(Cancellation cancellation) {
        List<Integer> usable = IntStream.range(0, data.size())
                .filter(p -> obstacle(p).isEmpty())
                .boxed()
                .toList();
        Optional<CombinedForecaster> combined = usable.stream()
                .map(this::late)
                .max(Integer::compare)
                .map(late -> new CombinedForecaster(
                        usable.stream().map(series::get).toList(),
                        grid.year(),
                        steps + late + (grid.block() > 1 ? 1 : 0),
                        cancellation));
        return IntStream.range(0, data.size())
                .mapToObj(p -> new PlaceForecast(
                        data.get(p),
                        reviews.get(p),
                        combined.filter(any -> obstacle(p).isEmpty())
                                .map(all -> forecast(p, Collections.binarySearch(usable, p), all)),
                        obstacle(p)))
                .toList();
    }

    private String obstacle(int place) {
        long known = Arrays.stream(series.get(place)).filter(Double::isFinite).count();
        return known < FEWEST_VALUES
                ? "There is too little to go on: a forecast needs at least " + FEWEST_VALUES
                        + " values that can be used, and this has " + known + "."
                : late(place) > MOST_LATE
                        ? "Its last value that can be used is too old for a forecast."
                        : Arrays.stream(series.get(place)).noneMatch(count -> count > 0)
                                ? "It has no events, so there is nothing to go on."
                                : "";
    }

    /** Returns how many of the last steps have no value. */
    private int late(int place) {
        double[] values = series.get(place);
        return (int) IntStream.range(0, values.length)
                .takeWhile(back -> Double.isNaN(values[values.length - 1 - back]))
                .count();
    }

    private CountForecast forecast(int p, int index, CombinedForecaster combined) {
        double[] values = series.get(p);
        int late = late(p);
        int origin = values.length - 1 - late;
        boolean provisional = data.get(p).reporting().complete().isEmpty();
        Optional<Surge> surge =
                grid.block() > 1 ? Surge.in(grid.sums(counts.get(p), DayPattern.DAYS, 1)) : Optional.empty();
        IntFunction<LogStudent> usual = k -> k + late == 0
                ? new LogStudent(
                        Math.log1p(values[origin]),
                        combined.forecast(index, origin, 1, false).scale() / 2)
                : combined.forecast(index, origin, k + late, provisional);
        IntFunction<LogStudent> step =
                k -> surge.map(one -> one.applied(usual.apply(k))).orElseGet(() -> usual.apply(k));
        List<Prediction> whole = IntStream.rangeClosed(1, periods / grid.block())
                .mapToObj(k -> new Prediction(grid.time(k * grid.block()), step.apply(k), LASTING, units[p]))
                .toList();
        List<Prediction> each = whole;
        if (grid.block() > 1) {
            DayPattern pattern = new DayPattern(grid.sums(counts.get(p), DayPattern.DAYS, 1), grid.block());
            List<LogStudent> blocks =
                    IntStream.rangeClosed(0, steps + 1).mapToObj(step).toList();
            each = IntStream.rangeClosed(1, periods)
                    .mapToObj(day -> pattern.day(day, grid.time(day), blocks, units[p]))
                    .toList();
        }
        int[] known = IntStream.range(0, values.length)
                .filter(t -> !Double.isNaN(values[t]))
                .toArray();
        Curve history = new Curve(
                Arrays.stream(known).mapToDouble(this::time).toArray(),
                Arrays.stream(known).mapToDouble(t -> units[p] * values[t]).toArray());
        Growth growth = Growth.of(values, grid.step(), grid.block() > 1 || grid.months() > 0 ? 3 : 4);
        return new CountForecast(
                grid,
                each,
                whole,
                history,
                growth,
                earlier(p, index, known, combined),
                surge.isPresent(),
                Stream.of(
                                surge
                                        .map(
                                                one -> "The last " + Surge.DAYS + " days have "
                                                        + Formula.of(Math.rint(10 * one.ratio()) / 10)
                                                                .text()
                                                        + " times as many as the same days a week before. The forecast starts from that level. If the rise goes on at this pace, the counts will pass its bands.")
                                        .or(() -> unfollowed(growth, values[origin], step.apply(steps), steps + late))
                                        .stream(),
                                cautions(values, known, late).stream())
                        .flatMap(texts -> texts)
                        .toList());
    }

    private List<CountForecast.Earlier> earlier(int p, int index, int[] known, CombinedForecaster combined) {
        double[] values = series.get(p);
        int last = known.length - 1 - (data.get(p).reporting().complete().size() + grid.block() - 1) / grid.block();
        List<CountForecast.Earlier> earlier = new ArrayList<>();
        for (int k = Math.max(FEWEST_VALUES - 1, last - ORIGINS_TESTED); k < last; k++) {
            double[] past =
                    Arrays.stream(known, 0, k + 1).mapToDouble(t -> values[t]).toArray();
            for (int ahead = 1, t = known[k] + 1; ahead <= steps && t <= known[last]; ahead++, t++) {
                if (!Double.isNaN(values[t])) {
                    LogStudent said = combined.forecast(index, known[k], ahead, false);
                    earlier.add(new CountForecast.Earlier(
                            ahead,
                            new Prediction(time(t), said, LASTING, units[p]),
                            units[p] * values[t],
                            Scores.trial(level -> Math.rint(said.quantile(level)), values[t], past, ahead)));
                }
            }
        }
        return earlier;
    }

    private double time(int step) {
        return grid.time((step + 1 - series.get(0).length) * grid.block());
    }

    /** Warns if a clear trend would lead far from the forecast, or if the median goes against it. */
    private Optional<String> unfollowed(Growth growth, double last, LogStudent end, int ahead) {
        double continued = last * Math.exp(growth.rate() * grid.step() * ahead);
        boolean rising = growth.rate() > 0;
        boolean parts = rising
                ? continued > Math.min(end.quantile(0.95), FAR * end.quantile(0.5)) || end.quantile(0.5) < last
                : continued < end.quantile(0.05) || end.quantile(0.5) > last;
        return growth.isClear() && parts
                ? Optional.of("The forecast expects the " + (rising ? "rise" : "fall")
                        + " to slow or end soon. If it goes on as it is, the counts will be far "
                        + (rising ? "above" : "below")
                        + " the median.")
                : Optional.empty();
    }

    private List<String> cautions(double[] values, int[] known, int late) {
        List<String> cautions = new ArrayList<>();
        if (known.length < FEW_VALUES) {
            cautions.add(
                    "The series is short, so the widths come mostly from other outbreaks, and not from its own errors.");
        }
        if (Arrays.stream(known, known.length - FEWEST_VALUES, known.length)
                        .mapToDouble(t -> values[t])
                        .sum()
                < FEW_EVENTS) {
            cautions.add("The recent counts are too small to show a trend. One cluster would exceed this forecast.");
        }

        if (late > 0) {
            cautions.add(
                    "The newest period has no value that can be used, so the forecast starts earlier, and is wider.");
        }
        if (steps > USUAL_STEPS + 2) {
            cautions.add("This far ahead, counts alone say little.");
        }
        return cautions;
    }
}
