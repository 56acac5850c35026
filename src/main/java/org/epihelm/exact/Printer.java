package org.epihelm.exact;

import static java.util.Objects.requireNonNull;

import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.multivar.Monomial;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.formula.Algebra;
import org.epihelm.formula.Expression;

/** Writes rational functions as papers do: factored, with positive brackets, and with repeated sums named k₁, k₂ and so on. */
@Internal
public final class Printer {
    /** A factor with at least so many symbols is worth a name, unless it takes more characters than fit on two lines. */
    private static final int WORTH_NAMING = 6;

    private static final int LONGEST_NAMED = 150;
    /** Longer polynomials are not searched for named sums. */
    private static final int LONGEST_SEARCHED = 400;

    private final FunctionField field;
    private Signs signs;
    private final Set<String> last;
    private final Map<MultivariatePolynomial<BigInteger>, String> named = new LinkedHashMap<>();
    private final Map<String, RationalFunction> sums = new LinkedHashMap<>();
    private final Map<String, Expression> abbreviations = new LinkedHashMap<>();
    private final Map<MultivariatePolynomial<BigInteger>, Expression> written = new HashMap<>();

    /** The variables in {@code last}, such as compartments, come last in a product, and never go into an abbreviation. */
    public Printer(Signs signs, Set<String> last) {
        field = signs.field;
        this.signs = signs;
        this.last = last;
    }

    public Map<String, Expression> abbreviations() {
        return new LinkedHashMap<>(abbreviations);
    }

    /** Takes on further assumptions, which decide the way round that a bracket is written. */
    public void assume(Signs narrower) {
        signs = narrower;
        written.clear();
    }

    public void define(String id, Expression formula) {
        abbreviations.put(id, formula);
    }

    public void forget(String id) {
        abbreviations.remove(id);
    }

    /** Names a sum of rates, which is then also sought within longer polynomials. */
    public void nameSum(RationalFunction sum, String letter) {
        if (sum.bottom.isConstant()
                && sum.top.size() > 1
                && !sum.uses(last)
                && !sums.containsValue(sum)
                && signs.isPositive(sum)) {
            String id = nextId(letter);
            abbreviations.put(id, grouped(sum.top, sum.denominator().value()));
            sums.put(id, sum);
            written.clear();
        }
    }

    /** Names the long factors of a formula. */
    public void nameFactors(RationalFunction formula, String letter) {
        for (RationalFunction factor : formula.factorisation().powers().keySet()) {
            RationalFunction upright = upright(factor);
            Expression text = polynomial(upright.top);
            if (!factor.uses(last)
                    && signs.isPositive(upright)
                    && text.size() >= WORTH_NAMING
                    && text.toString().replace(" ", "").length() <= LONGEST_NAMED) {
                String id = nextId(letter);
                abbreviations.put(id, text);
                named.put(upright.top, id);
                written.clear();
            }
        }
    }

    public Expression write(RationalFunction formula) {
        RationalFunction.Factorisation parts = formula.factorisation();
        Expression product = Expression.of(parts.constant().value());
        for (RationalFunction factor : parts.powers().keySet().stream()
                .sorted(Comparator.<RationalFunction, Boolean>comparing(one -> one.uses(last))
                        .thenComparing(one -> one.size() > 1)
                        .thenComparing(this::position))
                .toList()) {
            RationalFunction upright = upright(factor);
            int power = requireNonNull(parts.powers().get(factor));
            product = product.times(polynomial(upright.top).power(power))
                    .times(Math.pow((upright.equals(factor) ? 1 : -1) * decimalScale(upright.top), power));
        }
        return Algebra.withoutLeadingMinus(product);
    }

    public List<List<Expression>> write(Matrix matrix) {
        return matrix.rows().stream()
                .map(row -> row.stream().map(this::write).toList())
                .toList();
    }

    /** Puts the named factors in their order, before the other brackets. */
    private int position(RationalFunction factor) {
        int position = factor.size() == 1
                ? 0
                : List.copyOf(abbreviations.keySet())
                        .indexOf(polynomial(upright(factor).top).toString());
        return position < 0 ? Integer.MAX_VALUE : position;
    }

    private String nextId(String letter) {
        return letter + "_" + (sums.size() + named.size() + 1);
    }

    private RationalFunction upright(RationalFunction factor) {
        Sign sign = factor.size() > LONGEST_SEARCHED ? Sign.UNKNOWN : signs.of(factor);
        return sign.isNonPositive() ? factor.negated() : factor;
    }

    /** Writes a polynomial over its {@link #decimalScale}. */
    private Expression polynomial(MultivariatePolynomial<BigInteger> polynomial) {
        Expression known =
                named.containsKey(polynomial) ? Expression.symbol(named.get(polynomial)) : written.get(polynomial);
        if (known == null) {
            MultivariatePolynomial<BigInteger> shortest =
                    polynomial.size() > LONGEST_SEARCHED ? polynomial : withSums(polynomial);
            double scale = decimalScale(polynomial);
            known = grouped(shortest, scale);
            written.put(polynomial, known);
        }
        return known;
    }

