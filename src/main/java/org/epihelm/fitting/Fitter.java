package org.epihelm.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.Span;
import org.epihelm.model.Noise;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;

/** Fits a project to its observations by maximum likelihood, with every control at its baseline. */
public final class Fitter {
    private static final int STARTS = 6;
    /** The starts other than the project's own values are the best of this many random points for each unknown. */
    private static final int SCOUTS = 25;
    /** Half of them lie within e to this power of the project's values, and half anywhere in the bounds. */
    private static final double NEARBY = 2;

    private static final long SEED = 1978;
    /** Log-likelihoods closer than this are the same maximum. */
    private static final double SAME = 0.01;

    private static final double UNMOVED = 1e-7;
    private static final int MOST_RESTARTS = 4;
    /** Keeps the information invertible in a direction that the data do not see, and that no mean depends on. */
    private static final double RIDGE = 1e-2;

    private static final double TAIL = 0.025;

    private final Fit.Design design;
    private final List<Counts> data;
    private final Likelihood likelihood;
    private final FisherScoring ascent;
    private final Meter meter;
    private final Consumer<Project> improved;
    private double bestSoFar = Double.NEGATIVE_INFINITY;

    private Fitter(Project project, Fit.Design design, Meter meter, Consumer<Project> improved) {
        this.design = design;
        this.meter = meter;
        this.improved = improved;
        data = data(project, design.noise());
        likelihood = new Likelihood(project, data, design.bounds(), design.noise(), meter);
        ascent = new FisherScoring(likelihood, -1, null);
        if (likelihood.size <= design.bounds().size()) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "There are " + likelihood.size + " values in the data and "
                            + design.bounds().size() + " to estimate. Estimate fewer, or add data.");
        }
    }

    /** {@code improved} hears of each best project so far, on any thread. Throws a {@link ProjectException} for bad input. */
    public static Fit fit(Project project, Fit.Design design, Meter meter, Consumer<Project> improved) {
        return new Fitter(project, design, meter, improved).run();
    }

    /** Returns the project's observations as a fit with this noise takes them. */
    public static List<Counts> data(Project project, Noise noise) {
        List<Counts> data = project.evidence().observations().stream()
                .map(observation ->
                        Counts.of(project, observation, observation.reporting().noiseOr(noise) != Noise.NORMAL))
                .toList();
        for (Counts series : data) {
            if (series.counts().isEmpty()) {
                throw new ProjectException(
                        Place.NOWHERE,
                        "No value of “" + series.observation().name()
                                + "” lies within the model's time. Change the date of its start, its horizon, or the window of the data.");
            }

            if (series.observation().reporting().noiseOr(noise) == Noise.LOGNORMAL
                    && series.counts().stream().anyMatch(count -> count.high() <= 0)) {
                throw new ProjectException(
                        series.observation().place(),
                        "Lognormal noise cannot give a 0. Choose negative binomial or normal noise, or leave the zeros out.");
            }
        }
        return data;
    }

    private Fit run() {
        List<double[]> starts = starts();
        List<Likelihood.Point> tops =
                meter.part(0.1, 0.5).map(starts.size(), i -> ascent.climb(starts.get(i), this::report));
        Likelihood.Point best = tops.get(0);
        for (Likelihood.Point top : tops) {
            best = top.value() > best.value() + SAME / 100 ? top : best;
        }
        if (!Double.isFinite(best.value())) {
            likelihood.explain(likelihood.start);
            throw new ProjectException(
                    Place.NOWHERE,
                    "The model gives no finite value for these data. Check the formula that they are matched to.");
        }
        for (int restart = 0; ; restart++) {
            Likelihood.Point top = best;
            int first = movesR0(top.at()) ? -1 : 0;
            List<ProfileInterval.End> ends = meter.part(0.5, 1)
                    .map(
                            2 * (top.at().length - first),
                            i -> new ProfileInterval(likelihood, top, first + i / 2, drop()).end(i % 2 == 0 ? -1 : 1));
            Likelihood.Point highest = ends.stream()
                    .map(ProfileInterval.End::highest)
                    .max(Comparator.comparingDouble(Likelihood.Point::value))
                    .orElseThrow();
            boolean confirmed = highest.value() < top.value() + SAME;
            if (confirmed || restart == MOST_RESTARTS) {
                int agreeing = (int) tops.stream()
                        .filter(other -> other.value() > top.value() - SAME)
                        .count();
                RealMatrix covariance = covariance(top);
                return new Fit(
                        likelihood.project(top.at()),
                        design,
                        estimates(top, ends.subList(-2 * first, ends.size())),
                        first < 0
                                ? Optional.of(estimate("R0", top, ends, at -> Math.exp(likelihood.logR0(at))))
                                : Optional.empty(),
                        top.value(),
                        series(top, covariance),
                        starts.size(),
                        agreeing,
                        confirmed,
                        correlations(covariance));
            }
            // A profile has come upon a higher maximum.
            best = ascent.climb(highest.at(), this::report);
        }
    }

    /** Each series has a spread of its own, so it is the size of one series that counts. */
    private double drop() {
        return data.stream()
                        .allMatch(series -> series.observation().reporting().noiseOr(design.noise()) == Noise.POISSON)
                ? ProfileInterval.DROP
                : ProfileInterval.drop(
                        likelihood.size / (double) data.size(), design.bounds().size() / (double) data.size());
    }

    /** Says whether there is an R₀, and whether it depends on what is estimated. */
    private boolean movesR0(double[] at) {
        double here = likelihood.logR0(at);
        return Double.isFinite(here)
                && IntStream.range(0, at.length).anyMatch(i -> {
                    double[] moved = at.clone();
                    moved[i] = (at[i]
                                    + (at[i] - likelihood.low[i] > likelihood.high[i] - at[i]
                                            ? likelihood.low[i]
                                            : likelihood.high[i]))
                            / 2;
                    return !(Math.abs(likelihood.logR0(moved) - here) < UNMOVED);
                });
    }

    private List<double[]> starts() {
        Random random = new Random(SEED);
        int size = likelihood.start.length;
        List<double[]> scouts = IntStream.range(0, SCOUTS * size)
                .mapToObj(scout -> IntStream.range(0, size)
                        .mapToDouble(i -> {
                            double reach = scout % 2 == 0 ? NEARBY : Double.POSITIVE_INFINITY;
                            return new Span(
                                            Math.max(likelihood.low[i], likelihood.start[i] - reach),
                                            Math.min(likelihood.high[i], likelihood.start[i] + reach))
                                    .at(random.nextDouble());
                        })
                        .toArray())
                .toList();
        return Stream.concat(
                        Stream.of(likelihood.start),
                        meter.part(0, 0.1).map(scouts.size(), i -> likelihood.at(scouts.get(i))).stream()
                                .sorted(Comparator.comparingDouble(point -> -point.value()))
                                .limit(STARTS - 1)
                                .map(Likelihood.Point::at))
                .toList();
    }

    private synchronized void report(Likelihood.Point point) {
        if (point.value() > bestSoFar + SAME) {
            bestSoFar = point.value();
            improved.accept(likelihood.project(point.at()));
        }
    }

    private List<Estimate> estimates(Likelihood.Point top, List<ProfileInterval.End> ends) {
        return IntStream.range(0, top.at().length)
                .mapToObj(i -> estimate(
                        design.bounds().get(i).id(),
                        top,
                        ends.subList(2 * i, 2 * i + 2),
                        at -> likelihood.value(i, at[i])))
                .toList();
    }

    private static Estimate estimate(
            String id, Likelihood.Point top, List<ProfileInterval.End> ends, ToDoubleFunction<double[]> quantity) {
        return new Estimate(
                id,
                quantity.applyAsDouble(top.at()),
                quantity.applyAsDouble(ends.get(0).point().at()),
                quantity.applyAsDouble(ends.get(1).point().at()),
                ends.get(0).open(),
                ends.get(1).open());
    }

    private RealMatrix covariance(Likelihood.Point top) {
        int size = top.at().length;
        RealMatrix information = ascent.score(top, new ArrayRealVector(size))
                .add(MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(RIDGE));
        return new SingularValueDecomposition(information).getSolver().getInverse();
    }

    private static double[][] correlations(RealMatrix covariance) {
        double[][] correlations = covariance.getData();
        for (int i = 0; i < correlations.length; i++) {
            for (int j = 0; j < correlations.length; j++) {
                correlations[i][j] /= Math.sqrt(covariance.getEntry(i, i) * covariance.getEntry(j, j));
            }
        }
        return correlations;
    }

    /** The band adds the doubt about the mean, by the delta method, to the noise. */
    private List<Fit.Series> series(Likelihood.Point top, RealMatrix covariance) {
        RealMatrix slopes = new Array2DRowRealMatrix(ascent.slopes(top));
        List<Fit.Series> series = new ArrayList<>();
        int next = 0;
        for (Counts counts : data) {
            Scatter scatter = top.scatters().get(series.size());
            double[] means =
                    Arrays.copyOfRange(top.means(), next, next + counts.counts().size());
            double fitted = design.bounds().size() / (double) data.size();
            double freedom = Math.max(0.5, means.length - fitted);
            boolean signed = counts.counts().stream().anyMatch(count -> count.value() < 0)
                    || Arrays.stream(means).anyMatch(mean -> mean < 0);
            double floor = signed ? Double.NEGATIVE_INFINITY : 0;
            double[] low = new double[means.length];
            double[] high = new double[means.length];
            for (int k = 0; k < means.length; k++) {
                RealVector slope = slopes.getColumnVector(next++);
                double doubt = Math.max(0, slope.dotProduct(covariance.operate(slope)));
                low[k] = Math.max(floor, scatter.quantile(means[k], doubt, TAIL, fitted, freedom));
                high[k] = Math.max(floor, scatter.quantile(means[k], doubt, 1 - TAIL, fitted, freedom));
            }
            series.add(new Fit.Series(counts, scatter, means, low, high));
        }
        return series;
    }
}
