package org.epihelm.editing.paste;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A formula as it is printed. Which letters make a name, and whether a bracket multiplies, is not decided yet. */
sealed interface Syntax {
    record Numeral(String digits) implements Syntax {}

    /**
     * A letter or some digits, with what is attached to it.
     *
     * @param joins whether it may be part of one name with the letter before it
     */
    record Letter(String base, String accent, String subscript, String mark, boolean joins, int at) {
        String id() {
            return base
                    + Stream.of(accent, subscript, mark)
                            .filter(part -> !part.isEmpty())
                            .map(part -> "_" + part)
                            .collect(Collectors.joining());
        }

        boolean isLatin() {
            return base.matches("[A-Za-z]");
        }
    }

    /** Letters with no space between them. */
    record Run(List<Letter> letters) implements Syntax {
        String id() {
            return letters.stream().map(Letter::id).collect(Collectors.joining());
        }
    }

    /** What stands in brackets, cut at its commas. Unless they are {@code printed}, they only group, as in a fraction. */
    record Brackets(List<Syntax> items, boolean printed) implements Syntax {}

    /** {@code operator} is *, / or nothing. */
    record Factor(String operator, Syntax base, @Nullable Syntax exponent, int at) {}

    record Term(boolean negative, List<Factor> factors) {}

    record Sum(List<Term> terms) implements Syntax {}

    record Comparison(List<Syntax> sides, List<String> relations) implements Syntax {}

    record Fraction(Syntax numerator, Syntax denominator) implements Syntax {}

    /** A function's name. Its argument is the factors that follow. {@code subscript} is the base of a logarithm. */
    record Function(String name, String subscript) implements Syntax {}

    record Call(String name, Syntax argument) implements Syntax {}

    /** There is one value more than conditions if the last holds otherwise. */
    record Cases(List<Syntax> values, List<Syntax> conditions, int at) implements Syntax {}

    /** The limits are ids or numbers, or empty. */
    record Integral(String from, String to, Syntax integrand) implements Syntax {}

    /** Returns the one factor that a formula consists of, if it has no sign and no power. */
    static Optional<Syntax> only(Syntax formula) {
        return formula instanceof Sum sum
                        && sum.terms().size() == 1
                        && !sum.terms().get(0).negative()
                        && sum.terms().get(0).factors().size() == 1
                        && sum.terms().get(0).factors().get(0).exponent() == null
                ? Optional.of(sum.terms().get(0).factors().get(0).base())
                : Optional.empty();
    }

    /** Returns the name or the number that a formula consists of, or nothing. */
    static String word(Syntax formula) {
        Syntax only = only(formula).orElse(formula);
        return only instanceof Run run ? run.id() : only instanceof Numeral number ? number.digits() : "";
    }
}
