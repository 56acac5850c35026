package org.epihelm.exact;

import cc.redberry.rings.Rings;
import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.multivar.MonomialOrder;
import cc.redberry.rings.poly.multivar.MultivariateDivision;
import cc.redberry.rings.poly.multivar.MultivariateGCD;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.formula.Operator;

/**
 * The rational functions of named variables, with integer coefficients. A call such as exp(−kI) is one more variable, which
 * remembers its arguments. An instance serves one thread.
 */
@Internal
public final class FunctionField {
    /** A greatest common divisor costs about as much as so many products of terms, for each term. */
    private static final int DIVISOR_COST = 25;

    private static final int LARGEST_DIVIDED = 4_000;

    private static final int HIGHEST_POWER = 8;

    record Call(Operator operator, List<RationalFunction> arguments) {}

    final Budget budget;
    final MultivariatePolynomial<BigInteger> unit;
    final List<String> names = new ArrayList<>();
    final Map<Integer, Call> calls = new HashMap<>();
    /** Whether any number that it was given has a fraction. */
    boolean hasDecimals;

    private final Map<Object, Integer> slots = new HashMap<>();
    private final Map<MultivariatePolynomial<BigInteger>, Map<MultivariatePolynomial<BigInteger>, Integer>>
            factorisations = new HashMap<>();

    /** There is room for {@code capacity} variables and calls. */
    public FunctionField(int capacity, Budget budget) {
        this.budget = budget;
        unit = MultivariatePolynomial.one(capacity, Rings.Z, MonomialOrder.GREVLEX);
    }

    public Budget budget() {
        return budget;
    }

    public RationalFunction variable(String id) {
        return variable(allocate(id, id));
    }

    /** Takes a number as its shortest decimal, so that 0.1 is one tenth. */
    public RationalFunction of(double number) {
        if (!Double.isFinite(number)) {
            throw new ArithmeticException("A number is not finite.");
        }
        BigDecimal decimal = BigDecimal.valueOf(number).stripTrailingZeros();
        hasDecimals |= decimal.scale() > 0;
        RationalFunction digits = whole(unit.createConstant(new BigInteger(decimal.unscaledValue())));
        return digits.times(whole(unit.createConstant(BigInteger.TEN)).power(-decimal.scale()));
    }

    public RationalFunction sum(Stream<RationalFunction> terms) {
        return terms.reduce(of(0), RationalFunction::plus);
    }

    /** Throws an {@link ArithmeticException} for a division by zero. */
    public RationalFunction apply(Operator operator, List<RationalFunction> operands) {
        RationalFunction a = operands.get(0);
        RationalFunction b = operands.get(operands.size() - 1);
        return switch (operator) {
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY, GUARDED_MULTIPLY -> a.times(b);
            case DIVIDE -> a.over(b);
            case NEGATE -> a.negated();
            case POWER ->
                b.isConstant() && b.value() == Math.rint(b.value()) && Math.abs(b.value()) <= HIGHEST_POWER
                        ? a.power((int) b.value())
                        : call(operator, operands);
            case IF ->
                a.isConstant()
                        ? operands.get(a.isZero() ? 2 : 1)
                        : b.equals(operands.get(1)) ? b : call(operator, operands);
            default -> call(operator, operands);
        };
    }

    private RationalFunction call(Operator operator, List<RationalFunction> operands) {
        if (operands.stream().allMatch(RationalFunction::isConstant)) {
            double value = operator.apply(
                    operands.stream().mapToDouble(RationalFunction::value).toArray());
            // An irrational value, such as ln 2, stays a symbol.
            if (operator == Operator.MIN || operator == Operator.MAX) {
                return operands.get(value == operands.get(0).value() ? 0 : 1);
            }
            if (value == Math.rint(value) && (value != 0 || operator != Operator.EXP)) {
                return of(value);
            }
        }
        Call call = new Call(operator, List.copyOf(operands));
        int slot = allocate(call, "");
        calls.put(slot, call);
        return variable(slot);
    }

    private int allocate(Object key, String name) {
        return slots.computeIfAbsent(key, unused -> {
            if (names.size() == unit.nVariables) {
                throw new TooHardException();
            }
            names.add(name);
            return names.size() - 1;
        });
    }

    int slot(String id) {
        return allocate(id, id);
    }

    RationalFunction variable(int slot) {
        return whole(unit.createMonomial(slot, 1));
    }

    RationalFunction whole(MultivariatePolynomial<BigInteger> polynomial) {
        return new RationalFunction(this, polynomial, unit);
    }

    MultivariatePolynomial<BigInteger> product(
            MultivariatePolynomial<BigInteger> a, MultivariatePolynomial<BigInteger> b) {
        budget.spend((long) a.size() * b.size());
        MultivariatePolynomial<BigInteger> product =
                a.isOne() ? b : b.isOne() ? a : a.copy().multiply(b);
        Budget.admit(product.size());
        return product;
    }

    MultivariatePolynomial<BigInteger> divisor(
            MultivariatePolynomial<BigInteger> a, MultivariatePolynomial<BigInteger> b) {
        if (a.isOne() || b.isOne()) {
            return unit;
        }
        if (a.equals(b)) {
            return a;
        }
        boolean plain = a.isMonomial() || b.isMonomial();
        if (!plain && a.size() + b.size() > LARGEST_DIVIDED) {
            throw new TooHardException();
        }
        budget.spend((plain ? 1L : DIVISOR_COST) * (a.size() + b.size()));
        return MultivariateGCD.PolynomialGCD(a, b);
    }

    MultivariatePolynomial<BigInteger> quotient(
            MultivariatePolynomial<BigInteger> a, MultivariatePolynomial<BigInteger> divisor) {
        budget.spend(a.size());
        return divisor.isOne() ? a : MultivariateDivision.divideExact(a, divisor);
    }

    /** Returns the factors that are not constant, with their powers. One that is too long is taken as irreducible. */
    Map<MultivariatePolynomial<BigInteger>, Integer> factors(MultivariatePolynomial<BigInteger> polynomial) {
        Map<MultivariatePolynomial<BigInteger>, Integer> known = factorisations.get(polynomial);
        if (known == null) {
            known = Factoring.of(polynomial, this);
            factorisations.put(polynomial, known);
        }
        return known;
    }
}
