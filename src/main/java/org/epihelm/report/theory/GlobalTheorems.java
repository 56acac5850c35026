package org.epihelm.report.theory;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.epihelm.analysis.Equilibrium;
import org.epihelm.analysis.Stability;
import org.epihelm.formula.Expression;
import org.epihelm.formula.LatexLines;
import org.epihelm.formula.Names;
import org.epihelm.formula.Script;
import org.epihelm.report.Equation;
import org.epihelm.theory.Valuation;

/** Global stability, by Lyapunov functions. */
final class GlobalTheorems {
    private static final String RATE = "\\frac{d\\mathbf{L}}{dt}";

    private GlobalTheorems() {}

    static void diseaseFree(Manuscript page, Stability numbers) {
        String below = "$" + page.r0 + " < 1$";
        page.theory
                .globalFree()
                .result()
                .ifPresentOrElse(
                        found -> {
                            Manuscript.Text statement = new Manuscript.Text()
                                    .say("If " + below
                                            + ", the disease-free equilibrium is globally asymptotically stable among the non-negative states with"
                                            + page.sameTotals())
                                    .show(page.theory.bounds().stream()
                                            .map(bound -> SolutionTheorems.bound(page, bound)));
                            Manuscript.Text proof = new Manuscript.Text()
                                    .say("No solution leaves these states. They are the invariant region " + page.region
                                            + (found.bounds().isEmpty() ? "." : ", with further bounds."));
                            found.bounds().forEach(bound -> SolutionTheorems.argue(page, bound, proof));
                            proof.say(
                                            "Each infected class changes at its rate under $\\F − \\V$, less a shortfall $\\g$"
                                                    + (found.shortfall().isEmpty()
                                                            ? " that is zero."
                                                            : ". This is zero but for"))
                                    .show(found.shortfall().entrySet().stream()
                                            .map(one -> page.bold("g", one.getKey(), one.getValue())))
                                    .say(
                                            "Within the bounds, no shortfall is negative. Weight the infected by the left Perron vector, as Shuai and van den Driessche (2013) do:")
                                    .show(Stream.of(
                                            page.bold("L", "", found.function()),
                                            page.atMost("dL/dt", RATE, found.growth())))
                                    .say(
                                            "So $\\L$ never rises if " + below
                                                    + ". By comparison with the linear model, which is then stable, all infected classes tend to zero. Without them the other equations are linear and stable, so the bounded solution tends to the equilibrium.");
                            page.theorem("Global stability without disease", statement, proof);
                        },
                        () -> page.notShown(
                                "that the disease-free state attracts all solutions if " + below,
                                page.theory.globalFree().reason(),
                                numbers.r0().orElse(1) < 1
                                                && numbers.equilibria().stream().anyMatch(Equilibrium::endemic)
                                        ? "it does not, since there is an endemic equilibrium here."
                                        : ""));
    }

    static void endemic(Manuscript page, Stability numbers) {
        String above = "$" + page.r0 + " > 1$";
        page.theory
                .globalEndemic()
                .result()
                .ifPresentOrElse(
                        found -> {
                            List<String> core = List.copyOf(found.weights().keySet());
                            Optional<Valuation> at =
                                    page
                                            .values
                                            .equilibria(page.theory
                                                    .endemic()
                                                    .result()
                                                    .orElseThrow())
                                            .stream()
                                            .findFirst();
                            Equation function = new Equation("L =", List.of("\\mathbf{L} ="));
                            for (String id : core) {
                                function = plus(
                                        function,
                                        id.equals(core.get(0)) ? "" : "+ ",
                                        "c_" + id + "*" + id + Names.STAR,
                                        List.of("\\mathbf{c}_{" + Script.LATEX.symbol(id) + "} "
                                                + Script.LATEX.symbol(id + Names.STAR)),
                                        Expression.symbol(id).over(Expression.symbol(id + Names.STAR)));
                            }
                            Equation rate = found.saturating().isEmpty()
                                    ? new Equation("dL/dt =", List.of(RATE + " ="))
                                    : new Equation("dL/dt <=", List.of(RATE + " \\leq"));
                            for (Map.Entry<Expression, Expression> loss :
                                    found.losses().entrySet()) {
                                List<String> pieces = page.equation("", "", loss.getValue()).latex().stream()
                                        .skip(1)
                                        .toList();
                                rate = plus(
                                        rate,
                                        "- ",
                                        "(" + loss.getValue() + ")",
                                        pieces.size() == 1 ? pieces : LatexLines.around("\\big(", pieces, "\\big)"),
                                        loss.getKey());
                            }
                            page.theorem(
                                    "Global stability with disease",
                                    new Manuscript.Text()
                                            .say("If " + above
                                                    + ", the endemic equilibrium is globally asymptotically stable among the non-negative states with"
                                                    + page.sameTotals() + " " + Manuscript.listed(core) + " positive."),
                                    new Manuscript.Text()
                                            .say(
                                                    "Let $\\G(r) = r − 1 − ln r$, which is positive but for $\\G(1) = 0$. Take the function of Goh and Volterra (Shuai and van den Driessche 2013),")
                                            .show(function)
                                            .show(found.weights().entrySet().stream()
                                                    .map(one -> page.valued(
                                                            page.bold("c", one.getKey(), one.getValue()),
                                                            one.getValue(),
                                                            at)))
                                            .say(
                                                    "Differentiate, and use that the flows balance at the equilibrium. The constants and the logarithms cancel"
                                                            + (found.saturating()
                                                                            .isEmpty()
                                                                    ? ", and leave"
                                                                    : ". A saturating rate rises with its compartment, but less than in proportion, so $\\G$ of its ratio is at most $\\G$ of the compartment's. That leaves"))
                                            .show(rate)
                                            .say(
                                                    "So $\\L$ never rises, and is level only where each of these ratios is 1. The only solution that stays there is the equilibrium, which by LaSalle's principle attracts all others."
                                                            + (found.downstream()
                                                                            .isEmpty()
                                                                    ? ""
                                                                    : " What is left, "
                                                                            + Manuscript.listed(found.downstream())
                                                                            + ", obeys stable linear equations, and so settles too.")));
                        },
                        () -> page.notShown(
                                "that an endemic equilibrium attracts all positive solutions if " + above,
                                page.theory.globalEndemic().reason(),
                                suggestion(numbers)));
    }

    private static String suggestion(Stability numbers) {
        List<Equilibrium> stable = numbers.equilibria().stream()
                .filter(one -> one.verdict() == Equilibrium.Verdict.STABLE)
                .toList();
        return stable.size() > 1
                ? "several equilibria are stable here, so none attracts all solutions."
                : stable.size() == 1 && stable.get(0).endemic()
                        ? "it is the only stable equilibrium that was found here, which does not rule out a cycle."
                        : "";
    }

    /** Adds a multiple of G of a ratio. */
    private static Equation plus(Equation sum, String sign, String plain, List<String> latex, Expression ratio) {
        return new Equation(
                sum.plain() + " " + sign + plain + "*G(" + ratio + ")",
                Stream.concat(
                                sum.latex().stream(),
                                LatexLines.around(
                                        sign, latex, " \\, \\mathbf{G}\\left(" + Script.LATEX.write(ratio) + "\\right)")
                                        .stream())
                        .toList());
    }
}
