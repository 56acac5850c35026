package org.epihelm.exact;

import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.formula.Operator;
import org.jspecify.annotations.Nullable;

/** A ratio of two polynomials in lowest terms. It is immutable, unlike the library's polynomials, which are copied before any change. */
@Internal
public final class RationalFunction {
    /** A number times powers of irreducible polynomials. A negative power is in the denominator. */
    public record Factorisation(RationalFunction constant, Map<RationalFunction, Integer> powers) {}

    final FunctionField field;
    final MultivariatePolynomial<BigInteger> top;
    final MultivariatePolynomial<BigInteger> bottom;

    RationalFunction(
            FunctionField field, MultivariatePolynomial<BigInteger> top, MultivariatePolynomial<BigInteger> bottom) {
        this.field = field;
        boolean turned = bottom.signumOfLC() < 0;
        this.top = turned ? top.copy().negate() : top;
        this.bottom = top.isZero() ? field.unit : turned ? bottom.copy().negate() : bottom;
    }

    public FunctionField field() {
        return field;
    }

    public RationalFunction plus(RationalFunction other) {
        if (isZero() || other.isZero()) {
            return isZero() ? other : this;
        }
        MultivariatePolynomial<BigInteger> shared = field.divisor(bottom, other.bottom);
        MultivariatePolynomial<BigInteger> own = field.quotient(bottom, shared);
        MultivariatePolynomial<BigInteger> sum =
                field.product(top, field.quotient(other.bottom, shared)).copy().add(field.product(other.top, own));
        MultivariatePolynomial<BigInteger> common = sum.isZero() ? field.unit : field.divisor(sum, shared);
        return new RationalFunction(
                field, field.quotient(sum, common), field.product(own, field.quotient(other.bottom, common)));
    }

    public RationalFunction minus(RationalFunction other) {
        return plus(other.negated());
    }

    public RationalFunction negated() {
        return new RationalFunction(field, top.copy().negate(), bottom);
    }

    public RationalFunction times(RationalFunction other) {
        if (isZero() || other.isZero()) {
            return isZero() ? this : other;
        }
        MultivariatePolynomial<BigInteger> first = field.divisor(top, other.bottom);
        MultivariatePolynomial<BigInteger> second = field.divisor(other.top, bottom);
        return new RationalFunction(
                field,
                field.product(field.quotient(top, first), field.quotient(other.top, second)),
                field.product(field.quotient(bottom, second), field.quotient(other.bottom, first)));
    }

    /** Throws an {@link ArithmeticException} for a division by zero. */
    public RationalFunction over(RationalFunction divisor) {
        return times(divisor.power(-1));
    }

    public RationalFunction power(int exponent) {
        if (exponent < 0 && isZero()) {
            throw new ArithmeticException("A formula divides by zero.");
        }
        MultivariatePolynomial<BigInteger> above = field.unit;
        MultivariatePolynomial<BigInteger> below = field.unit;
        for (int i = 0; i < Math.abs(exponent); i++) {
            above = field.product(above, top);
            below = field.product(below, bottom);
        }
        return exponent < 0 ? new RationalFunction(field, below, above) : new RationalFunction(field, above, below);
    }

    public RationalFunction numerator() {
        return field.whole(top);
    }

    public RationalFunction denominator() {
        return field.whole(bottom);
    }

    public boolean isZero() {
        return top.isZero();
    }

    public boolean isConstant() {
        return top.isConstant() && bottom.isConstant();
    }

    /** Returns the value of a constant. */
    public double value() {
        return new BigDecimal(top.cc().toString())
                .divide(new BigDecimal(bottom.cc().toString()), MathContext.DECIMAL128)
                .doubleValue();
    }

    /** Counts its terms, above and below. */
    public int size() {
        return top.size() + (bottom.isOne() ? 0 : bottom.size());
    }

    /** Lists its variables, also those within calls. */
    public Set<String> variables() {
        Set<String> found = new LinkedHashSet<>();
        slots().forEach(slot -> {
            FunctionField.Call call = field.calls.get(slot);
            if (call == null) {
                found.add(field.names.get(slot));
            } else {
                call.arguments().forEach(argument -> found.addAll(argument.variables()));
            }
        });
        return found;
    }

    public boolean uses(Collection<String> ids) {
        return !Collections.disjoint(variables(), ids);
    }

    public boolean uses(String id) {
        return variables().contains(id);
    }

    /** Lists the operators of the calls, at any depth, whose arguments use any of some variables. */
    public Set<Operator> callsOn(Collection<String> ids) {
        Set<Operator> found = EnumSet.noneOf(Operator.class);
        calls().filter(call -> call.arguments().stream().anyMatch(argument -> argument.uses(ids)))
                .forEach(call -> {
                    found.add(call.operator());
                    call.arguments().forEach(argument -> found.addAll(argument.callsOn(ids)));
                });
        return found;
    }

