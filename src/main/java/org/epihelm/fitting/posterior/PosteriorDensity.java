package org.epihelm.fitting.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.epihelm.fitting.Counts;
import org.epihelm.fitting.Scatter;
import org.epihelm.fitting.Weekdays;
import org.epihelm.fitting.sampling.Density;
import org.epihelm.model.Noise;
import org.epihelm.simulation.Cancellation;

/**
 * The posterior over the coordinates of some {@link Unknowns}. A drift's coordinates are the logarithms of the value in
 * each period, which data pin down more simply than its steps. A weekday's is the logarithm of its factor, before scaling.
 */
final class PosteriorDensity implements Density {
    /** The prior standard deviation of a weekday's coordinate. */
    private static final double WEEKDAY_DOUBT = 0.5;

    private static final double NUDGE = 1e-4;

    private final Unknowns unknowns;
    private final AdjointPredictor trace;

    PosteriorDensity(ParametersAsStates model, Cancellation cancellation) {
        unknowns = model.unknowns;
        trace = new AdjointPredictor(model, cancellation);
    }

    /** Returns the values at a point. */
    static double[] values(Unknowns unknowns, double[] point) {
        double[] values = new double[point.length];
        List<Unknown> own = unknowns.withPriors();
        Arrays.setAll(values, j -> j < own.size() ? own.get(j).value(point[j]) : Math.exp(point[j]));
        for (Unknowns.Walk walk : unknowns.walks()) {
            for (int j = walk.factors(); j < walk.factors() + walk.periods() - 1; j++) {
                values[j] = walk.factor(values[walk.value()], values[j]);
            }
        }
        for (Unknowns.Observed series : unknowns.series()) {
            if (series.weekdays() >= 0) {
                double mean = StatUtils.mean(values, series.weekdays(), Weekdays.DAYS);
                IntStream.range(series.weekdays(), series.weekdays() + Weekdays.DAYS)
                        .forEach(j -> values[j] /= mean);
            }
        }
        return values;
    }

    @Override
    public double at(double[] point, double[] gradient) {
        double[] values = values(unknowns, point);
        List<Unknowns.Walk> walks = unknowns.walks();
        double[][] factors = walks.stream().map(walk -> walk.factorsIn(values)).toArray(double[][]::new);
        double[][] means = Arrays.stream(values).allMatch(Double::isFinite) ? trace.means(values, factors) : null;
        Arrays.fill(gradient, 0);
        if (means == null) {
            return Double.NEGATIVE_INFINITY;
        }
        double[] byValues = new double[values.length];
        double[][] byMeans = new double[means.length][];
        double sum = 0;
        for (int s = 0; s < means.length; s++) {
            byMeans[s] = new double[means[s].length];
            sum += likelihood(unknowns.series().get(s), values, means[s], byMeans[s], byValues);
            sum += weekdays(unknowns.series().get(s).weekdays(), point, values, byValues, gradient);
        }
        double[][] byFactors =
                walks.stream().map(walk -> new double[walk.periods()]).toArray(double[][]::new);
        trace.pullBack(values, factors, byMeans, byValues, byFactors);
        for (int w = 0; w < walks.size(); w++) {
            sum += walk(walks.get(w), point, values, byFactors[w], byValues, gradient);
        }
        for (int j = 0; j < unknowns.withPriors().size(); j++) {
            sum += unknowns.withPriors().get(j).logPrior(values[j]);
            gradient[j] = unknowns.withPriors().get(j).slope(values[j], byValues[j]);
        }
        return Double.isFinite(sum + StatUtils.sum(gradient)) ? sum : Double.NEGATIVE_INFINITY;
    }

    private double likelihood(
            Unknowns.Observed series, double[] values, double[] means, double[] byMeans, double[] byValues) {
        Scatter scatter = series.scatter(values);
        // The derivative by the spread needs no run, so a difference is as cheap as a formula, and covers censoring.
        Scatter wider = new Scatter(scatter.noise(), scatter.spread() * Math.exp(NUDGE), 0);
        double sum = 0;
        double widerSum = 0;
        for (int i = 0; i < means.length; i++) {
            Counts.Count count = series.data().counts().get(i);
            int day = unknowns.weekday(series, count.start(), count.time());
            double factor = day < 0 ? 1 : values[day];
            double slope = scatter.slope(count, factor * means[i]);
            sum += scatter.logLikelihood(count, factor * means[i]);
            widerSum += series.spread() < 0 ? 0 : wider.logLikelihood(count, factor * means[i]);
            byMeans[i] = factor * slope;
            if (day >= 0) {
                byValues[day] += means[i] * slope;
            }
        }
        if (series.spread() >= 0) {
            byValues[series.spread()] =
                    (widerSum - sum) / NUDGE * (scatter.noise() == Noise.NEGBIN ? -1 : 2) / values[series.spread()];
        }
        return sum;
    }

    private static double weekdays(int first, double[] point, double[] values, double[] byValues, double[] gradient) {
        if (first < 0) {
            return 0;
        }
        double shared = IntStream.range(first, first + Weekdays.DAYS)
                .mapToDouble(j -> byValues[j] * values[j])
                .average()
                .orElseThrow();
        double sum = 0;
        for (int j = first; j < first + Weekdays.DAYS; j++) {
            double score = point[j] / WEEKDAY_DOUBT;
            sum -= score * score / 2;
            gradient[j] = values[j] * (byValues[j] - shared) - score / WEEKDAY_DOUBT;
        }
        return sum;
    }

    private static double walk(
            Unknowns.Walk walk,
            double[] point,
            double[] values,
            double[] byFactors,
            double[] byValues,
            double[] gradient) {
        double first = values[walk.value()];
        double step = values[walk.step()];
        double sum = 0;
        for (int k = 1; k < walk.periods(); k++) {
            int j = walk.factors() + k - 1;
            double score = (point[j] - (k == 1 ? Math.log(first) : point[j - 1])) / step;
            double free = Math.exp(point[j]);
            sum -= score * score / 2 + Math.log(step);
            byValues[walk.step()] += (score * score - 1) / step;
            byValues[walk.value()] -= byFactors[k] * values[j] / first;
            gradient[j] +=
                    (free > walk.estimate().min() && free < walk.estimate().max() ? byFactors[k] * values[j] : 0)
                            - score / step;
            if (k == 1) {
                byValues[walk.value()] += score / step / first;
            } else {
                gradient[j - 1] += score / step;
            }
        }
        return sum;
    }
}
