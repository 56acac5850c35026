package org.epihelm.editing;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.formula.Algebra;
import org.epihelm.formula.Expression;
import org.epihelm.formula.Formula;
import org.epihelm.formula.Names;
import org.epihelm.formula.Notation;
import org.epihelm.model.Control;
import org.epihelm.model.Draft;
import org.epihelm.model.Objective;

/**
 * The cost functional of a paper, such as J(u) = ∫₀ᵀ (A I + B/2 u²) dt, once its typography is cleared away. A misread cost would give
 * a wrong optimum that looks right, so whatever is in doubt is refused.
 *
 * @param arguments the names in the brackets after J, which are controls
 * @param upperLimit a number, a name, or nothing
 */
record PastedCost(int line, List<String> arguments, String upperLimit, String integrand) {
    private static final Pattern INTEGRAL = Pattern.compile("∫|\\bint(?:_|\\b)");
    private static final String END_NAME = "[tT]_?f|T";

    /** Text that is copied from a PDF has the limits on the line, in either order. */
    private static final String LIMITS = "_(?:0|t_?0)\\s*\\^?\\s*\\(?([0-9.]+|" + END_NAME + ")\\s*\\)?|0\\s*("
            + END_NAME + ")|(" + END_NAME + ")\\s+0(?![.\\d])";

    private static final Pattern FUNCTIONAL =
            Pattern.compile("(?:min\\w*\\s*)?(?:[A-Z]\\w*\\s*(\\([^=]*\\))?\\s*=)?\\s*(?:min\\w*\\s*)?(?:∫|int)\\s*+(?:"
                    + LIMITS + "|(?=\\())(.+?)\\s*d\\s*t");

    /** A weight that no equation names is one letter, with any subscript. */
    private static final Pattern WEIGHT = Pattern.compile("\\p{L}(?:_?[0-9]+|_\\p{L})?");

    static boolean isIn(String line) {
        return INTEGRAL.matcher(line).find();
    }

    static PastedCost of(int line, String text) {
        Matcher parts = FUNCTIONAL.matcher(text);
        if (!parts.matches() || isIn(parts.group(5)) || !isBalanced(parts.group(5))) {
            throw PastedStatements.fault(
                    line,
                    "The only integral that can be pasted is a cost to minimise, written like J = ∫₀ᵀ (A I + B u²) dt. Add any other cost in the Costs table.");
        }
        return new PastedCost(
                line,
                Names.PATTERN
                        .matcher(Objects.requireNonNullElse(parts.group(1), ""))
                        .results()
                        .map(MatchResult::group)
                        .toList(),
                IntStream.of(2, 3, 4)
                        .mapToObj(parts::group)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(""),
                parts.group(5));
    }

    private static boolean isBalanced(String text) {
        return text.chars().filter(c -> c == '(').count()
                == text.chars().filter(c -> c == ')').count();
    }

    /**
     * Returns the integrand with a space between the names that run together, as in Bu².
     *
     * @param known says whether the equations or the values have a name
     * @param endings the compartments and controls, which a weight may be written against
     */
    String spaced(Predicate<String> known, List<String> endings) {
        Predicate<String> isName = word -> known.test(word)
                || Names.functions().contains(word)
                || WEIGHT.matcher(word).matches()
                || !Notation.symbol(word.replaceFirst("[_0-9].*", "")).equals(word.replaceFirst("[_0-9].*", ""));
        return Pattern.compile("(?<![0-9.])" + Names.PATTERN + "|(?![eE][+-]?[0-9])" + Names.PATTERN)
                .matcher(integrand)
                .replaceAll(
                        match -> apart(match.group(), isName, endings)
                                .or(() -> Optional.of(match.group()).filter(any -> integrand.contains("*")))
                                .orElseThrow(
                                        () -> PastedStatements.fault(
                                                line,
                                                "“" + match.group()
                                                        + "” is not in the equations. Give it a value, or write * between its factors.")));
    }

    private static Optional<String> apart(String word, Predicate<String> isName, List<String> endings) {
        return isName.test(word)
                ? Optional.of(word)
                : endings.stream()
                        .filter(end -> word.endsWith(end) && !word.endsWith("_" + end))
                        .flatMap(end -> apart(word.substring(0, word.length() - end.length()), isName, endings)
                                .map(start -> start + " " + end)
                                .stream())
                        .findFirst();
    }

    /** Gives each control the terms that depend on it alone among the controls. The other terms are the burden. */
    void share(Draft draft) {
        Formula whole = draft.objective.burden();
        Set<String> controls = draft.controls.stream().map(Control::id).collect(Collectors.toSet());
        Map<String, List<Expression>> terms = Expression.of(whole).summands().stream()
                .flatMap(term ->
                        used(term, controls).size() > 1 ? Algebra.expand(term).summands().stream() : Stream.of(term))
                .collect(Collectors.groupingBy(term ->
                        used(term, controls).size() == 1 ? used(term, controls).get(0) : ""));
        for (String id : controls) {
            if (draft.flows.stream().noneMatch(flow -> flow.rate().uses(id))
                    && draft.definitions.stream()
                            .noneMatch(item -> item.formula().uses(id))) {
                throw PastedStatements.fault(
                        line, "The control " + id + " is in the cost, but in no equation. Spell it the same in both.");
            } else if (!whole.uses(id)) {
                throw PastedStatements.fault(
                        line,
                        "The cost does not contain the control " + id
                                + ". Add its term, or paste the equations without the cost.");
            }
        }
        Function<String, Formula> sum = owner ->
                Expression.sum(terms.getOrDefault(owner, List.of()).stream()).toFormula();
        draft.objective = new Objective(sum.apply(""), Formula.ZERO);
        draft.controls.replaceAll(control -> control.withCost(sum.apply(control.id())));
    }

    private static List<String> used(Expression term, Set<String> controls) {
        return controls.stream().filter(id -> term.uses(id::equals)).toList();
    }
}
