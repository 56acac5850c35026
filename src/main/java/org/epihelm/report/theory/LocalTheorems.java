package org.epihelm.report.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epihelm.analysis.Stability;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Script;
import org.epihelm.report.Equation;
import org.epihelm.report.Sentences;
import org.epihelm.theory.Endemic;
import org.epihelm.theory.LocalStability;
import org.epihelm.theory.Valuation;

/** The local stability of each kind of equilibrium. */
final class LocalTheorems {
    /** A linear factor with fewer symbols is written in place. */
    private static final double SHORT = 8;

    private final Manuscript page;
    private final Stability numbers;
    private final String r0;
    private boolean jacobianShown;

    LocalTheorems(Manuscript page, Stability numbers) {
        this.page = page;
        this.numbers = numbers;
        r0 = page.r0;
    }

    void diseaseFree() {
        page.mentionR0();
        page.theory
                .localFree()
                .result()
                .ifPresentOrElse(
                        found -> {
                            List<LocalStability.Factor> open = found.factors().stream()
                                    .filter(factor -> factor.stable() == LocalStability.Holds.NOT_SHOWN)
                                    .toList();
                            Manuscript.Text statement = new Manuscript.Text()
                                    .say(
                                            open.isEmpty()
                                                    ? "The disease-free equilibrium is locally asymptotically stable if $"
                                                            + r0 + " < 1$, and unstable if $" + r0 + " > 1$."
                                                            + among(found)
                                                    : "The disease-free state is unstable if $" + r0 + " > 1$. If $"
                                                            + r0
                                                            + " < 1$, a little infection dies out in the linear model. "
                                                            + (open.stream().allMatch(LocalStability.Factor::isNeutral)
                                                                    ? "An eigenvalue is zero, so that model does not draw the state back to where it was."
                                                                    : "That the other eigenvalues have negative real parts is not shown."));
                            Manuscript.Text proof = jacobian()
                                    .say(
                                            "At the disease-free state it is block triangular. The block of the infected is $\\F − \\V$, with $\\F ≥ 0$ and $\\V$ a non-singular M-matrix. So its eigenvalues all have negative real parts if $"
                                                    + r0 + " < 1$, and one is positive if $" + r0
                                                    + " > 1$ (van den Driessche and Watmough 2002).");
                            characteristic(found, Optional.of(page.values), statement, proof);
                            page.theorem("Local stability without disease", statement, proof);
                        },
                        () -> page.notShown(
                                "when the disease-free state is stable",
                                page.theory.localFree().reason(),
                                numbers.equilibria().stream()
                                        .filter(one -> !one.endemic())
                                        .findFirst()
                                        .map(one -> "it is " + Sentences.word(one.verdict()) + " here.")
                                        .orElse("")));
    }

    void endemic() {
        page.theory
                .endemic()
                .result()
                .filter(found -> found.count() != Endemic.Count.NONE)
                .ifPresent(endemic -> page.theory
                        .localEndemic()
                        .result()
                        .ifPresentOrElse(
                                found -> {
                                    boolean stable = found.stable() == LocalStability.Holds.ALWAYS;
                                    Manuscript.Text statement = new Manuscript.Text()
                                            .say("An endemic equilibrium" + EndemicTheorem.presumed(endemic)
                                                    + " is locally asymptotically stable "
                                                    + (stable
                                                            ? "wherever it exists."
                                                            : "if the polynomial below meets the Routh–Hurwitz conditions.")
                                                    + among(found));
                                    Manuscript.Text proof = jacobian()
                                            .say("Put the equilibrium into it, in terms of $" + endemic.unknown()
                                                    + "$, and use the equation of $" + endemic.unknown()
                                                    + "$ to remove the level of transmission where that can be done.");
                                    characteristic(
                                            found,
                                            page.values.equilibria(endemic).stream()
                                                    .reduce((lower, higher) -> higher),
                                            statement,
                                            proof);
                                    page.theorem(
                                            stable
                                                    ? "Local stability with disease"
                                                    : "A test of local stability with disease",
                                            statement,
                                            proof);
                                    if (!stable) {
                                        page.notShown(
                                                "that these conditions hold",
                                                "Their signs are not known for all values.",
                                                EndemicTheorem.suggestion(numbers));
                                    }
                                },
                                () -> page.notShown(
                                        "that an endemic equilibrium is locally stable",
                                        page.theory.localEndemic().reason(),
                                        EndemicTheorem.suggestion(numbers))));
    }

    static Expression polynomial(String variable, List<Expression> highestFirst) {
        return Expression.sum(IntStream.range(0, highestFirst.size())
                .mapToObj(i ->
                        highestFirst.get(i).times(Expression.symbol(variable).power(highestFirst.size() - 1.0 - i))));
    }

