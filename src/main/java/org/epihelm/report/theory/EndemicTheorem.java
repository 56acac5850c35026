package org.epihelm.report.theory;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epihelm.analysis.Equilibrium;
import org.epihelm.analysis.Stability;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Names;
import org.epihelm.report.Sentences;
import org.epihelm.theory.Endemic;
import org.epihelm.theory.Valuation;

/** The endemic equilibria, and how many there are. */
final class EndemicTheorem {
    private EndemicTheorem() {}

    static void add(Manuscript page, Stability numbers) {
        page.theory
                .endemic()
                .result()
                .ifPresentOrElse(
                        found -> {
                            String presumed = presumed(found);
                            if (found.count() == Endemic.Count.NONE) {
                                page.theorem(
                                        "No endemic equilibrium",
                                        new Manuscript.Text().say("There is no endemic equilibrium" + presumed + "."),
                                        new Manuscript.Text()
                                                .say(
                                                        "Set all rates of change to zero, and eliminate the unknowns one by one. One equation then makes a positive quantity zero."));
                            } else {
                                add(page, found, presumed);
                            }
                        },
                        () -> page.notShown(
                                "formulas for the endemic equilibria",
                                page.theory.endemic().reason(),
                                suggestion(numbers)));
    }

    /** Returns the words for what is taken to be positive, or nothing. */
    static String presumed(Endemic found) {
        return found.presumed().isEmpty()
                ? ""
                : " with "
                        + Manuscript.listed(found.presumed().stream()
                                .map(id -> id + Names.STAR)
                                .toList()) + " positive";
    }

    /** Says which endemic equilibria were found in numbers. */
    static String suggestion(Stability numbers) {
        List<String> words = numbers.equilibria().stream()
                .filter(Equilibrium::endemic)
                .map(one -> Sentences.word(one.verdict()))
                .toList();
        return numbers.equilibria().isEmpty()
                ? ""
                : words.isEmpty()
                        ? "none was found here."
                        : words.size() == 1
                                ? "one was found here, and it is " + words.get(0) + "."
                                : words.size() + " were found here. By rising infection they are "
                                        + String.join(", ", words) + ".";
    }

    private static void add(Manuscript page, Endemic found, String presumed) {
        page.mentionR0();
        String r0 = page.r0;
        List<Valuation> here = page.values.equilibria(found);
        Optional<Valuation> at = here.stream().reduce((lower, higher) -> higher);
        boolean closed = found.polynomial().isEmpty();
        String letter = closed ? "" : page.symbols.letter("p", "P", "q", "Q");
        int degree = found.polynomial().size() - 1;
        String above = "$" + r0 + " > 1$";
        Manuscript.Text statement = new Manuscript.Text()
                .say(switch (found.count()) {
                            case UNIQUE ->
                                "There is exactly one endemic equilibrium" + presumed + " if " + above
                                        + ", and none otherwise.";
                            case QUADRATIC ->
                                "There is exactly one endemic equilibrium" + presumed + " if " + above + ". If $" + r0
                                        + " < 1$, there are two where $#_1 < 0$ and $#_1² > 4 #_2 #_0$, one where $#_1 < 0$ and $#_1² = 4 #_2 #_0$, and otherwise none."
                                                .replace("#", letter);
                            case PARITY ->
                                "Counted by multiplicity, the number of endemic equilibria" + presumed + " is odd if "
                                        + above + ", and even if $" + r0 + " < 1$. It is at most " + degree + ".";
                            case UNKNOWN, NONE ->
                                "There "
                                        + (closed
                                                ? "is at most one endemic equilibrium"
                                                : "are at most " + degree + " isolated endemic equilibria")
                                        + presumed
                                        + ". The state below is one wherever it has infection and nothing negative in it.";
                        }
                        + (!page.applies()
                                ? ""
                                : " This project has "
                                        + (here.isEmpty()
                                                ? "none"
                                                : here.size() == 1
                                                        ? "one"
                                                        : here.size() + ", and the values are those of the highest")
                                        + "."));
        if (!found.meaning().equals(Expression.symbol(found.unknown()))) {
            statement.say("The force of infection is").show(page.equation(found.unknown(), found.meaning()));
        }
        if (!closed) {
            statement
                    .say("$" + found.unknown() + "$ is a positive root of")
                    .show(page.equation(
                            "0",
                            "0",
                            LocalTheorems.polynomial(
                                    found.unknown(),
                                    IntStream.rangeClosed(0, degree)
                                            .mapToObj(i -> Expression.symbol(letter + "_" + (degree - i)))
                                            .toList())))
                    .show(IntStream.rangeClosed(0, degree)
                            .mapToObj(i -> page.valued(
                                    letter + "_" + (degree - i),
                                    found.polynomial().get(i))));
        }
        statement
                .say("The equilibrium is")
                .show(found.state().entrySet().stream()
                        .filter(one -> closed || !found.unknown().equals(one.getKey() + Names.STAR))
                        .map(one -> page.valued(
                                page.equation(one.getKey() + Names.STAR, one.getValue()), one.getValue(), at)));
        page.theorem(
                "Endemic equilibria",
                statement,
                new Manuscript.Text()
                        .say("Set all rates of change to zero. For a given $" + found.unknown()
                                + "$, the equations can be solved for the compartments one by one, dividing only by what cannot be zero. One equation is left, which without its root 0 is "
                                + (closed ? "linear in $" + found.unknown() + "$." : "the polynomial.")
                                + switch (found.count()) {
                                    case UNIQUE ->
                                        closed
                                                ? " Its root has the sign of $" + r0
                                                        + " − 1$, and a positive root gives a non-negative state."
                                                : " Every positive root gives a non-negative state. If $" + r0
                                                        + " ≤ 1$, no coefficient is negative. If " + above
                                                        + ", the coefficients change sign once, so by Descartes' rule there is one positive root.";
                                    case QUADRATIC, PARITY ->
                                        " Every positive root gives a non-negative state. The leading coefficient is positive, and the last has the sign of $1 − "
                                                + r0 + "$. The count follows from Descartes' rule of signs"
                                                + (degree == 2 ? " and the discriminant." : ".");
                                    case UNKNOWN, NONE -> "";
                                }));
    }
}
