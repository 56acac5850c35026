package org.epihelm.theory;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epihelm.Internal;
import org.epihelm.exact.FunctionField;
import org.epihelm.exact.RationalFunction;
import org.epihelm.formula.Algebra;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Operator;
import org.epihelm.model.Parameter;

/**
 * R₀ as a formula.
 *
 * @param id the abbreviation that stands for it
 * @param threshold a ratio of polynomials that is on the same side of 1, in terms of the abbreviations, if there is one
 * @param indices the normalised sensitivity index of each parameter that it depends on
 */
@Internal
public record ReproductionNumber(
        String id, Expression formula, Optional<Expression> threshold, Map<String, Expression> indices) {
    static ReproductionNumber of(Generation generation, Writing writing) {
        SymbolicModel model = generation.model;
        NotShownException.unless(
                !generation.parts.isEmpty(),
                "The largest eigenvalue of the next-generation matrix has no short formula.");
        generation.parts.forEach(writing::nameFactors);
        Map<String, RationalFunction> named = new LinkedHashMap<>();
        generation.parts.forEach(part ->
                named.put(model.symbols.fresh("R_" + (named.size() + 1), "R_part_" + (named.size() + 1)), part));
        Expression shape = shape(
                generation.shape,
                named.keySet().stream().map(Expression::symbol).toList());
        boolean single = named.size() == 1;
        if (!single) {
            named.forEach((id, part) -> writing.printer.define(id, writing.of(part)));
        }
        Expression formula = single ? shape.substitute(id -> writing.of(generation.parts.get(0))) : shape;
        writing.printer.define(writing.r0, formula);
        Expression r0 = Expression.symbol(writing.r0);
        Optional<Expression> threshold = Optional.of(
                        generation.shape == Generation.Shape.STAR
                                ? Expression.sum(named.keySet().stream().map(Expression::symbol))
                                : r0.power(generation.shape == Generation.Shape.ROOT ? 2 : 1))
                .filter(any -> generation.hasThreshold());
        threshold.ifPresent(written -> writing.useThreshold(generation, written));

        Map<String, Expression> indices = new LinkedHashMap<>();
        for (Parameter parameter : model.project.parameters()) {
            if (generation.parts.stream().anyMatch(part -> part.uses(parameter.id()))) {
                indices.put(
                        parameter.id(),
                        single
                                ? index(generation.parts.get(0), parameter.id(), writing)
                                        .times(generation.shape == Generation.Shape.ROOT ? 0.5 : 1)
                                : Algebra.derivative(
                                                shape,
                                                id -> Expression.symbol(id)
                                                        .times(index(
                                                                requireNonNull(named.get(id)),
                                                                parameter.id(),
                                                                writing)))
                                        .over(r0));
            }
        }
        return new ReproductionNumber(writing.r0, formula, threshold, indices);
    }

    private static Expression shape(Generation.Shape shape, List<Expression> parts) {
        Expression a = parts.get(0);
        Expression last = parts.get(parts.size() - 1);
        return switch (shape) {
            case SUM -> a;
            case ROOT -> Expression.apply(Operator.SQRT, a);
            case STAR ->
                a.plus(Expression.apply(Operator.SQRT, a.power(2).plus(last.times(4))))
                        .times(0.5);
            case OTHER -> throw new IllegalArgumentException();
            case PAIR ->
                a.plus(parts.get(1))
                        .plus(Expression.apply(
                                Operator.SQRT, a.minus(parts.get(1)).power(2).plus(last.times(4))))
                        .times(0.5);
            case LARGEST ->
                parts.stream()
                        .reduce((one, other) -> Expression.apply(Operator.MAX, one, other))
                        .orElseThrow();
        };
    }

    /** The index of a product is the sum of its factors' indices. That is written as one fraction if it is no longer so. */
    private static Expression index(RationalFunction formula, String parameter, Writing writing) {
        FunctionField field = formula.field();
        List<RationalFunction> shares = formula.factorisation().powers().entrySet().stream()
                .map(factor -> factor.getKey()
                        .derivative(parameter)
                        .times(field.variable(parameter))
                        .times(field.of(factor.getValue()))
                        .over(factor.getKey()))
                .toList();
        Expression apart = Expression.sum(shares.stream().map(writing::of));
        return field.budget()
                .attempt(30_000, () -> writing.of(field.sum(shares.stream())))
                .filter(joined -> joined.size() <= apart.size() + 1)
                .orElse(apart);
    }
}
