package org.epihelm.fitting.forecast;

import java.time.LocalDate;
import java.time.temporal.TemporalAdjuster;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.epihelm.Internal;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.draws.Draws;
import org.epihelm.analysis.draws.Futures;
import org.epihelm.fitting.Counts;
import org.epihelm.fitting.Readout;
import org.epihelm.fitting.Scatter;
import org.epihelm.fitting.posterior.AdjointPredictor;
import org.epihelm.fitting.posterior.ParametersAsStates;
import org.epihelm.fitting.posterior.Unknowns;
import org.epihelm.fitting.sampling.Sampler;
import org.epihelm.model.Horizon;
import org.epihelm.model.Observation;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;
import org.epihelm.simulation.Curve;
import org.epihelm.surveillance.forecast.Forecaster;

/**
 * What a posterior says of one series, with every control at its baseline.
 *
 * @param past at the times of its data
 * @param future at its usual period from there on, with further drift, and with all reports in
 */
@Internal
public record PosteriorPredictive(Counts data, ForecastQuantiles past, ForecastQuantiles future) {
    private static final int PATHS = 2_000;
    private static final int MOST_STEPS = 1_000;

    /** Past this mean, a Poisson count is as good as normal. */
    private static final double HUGE = 1e6;

    private record Path(double[][] expected, double[][] reported) {}

    /** Looks {@code ahead} of the last datum, for each series. */
    public static List<PosteriorPredictive> of(
            Unknowns unknowns, List<double[]> draws, double ahead, long seed, Meter meter) {
        double end = unknowns.until() + ahead;
        List<List<Counts.Count>> periods = unknowns.series().stream()
                .map(series -> periods(series.data(), unknowns.project().time(), ahead == 0 ? 0 : end))
                .toList();
        List<List<Readout>> readouts = new ArrayList<>();
        for (int s = 0; s < periods.size(); s++) {
            Counts data = unknowns.series().get(s).data();
            readouts.add(Stream.concat(
                            Readout.of(data).stream(),
                            periods.get(s).stream()
                                    .skip(data.counts().size())
                                    .map(count -> Readout.of(data, count.start(), count.time(), 1)))
                    .toList());
        }
        ParametersAsStates model = new ParametersAsStates(unknowns, readouts, end);
        int share = PATHS / Sampler.CHAINS;
        long[] seeds = new SplittableRandom(seed).longs(Sampler.CHAINS + 1).toArray();
        double[][] rows = new double[PATHS][];
        Arrays.setAll(rows, i -> draws.get((int) ((long) i * draws.size() / PATHS)));
        Futures futures = new Futures(unknowns.project(), new Draws(unknowns.ids(), rows))
                .withFurtherDrift(unknowns.design().bounds(), end, seeds[Sampler.CHAINS]);
        List<double[][]> drifts = unknowns.walks().stream()
                .map(walk -> futures.drift(walk.estimate().id()))
                .toList();
        List<Path> paths = meter
                .map(Sampler.CHAINS, part -> {
                    AdjointPredictor trace = new AdjointPredictor(model, meter);
                    SplittableRandom random = new SplittableRandom(seeds[part]);
                    return IntStream.range(part * share, (part + 1) * share)
                            .mapToObj(i -> path(
                                    unknowns,
                                    futures.draws().values()[i],
                                    drifts.stream().map(drift -> drift[i]).toArray(double[][]::new),
                                    periods,
                                    trace,
                                    random))
                            .flatMap(Optional::stream)
                            .toList();
                })
                .stream()
                .flatMap(List::stream)
                .toList();
        if (paths.size() < 0.99 * PATHS) {
            throw new ProjectException(
                    Place.NOWHERE,
                    (PATHS - paths.size()) + " of " + PATHS
                            + " runs fail, and the rest would mislead. Look less far ahead, or narrow the bounds.");
        }
        return IntStream.range(0, periods.size())
                .mapToObj(s -> {
                    Counts data = unknowns.series().get(s).data();
                    return new PosteriorPredictive(
                            data,
                            fan(paths, s, periods.get(s), 0, data.counts().size()),
                            fan(
                                    paths,
                                    s,
                                    periods.get(s),
                                    data.counts().size(),
                                    periods.get(s).size()));
                })
                .toList();
    }

    /** Returns the forecast for the same times from the counts alone, unless those say too little, or nothing so far ahead. */
    public Optional<CountsAlone> fromCounts(Horizon horizon) {
        Observation series = data.observation();
        double[] times = Arrays.stream(future.times())
                .map(time -> Counts.ownTime(horizon, series, time))
                .toArray();
        try {
            return times.length == 0
                    ? Optional.empty()
                    : Forecaster.of(
                                    List.of(series),
                                    OptionalDouble.of(times[times.length - 1]
                                            - series.inWindow().last()),
                                    Meter.NONE)
                            .get(0)
                            .forecast()
                            .map(found -> new CountsAlone(
                                    found,
                                    Arrays.stream(times)
                                            .mapToObj(found::at)
                                            .flatMap(Optional::stream)
                                            .toList()))
                            .filter(found -> found.atModelTimes().size() == times.length);
        } catch (ProjectException e) {
            return Optional.empty();
        }
    }

