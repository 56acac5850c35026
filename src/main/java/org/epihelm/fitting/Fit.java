package org.epihelm.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Evidence;
import org.epihelm.model.Noise;
import org.epihelm.model.Parameter;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.Range;
import org.epihelm.model.doubt.SavedDraws;

/**
 * The outcome of a fit.
 *
 * @param project the project with the estimates in it
 * @param agreeing how many of the {@code starts} reached the best likelihood
 * @param settled false if the search was still climbing when it had to stop
 * @param correlations between the estimates, from the curvature at the maximum; or none
 */
public record Fit(
        Project project,
        Design design,
        List<Estimate> estimates,
        Optional<Estimate> r0,
        double logLikelihood,
        List<Series> series,
        int starts,
        int agreeing,
        boolean settled,
        double[][] correlations) {
    /** With no slider range stated, a value is sought within this factor of where it stands. */
    private static final double REACH = 1_000;

    public Fit(
            Project project,
            Design design,
            List<Estimate> estimates,
            Optional<Estimate> r0,
            double logLikelihood,
            List<Series> series,
            int starts,
            int agreeing,
            boolean settled) {
        this(project, design, estimates, r0, logLikelihood, series, starts, agreeing, settled, new double[0][]);
    }

    /** Returns the noise of the last fit or, before any, that which suits the data: counts do not scatter normally. */
    public static Noise usualNoise(Evidence evidence) {
        boolean counts = !evidence.observations().isEmpty()
                && evidence.observations().stream()
                        .flatMap(one -> one.inWindow().points().stream())
                        .allMatch(point -> point.value() == Math.rint(point.value()));
        return counts && evidence.fitted().isEmpty() && evidence.noise() == Noise.NORMAL
                ? Noise.NEGBIN
                : evidence.noise();
    }

    /** What to estimate, each within its bounds. */
    public record Design(List<Range> bounds, Noise noise) {
        public Design {
            if (bounds.isEmpty() || bounds.stream().map(Range::id).distinct().count() < bounds.size()) {
                throw new ProjectException(Place.NOWHERE, "Choose at least one value to estimate, and each only once.");
            }
            for (Range range : bounds) {
                if (!(range.min() < range.max())) {
                    throw new ProjectException(
                            Place.NOWHERE, "The lower bound of " + range.id() + " must be below its upper bound.");
                }
            }
        }
    }

    /** One series with the fitted mean of each count, and the band that holds 95% of new observations. */
    public record Series(Counts data, Scatter scatter, double[] means, double[] low, double[] high) {
        /** Returns each miss as a multiple of its standard deviation. */
        public double[] residuals() {
            return IntStream.range(0, means.length)
                    .mapToDouble(i -> (scatter.expected(data.counts().get(i), means[i]) - means[i])
                            / Math.sqrt(scatter.variance(means[i])))
                    .toArray();
        }
    }

    /** Returns the bounds that suit a value: its slider's, widened to take in where it stands. */
    public static Range usualBounds(Project project, String id) {
        double value = project.value(id);
        Optional<Parameter> parameter = project.parameter(id);
        double reach = value != 0
                ? REACH * Math.abs(value)
                : parameter.isPresent()
                        ? REACH
                        : Arrays.stream(Dynamics.of(project).settings().initial())
                                .sum();
        return new Range(
                id,
                Math.min(value, parameter.map(Parameter::min).orElse(value < 0 ? -reach : 0)),
                Math.max(value, parameter.map(Parameter::max).orElse(reach)));
    }

    /** Gives each of some bounds the prior and the drift that the project has for its value. */
    public static List<Range> withSavedPriors(List<Range> bounds, Evidence evidence) {
        return bounds.stream()
                .map(range -> evidence.fitted().stream()
                        .filter(saved -> saved.id().equals(range.id()))
                        .findFirst()
                        .map(saved -> saved.withEnds(range.min(), range.max()))
                        .orElse(range))
                .toList();
    }

    /** Counts the estimates, and the spread of each series where the noise has one. */
    public int unknowns() {
        return estimates.size()
                + series.stream()
                        .mapToInt(one -> (one.scatter().noise() == Noise.POISSON ? 0 : 1)
                                + (one.data().observation().reporting().weekdays() ? Weekdays.DAYS - 1 : 0))
                        .sum();
    }

    public double aic() {
        return 2 * unknowns() - 2 * logLikelihood;
    }

    /** Sets the estimates, makes their intervals the ranges of uncertainty, and keeps the design for a report. */
    public Project applyTo(Project current) {
        if (current.origin() != null) {
            return current.edited(this::applyTo);
        }
        Project changed = current;
        for (Estimate estimate : estimates) {
            changed = changed.withValue(estimate.id(), estimate.value());
        }
        Set<String> determined = estimates.stream()
                .filter(Estimate::determined)
                .map(Estimate::id)
                .collect(Collectors.toSet());
        return changed.with(draft -> {
            draft.parameters.replaceAll(item -> determined.contains(item.id()) ? item.withAssumed(false) : item);
            draft.compartments.replaceAll(item -> determined.contains(item.id()) ? item.withAssumed(false) : item);
            draft.noise = design.noise();
            draft.draws = SavedDraws.NONE;
            draft.removeIf(draft.fitted, range -> true);
            draft.fitted.addAll(design.bounds());
            draft.removeIf(
                    draft.ranges,
                    range -> estimates.stream()
                            .anyMatch(estimate -> estimate.id().equals(range.id())));
            estimates.stream()
                    .filter(estimate -> estimate.low() < estimate.high())
                    .forEach(estimate -> draft.ranges.add(new Range(estimate.id(), estimate.low(), estimate.high())));
        });
    }
}
