package org.epihelm.editing;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epihelm.editing.PastedStatements.Statement;
import org.epihelm.formula.Algebra;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Formula;
import org.epihelm.model.Control;
import org.epihelm.model.Draft;
import org.epihelm.model.Objective;

/** The cost functional of a paper, such as J(u) = ∫₀ᵀ (A I + B/2 u²) dt, once its typography is cleared away. */
record PastedCost(String upperLimit, Statement integrand) {
    private static final Pattern INTEGRAL = Pattern.compile("∫|\\bint(?:_|\\b)");
    private static final Pattern FUNCTIONAL =
            Pattern.compile("(?:min\\w*\\s*)?(?:[A-Z]\\w*\\s*(?:\\([^=]*\\))?\\s*=)?\\s*(?:min\\w*\\s*)?(?:∫|int)\\s*"
                    + "(?:_(?:0|t_?0)\\s*\\^?\\s*(\\([^()]*\\)|[0-9.]+|[tT]_?f|T))?(.+?)\\s*d\\s*t");

    static boolean isIn(String line) {
        return INTEGRAL.matcher(line).find();
    }

    static PastedCost of(int line, String text) {
        Matcher parts = FUNCTIONAL.matcher(text);
        if (!parts.matches() || isIn(parts.group(2)) || parts.group(2).startsWith("_")) {
            throw PastedStatements.fault(
                    line,
                    "The only integral that can be pasted is a cost to minimise, written like J = ∫₀ᵀ (A I + B u²) dt. Add any other cost in the Costs table.");
        }
        return new PastedCost(
                Objects.requireNonNullElse(parts.group(1), "").replaceAll("[()\\s]", ""),
                new Statement(line, "", parts.group(2)));
    }

    /** Gives each control the terms that depend on it alone among the controls. The other terms are the burden. */
    static void share(Formula integrand, Draft draft) {
        Set<String> controls = draft.controls.stream().map(Control::id).collect(Collectors.toSet());
        Map<String, List<Expression>> terms = Expression.of(integrand).summands().stream()
                .flatMap(term ->
                        used(term, controls).size() > 1 ? Algebra.expand(term).summands().stream() : Stream.of(term))
                .collect(Collectors.groupingBy(term ->
                        used(term, controls).size() == 1 ? used(term, controls).get(0) : ""));
        Function<String, Formula> sum = owner ->
                Expression.sum(terms.getOrDefault(owner, List.of()).stream()).toFormula();
        draft.objective = new Objective(sum.apply(""), Formula.ZERO);
        draft.controls.replaceAll(control -> control.withCost(sum.apply(control.id())));
    }

    private static List<String> used(Expression term, Set<String> controls) {
        return controls.stream().filter(id -> term.uses(id::equals)).toList();
    }
}
