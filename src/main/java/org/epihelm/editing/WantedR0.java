package org.epihelm.editing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.epihelm.Internal;
import org.epihelm.analysis.stability.Reproduction;
import org.epihelm.model.Flow;
import org.epihelm.model.Parameter;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.Scope;
import org.epihelm.simulation.Cancellation;

/** Sets transmission so that a model has a given R₀. */
@Internal
public final class WantedR0 {
    private static final int MOST_DOUBLINGS = 40;
    private static final int MOST_EVALUATIONS = 100;
    private static final MathContext DIGITS = new MathContext(6);

    private WantedR0() {}

    /** Lists the parameters of the infections, in the order in which their rates name them. */
    public static List<Parameter> candidates(Project project) {
        return project.flows().stream()
                .filter(Flow::infection)
                .flatMap(flow -> Scope.namesIn(project, flow.rate()).stream())
                .distinct()
                .flatMap(id -> project.parameter(id).stream())
                .filter(parameter -> parameter.value() > 0)
                .sorted(Comparator.comparing(parameter -> !parameter.by().isEmpty()))
                .toList();
    }

    /** As the other {@code set}, by the first of the candidates that raises R₀. */
    public static Project set(Project project, double r0) {
        return set(
                project,
                candidates(project.stated()).stream()
                        .map(Parameter::id)
                        .filter(id -> r0With(project, id, 2) > r0With(project, id, 1))
                        .findFirst()
                        .orElseThrow(
                                () -> new ProjectException(
                                        Place.NOWHERE,
                                        "No parameter of an infection raises R₀. Mark a flow as an infection, and give its rate a parameter.")),
                r0);
    }

    /** Scales one parameter. Throws a {@link ProjectException} if no value of it gives this R₀. */
    public static Project set(Project project, String id, double r0) {
        if (!(r0 > 0)) {
            throw new ProjectException(Place.NOWHERE, "Give an R₀ above 0.");
        }
        UnivariateFunction excess = doublings -> Math.log(r0With(project, id, Math.pow(2, doublings)) / r0);
        double now = excess.value(0);
        double slope = excess.value(1) - now;
        // R₀ is mostly a power of the parameter, and then this first guess is the answer.
        double guess = Math.max(-MOST_DOUBLINGS, Math.min(MOST_DOUBLINGS, -now / slope));
        for (double reach = 1e-8; reach < MOST_DOUBLINGS && Double.isFinite(guess); reach *= 20) {
            if (excess.value(guess - reach) * excess.value(guess + reach) <= 0) {
                double doublings = reach < 1e-7
                        ? guess
                        : new BrentSolver(1e-8).solve(MOST_EVALUATIONS, excess, guess - reach, guess + reach);
                return project.withValue(
                        id,
                        BigDecimal.valueOf(project.value(id) * Math.pow(2, doublings))
                                .round(DIGITS)
                                .doubleValue());
            }
        }
        throw new ProjectException(
                Place.NOWHERE, "No value of " + id + " gives this R₀. Choose another parameter, or another R₀.");
    }

    private static double r0With(Project project, String id, double factor) {
        return Reproduction.basic(
                        project.withValue(id, factor * project.value(id)).expanded(), Cancellation.NEVER)
                .orElse(Double.NaN);
    }
}
