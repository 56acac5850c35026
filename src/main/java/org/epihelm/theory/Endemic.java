package org.epihelm.theory;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.exact.RationalFunction;
import org.epihelm.exact.Sign;
import org.epihelm.exact.Signs;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Names;

/**
 * The equilibria with infection.
 *
 * @param unknown the starred id of the force of infection or of a compartment, and {@code meaning} the same in starred compartments
 * @param polynomial its coefficients, highest first. The unknown is a root of it. It is empty where there is a closed form
 * @param state each state, and in a closed form the unknown too
 * @param presumed the compartments that are taken to be positive
 */
@Internal
public record Endemic(
        String unknown,
        Expression meaning,
        List<Expression> polynomial,
        Map<String, Expression> state,
        Count count,
        List<String> presumed) {
    /** How many there are. */
    public enum Count {
        NONE,
        /** One if R₀ &gt; 1, and otherwise none. */
        UNIQUE,
        /** One if R₀ &gt; 1. Below, two if the middle coefficient is negative and the discriminant positive, and none if either is the other way. */
        QUADRATIC,
        /** By multiplicity, an odd number if R₀ &gt; 1, and an even number if R₀ &lt; 1. */
        PARITY,
        /** One for each positive root that makes no compartment negative. */
        UNKNOWN
    }

    static Endemic of(Branch branch, Generation generation, Writing writing) {
        SymbolicModel model = branch.model;
        String unknown = branch.unknown();
        Expression meaning = writing.starred(writing.sum(branch.meaning()));
        RationalFunction polynomial = branch.polynomial();
        if (polynomial.isConstant()) {
            return new Endemic(unknown + Names.STAR, meaning, List.of(), Map.of(), Count.NONE, branch.presumed);
        }
        List<RationalFunction> rising = polynomial.coefficients(unknown);
        NotShownException.unless(rising.size() > 1, "The equations do not reduce to one polynomial in one unknown.");
        Sign constant = generation.hasThreshold()
                ? model.signs().of(rising.get(0).over(model.field.of(1).minus(generation.thresholdValue())))
                : Sign.UNKNOWN;
        boolean turned =
                (constant.isStrict() ? constant : model.signs().of(rising.get(rising.size() - 1))).isNonPositive();
        List<RationalFunction> coefficients = IntStream.range(0, rising.size())
                .mapToObj(i -> rising.get(rising.size() - 1 - i).times(model.field.of(turned ? -1 : 1)))
                .toList();
        Count count = constant.isStrict() && branch.isFeasible() ? count(coefficients, generation) : Count.UNKNOWN;

        Map<String, Expression> state = new LinkedHashMap<>();
        if (coefficients.size() == 2) {
            RationalFunction root = polynomial.root(unknown).orElseThrow();
            writing.nameFactors(root);
            state.put(unknown, writing.inR0(root));
            model.states.forEach(
                    id -> state.put(id, writing.inR0(branch.state(id).substitute(unknown, root))));
            return new Endemic(unknown + Names.STAR, meaning, List.of(), state, count, branch.presumed);
        }
        model.states.forEach(id -> state.put(id, writing.starred(writing.of(branch.state(id)))));
        return new Endemic(
                unknown + Names.STAR,
                meaning,
                IntStream.range(0, coefficients.size())
                        .mapToObj(i -> i == coefficients.size() - 1
                                ? writing.inR0(coefficients.get(i))
                                : writing.of(coefficients.get(i)))
                        .toList(),
                state,
                count,
                branch.presumed);
    }

    /** Applies Descartes' rule of signs to a polynomial whose constant has the sign of 1 − R₀. */
    private static Count count(List<RationalFunction> coefficients, Generation generation) {
        Signs signs = generation.model.signs();
        if (!signs.isPositive(coefficients.get(0))) {
            return Count.UNKNOWN;
        }
        List<RationalFunction> middle = coefficients.subList(1, coefficients.size() - 1);
        Signs below = signs.assuming(generation.model.field.of(1).minus(generation.thresholdValue()), false)
                .orElse(signs);
        // Above the threshold there is one change of sign, whichever sign the last of the middle coefficients has.
        if (middle.stream().allMatch(below::isNonNegative)
                && middle.stream().limit(Math.max(0, middle.size() - 1)).allMatch(signs::isNonNegative)) {
            return Count.UNIQUE;
        }
        return middle.size() == 1 ? Count.QUADRATIC : Count.PARITY;
    }
}