    /** Returns the chance that the expected value rises in the last step. */
    public double chanceOfRising() {
        return courses()
                .mapToDouble(path -> path[path.length - 1] > path[path.length - 2] ? 1 : 0)
                .average()
                .orElseThrow();
    }

    /** Returns the highest expected value of each course, past or future, for one usual period. */
    public List<Curve.Peak> peaks() {
        double[] times = MathArrays.concatenate(past.times(), future.times());
        return courses()
                .map(values -> {
                    int top = IntStream.range(0, values.length)
                            .reduce((one, other) -> values[other] > values[one] ? other : one)
                            .orElseThrow();
                    return new Curve.Peak(times[top], values[top]);
                })
                .toList();
    }

    private Stream<double[]> courses() {
        return IntStream.range(0, past.expected().size())
                .mapToObj(i -> MathArrays.concatenate(
                        past.expected().get(i), future.expected().get(i)));
    }

    /** Returns the periods of the data, and those that follow up to a time. Monthly data go on by the calendar. */
    private static List<Counts.Count> periods(Counts data, Horizon horizon, double end) {
        double last = data.counts().get(data.counts().size() - 1).time();
        if ((end - last) / data.period() > MOST_STEPS) {
            throw new ProjectException(
                    Place.NOWHERE, "That is more than 1,000 periods of the data. Look less far ahead.");
        }
        double days = data.period() * horizon.days();
        IntToDoubleFunction time = k -> last + k * data.period();
        if (data.observation().series().dated() && days > 27.5 && days < 31.5) {
            LocalDate from = Objects.requireNonNull(horizon.start()).plusDays(Math.round(last * horizon.days()));
            TemporalAdjuster day =
                    from.getDayOfMonth() == from.lengthOfMonth() ? TemporalAdjusters.lastDayOfMonth() : date -> date;
            time = k -> horizon.timeOfDay((double) from.plusMonths(k).with(day).toEpochDay());
        }
        List<Counts.Count> all = new ArrayList<>(data.counts());
        for (int k = 1; time.applyAsDouble(k) <= end + 1e-6 * data.period(); k++) {
            all.add(new Counts.Count(time.applyAsDouble(data.isLevel() ? k : k - 1), time.applyAsDouble(k), 0));
        }
        return all;
    }

    private static Optional<Path> path(
            Unknowns unknowns,
            double[] draw,
            double[][] drifts,
            List<List<Counts.Count>> periods,
            AdjointPredictor trace,
            SplittableRandom random) {
        double[][] means = trace.means(draw, drifts);
        if (means == null) {
            return Optional.empty();
        }
        double[][] reported = new double[means.length][];
        for (int s = 0; s < means.length; s++) {
            Unknowns.Observed series = unknowns.series().get(s);
            Counts data = series.data();
            double floor = data.counts().stream().anyMatch(count -> count.value() < 0) ? Double.NEGATIVE_INFINITY : 0;
            reported[s] = new double[means[s].length];
            for (int i = 0; i < means[s].length; i++) {
                Counts.Count count = periods.get(s).get(i);
                int day = unknowns.weekday(series, count.start(), count.time());
                reported[s][i] =
                        Math.max(floor, report(series.scatter(draw), means[s][i] * (day < 0 ? 1 : draw[day]), random));
                means[s][i] *=
                        (data.isLevel() ? 1 : data.period() / (count.time() - count.start())) / data.completeness(i);
            }
        }
        return Optional.of(new Path(means, reported));
    }

    private static double report(Scatter scatter, double mean, SplittableRandom random) {
        return switch (scatter.noise()) {
            case NORMAL -> mean + Math.sqrt(scatter.spread()) * random.nextGaussian();
            case LOGNORMAL -> mean * Math.exp(Math.sqrt(scatter.spread()) * random.nextGaussian());
            case POISSON -> poisson(mean, random);
            case NEGBIN ->
                poisson(
                        mean
                                * AhrensDieterMarsagliaTsangGammaSampler.of(
                                                random::nextLong, scatter.spread(), 1 / scatter.spread())
                                        .sample(),
                        random);
        };
    }

    private static double poisson(double mean, SplittableRandom random) {
        return !(mean > 0)
                ? 0
                : mean > HUGE
                        ? Math.rint(mean + Math.sqrt(mean) * random.nextGaussian())
                        : PoissonSampler.of(random::nextLong, mean).sample();
    }

    private static ForecastQuantiles fan(List<Path> paths, int series, List<Counts.Count> periods, int from, int to) {
        return new ForecastQuantiles(
                periods.subList(from, to).stream()
                        .mapToDouble(Counts.Count::time)
                        .toArray(),
                paths.stream()
                        .map(path -> Arrays.copyOfRange(path.expected[series], from, to))
                        .toList(),
                paths.stream()
                        .map(path -> Arrays.copyOfRange(path.reported[series], from, to))
                        .toList());
    }
}
