package org.epihelm.theory;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.exact.FunctionField;
import org.epihelm.exact.Matrix;
import org.epihelm.exact.RationalFunction;
import org.epihelm.exact.Sign;
import org.epihelm.exact.Signs;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Names;
import org.epihelm.formula.Operator;

/**
 * A Lyapunov function of Goh and Volterra for the endemic equilibrium: the sum of c (x − x* − x* ln(x/x*)) over the states that
 * bear on infection (Shuai and van den Driessche 2013). It proves global stability among positive solutions if R₀ &gt; 1.
 *
 * <p>Each term m of a rate is positive, and so is the ratio r = m/m* to its value at the equilibrium. The function's rate of change
 * is a sum over such ratios of C (r − 1 − ln r), since the logarithms and the constants cancel. The weights are chosen so that no C is positive.
 *
 * @param losses −C for each ratio, where that is not zero
 * @param saturating the ratios of saturating rates, whose own C is offset by that of their compartment
 * @param downstream the states that are left out, and then settle too
 */
@Internal
public record VolterraFunction(
        Map<String, Expression> weights,
        Map<Expression, Expression> losses,
        List<Expression> saturating,
        List<String> downstream) {
    private static final String NO_WEIGHTS = "No weights make a Goh–Volterra function fall.";

    public Expression function() {
        return Expression.sum(weights.entrySet().stream().map(weight -> {
            Expression level = Expression.symbol(weight.getKey());
            Expression star = Expression.symbol(weight.getKey() + Names.STAR);
            return weight.getValue()
                    .times(level.minus(star).minus(star.times(Expression.apply(Operator.LOG, level.over(star)))));
        }));
    }

    static VolterraFunction of(Endemic endemic, Branch branch, Generation generation, Writing writing) {
        SymbolicModel model = branch.model;
        FunctionField field = model.field;
        NotShownException.unless(
                endemic.count() == Endemic.Count.UNIQUE, "The endemic equilibrium is not known to be unique.");
        Positivity.require(model);
        List<String> core = new ArrayList<>(generation.entries());
        for (int i = 0; i < core.size(); i++) {
            core.addAll(model.states.stream()
                    .filter(model.change(core.get(i))::uses)
                    .filter(id -> !core.contains(id))
                    .toList());
        }
        core.sort(Comparator.comparingInt(model.states::indexOf));
        List<String> downstream =
                model.states.stream().filter(id -> !core.contains(id)).toList();
        Matrix after = model.jacobian(model.flows)
                .part(downstream.stream().map(model.states::indexOf).toList());
        NotShownException.unless(
                after.entries().noneMatch(entry -> entry.uses(model.states))
                        && LocalStability.isStable(after, model.signs(), writing),
                "The compartments that follow infection are not known to settle.");
        UnaryOperator<RationalFunction> atRest = branch.atEquilibrium();
        Signs inside = model.signs().with(core, Sign.POSITIVE);
        NotShownException.unless(
                core.stream().allMatch(id -> branch.signs.isPositive(atRest.apply(field.variable(id)))),
                "A compartment may be empty at the equilibrium.");

        // For each ratio, C as a combination of the weights. The states in it are those of the equilibrium.
        Map<RationalFunction, List<RationalFunction>> shares = new LinkedHashMap<>();
        Set<RationalFunction> cancelled = new LinkedHashSet<>();
        BiConsumer<RationalFunction, List<RationalFunction>> add = (ratio, share) -> shares.merge(
                ratio,
                share,
                (a, b) -> IntStream.range(0, a.size())
                        .mapToObj(i -> a.get(i).plus(b.get(i)))
                        .toList());
        for (SymbolicModel.Transfer flow : branch.scaled) {
            for (String id :
                    core.stream().filter(one -> flow.direction(one) != 0).toList()) {
                for (RationalFunction term : flow.terms()) {
                    RationalFunction ratio = varying(term, inside, core);
                    RationalFunction flux = term.times(field.of(flow.direction(id)));
                    add.accept(
                            ratio,
                            core.stream()
                                    .map(one -> one.equals(id) ? flux : field.of(0))
                                    .toList());
                    add.accept(
                            ratio.over(field.variable(id)),
                            core.stream()
                                    .map(one -> one.equals(id) ? flux.negated() : field.of(0))
                                    .toList());
                    if (core.stream().filter(ratio::uses).count() > 1) {
                        cancelled.add(ratio);
                    }
                }
            }
        }
        shares.keySet().removeIf(RationalFunction::isConstant);
        Map<RationalFunction, List<RationalFunction>> saturating = new LinkedHashMap<>();
        for (RationalFunction ratio : List.copyOf(shares.keySet())) {
            core.stream()
                    .filter(id -> saturates(ratio, id, core, inside))
                    .findFirst()
                    .ifPresent(id -> {
                        List<RationalFunction> share = requireNonNull(shares.remove(ratio));
                        saturating.put(ratio, share);
                        add.accept(field.variable(id), share);
                    });
        }
        generation.infected.stream().filter(core::contains).map(field::variable).forEach(cancelled::add);
        List<RationalFunction> weights = weights(
                cancelled.stream().map(shares::get).filter(Objects::nonNull).toList(), branch);
        Map<RationalFunction, RationalFunction> losses = new LinkedHashMap<>();
        shares.forEach(
                (ratio, share) -> losses.put(ratio, Matrix.dot(share, weights).negated()));
        losses.values().removeIf(loss -> atRest.apply(loss).isZero());
        Function<RationalFunction, Sign> sign = formula -> branch.signs.of(atRest.apply(formula));
        NotShownException.unless(
                weights.stream().allMatch(weight -> sign.apply(weight) == Sign.POSITIVE)
                        && Stream.concat(
                                        losses.values().stream(),
                                        saturating.values().stream().map(share -> Matrix.dot(share, weights)))
                                .map(sign)
                                .allMatch(Sign::isNonNegative),
                NO_WEIGHTS);
        NotShownException.unless(
                onlyEquilibriumStays(
                        model,
                        core,
                        losses.keySet().stream()
                                .filter(ratio -> ratio.numerator().size()
                                                        + ratio.denominator().size()
                                                == 2
                                        && ratio.callsOn(core).isEmpty()
                                        && sign.apply(requireNonNull(losses.get(ratio))) == Sign.POSITIVE)
                                .toList(),
                        inside),
                "A Goh–Volterra function never rises, but solutions are not known to leave the set where it is level.");

        UnaryOperator<Expression> relative = ratio -> ratio.over(writing.starred(ratio));
        Map<String, Expression> written = new LinkedHashMap<>();
        IntStream.range(0, core.size())
                .forEach(i -> written.put(core.get(i), shortest(weights.get(i), List.of(), branch, writing)));
        Map<Expression, Expression> falls = new LinkedHashMap<>();
        losses.forEach((ratio, loss) -> falls.put(
                relative.apply(writing.of(ratio)),
                shortest(loss, core.stream().filter(ratio::uses).toList(), branch, writing)));
        return new VolterraFunction(
                written,
                falls,
                saturating.keySet().stream().map(writing::of).map(relative).toList(),
                downstream);
    }

    /** Solves for the weights, with 1 for the first. One equation follows from the others, and is left out so as to show their signs best. */
    private static List<RationalFunction> weights(List<List<RationalFunction>> equations, Branch branch) {
        Predicate<RationalFunction> vanishes =
                entry -> branch.atEquilibrium().apply(entry).isZero();
        NotShownException.unless(
                !equations.isEmpty() && new Matrix(equations).kernel(vanishes).size() == 1, NO_WEIGHTS);
        return IntStream.range(-1, equations.size() > 1 ? equations.size() : 0)
                .mapToObj(omitted -> new Matrix(IntStream.range(0, equations.size())
                                .filter(i -> i != omitted)
                                .mapToObj(equations::get)
                                .toList())
                        .kernel(vanishes))
                .filter(kernel ->
                        kernel.size() == 1 && !vanishes.test(kernel.get(0).get(0)))
                .map(kernel -> kernel.get(0).stream()
                        .map(weight -> weight.over(kernel.get(0).get(0)))
                        .toList())
                .min(Comparator.<List<RationalFunction>, Boolean>comparing(
                                weights -> !weights.stream().allMatch(branch.signs::isNonNegative))
                        .thenComparingInt(weights -> weights.stream()
                                .mapToInt(RationalFunction::size)
                                .sum()))
                .orElseThrow(() -> new NotShownException(NO_WEIGHTS));
    }

    /** Writes a value at the equilibrium as it is, or in terms of the unknown, or as a multiple of one of some states. */
    private static Expression shortest(RationalFunction value, List<String> states, Branch branch, Writing writing) {
        UnaryOperator<RationalFunction> atRest = branch.atEquilibrium();
        RationalFunction solved = atRest.apply(value);
        return Stream.concat(
                        Stream.of(branch.unscaled(value), solved).filter(branch.signs::isNonNegative),
                        states.stream()
                                .map(value.field()::variable)
                                .map(level -> solved.over(atRest.apply(level)).times(level)))
                .map(writing::of)
                .min(Comparator.comparingDouble(Expression::size))
                .map(writing::starred)
                .orElseThrow();
    }

    /** Returns the factors of a term that depend on the states, made positive. */
    private static RationalFunction varying(RationalFunction term, Signs inside, List<String> core) {
        RationalFunction part = term.factorisation().powers().entrySet().stream()
                .filter(factor -> factor.getKey().uses(core))
                .map(factor -> factor.getKey().power(factor.getValue()))
                .reduce(term.field().of(1), RationalFunction::times);
        NotShownException.unless(inside.of(part).isStrict(), NO_WEIGHTS);
        return inside.isPositive(part) ? part : part.negated();
    }

    /** Says whether it is a function g of one state x that rises, while g/x falls. Then g/g* lies between 1 and x/x*. */
    private static boolean saturates(RationalFunction ratio, String id, List<String> core, Signs inside) {
        RationalFunction perHead = ratio.over(ratio.field().variable(id));
        return core.stream().filter(ratio::uses).toList().equals(List.of(id))
                && perHead.uses(id)
                && inside.isNonNegative(ratio.derivative(id))
                && inside.of(perHead.derivative(id)).isNonPositive();
    }

    /**
     * Applies LaSalle's principle. The function is level only where each of some monomials has its value at the equilibrium. That
     * must fix all states, or leave one common multiple of some, which then moves a state that is fixed.
     */
    private static boolean onlyEquilibriumStays(
            SymbolicModel model, List<String> core, List<RationalFunction> monomials, Signs inside) {
        FunctionField field = model.field;
        if (monomials.isEmpty()) {
            return false;
        }
        List<List<RationalFunction>> free = Matrix.of(
                        monomials.size(),
                        core.size(),
                        (i, j) -> monomials
                                .get(i)
                                .derivative(core.get(j))
                                .times(field.variable(core.get(j)))
                                .over(monomials.get(i)))
                .kernel(RationalFunction::isZero);
        return free.isEmpty()
                || (free.size() == 1
                        && IntStream.range(0, core.size())
                                .filter(i -> free.get(0).get(i).isZero())
                                .anyMatch(i -> inside.of(Matrix.dot(
                                                free.get(0),
                                                core.stream()
                                                        .map(id -> model.change(core.get(i))
                                                                .derivative(id)
                                                                .times(field.variable(id)))
                                                        .toList()))
                                        .isStrict()));
    }
}
