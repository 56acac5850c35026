package org.epihelm.report.theory;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.epihelm.analysis.stability.RatesOverTime;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Script;
import org.epihelm.model.Dynamics;
import org.epihelm.report.Equation;
import org.epihelm.theory.Valuation;

/** The disease-free state, R₀ and its indices, and the bifurcation where it is 1. */
final class ThresholdTheorems {
    private static final String FORWARD =
            "forward: a small, stable endemic equilibrium appears just above the threshold, and there is no small one just below it.";
    private static final String BACKWARD =
            "backward: a small, unstable endemic equilibrium exists just below the threshold.";

    private ThresholdTheorems() {}

    static void linearModel(Manuscript page) {
        page.theory.linear().result().ifPresent(found -> {
            List<Equation> levels = found.diseaseFree().entrySet().stream()
                    .filter(one -> !one.getValue().isZero())
                    .map(one -> page.valued(
                            page.equation(
                                    one.getKey() + "^0",
                                    "{" + Script.LATEX.symbol(one.getKey()) + "}^{0}",
                                    one.getValue()),
                            one.getValue(),
                            Optional.of(page.values)))
                    .toList();
            page.text
                    .say(
                            levels.isEmpty()
                                    ? "Without disease, the compartments that the rates depend on end up empty."
                                    : "The disease-free state" + (changes(page) ? ", for the rates at time 0," : "")
                                            + " has every compartment empty but for")
                    .show(levels.stream())
                    .say(
                            "Near it, " + Manuscript.listed(found.infected())
                                    + (found.infected().size() == 1 ? " changes" : " change")
                                    + " by the matrix $\\F − \\V$, where $\\F$ holds the new infections and $\\V$ all other movement (van den Driessche and Watmough 2002):")
                    .show(page.matrix("F", found.infections()))
                    .show(page.matrix("V", found.transitions()));
        });
    }

    static void reproduction(Manuscript page) {
        page.theory
                .reproduction()
                .result()
                .ifPresentOrElse(
                        found -> {
                            page.define(found.id());
                            page.text
                                    .say("The basic reproduction number"
                                            + (changes(page) ? ", for the rates at time 0," : "")
                                            + " is the spectral radius of the next-generation matrix:")
                                    .show(page.valued(found.id(), found.formula()));
                        },
                        () -> page.notShown(
                                "a formula for $R_0$",
                                page.theory.reproduction().reason(),
                                ""));
    }

    static void indices(Manuscript page) {
        page.theory
                .reproduction()
                .result()
                .filter(found -> !found.indices().isEmpty())
                .ifPresent(found -> page.text
                        .say("The normalised sensitivity index of a parameter is the per cent by which $" + page.r0
                                + "$ changes for one per cent of it:")
                        .show(found.indices().entrySet().stream()
                                .map(one -> page.valued(
                                        page.equation(
                                                "index of " + one.getKey(),
                                                "\\Upsilon_{" + Script.LATEX.symbol(one.getKey()) + "}",
                                                one.getValue()),
                                        one.getValue(),
                                        Optional.of(page.values)))));
    }

    static void bifurcation(Manuscript page) {
        page.mentionR0();
        String one = "$" + page.r0 + " = 1$";
        page.theory
                .bifurcation()
                .result()
                .ifPresentOrElse(
                        found -> {
                            Optional<Valuation> there =
                                    page.applies() ? page.values.atThreshold(found) : Optional.empty();
                            Manuscript.Text statement = new Manuscript.Text();
                            if (found.condition().uses(id -> true)) {
                                statement
                                        .say("The bifurcation at " + one
                                                + " is backward if $\\C > 0$ there, and forward if $\\C < 0$, where")
                                        .show(page.valued(
                                                page.bold("C", "", found.condition()), found.condition(), there));
                                there.ifPresent(at -> statement.say(
                                        "In this project it is " + (at.of(found.a()) > 0 ? BACKWARD : FORWARD)));
                            } else {
                                statement.say("The bifurcation at " + one + " is "
                                        + (found.condition().coefficient() > 0 ? BACKWARD : FORWARD));
                            }
                            if (page.applies() && there.isEmpty()) {
                                statement.say("With this project's other values, no allowed $" + found.parameter()
                                        + "$ gives " + one + ".");
                            }
                            there.flatMap(at -> page.theory
                                            .endemic()
                                            .result()
                                            .flatMap(endemic -> at.atFold(found.parameter(), 0, endemic)))
                                    .ifPresent(fold -> statement.say("As $" + found.parameter()
                                            + "$ falls, the endemic equilibria last until two roots of their polynomial meet. That lower threshold is $"
                                            + page.r0 + "$ = " + Manuscript.number(fold.of(page.r0)) + " here, at $"
                                            + found.parameter() + "$ = " + Manuscript.number(fold.of(found.parameter()))
                                            + "."));
                            page.theorem(
                                    "The bifurcation",
                                    statement,
                                    new Manuscript.Text()
                                            .say("Take $" + found.parameter() + "$ as the parameter. " + one + " where")
                                            .show(page.valued(found.parameter(), found.critical()))
                                            .say(
                                                    "There the Jacobian at the disease-free state has a simple eigenvalue 0, and the others have negative real parts"
                                                            + (page.theory
                                                                                    .localFree()
                                                                                    .result()
                                                                                    .orElseThrow()
                                                                                    .neutral()
                                                                            > 0
                                                                    ? ", once the constant totals are fixed"
                                                                    : "")
                                                            + ". Its right and left null vectors are $\\w$ and $\\v$, whose entries are zero but for")
                                            .show(entries(page, "w", found.right()))
                                            .show(entries(page, "v", found.left()))
                                            .say(
                                                    "The coefficients of Castillo-Chavez and Song (2004) are second derivatives of the rates, weighted by $\\v$: twice along $\\w$ for $\\a$, and along $\\w$ and the parameter for $\\b$. With "
                                                            + one + ",")
                                            .show(Stream.of(
                                                    page.valued(page.bold("a", "", found.a()), found.a(), there),
                                                    page.valued(page.bold("b", "", found.b()), found.b(), there)))
                                            .say(
                                                    "As $\\b > 0$, the bifurcation is backward where $\\a > 0$, and forward where $\\a < 0$."));
                        },
                        () -> page.notShown(
                                "the direction of the bifurcation at " + one,
                                page.theory.bifurcation().reason(),
                                ""));
    }

    private static boolean changes(Manuscript page) {
        return RatesOverTime.change(Dynamics.of(page.project));
    }

    private static Stream<Equation> entries(Manuscript page, String letter, Map<String, Expression> vector) {
        return vector.entrySet().stream()
                .filter(one -> !one.getValue().isZero())
                .map(one -> page.bold(letter, one.getKey(), one.getValue()));
    }
}
