package org.epihelm.editing.weekly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.epihelm.Fixtures;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.planning.OrderedPlan;
import org.epihelm.analysis.planning.Waves;
import org.epihelm.control.Trial;
import org.epihelm.control.check.ConvergenceCheck;
import org.epihelm.engine.Engine;
import org.epihelm.fitting.Fitter;
import org.epihelm.fitting.Forecast;
import org.epihelm.fitting.forecast.Forecasting;
import org.epihelm.fitting.posterior.AppliedDraws;
import org.epihelm.fitting.posterior.Posterior;
import org.epihelm.formula.Formula;
import org.epihelm.model.Noise;
import org.epihelm.model.Observation;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.TimeSeries;
import org.epihelm.model.plan.Past;
import org.epihelm.report.Numbers;

/**
 * Plans again each week, on noisy data from a known truth, and counts how often the true beds are passed. Each truth is
 * drawn from the priors that the fits use. The arguments are the number of truths and the accepted risk.
 */
public final class WeeklyStudy {
    private static final int WEEKS = 12;
    private static final int TODAY = 28;
    private static final double BEDS = 800;

    private final Project truth;
    private final RandomDataGenerator random;
    private final List<List<TimeSeries.Point>> data = List.of(new ArrayList<>(), new ArrayList<>());

    private WeeklyStudy(Project model, long seed) {
        random = new RandomDataGenerator(new Well19937c(seed));
        truth = model.withValue("beta", 0.4 * Math.exp(random.nextGaussian(0, 0.04)))
                .withValue("gamma", 0.2 * Math.exp(random.nextGaussian(0, 0.04)))
                .withValue("h", 0.02 * Math.exp(random.nextGaussian(0, 0.2)));
    }

    public static void main(String[] args) {
        Project model = model(Double.parseDouble(args[1]));
        List<double[]> all = new ArrayList<>();
        for (int seed = 0; seed < Integer.parseInt(args[0]); seed++) {
            try {
                all.add(new WeeklyStudy(model, seed).run(model));
                System.out.println(seed + " " + Arrays.toString(all.get(all.size() - 1)));
            } catch (ProjectException e) {
                System.out.println(seed + " " + e.getMessage());
            }
        }
        for (int arm = 0; arm < 2; arm++) {
            int peak = 2 * arm;
            double[] over = all.stream()
                    .mapToDouble(one -> one[peak] / BEDS - 1)
                    .filter(share -> share > ConvergenceCheck.LIMIT_SLACK)
                    .sorted()
                    .toArray();
            System.out.printf(
                    Locale.ROOT,
                    "%s: beds passed in %d of %d, by %s; mean cost %.0f%n",
                    arm == 0 ? "First plan, unchanged" : "Planned again each week",
                    over.length,
                    all.size(),
                    Arrays.stream(over).mapToObj(Numbers::percent).toList(),
                    all.stream().mapToDouble(one -> one[peak + 1]).average().orElseThrow());
        }
    }

    private static Project model(double risk) {
        return Fixtures.parse(Waves.WAVE
                        .replace("'end': 196", "'end': " + (TODAY + 7 * WEEKS))
                        .replace("'objective'", """
            'noise': 'negbin',
            'observations': [{'name': 'Cases', 'kind': 'new', 'from': 'E', 'to': 'I', 'reported': 0.3, 'time': [1], 'value': [0]},
              {'name': 'Admissions', 'kind': 'new', 'from': 'I', 'to': 'H', 'time': [1], 'value': [0]}],
            'estimates': [{'id': 'beta', 'min': 0.1, 'max': 1, 'prior': 'lognormal(-0.9163, 0.04)'}, {'id': 'gamma', 'min': 0.05, 'max': 0.5, 'prior': 'lognormal(-1.6094, 0.04)'},
              {'id': 'h', 'min': 0.001, 'max': 0.1, 'prior': 'lognormal(-3.912, 0.2)'}],
            'objective'"""))
                .with(draft -> draft.planning = draft.planning.withRisk(risk).withReviews(7, List.of()));
    }

    /** Returns the true peak and cost under the first plan, and then those under the plans of each week. */
    private double[] run(Project model) {
        Project first = model.with(draft -> draft.replaceItems(
                draft.observations,
                (i, old) -> List.of(observed(model, model, TODAY).get(i))));
        Project project = AppliedDraws.apply(
                Posterior.of(first, Forecasting.design(first), Posterior.USUAL_SIZE, 1, Meter.NONE), first);
        double[] done = new double[WEEKS];
        double[] unchanged = {};
        for (int week = 0; week < WEEKS; week++) {
            OrderedPlan plan = Engine.of(project).plan(Meter.NONE);
            done[week] = plan.levels()[0][0];
            unchanged = week > 0
                    ? unchanged
                    : Arrays.stream(plan.levels())
                            .mapToDouble(levels -> levels[0])
                            .toArray();
            if (week + 1 < WEEKS) {
                int today = TODAY + 7 * (week + 1);
                project = NextReview.of(
                                plan,
                                observed(
                                        model,
                                        Past.extended(project, today, Map.of("u", Formula.of(done[week]))),
                                        today),
                                Map.of(),
                                1,
                                Meter.NONE)
                        .project();
            }
        }
        return Stream.of(unchanged, done)
                .map(levels -> Trial.following(
                        truth,
                        IntStream.range(0, WEEKS)
                                .mapToDouble(week -> TODAY + 7 * week)
                                .toArray(),
                        (j, time) -> levels[(int) Math.max(0, (time - TODAY) / 7)],
                        Meter.NONE))
                .flatMapToDouble(trial -> DoubleStream.of(
                        Math.rint(10 * trial.limits().get(0).reached()) / 10,
                        Math.rint(trial.run().cost())))
                .toArray();
    }

    /** Adds negative binomial counts up to a day, from the truth under a project's past. */
    private List<Observation> observed(Project model, Project history, int today) {
        TimeSeries days = new TimeSeries(
                false,
                IntStream.rangeClosed(1, today)
                        .mapToObj(day -> new TimeSeries.Point(day, 1))
                        .toList());
        Project lived = truth.with(draft -> {
            draft.time = history.time();
            draft.controls.set(0, history.controls().get(0));
            draft.observations.replaceAll(old -> old.withSeries("", days));
        });
        Forecast forecast = new Forecast(lived, Fitter.data(lived, Noise.NEGBIN));
        double[][] means = forecast.means(forecast.probe(), Meter.NONE);
        return IntStream.range(0, data.size())
                .mapToObj(s -> {
                    for (int day = data.get(s).size(); day < today; day++) {
                        data.get(s).add(new TimeSeries.Point(day + 1, (double)
                                random.nextPoisson(random.nextGamma(20, means[s][day] / 20))));
                    }
                    return model.evidence().observations().get(s).withSeries("", new TimeSeries(false, data.get(s)));
                })
                .toList();
    }
}