    /** With k = α + μ, putting k − μ for α leaves fewer terms wherever the sum was there. */
    private MultivariatePolynomial<BigInteger> withSums(MultivariatePolynomial<BigInteger> polynomial) {
        MultivariatePolynomial<BigInteger> best = polynomial;
        for (boolean shorter = best.size() > 1; shorter; ) {
            RationalFunction from = field.whole(best);
            for (Map.Entry<String, RationalFunction> sum : sums.entrySet()) {
                if (from.variables().containsAll(sum.getValue().variables())) {
                    for (String id : sum.getValue().variables()) {
                        Optional<RationalFunction> tried = sum.getValue()
                                .minus(field.variable(sum.getKey()))
                                .root(id)
                                .filter(root -> root.bottom.isConstant()
                                        && from.callsOn(Set.of(id)).isEmpty())
                                .map(root -> from.substitute(id, root));
                        if (tried.isPresent()
                                && tried.get().bottom.isOne()
                                && tried.get().top.size() < best.size()
                                && (hasOneSign(tried.get().top) || !hasOneSign(polynomial))) {
                            best = tried.get().top;
                        }
                    }
                }
            }
            shorter = best.size() < from.top.size();
        }
        return best;
    }

    private static boolean hasOneSign(MultivariatePolynomial<BigInteger> polynomial) {
        return polynomial.collection().stream().allMatch(term -> term.coefficient.signum() == polynomial.signumOfLC());
    }

    /** A typed 0.3 has made μ + 0.3 into 10μ + 3. Returns the 10. */
    private double decimalScale(MultivariatePolynomial<BigInteger> polynomial) {
        long leading = polynomial.lc().abs().bitLength() < Long.SIZE - 1
                ? polynomial.lc().abs().longValue()
                : 1;
        return field.hasDecimals && !polynomial.isMonomial() && 1_000_000_000_000L % leading == 0
                ? (double) leading
                : 1;
    }

    /** Takes common factors out of as many terms as it can, with the positive terms first. */
    private Expression grouped(MultivariatePolynomial<BigInteger> polynomial, double divisor) {
        List<Expression> parts = new ArrayList<>();
        MultivariatePolynomial<BigInteger> rest = polynomial;
        while (!rest.isZero()) {
            field.budget.spend(rest.size());
            MultivariatePolynomial<BigInteger> group = bestGroup(rest);
            rest = rest.copy().subtract(group);
            Monomial<BigInteger> common = group.monomialContent();
            MultivariatePolynomial<BigInteger> bare = group.copy().divideDegreeVectorOrNull(common);
            boolean turned = (!bare.isConstant()
                            && field.whole(bare).variables().stream().noneMatch(sums::containsKey))
                    ? !upright(field.whole(bare)).top.equals(bare)
                    : bare.signumOfLC() < 0;
            MultivariatePolynomial<BigInteger> inside = turned ? bare.copy().negate() : bare;
            Optional<String> sum = sums.keySet().stream()
                    .filter(id -> field.whole(inside).equals(sums.get(id)))
                    .findFirst();
            Expression bracket = sum.isPresent()
                    ? Expression.symbol(sum.get()).times(1 / divisor)
                    : inside.isConstant()
                            ? Expression.of(inside.cc().doubleValue() / divisor)
                            : named.containsKey(inside) && decimalScale(inside) == 1
                                    ? Expression.symbol(named.get(inside)).times(1 / divisor)
                                    : factored(inside, divisor);
            parts.add(monomial(common, false)
                    .times(bracket)
                    .times(monomial(common, true))
                    .times(turned ? -1 : 1));
        }
        parts.sort(Comparator.comparing(part -> part.coefficient() < 0));
        return Expression.sum(parts.stream());
    }

    /** Writes the inside of a bracket as a product, where it is one. */
    private Expression factored(MultivariatePolynomial<BigInteger> inside, double divisor) {
        RationalFunction.Factorisation parts = field.whole(inside).factorisation();
        if (inside.size() > LONGEST_SEARCHED
                || (parts.powers().size() == 1
                        && parts.powers().containsValue(1)
                        && (Math.abs(parts.constant().value()) == 1 || divisor != 1))) {
            return grouped(inside, divisor);
        }
        return parts.powers().entrySet().stream()
                .map(factor -> polynomial(factor.getKey().top)
                        .times(decimalScale(factor.getKey().top))
                        .power(factor.getValue()))
                .reduce(Expression.ONE, Expression::times)
                .times(parts.constant().value() / divisor);
    }

    /** Returns the terms with the variable whose common factor saves most symbols, or else the first term. */
    private static MultivariatePolynomial<BigInteger> bestGroup(MultivariatePolynomial<BigInteger> polynomial) {
        MultivariatePolynomial<BigInteger> best = polynomial.create(Collections.max(
                polynomial.collection(),
                Comparator.<Monomial<BigInteger>, Boolean>comparing(term -> term.totalDegree == 0)
                        .thenComparing((a, b) -> Arrays.compare(a.exponents, b.exponents))));
        int[] degrees = polynomial.degrees();
        int most = 0;
        for (int slot = 0; slot < degrees.length; slot++) {
            MultivariatePolynomial<BigInteger> with =
                    degrees[slot] == 0 ? best : polynomial.copy().subtract(polynomial.coefficientOf(slot, 0));
            int saved = (with.size() - 1) * with.monomialContent().totalDegree;
            if (saved > most) {
                most = saved;
                best = with;
            }
        }
        return best;
    }

    private Expression monomial(Monomial<BigInteger> term, boolean ofLast) {
        return IntStream.range(0, term.exponents.length)
                .filter(slot -> term.exponents[slot] > 0 && field.variable(slot).uses(last) == ofLast)
                .mapToObj(slot -> {
                    FunctionField.Call call = field.calls.get(slot);
                    return (call == null
                                    ? Expression.symbol(field.names.get(slot))
                                    : Expression.apply(
                                            call.operator(),
                                            call.arguments().stream()
                                                    .map(this::write)
                                                    .toArray(Expression[]::new)))
                            .power(term.exponents[slot]);
                })
                .reduce(Expression.ONE, Expression::times);
    }
}