    /** Returns its coefficients from the constant up, or none if it is not a polynomial in this variable. */
    public List<RationalFunction> coefficients(String id) {
        int slot = field.slot(id);
        return bottom.degree(slot) > 0 || !callsOn(Set.of(id)).isEmpty()
                ? List.of()
                : IntStream.rangeClosed(0, top.degree(slot))
                        .mapToObj(power ->
                                field.whole(top.coefficientOf(slot, power)).over(denominator()))
                        .toList();
    }

    /** Returns the value of a variable at which it is zero, if its numerator is linear in that. */
    public Optional<RationalFunction> root(String id) {
        List<RationalFunction> linear = numerator().coefficients(id);
        return linear.size() == 2 ? Optional.of(linear.get(0).negated().over(linear.get(1))) : Optional.empty();
    }

    public Factorisation factorisation() {
        Map<RationalFunction, Integer> powers = new LinkedHashMap<>();
        if (isZero()) {
            return new Factorisation(this, powers);
        }
        field.factors(top).forEach((factor, power) -> powers.put(field.whole(factor), power));
        field.factors(bottom).forEach((factor, power) -> powers.put(field.whole(factor), -power));
        // The leading term of a product is the product of the leading terms.
        RationalFunction constant = leading(top).over(leading(bottom));
        for (Map.Entry<RationalFunction, Integer> factor : powers.entrySet()) {
            constant = constant.over(leading(factor.getKey().top).power(factor.getValue()));
        }
        return new Factorisation(constant, powers);
    }

    /** Throws an {@link ArithmeticException} for a call that has no derivative here. */
    public RationalFunction derivative(String id) {
        return field.sum(slots().mapToObj(slot -> {
            FunctionField.Call call = field.calls.get(slot);
            RationalFunction inner = call != null
                    ? Calls.derivative(field.variable(slot), call, id)
                    : field.of(field.names.get(slot).equals(id) ? 1 : 0);
            return inner.isZero()
                    ? inner
                    : field.whole(top.derivative(slot))
                            .minus(times(field.whole(bottom.derivative(slot))))
                            .over(denominator())
                            .times(inner);
        }));
    }

    public RationalFunction substitute(String id, RationalFunction value) {
        return substitute(Map.of(id, value));
    }

    /** Replaces variables, all at once. */
    public RationalFunction substitute(Map<String, RationalFunction> values) {
        return rebuilt(values, field::apply);
    }

    /** As {@link #substitute}, where each call is made again by {@code apply}. */
    RationalFunction rebuilt(
            Map<String, RationalFunction> values,
            BiFunction<Operator, List<RationalFunction>, RationalFunction> apply) {
        List<Map.Entry<Integer, RationalFunction>> changed = new ArrayList<>();
        slots().forEach(slot -> {
            FunctionField.Call call = field.calls.get(slot);
            RationalFunction value = call == null
                    ? values.get(field.names.get(slot))
                    : apply.apply(
                            call.operator(),
                            call.arguments().stream()
                                    .map(argument -> argument.rebuilt(values, apply))
                                    .toList());
            if (value != null && !value.equals(field.variable(slot))) {
                changed.add(Map.entry(slot, value));
            }
        });
        // Zeros go first, since they leave less to do.
        changed.sort(Comparator.comparingInt(entry -> entry.getValue().size()));
        return changed.isEmpty() ? this : horner(top, changed).over(horner(bottom, changed));
    }

    private RationalFunction horner(
            MultivariatePolynomial<BigInteger> polynomial, List<Map.Entry<Integer, RationalFunction>> values) {
        if (values.isEmpty() || polynomial.isConstant()) {
            return field.whole(polynomial);
        }
        field.budget.spend(polynomial.size());
        int slot = values.get(0).getKey();
        RationalFunction value = values.get(0).getValue();
        RationalFunction sum = field.whole(field.unit.createZero());
        for (int power = value.isZero() ? 0 : polynomial.degree(slot); power >= 0; power--) {
            sum = sum.times(value)
                    .plus(horner(polynomial.coefficientOf(slot, power), values.subList(1, values.size())));
        }
        return sum;
    }

    IntStream slots() {
        int[] above = top.degrees();
        int[] below = bottom.degrees();
        return IntStream.range(0, above.length).filter(slot -> above[slot] + below[slot] > 0);
    }

    Stream<FunctionField.Call> calls() {
        return slots().mapToObj(field.calls::get).filter(Objects::nonNull);
    }

    private RationalFunction leading(MultivariatePolynomial<BigInteger> polynomial) {
        return field.whole(polynomial.lcAsPoly());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RationalFunction that && top.equals(that.top) && bottom.equals(that.bottom);
    }

    @Override
    public int hashCode() {
        return 31 * top.hashCode() + bottom.hashCode();
    }

    @Override
    public String toString() {
        return new Printer(new Signs(field), Set.of()).write(this).toString();
    }
}
