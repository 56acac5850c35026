package org.epihelm.fitting.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.analysis.Ensemble;
import org.epihelm.analysis.Meter;
import org.epihelm.fitting.Counts;
import org.epihelm.fitting.Fit;
import org.epihelm.fitting.posterior.Posterior;
import org.epihelm.fitting.posterior.Unknowns;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.doubt.Reporting;

/**
 * Forecasts from earlier dates, each fitted to the data up to then, held against what followed.
 *
 * @param unmixed how many dates were left out because their chains did not mix
 */
@Internal
public record Backtest(List<Origin> origins, int unmixed) {
    private static final int MOST_ORIGINS = 4;
    private static final int FEWEST_VALUES = 5;
    private static final double[] LEVELS = {0.025, 0.05, 0.25, 0.5, 0.75, 0.95, 0.975};

    /** One date's forecast of each series, and its trials. */
    public record Origin(double time, List<PosteriorPredictive> outlooks, List<Trial> trials) {}

    /** One forecast value against what was seen. The scores are on the scale of log(1 + x), so that no one date outweighs the rest. */
    public record Trial(boolean inHalf, boolean inNinety, double score, double baselineScore) {}

    /** Steps back by {@code ahead} at a time. Throws a {@link ProjectException} if the data are too short for one step. */
    public static Backtest of(Project project, Fit.Design design, double ahead, long seed, Meter meter) {
        Unknowns whole = new Unknowns(project, design);
        double[] cuts = IntStream.range(0, MOST_ORIGINS)
                .mapToDouble(k -> whole.until() - (MOST_ORIGINS - k) * ahead)
                .filter(cut -> whole.series().stream().allMatch(series -> canEnd(series.data(), cut)))
                .toArray();
        if (cuts.length == 0) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "The data are too short to test a forecast this far ahead: each series needs " + FEWEST_VALUES
                            + " complete values before it. Look less far ahead.");
        }
        List<Origin> origins = new ArrayList<>();
        for (int k = 0; k < cuts.length; k++) {
            Meter part = meter.part(k / (double) cuts.length, (k + 1.0) / cuts.length);
            Posterior then = Posterior.of(until(project, cuts[k]), design, Posterior.USUAL_SIZE, seed, part);
            if (then.mixed()) {
                List<PosteriorPredictive> outlooks =
                        PosteriorPredictive.of(then.unknowns(), then.draws(), ahead, seed, part.part(1, 1));
                origins.add(new Origin(
                        then.unknowns().until(),
                        outlooks,
                        IntStream.range(0, outlooks.size())
                                .boxed()
                                .flatMap(s -> trials(
                                        outlooks.get(s), whole.series().get(s).data())
                                        .stream())
                                .toList()));
            }
        }
        return new Backtest(origins, cuts.length - origins.size());
    }

    public List<Trial> trials() {
        return origins.stream().flatMap(origin -> origin.trials.stream()).toList();
    }

    /** Returns the weighted interval score (Bracher et al. 2021), which is twice the mean pinball loss of the quantiles. */
    public static double intervalScore(double[] levels, double[] quantiles, double seen) {
        return 2
                * IntStream.range(0, levels.length)
                        .mapToDouble(i -> (levels[i] - (seen < quantiles[i] ? 1 : 0)) * (seen - quantiles[i]))
                        .average()
                        .orElseThrow();
    }

    private static boolean canEnd(Counts data, double cut) {
        int kept = (int)
                data.counts().stream().filter(count -> count.time() <= cut).count();
        return kept >= FEWEST_VALUES && data.completeness(kept - 1) == 1;
    }

    /** Cuts the data at a time up to which they are complete. */
    private static Project until(Project project, double time) {
        return project.with(draft -> draft.observations.replaceAll(data -> {
            Reporting now = data.reporting();
            double own = data.series().dated()
                    ? (double) Objects.requireNonNull(project.time().start()).toEpochDay()
                            + time * project.time().days()
                    : time;
            return data.until(Math.min(own + 1e-6, data.inWindow().last()))
                    .withReporting(new Reporting(
                            now.noise(),
                            now.spreadPrior(),
                            now.weekdays(),
                            now.delay(),
                            now.delayDeviation(),
                            List.of()));
        }));
    }

    private static List<Trial> trials(PosteriorPredictive outlook, Counts later) {
        double[][] quantiles =
                Arrays.stream(LEVELS).mapToObj(outlook.future()::quantile).toArray(double[][]::new);
        double period = outlook.data().period();
        double[] past = outlook.data().counts().stream()
                .mapToDouble(count ->
                        later.isLevel() ? count.value() : count.value() * period / (count.time() - count.start()))
                .toArray();
        double[] times = outlook.future().times();
        List<Trial> trials = new ArrayList<>();
        for (int i = 0; i < later.counts().size(); i++) {
            Counts.Count count = later.counts().get(i);
            int step = (int) Math.round((count.time() - outlook.past().times()[past.length - 1]) / period);
            boolean usual = later.isLevel() || Math.abs(count.time() - count.start() - period) < 0.15 * period;
            if (step >= 1
                    && step <= times.length
                    && Math.abs(times[step - 1] - count.time()) < 0.15 * period
                    && usual
                    && !count.isCensored()
                    && later.completeness(i) == 1) {
                double[] own = Arrays.stream(quantiles)
                        .mapToDouble(level -> level[step - 1])
                        .toArray();
                double seen = count.value();
                trials.add(new Trial(
                        own[2] <= seen && seen <= own[4],
                        own[1] <= seen && seen <= own[5],
                        logScore(own, seen),
                        logScore(flat(past, step), seen)));
            }
        }
        return trials;
    }

    /** The baseline is the last value, plus the past changes over as many steps, taken with either sign. */
    private static double[] flat(double[] past, int steps) {
        int lag = Math.min(steps, past.length - 1);
        double[] changes = IntStream.range(lag, past.length)
                .mapToDouble(i -> past[i] - past[i - lag])
                .flatMap(change -> DoubleStream.of(change, -change))
                .toArray();
        return Arrays.stream(LEVELS)
                .map(level -> past[past.length - 1] + Ensemble.percentile(changes, 100 * level))
                .toArray();
    }

    private static double logScore(double[] quantiles, double seen) {
        return intervalScore(
                LEVELS,
                Arrays.stream(quantiles)
                        .map(value -> Math.log1p(Math.max(0, value)))
                        .toArray(),
                Math.log1p(Math.max(0, seen)));
    }
}
