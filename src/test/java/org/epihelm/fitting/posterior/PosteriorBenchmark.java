package org.epihelm.fitting.posterior;

import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.epihelm.analysis.Meter;
import org.epihelm.fitting.forecast.Forecasting;
import org.epihelm.model.Project;

/** Times posteriors to an effective size, with their warm-up and summaries. */
public final class PosteriorBenchmark {
    private static final int RUNS = 5;

    private PosteriorBenchmark() {}

    public static void main(String[] arguments) {
        time("The boarding school", Outbreaks.school(), 1_000);
        for (int period : new int[] {7, 1}) {
            Project blank = Outbreaks.drifting(
                    period, DoubleStream.generate(() -> 1).limit(84 / period).toArray());
            Unknowns unknowns = new Unknowns(blank, Forecasting.design(blank));
            time(
                    "Twelve weeks of drift, counted every " + period + " days",
                    Outbreaks.drifting(
                            period,
                            Outbreaks.counts(unknowns, Outbreaks.fromPrior(unknowns, new SplittableRandom(1)), 1)),
                    Posterior.USUAL_SIZE);
        }
    }

    private static void time(String name, Project project, int size) {
        double[] seconds = new double[RUNS];
        double least = Double.POSITIVE_INFINITY;
        for (int run = 0; run < RUNS; run++) {
            long start = System.nanoTime();
            least = Math.min(
                    least,
                    Posterior.of(project, Forecasting.design(project), size, run, Meter.NONE)
                            .leastSize());
            seconds[run] = (System.nanoTime() - start) / 1e9;
        }
        System.out.printf(
                Locale.ROOT,
                "%s: first %.2f s, median %.2f s, effective size at least %.0f%n",
                name,
                seconds[0],
                StatUtils.percentile(seconds, 50),
                least);
    }
}
