package org.epihelm.exact;

import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.multivar.Monomial;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.formula.Operator;

/**
 * Proves signs under assumptions. A polynomial has a sign if all its terms have it. An assumption such as p &lt; 1 is a change
 * of variable, p = s/(1 + s) with s &gt; 0, after which the same test applies. It is sound, and far from complete.
 */
@Internal
public final class Signs {
    /** The variable is replaced by {@code value}, in which the same variable is the slack. */
    private record Change(int slot, RationalFunction value, Sign slack, boolean losesEnd) {}

    final FunctionField field;
    private final Map<Integer, Sign> domains;
    private final List<Change> changes;
    private final Map<MultivariatePolynomial<BigInteger>, Sign> known = new HashMap<>();

    /** Nothing is assumed. */
    public Signs(FunctionField field) {
        this(field, Map.of(), List.of());
    }

    private Signs(FunctionField field, Map<Integer, Sign> domains, List<Change> changes) {
        this.field = field;
        this.domains = domains;
        this.changes = changes;
    }

    /** Gives a sign to variables, which no assumption may have bounded yet. */
    public Signs with(Collection<String> ids, Sign sign) {
        Map<Integer, Sign> wider = new HashMap<>(domains);
        ids.forEach(id -> wider.put(field.slot(id), sign));
        return new Signs(field, wider, changes);
    }

    /** Assumes that a formula is positive, or not negative. Returns nothing unless that is a bound on one of its variables. */
    public Optional<Signs> assuming(RationalFunction formula, boolean strict) {
        Sign below = of(formula.bottom);
        if (below == Sign.UNKNOWN) {
            return Optional.empty();
        }
        MultivariatePolynomial<BigInteger> changed =
                changed(below.isNonNegative() ? formula.top : formula.top.copy().negate());
        // The variables that were named last, such as states, are tried first.
        for (int slot = field.names.size() - 1; slot >= 0; slot--) {
            if (changed.degree(slot) == 1
                    && !field.calls.containsKey(slot)
                    && slack(slot).isNonNegative()) {
                MultivariatePolynomial<BigInteger> slope = changed.coefficientOf(slot, 1);
                MultivariatePolynomial<BigInteger> rest = changed.coefficientOf(slot, 0);
                Sign rising = byTerms(slope, this::slack);
                if (rising.isStrict() && byTerms(rest, this::slack).times(rising) == Sign.NEGATIVE) {
                    return Optional.of(bounded(
                            slot,
                            field.whole(rest).negated().over(field.whole(slope)),
                            rising == Sign.POSITIVE,
                            strict));
                }
            }
        }
        return Optional.empty();
    }

    public Sign of(RationalFunction formula) {
        Sign below = of(formula.bottom);
        return of(formula.top)
                .times(below == Sign.UNKNOWN ? below : below.isNonNegative() ? Sign.POSITIVE : Sign.NEGATIVE);
    }

    public boolean isPositive(RationalFunction formula) {
        return of(formula) == Sign.POSITIVE;
    }

    public boolean isNonNegative(RationalFunction formula) {
        return of(formula).isNonNegative();
    }

    /** Says whether a formula is known to have derivatives at a point: it is at no kink or jump there, and at no root of zero. */
    public boolean isSmoothAt(RationalFunction formula, Map<String, RationalFunction> point) {
        return formula.calls()
                .filter(call -> call.arguments().stream().anyMatch(argument -> argument.uses(point.keySet())))
                .allMatch(call -> call.arguments().stream().allMatch(argument -> isSmoothAt(argument, point))
                        && Calls.isSmooth(
                                call.operator(),
                                call.arguments().stream()
                                        .map(argument -> at(argument, point))
                                        .toList(),
                                this::of));
    }

    /** Says whether every root and power in a formula is known to be finite and continuous. */
    public boolean hasFinitePowers(RationalFunction formula) {
        return formula.calls()
                .allMatch(call -> call.arguments().stream().allMatch(this::hasFinitePowers)
                        && switch (call.operator()) {
                            case SQRT -> isNonNegative(call.arguments().get(0));
                            case POWER ->
                                isPositive(call.arguments().get(0))
                                        || (isNonNegative(call.arguments().get(0))
                                                && isPositive(call.arguments().get(1)));
                            case LOG -> isPositive(call.arguments().get(0));
                            default -> true;
                        });
    }

    /** Returns a formula with the same sign, without the factors whose sign is known to be strict. */
    public RationalFunction openPart(RationalFunction formula) {
        RationalFunction open = formula.factorisation().powers().entrySet().stream()
                .filter(factor -> !of(factor.getKey()).isStrict())
                .map(factor -> factor.getKey().power(factor.getValue()))
                .reduce(field.of(1), RationalFunction::times);
        return isPositive(formula.over(open)) ? open : open.negated();
    }

    /** Replaces variables, and then takes the branch of each min, max and if that a sign decides. */
    public RationalFunction at(RationalFunction formula, Map<String, RationalFunction> values) {
        return formula.rebuilt(values, (operator, operands) -> Calls.resolved(operator, operands, this::of));
    }

