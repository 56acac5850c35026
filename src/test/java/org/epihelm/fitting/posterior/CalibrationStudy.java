package org.epihelm.fitting.posterior;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import org.epihelm.analysis.Ensemble;
import org.epihelm.analysis.Meter;
import org.epihelm.fitting.forecast.ForecastQuantiles;
import org.epihelm.fitting.forecast.Forecasting;
import org.epihelm.fitting.forecast.PosteriorPredictive;
import org.epihelm.model.Project;
import org.epihelm.model.doubt.InputCurve;

/** Draws outbreaks from the prior, finds each posterior, and counts how often its 90% intervals hold the truth. */
public final class CalibrationStudy {
    private static final int WEEKS = 6;
    private static final int AHEAD = 2;

    private CalibrationStudy() {}

    public static void main(String[] arguments) {
        int runs = Integer.parseInt(arguments[0]);
        double[] ones = DoubleStream.generate(() -> 1).limit(WEEKS + AHEAD).toArray();
        Project blank = Outbreaks.drifting(7, ones);
        Unknowns whole = new Unknowns(blank, Forecasting.design(blank));
        Map<String, DoubleSummaryStatistics> held = new LinkedHashMap<>();
        BiConsumer<String, Boolean> count = (name, inside) ->
                held.computeIfAbsent(name, any -> new DoubleSummaryStatistics()).accept(inside ? 1 : 0);
        for (int run = 1; run <= runs; run++) {
            double[] truth = Outbreaks.fromPrior(whole, new SplittableRandom(run));
            double[] cases = Outbreaks.counts(whole, truth, run);
            Posterior posterior = Outbreaks.posterior(Outbreaks.drifting(7, Arrays.copyOf(cases, WEEKS)));
            count.accept("mixed", posterior.mixed());
            for (int j = 0; j < posterior.unknowns().ids().size(); j++) {
                double[] draws = posterior.column(j);
                boolean inside =
                        Ensemble.percentile(draws, 5) <= truth[j] && truth[j] <= Ensemble.percentile(draws, 95);
                String id = posterior.unknowns().ids().get(j);
                count.accept(InputCurve.isCell(id) ? "factors of the drift" : id, inside);
                count.accept("all unknowns", inside);
            }
            ForecastQuantiles future = PosteriorPredictive.of(
                            posterior.unknowns(), posterior.draws(), 7 * AHEAD, run, Meter.NONE)
                    .get(0)
                    .future();
            for (int k = 0; k < AHEAD; k++) {
                count.accept(
                        "cases in week +" + (k + 1),
                        future.quantile(0.05)[k] <= cases[WEEKS + k] && cases[WEEKS + k] <= future.quantile(0.95)[k]);
            }
        }
        held.forEach((name, shares) -> System.out.printf(
                Locale.ROOT, "%-24s %.1f%% of %d%n", name, 100 * shares.getAverage(), shares.getCount()));
    }
}
