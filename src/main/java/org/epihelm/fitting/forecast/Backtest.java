package org.epihelm.fitting.forecast;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.analysis.Meter;
import org.epihelm.fitting.Counts;
import org.epihelm.fitting.Fit;
import org.epihelm.fitting.posterior.Posterior;
import org.epihelm.fitting.posterior.Unknowns;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.surveillance.forecast.Prediction;
import org.epihelm.surveillance.forecast.Scores;

/**
 * Forecasts from earlier dates, each fitted to the data up to then, held against what followed.
 *
 * @param unmixed how many dates were left out because their chains did not mix
 */
@Internal
public record Backtest(List<Origin> origins, int unmixed) {
    private static final int MOST_ORIGINS = 4;
    private static final int FEWEST_VALUES = 5;

    /** One date's forecast of each series, its trials, and those of the forecast from the counts alone, where there is one. */
    public record Origin(
            double time, List<PosteriorPredictive> outlooks, List<Scores.Trial> trials, List<Scores.Trial> ofCounts) {}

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
                Function<Boolean, List<Scores.Trial>> trials = ofModel -> IntStream.range(0, outlooks.size())
                        .boxed()
                        .flatMap(s -> trials(
                                project, outlooks.get(s), whole.series().get(s).data(), ofModel)
                                .stream())
                        .toList();
                origins.add(new Origin(then.unknowns().until(), outlooks, trials.apply(true), trials.apply(false)));
            }
        }
        return new Backtest(origins, cuts.length - origins.size());
    }

    /** Returns the trials of the forecast from the counts alone, if it could be made for each of the model's. */
    public Optional<List<Scores.Trial>> ofCounts() {
        return Optional.of(origins.stream()
                        .flatMap(origin -> origin.ofCounts.stream())
                        .toList())
                .filter(all -> !all.isEmpty() && all.size() == trials().size());
    }

    public List<Scores.Trial> trials() {
        return origins.stream().flatMap(origin -> origin.trials.stream()).toList();
    }

    private static boolean canEnd(Counts data, double cut) {
        int kept = (int)
                data.counts().stream().filter(count -> count.time() <= cut).count();
        return kept >= FEWEST_VALUES && data.completeness(kept - 1) == 1;
    }

    /** Cuts the data at a time up to which they are complete. */
    private static Project until(Project project, double time) {
        return project.with(draft -> draft.observations.replaceAll(data -> {
            double own = Counts.ownTime(project.time(), data, time);
            return data.until(Math.min(own + 1e-6, data.inWindow().last()))
                    .withReporting(data.reporting().withComplete(List.of()));
        }));
    }

    private static List<Scores.Trial> trials(
            Project project, PosteriorPredictive outlook, Counts later, boolean ofModel) {
        Map<Double, double[]> quantiles = new HashMap<>();
        Optional<List<Prediction>> alone =
                ofModel ? Optional.empty() : outlook.fromCounts(project.time()).map(CountsAlone::atModelTimes);
        double period = outlook.data().period();
        double[] past = outlook.data().counts().stream()
                .mapToDouble(count ->
                        later.isLevel() ? count.value() : count.value() * period / (count.time() - count.start()))
                .toArray();
        double[] times = outlook.future().times();
        List<Scores.Trial> trials = new ArrayList<>();
        for (int i = 0; i < later.counts().size(); i++) {
            Counts.Count count = later.counts().get(i);
            int step = (int) Math.round((count.time() - outlook.past().times()[past.length - 1]) / period);
            boolean usual = later.isLevel() || Math.abs(count.time() - count.start() - period) < 0.15 * period;
            if (step >= 1
                    && step <= times.length
                    && Math.abs(times[step - 1] - count.time()) < 0.15 * period
                    && usual
                    && !count.isCensored()
                    && later.completeness(i) == 1
                    && (ofModel || alone.isPresent())) {
                trials.add(Scores.trial(
                        ofModel
                                ? level -> quantiles.computeIfAbsent(level, outlook.future()::quantile)[step - 1]
                                : alone.orElseThrow().get(step - 1)::quantile,
                        count.value(),
                        past,
                        step));
            }
        }
        return trials;
    }
}
