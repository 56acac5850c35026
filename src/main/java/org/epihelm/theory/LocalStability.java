package org.epihelm.theory;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.exact.FunctionField;
import org.epihelm.exact.Matrix;
import org.epihelm.exact.RationalFunction;
import org.epihelm.exact.Signs;
import org.epihelm.formula.Expression;

/**
 * The factors of the characteristic polynomial at an equilibrium, with the Routh–Hurwitz conditions of each. These are taken in
 * the form of Liénard and Chipart: all coefficients, and every other Hurwitz minor from the last but one down.
 *
 * @param neutral how many factors are the eigenvalue alone, and are left out: one for each total that never changes
 * @param whole false if the factors of F − V grew too long, and are left out
 */
@Internal
public record LocalStability(String eigenvalue, List<Factor> factors, int neutral, boolean whole) {
    private static final int HIGHEST_DEGREE = 6;
    private static final long TERMS_PER_MINOR = 1_000_000;
    private static final long TERMS_SOLVED = 2_000_000;

    /** When a condition is shown to hold. */
    public enum Holds {
        ALWAYS,
        BELOW_THRESHOLD,
        NOT_SHOWN
    }

    /**
     * A monic factor.
     *
     * @param coefficients those after the leading 1
     * @param positive when each of them is positive
     * @param minors when each Hurwitz minor is, by its order
     */
    public record Factor(List<Expression> coefficients, List<Holds> positive, Map<Integer, Holds> minors) {
        public Holds stable() {
            return Stream.concat(positive.stream(), minors.values().stream())
                    .max(Comparator.naturalOrder())
                    .orElseThrow();
        }
        /** Says whether it is the eigenvalue alone. */
        public boolean isNeutral() {
            return coefficients.equals(List.of(Expression.ZERO));
        }
    }

    /** Says when all eigenvalues, but those of constant totals, are shown to have negative real parts. */
    public Holds stable() {
        return Stream.concat(
                        factors.stream().map(Factor::stable), Stream.of(whole ? Holds.ALWAYS : Holds.BELOW_THRESHOLD))
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** The block of the infected is F − V, which is stable exactly if R₀ &lt; 1 (van den Driessche and Watmough 2002). */
    static LocalStability ofDiseaseFree(Generation generation, Writing writing) {
        generation.requireRegular();
        SymbolicModel model = generation.model;
        Matrix jacobian = model.jacobian(model.flows).map(generation::atFree);

        BiFunction<List<String>, Holds, List<Factor>> tested = (part, otherwise) ->
                factors(jacobian.part(part.stream().map(model.states::indexOf).toList()), writing.eigenvalue).stream()
                        .map(factor -> test(factor, model.signs(), otherwise, writing::inR0))
                        .toList();
        List<Factor> factors = new ArrayList<>(tested.apply(generation.uninfected, Holds.NOT_SHOWN));
        Optional<List<Factor>> infected = model.field
                .budget()
                .attempt(TERMS_PER_MINOR, () -> tested.apply(generation.infected, Holds.BELOW_THRESHOLD));
        infected.ifPresent(factors::addAll);
        return without(model.conserved().size(), factors, infected.isPresent(), writing);
    }

    /** Where putting in the equilibrium makes the formulas too long, the compartments stay as they are, and fewer signs are found. */
    static LocalStability ofEndemic(Branch branch, Writing writing) {
        SymbolicModel model = branch.model;
        Function<Matrix, LocalStability> test = jacobian -> without(
                model.conserved().size(),
                factors(jacobian, writing.eigenvalue).stream()
                        .map(factor -> test(
                                factor, branch.signs, Holds.NOT_SHOWN, formula -> writing.starred(writing.of(formula))))
                        .toList(),
                true,
                writing);
        return model.field
                .budget()
                .attempt(
                        TERMS_SOLVED,
                        () -> test.apply(model.jacobian(branch.scaled).map(branch.atEquilibrium())))
                .orElseGet(() -> test.apply(model.jacobian(model.flows)));
    }

    /** Says whether every eigenvalue of a matrix is shown to have a negative real part. */
    static boolean isStable(Matrix matrix, Signs signs, Writing writing) {
        return factors(matrix, writing.eigenvalue).stream()
                .allMatch(factor ->
                        test(factor, signs, Holds.NOT_SHOWN, writing::of).stable() == Holds.ALWAYS);
    }

    private static LocalStability without(int totals, List<Factor> factors, boolean whole, Writing writing) {
        List<Factor> kept = new ArrayList<>(factors);
        kept.sort(Comparator.comparingInt(factor -> factor.coefficients().size()));
        kept.stream().filter(Factor::isNeutral).limit(totals).toList().forEach(kept::remove);
        return new LocalStability(writing.eigenvalue, kept, factors.size() - kept.size(), whole);
    }

    /** Returns the coefficients of each factor, highest first. */
    private static List<List<RationalFunction>> factors(Matrix matrix, String eigenvalue) {
        List<List<RationalFunction>> factors = new ArrayList<>();
        for (List<Integer> members : matrix.blocks()) {
            Matrix block = matrix.part(members);
            FunctionField field = block.get(0, 0).field();
            Matrix.of(
                            block.size(),
                            block.size(),
                            (i, j) -> (i.equals(j) ? field.variable(eigenvalue) : field.of(0)).minus(block.get(i, j)))
                    .determinant()
                    .numerator()
                    .factorisation()
                    .powers()
                    .forEach((factor, power) -> {
                        List<RationalFunction> coefficients = new ArrayList<>(factor.coefficients(eigenvalue));
                        Collections.reverse(coefficients);
                        if (coefficients.size() > 1) {
                            factors.addAll(Collections.nCopies(power, coefficients));
                        }
                    });
        }
        return factors;
    }

    private static Factor test(
            List<RationalFunction> polynomial,
            Signs signs,
            Holds otherwise,
            Function<RationalFunction, Expression> write) {
        int degree = polynomial.size() - 1;
        RationalFunction leading = polynomial.get(0);
        FunctionField field = leading.field();
        List<RationalFunction> monic = polynomial.stream()
                .skip(1)
                .map(coefficient -> coefficient.over(leading))
                .toList();
        List<Holds> positive = monic.stream()
                .map(coefficient -> signs.isPositive(coefficient) ? Holds.ALWAYS : otherwise)
                .toList();
        Map<Integer, Holds> minors = new TreeMap<>();
        for (int order = degree - 1; order > 1; order -= 2) {
            Matrix hurwitz = Matrix.of(
                    order,
                    order,
                    (i, j) ->
                            2 * j - i + 1 < 0 || 2 * j - i + 1 > degree ? field.of(0) : polynomial.get(2 * j - i + 1));
            boolean shown = degree <= HIGHEST_DEGREE
                    && !positive.contains(otherwise)
                    && field.budget()
                            .attempt(
                                    TERMS_PER_MINOR,
                                    () -> signs.isPositive(
                                            hurwitz.size() % 2 == 0 || signs.isPositive(leading)
                                                    ? hurwitz.determinant()
                                                    : hurwitz.determinant().times(leading)))
                            .orElse(false);
            minors.put(order, shown ? Holds.ALWAYS : otherwise);
        }
        return new Factor(monic.stream().map(write).toList(), positive, minors);
    }
}