    private Manuscript.Text jacobian() {
        Manuscript.Text proof = new Manuscript.Text();
        if (jacobianShown || page.theory.jacobian().result().isEmpty()) {
            return proof.say("Take the Jacobian $\\J$ of the rates of change.");
        }
        jacobianShown = true;
        return proof.say("In the order " + Manuscript.listed(page.theory.states()) + ", the Jacobian is")
                .show(page.matrix("J", page.theory.jacobian().result().orElseThrow()));
    }

    /** States the characteristic polynomial, and goes through the conditions of each factor. */
    private void characteristic(
            LocalStability found, Optional<Valuation> at, Manuscript.Text statement, Manuscript.Text proof) {
        Expression product = Expression.symbol(found.eigenvalue()).power(found.neutral());
        List<Equation> coefficients = new ArrayList<>();
        Set<String> tests = new LinkedHashSet<>();
        for (LocalStability.Factor factor : found.factors()) {
            List<Expression> shown = new ArrayList<>(List.of(Expression.ONE));
            if (factor.isNeutral()
                    || (factor.coefficients().size() == 1
                            && factor.stable() != LocalStability.Holds.NOT_SHOWN
                            && factor.coefficients().get(0).size() < SHORT)) {
                shown.addAll(factor.coefficients());
                if (factor.stable() == LocalStability.Holds.ALWAYS) {
                    tests.add("A linear factor with a positive constant has a negative root.");
                }
            } else {
                String letter = page.symbols.letter("a", "b", "c", "d", "e", "A", "B", "C", "D", "G", "H", "K", "M");
                for (Expression coefficient : factor.coefficients()) {
                    coefficients.add(
                            page.valued(page.equation(letter + "_" + shown.size(), coefficient), coefficient, at));
                    shown.add(Expression.symbol(letter + "_" + shown.size()));
                }
                tests.add(test(factor, letter));
            }
            product = product.times(polynomial(found.eigenvalue(), shown));
        }
        String determinant = "\\det(" + Script.LATEX.symbol(found.eigenvalue()) + " \\mathbf{I} - \\mathbf{J})";
        statement
                .say(
                        found.whole()
                                ? "The characteristic polynomial there is"
                                : "The characteristic polynomial there is that of $\\F − \\V$, which is too long to give, times")
                .show(
                        found.whole()
                                ? page.equation("det(" + found.eigenvalue() + " - J)", determinant, product)
                                : page.bold("P", "", product))
                .show(coefficients.stream());
        tests.forEach(proof::say);
    }

    private String test(LocalStability.Factor factor, String letter) {
        Map<String, LocalStability.Holds> conditions = new LinkedHashMap<>();
        int degree = factor.coefficients().size();
        IntStream.range(0, degree)
                .forEach(i ->
                        conditions.put(letter + "_" + (i + 1), factor.positive().get(i)));
        factor.minors()
                .forEach((order, holds) -> conditions.put(
                        (degree == 3
                                        ? "#_1 #_2 − #_3"
                                        : degree == 4 ? "#_1 #_2 #_3 − #_3² − #_1² #_4" : "Delta_" + order)
                                .replace("#", letter),
                        holds));
        String needs = (degree == 1
                        ? "The root of a linear factor is negative if "
                        : degree == 2
                                ? "By the trace and the determinant, a quadratic factor has roots with negative real parts if "
                                : "By the Routh–Hurwitz test, in the form of Liénard and Chipart, a factor of degree "
                                        + degree + " has roots with negative real parts if ")
                + Manuscript.listed(List.copyOf(conditions.keySet())) + (conditions.size() == 1 ? " is" : " are")
                + " positive." + (degree > 4 ? " Each $Delta$ is the Hurwitz minor of its order." : "");
        return needs
                + Arrays.stream(LocalStability.Holds.values())
                        .filter(conditions::containsValue)
                        .map(holds -> {
                            List<String> these = conditions.keySet().stream()
                                    .filter(name -> conditions.get(name) == holds)
                                    .toList();
                            String which = these.size() == conditions.size()
                                    ? (these.size() == 1 ? "it" : "each")
                                    : Manuscript.listed(these);
                            return switch (holds) {
                                case ALWAYS ->
                                    " Multiplied out under the assumptions, " + which
                                            + (these.size() == conditions.size() || these.size() == 1
                                                    ? " has"
                                                    : " have")
                                            + " positive terms only.";
                                case BELOW_THRESHOLD ->
                                    " For " + which + " that follows from $" + r0
                                            + " < 1$, as the factor belongs to $\\F − \\V$.";
                                case NOT_SHOWN -> " The sign of " + which + " is not shown.";
                            };
                        })
                        .collect(Collectors.joining());
    }

    private static String among(LocalStability found) {
        return found.neutral() == 0
                ? ""
                : " That is among the states with the same constant totals, each of which gives an eigenvalue 0.";
    }
}