    private Signs bounded(int slot, RationalFunction bound, boolean fromBelow, boolean strict) {
        RationalFunction slack = field.variable(slot);
        RationalFunction stretch = field.of(1).plus(slack);
        Change change = fromBelow
                ? new Change(slot, bound.times(stretch), strict ? Sign.POSITIVE : Sign.NON_NEGATIVE, false)
                : strict
                        ? new Change(slot, bound.times(slack).over(stretch), slack(slot), false)
                        : new Change(slot, bound.over(stretch), Sign.NON_NEGATIVE, slack(slot) != Sign.POSITIVE);
        return new Signs(
                field,
                domains,
                Stream.concat(changes.stream(), Stream.of(change)).toList());
    }

    private Sign of(MultivariatePolynomial<BigInteger> polynomial) {
        Sign sign = known.get(polynomial);
        if (sign == null) {
            sign = unfactored(polynomial);
            if (sign == Sign.UNKNOWN && !polynomial.isMonomial()) {
                RationalFunction.Factorisation parts = field.whole(polynomial).factorisation();
                sign = Sign.of(parts.constant().value());
                for (Map.Entry<RationalFunction, Integer> factor :
                        parts.powers().entrySet()) {
                    Sign own = unfactored(factor.getKey().top);
                    sign = sign.times(factor.getValue() % 2 == 0 ? own.squared() : own);
                }
            }
            known.put(polynomial, sign);
        }
        return sign;
    }

    private Sign unfactored(MultivariatePolynomial<BigInteger> polynomial) {
        Sign plain = byTerms(polynomial, this::domain);
        if (plain != Sign.UNKNOWN) {
            return plain;
        }
        MultivariatePolynomial<BigInteger> changed = changed(polynomial);
        Set<Integer> decaying =
                field.whole(changed).slots().filter(this::isDecay).boxed().collect(Collectors.toSet());
        for (int slot : decaying) {
            changed = cleared(changed, slot, field.of(1).over(field.of(1).plus(field.variable(slot))));
        }
        Sign sign = byTerms(changed, slot -> decaying.contains(slot) ? Sign.NON_NEGATIVE : slack(slot));
        // A variable that may be at either end reaches 0 only in the limit, which keeps no strict sign.
        int[] degrees = changed.degrees();
        return changes.stream()
                        .anyMatch(change ->
                                change.losesEnd() && polynomial.degree(change.slot()) + degrees[change.slot()] > 0)
                ? sign.or(Sign.ZERO)
                : sign;
    }

    /** Says whether it is the exponential of something that is not positive, and so at most 1. */
    private boolean isDecay(int slot) {
        FunctionField.Call call = field.calls.get(slot);
        return call != null
                && call.operator() == Operator.EXP
                && of(call.arguments().get(0)).isNonPositive();
    }

    private MultivariatePolynomial<BigInteger> changed(MultivariatePolynomial<BigInteger> polynomial) {
        MultivariatePolynomial<BigInteger> changed = polynomial;
        for (Change change : changes) {
            changed = cleared(changed, change.slot(), change.value());
        }
        return changed;
    }

    /** Substitutes, and drops the denominator, which is positive. */
    private MultivariatePolynomial<BigInteger> cleared(
            MultivariatePolynomial<BigInteger> polynomial, int slot, RationalFunction value) {
        int degree = polynomial.degree(slot);
        MultivariatePolynomial<BigInteger> sum = degree == 0 ? polynomial : polynomial.coefficientOf(slot, degree);
        MultivariatePolynomial<BigInteger> below = field.unit;
        for (int power = degree - 1; power >= 0; power--) {
            below = field.product(below, value.bottom);
            sum = field.product(sum, value.top).copy().add(field.product(polynomial.coefficientOf(slot, power), below));
        }
        return degree % 2 == 1 && byTerms(value.bottom, this::slack).isNonPositive()
                ? sum.copy().negate()
                : sum;
    }

    private Sign domain(int slot) {
        FunctionField.Call call = field.calls.get(slot);
        return call == null ? domains.getOrDefault(slot, Sign.UNKNOWN) : Calls.sign(call, this::of);
    }

    private Sign slack(int slot) {
        return changes.stream()
                .filter(change -> change.slot() == slot)
                .map(Change::slack)
                .reduce((older, newer) -> newer)
                .orElseGet(() -> domain(slot));
    }

    private static Sign byTerms(MultivariatePolynomial<BigInteger> polynomial, IntFunction<Sign> ofVariable) {
        int[] degrees = polynomial.degrees();
        Sign[] signs = IntStream.range(0, degrees.length)
                .mapToObj(slot -> degrees[slot] > 0 ? ofVariable.apply(slot) : Sign.UNKNOWN)
                .toArray(Sign[]::new);
        Sign sum = Sign.ZERO;
        for (Monomial<BigInteger> term : polynomial) {
            Sign sign = Sign.of(term.coefficient.signum());
            for (int slot = 0; slot < signs.length; slot++) {
                int power = term.exponents[slot];
                sign = power == 0 ? sign : sign.times(power % 2 == 0 ? signs[slot].squared() : signs[slot]);
            }
            sum = sum.plus(sign);
            if (sum == Sign.UNKNOWN) {
                break;
            }
        }
        return sum;
    }
}
