package org.epihelm.theory;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.exact.FunctionField;
import org.epihelm.exact.Matrix;
import org.epihelm.exact.RationalFunction;
import org.epihelm.exact.Signs;
import org.epihelm.formula.Algebra;
import org.epihelm.formula.Expression;

/**
 * A linear Lyapunov function for the disease-free state, from the Perron vector (Shuai and van den Driessche 2013). It proves
 * global stability in the region, with the further bounds, if R₀ &lt; 1.
 *
 * @param growth a bound on its rate of change
 * @param shortfall by how much each infected class grows more slowly than it does in the linear model, where that is not zero
 */
@Internal
public record PerronFunction(
        Expression function, Expression growth, Map<String, Expression> shortfall, List<Region.Bound> bounds) {
    static PerronFunction of(Generation generation, LocalStability free, RegionSearch region, Writing writing) {
        SymbolicModel model = generation.model;
        FunctionField field = model.field;
        NotShownException.unless(
                free.factors().stream().noneMatch(LocalStability.Factor::isNeutral),
                "The disease-free states are not isolated, so none attracts all solutions.");
        Map<String, RationalFunction> healthy = model.zero(generation.infected);
        NotShownException.unless(
                free.stable() != LocalStability.Holds.NOT_SHOWN
                        && generation.uninfected.stream()
                                .map(id -> model.signs().at(model.change(id), healthy))
                                .allMatch(change -> generation.uninfected.stream()
                                        .noneMatch(id -> change.derivative(id).uses(model.states))),
                "The population is not known to settle without disease.");

        List<RationalFunction> infected =
                generation.infected.stream().map(field::variable).toList();
        List<RationalFunction> linear = generation.growth().times(infected);
        List<RationalFunction> shortfalls = IntStream.range(0, infected.size())
                .mapToObj(i -> linear.get(i).minus(model.change(generation.infected.get(i))))
                .toList();
        List<String> occupied = generation.uninfected.stream()
                .filter(id -> model.signs().isPositive(generation.free.get(id)))
                .toList();
        List<String> implied = occupied.stream()
                .filter(id -> region.implies(id, generation.free.get(id)))
                .toList();
        List<String> capped = Stream.of(
                        List.<String>of(),
                        implied,
                        occupied.stream()
                                .filter(id -> implied.contains(id)
                                        || shortfalls.stream().anyMatch(one -> one.uses(id)))
                                .toList(),
                        occupied)
                .filter(ids -> shortfalls.stream().allMatch(capped(generation, ids)::isNonNegative)
                        && ids.stream()
                                .allMatch(id -> implied.contains(id)
                                        || capped(generation, ids)
                                                .of(model.change(id).substitute(id, generation.free.get(id)))
                                                .isNonPositive()))
                .findFirst()
                .orElseThrow(() ->
                        new NotShownException("Infection is not known to spread fastest at the disease-free state."));

        List<RationalFunction> weights = generation.threshold().left();
        Map<String, Expression> written = new LinkedHashMap<>();
        IntStream.range(0, infected.size())
                .filter(i -> !shortfalls.get(i).isZero())
                .forEach(i -> written.put(generation.infected.get(i), writing.of(shortfalls.get(i))));
        return new PerronFunction(
                Expression.sum(IntStream.range(0, infected.size())
                        .mapToObj(
                                i -> writing.of(weights.get(i)).times(Expression.symbol(generation.infected.get(i))))),
                writing.inR0(Matrix.dot(weights, linear)),
                written,
                capped.stream()
                        .filter(id -> !implied.contains(id))
                        .map(id -> new Region.Bound(
                                List.of(id),
                                writing.of(generation.free.get(id)),
                                Algebra.expand(writing.of(model.change(id))),
                                Region.Argument.FACE))
                        .toList());
    }

    /** Returns the signs where some compartments are no higher than at the disease-free state. */
    private static Signs capped(Generation generation, List<String> ids) {
        Signs signs = generation.model.signs();
        for (String id : ids) {
            signs = signs.assuming(generation.free.get(id).minus(generation.model.field.variable(id)), false)
                    .orElse(signs);
        }
        return signs;
    }
}
