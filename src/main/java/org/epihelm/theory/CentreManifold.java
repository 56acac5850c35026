package org.epihelm.theory;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.exact.Matrix;
import org.epihelm.exact.RationalFunction;
import org.epihelm.exact.Signs;
import org.epihelm.formula.Expression;

/**
 * The bifurcation at R₀ = 1, after Castillo-Chavez and Song (2004). It is backward where a is positive, and forward where it is negative.
 *
 * @param critical the value of the parameter at which R₀ is 1. The other formulas hold there
 * @param left the left null vector of the Jacobian, by state, and {@code right} the right one
 * @param condition the factor of a that decides its sign: a is positive exactly if this is. It is a number where that is known
 */
@Internal
public record CentreManifold(
        String parameter,
        Expression critical,
        Map<String, Expression> left,
        Map<String, Expression> right,
        Expression a,
        Expression b,
        Expression condition) {
    private static final long TERMS_PER_FORM = 250_000;

    static CentreManifold of(Generation generation, LocalStability free, Writing writing) {
        SymbolicModel model = generation.model;
        Signs signs = model.signs();
        NotShownException.unless(
                free.stable() != LocalStability.Holds.NOT_SHOWN,
                "It needs all other eigenvalues to have negative real parts.");
        Generation.Threshold threshold = generation.threshold();
        // Where the parameter also moves the disease-free state, the coordinates move with that.
        Function<String, RationalFunction> slope = id -> Matrix.dot(
                threshold.left(),
                generation.growth().map(entry -> entry.derivative(id)).times(threshold.right()));
        String parameter = generation.linearParameters().stream()
                .filter(id -> signs.isPositive(slope.apply(id)))
                .findFirst()
                .orElseThrow(() -> new NotShownException("No parameter raises the threshold in a straight line."));
        Map<String, RationalFunction> right = rightVector(generation, threshold.right());
        RationalFunction general = Matrix.dot(
                threshold.left(),
                generation.infected.stream()
                        .map(id -> curvature(generation, model.change(id), right))
                        .toList());
        RationalFunction b = slope.apply(parameter);

        // R₀ = 1 can take the place of any parameter that R₀ is proportional to.
        RationalFunction gap = threshold.value().minus(model.field.of(1));
        RationalFunction a = Stream.concat(
                        generation.linearParameters().stream()
                                .filter(generation::isProportional)
                                .limit(3)
                                .flatMap(id -> model
                                        .field
                                        .budget()
                                        .attempt(
                                                TERMS_PER_FORM,
                                                () -> general.substitute(
                                                        id, gap.root(id).orElseThrow()))
                                        .stream()),
                        Stream.of(general))
                .min(Comparator.comparing(form -> !model.field
                        .budget()
                        .attempt(TERMS_PER_FORM, () -> signs.of(form).isStrict())
                        .orElse(false)))
                .orElseThrow();
        NotShownException.unless(!a.isZero(), "The coefficient $\\a$ is zero.");

        Map<String, Expression> left = new LinkedHashMap<>();
        Map<String, Expression> written = new LinkedHashMap<>();
        for (String id : model.states) {
            left.put(
                    id,
                    generation.infected.contains(id)
                            ? writing.of(threshold.left().get(generation.infected.indexOf(id)))
                            : Expression.ZERO);
            written.put(id, writing.of(requireNonNull(right.get(id))));
        }
        return new CentreManifold(
                parameter,
                writing.of(gap.root(parameter).orElseThrow()),
                left,
                written,
                writing.of(a),
                writing.of(b),
                writing.of(signs.openPart(a)));
    }

    /** Returns the second derivative of a rate along a direction, at the disease-free state. */
    private static RationalFunction curvature(
            Generation generation, RationalFunction rate, Map<String, RationalFunction> direction) {
        List<String> ids = direction.keySet().stream().filter(rate::uses).toList();
        List<RationalFunction> along =
                ids.stream().map(id -> requireNonNull(direction.get(id))).toList();
        List<RationalFunction> slopes = ids.stream().map(rate::derivative).toList();
        return Matrix.dot(
                along,
                Matrix.of(
                                ids.size(),
                                ids.size(),
                                (i, j) -> generation.atFree(slopes.get(i).derivative(ids.get(j))))
                        .times(along));
    }

    /** Extends the null vector of F − V to the uninfected, without changing any constant total. */
    private static Map<String, RationalFunction> rightVector(Generation generation, List<RationalFunction> infected) {
        SymbolicModel model = generation.model;
        Map<String, RationalFunction> vector = new LinkedHashMap<>();
        IntStream.range(0, infected.size()).forEach(i -> vector.put(generation.infected.get(i), infected.get(i)));
        List<String> others = generation.uninfected;
        List<RationalFunction> equations =
                new ArrayList<>(others.stream().map(model::change).toList());
        model.conserved()
                .forEach(members -> members.stream()
                        .filter(others::contains)
                        .findFirst()
                        .ifPresent(id -> equations.set(others.indexOf(id), model.sum(members))));
        if (!others.isEmpty()) {
            BiFunction<Integer, String, RationalFunction> slope =
                    (i, id) -> generation.atFree(equations.get(i).derivative(id));
            List<RationalFunction> solved = Matrix.of(
                            others.size(), others.size(), (i, j) -> slope.apply(i, others.get(j)))
                    .solve(Matrix.of(
                                    others.size(),
                                    infected.size(),
                                    (i, j) -> slope.apply(i, generation.infected.get(j))
                                            .negated())
                            .times(infected));
            IntStream.range(0, others.size()).forEach(i -> vector.put(others.get(i), solved.get(i)));
        }
        return vector;
    }
}
