package org.epihelm.formula;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntToLongFunction;
import java.util.function.UnaryOperator;

/**
 * A power series in time, cut off at some order, whose coefficients are residues modulo a large prime.
 *
 * <p>The arithmetic is exact, so a coefficient that cancels is exactly zero, however badly the model is scaled. One that
 * does not cancel is zero only by a chance of one in two billion. The value at time 0 is also kept as a number, to take
 * the right branches and to start functions such as exp.
 */
public final class Series {
    public static final long PRIME = Integer.MAX_VALUE;

    private static final int HIGHEST_WHOLE_POWER = 64;

    /** NaN if the series does not exist, as for 1/t. */
    private final double value;

    private final long[] coefficients;

    private Series(double value, long[] coefficients) {
        this.value = value;
        this.coefficients = coefficients;
    }

    /** Takes {@code value} as the decimal that it is written as. */
    public static Series constant(double value, int length) {
        long[] coefficients = new long[length];
        if (!Double.isFinite(value)) {
            return new Series(Double.NaN, coefficients);
        }
        BigDecimal decimal = BigDecimal.valueOf(value);
        BigInteger prime = BigInteger.valueOf(PRIME);
        coefficients[0] = decimal.unscaledValue()
                .multiply(BigInteger.TEN.modPow(BigInteger.valueOf(-decimal.scale()), prime))
                .mod(prime)
                .longValue();
        return new Series(value, coefficients);
    }

    /** Evaluates terms, with a series of the given length for each input. */
    public static List<Series> evaluate(List<Term> outputs, BiFunction<Input, Integer, Series> inputs, int length) {
        Map<Term, Series> known = new HashMap<>();
        for (Term term : Term.parts(outputs)) {
            known.put(
                    term,
                    term.operator != null
                            ? apply(
                                    term.operator,
                                    term.operands.stream()
                                            .map(operand -> requireNonNull(known.get(operand)))
                                            .toList())
                            : term.input != null
                                    ? inputs.apply(term.input, term.index)
                                    : constant(term.value(), length));
        }
        return outputs.stream().map(output -> requireNonNull(known.get(output))).toList();
    }

    public static long inverse(long residue) {
        return BigInteger.valueOf(residue).modInverse(BigInteger.valueOf(PRIME)).longValue();
    }

    public boolean exists() {
        return !Double.isNaN(value);
    }

    /** Returns the residue of the value at time 0. */
    public long first() {
        return coefficients[0];
    }

    public Series plus(Series other) {
        return build(value + other.value, k -> coefficients[k] + other.coefficients[k]);
    }

    public Series minus(Series other) {
        return build(value - other.value, k -> coefficients[k] + PRIME - other.coefficients[k]);
    }

    public Series times(Series other) {
        return build(value * other.value, k -> convolve(coefficients, other.coefficients, k));
    }

    /** The last coefficient is lost. The value is not followed, since nothing branches on it. */
    public Series derivative() {
        return build(0 * value, k -> k + 1 < coefficients.length ? (k + 1) * coefficients[k + 1] : 0);
    }

    /** Returns the integral of this series that begins where {@code start} does. */
    public Series integral(Series start) {
        return build(start.value + 0 * value, k -> k == 0 ? start.first() : coefficients[k - 1] * inverse(k));
    }

    private static Series apply(Operator operator, List<Series> operands) {
        Series a = operands.get(0);
        Series b = operands.get(operands.size() - 1);
        Series start = a.like(operator.apply(
                operands.stream().mapToDouble(operand -> operand.value).toArray()));
        return switch (operator) {
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case NEGATE -> a.like(0).minus(a);
            case MULTIPLY, MIX -> a.times(b);
            case SUM, SUM_OVER -> a;
            case MOD -> a.minus(b.times(a.like(Math.floor(a.value / b.value))));
            case GUARDED_MULTIPLY -> a.isConstant() && a.value == 0 ? a : a.times(b);
            case DIVIDE -> a.times(b.reciprocal());
            case POWER -> a.power(b, start);
            case SQRT -> a.power(a.like(0.5), start);
            case EXP -> a.exponential(start);
            case LOG -> a.logarithm();
            case SIN, COS -> a.wave(operator == Operator.SIN);
            case TANH -> a.solve(start, y -> y.like(1).minus(y.times(y)));
            case ABS -> a.value < 0 ? a.like(0).minus(a) : a;
            case MIN -> a.value <= b.value ? a : b;
            case MAX -> a.value > b.value || (a.value == b.value && b.isConstant()) ? a : b;
            case IF -> operands.get(a.value != 0 ? 1 : 2);
            case LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL, FLOOR -> start;
        };
    }

    private Series power(Series exponent, Series start) {
        double count = Math.abs(exponent.value);
        if (exponent.isConstant() && count == Math.rint(count) && count <= HIGHEST_WHOLE_POWER) {
            Series product = Collections.nCopies((int) count, this).stream().reduce(like(1), Series::times);
            return exponent.value < 0 ? product.reciprocal() : product;
        }
        return isConstant() && exponent.isConstant()
                ? start
                : exponent.times(logarithm()).exponential(start);
    }

    private Series reciprocal() {
        if (first() == 0) {
            return like(Double.NaN);
        }
        long[] result = new long[coefficients.length];
        result[0] = inverse(first());
        for (int k = 1; k < result.length; k++) {
            result[k] = (PRIME - convolve(coefficients, result, k)) * result[0] % PRIME;
        }
        return new Series(1 / value, result);
    }

    private Series logarithm() {
        return derivative().times(reciprocal()).integral(like(Math.log(value)));
    }

    private Series exponential(Series start) {
        return solve(start, y -> y);
    }

    private Series wave(boolean sine) {
        Series sin = like(Math.sin(value));
        Series cos = like(Math.cos(value));
        for (int k = 1; k < coefficients.length; k++) {
            sin = cos.times(derivative()).integral(sin);
            cos = like(0).minus(sin.times(derivative())).integral(cos);
        }
        return sine ? sin : cos;
    }

    /** Returns y with dy/dx = slope(y), where x is this series. Each round of Picard's iteration gains an order. */
    private Series solve(Series start, UnaryOperator<Series> slope) {
        Series y = start;
        for (int k = 1; k < coefficients.length; k++) {
            y = slope.apply(y).times(derivative()).integral(start);
        }
        return y;
    }

    private boolean isConstant() {
        return Arrays.stream(coefficients).skip(1).allMatch(coefficient -> coefficient == 0);
    }

    private Series like(double number) {
        return constant(number, coefficients.length);
    }

    private Series build(double number, IntToLongFunction coefficient) {
        long[] result = new long[coefficients.length];
        Arrays.setAll(result, k -> coefficient.applyAsLong(k) % PRIME);
        return new Series(number, result);
    }

    private static long convolve(long[] a, long[] b, int order) {
        long sum = 0;
        for (int i = 0; i <= order; i++) {
            sum = (sum + a[i] * b[order - i]) % PRIME;
        }
        return sum;
    }
}
