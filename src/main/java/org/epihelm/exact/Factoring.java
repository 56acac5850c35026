package org.epihelm.exact;

import cc.redberry.rings.Rings;
import cc.redberry.rings.bigint.BigInteger;
import cc.redberry.rings.poly.PolynomialFactorDecomposition;
import cc.redberry.rings.poly.multivar.Monomial;
import cc.redberry.rings.poly.multivar.MultivariateFactorization;
import cc.redberry.rings.poly.multivar.MultivariatePolynomial;
import cc.redberry.rings.poly.univar.UnivariateFactorization;
import cc.redberry.rings.poly.univar.UnivariatePolynomial;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Factors a polynomial over the integers. The library's Hensel lifting can take minutes with a dozen variables, and cannot be stopped.
 * So factors that lack some variable are found by greatest common divisors, and most of the rest are shown to be irreducible.
 */
final class Factoring {
    private static final int LARGEST = 1_500;
    /** The library is left only polynomials of at most so many terms and variables. */
    private static final int LARGEST_LIFTED = 120;

    private static final int MOST_VARIABLES_LIFTED = 6;
    private static final int LIFTING_COST = 500;

    private final FunctionField field;
    private final Map<MultivariatePolynomial<BigInteger>, Integer> found = new LinkedHashMap<>();

    private Factoring(FunctionField field) {
        this.field = field;
    }

    static Map<MultivariatePolynomial<BigInteger>, Integer> of(
            MultivariatePolynomial<BigInteger> polynomial, FunctionField field) {
        Factoring factoring = new Factoring(field);
        int[] common = polynomial.monomialContent().exponents;
        IntStream.range(0, common.length)
                .filter(slot -> common[slot] > 0)
                .forEach(slot -> factoring.add(field.unit.createMonomial(slot, 1), common[slot]));
        factoring.split(polynomial
                .copy()
                .divideDegreeVectorOrNull(polynomial.monomialContent())
                .primitivePart());
        return factoring.found;
    }

    private void split(MultivariatePolynomial<BigInteger> polynomial) {
        if (polynomial.isConstant()) {
            return;
        }
        if (polynomial.size() > LARGEST || polynomial.degree() == 1) {
            add(polynomial, 1);
            return;
        }
        int[] degrees = polynomial.degrees();
        List<Integer> slots = IntStream.range(0, degrees.length)
                .filter(slot -> degrees[slot] > 0)
                .boxed()
                .sorted(Comparator.comparingInt(slot -> degrees[slot]))
                .toList();
        for (int slot : slots) {
            MultivariatePolynomial<BigInteger> content = content(polynomial, slot);
            if (!content.isConstant()) {
                splitAt(polynomial, content);
                return;
            }
            // Every factor has this variable, so an image in it alone would have factors too.
            if (degrees[slot] == 1 || hasIrreducibleImage(polynomial, slot)) {
                add(polynomial, 1);
                return;
            }
        }
        MultivariatePolynomial<BigInteger> repeated = field.divisor(polynomial, polynomial.derivative(slots.get(0)));
        if (!repeated.isConstant()) {
            splitAt(polynomial, repeated);
        } else if (polynomial.size() > LARGEST_LIFTED || slots.size() > MOST_VARIABLES_LIFTED) {
            add(polynomial, 1);
        } else {
            field.budget.spend((long) LIFTING_COST * polynomial.size());
            PolynomialFactorDecomposition<MultivariatePolynomial<BigInteger>> parts =
                    MultivariateFactorization.Factor(polynomial);
            IntStream.range(0, parts.size())
                    .boxed()
                    .sorted(Comparator.comparing(parts::get))
                    .forEach(i -> add(parts.get(i), parts.getExponent(i)));
        }
    }

    private void splitAt(MultivariatePolynomial<BigInteger> polynomial, MultivariatePolynomial<BigInteger> factor) {
        split(factor);
        split(field.quotient(polynomial, factor));
    }

    /** Returns the greatest common divisor of its coefficients as a polynomial in one variable. */
    private MultivariatePolynomial<BigInteger> content(MultivariatePolynomial<BigInteger> polynomial, int slot) {
        return IntStream.rangeClosed(0, polynomial.degree(slot))
                .mapToObj(power -> polynomial.coefficientOf(slot, power))
                .filter(one -> !one.isZero())
                .sorted(Comparator.comparingInt(MultivariatePolynomial::size))
                .reduce(field::divisor)
                .orElseThrow();
    }

    private boolean hasIrreducibleImage(MultivariatePolynomial<BigInteger> polynomial, int slot) {
        field.budget.spend(polynomial.size());
        long[] point =
                new SplittableRandom(slot).longs(polynomial.nVariables, 2, 200).toArray();
        BigInteger[] coefficients = new BigInteger[polynomial.degree(slot) + 1];
        Arrays.fill(coefficients, BigInteger.ZERO);
        for (Monomial<BigInteger> term : polynomial) {
            BigInteger value = term.coefficient;
            for (int other = 0; other < point.length; other++) {
                value = other == slot || term.exponents[other] == 0
                        ? value
                        : value.multiply(BigInteger.valueOf(point[other]).pow(term.exponents[other]));
            }
            coefficients[term.exponents[slot]] = coefficients[term.exponents[slot]].add(value);
        }
        UnivariatePolynomial<BigInteger> image = UnivariatePolynomial.create(Rings.Z, coefficients);
        return image.degree() == polynomial.degree(slot)
                && UnivariateFactorization.Factor(image.primitivePart()).sumExponents() == 1;
    }

    private void add(MultivariatePolynomial<BigInteger> factor, int power) {
        found.merge(factor.signumOfLC() < 0 ? factor.copy().negate() : factor, power, Integer::sum);
    }
}
