package org.epihelm.editing.paste;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.epihelm.editing.paste.Token.Kind;
import org.epihelm.formula.Notation;
import org.jspecify.annotations.Nullable;

/** What each clause of a text states, by its left side. The right sides are parsed once all the names are known. */
final class Statements {
    static final String NOT_AN_EQUATION =
            "This is not an equation. Remove it, or start it with + or - to continue the line before. A fraction that is copied from a PDF needs its / again.";
    private static final String MISSHAPEN = "Start the line like dS/dt =, S' =, S(0) = or beta =.";

    private static final Pattern LATEX = Pattern.compile("\\\\|[_^]\\{");

    /** So many characters before a cost may say what to do with it. */
    private static final int LEAD_IN = 200;

    enum Form {
        CHANGE,
        INITIAL,
        VALUE,
        RECIPROCAL,
        FUNCTION
    }

    /** {@code arguments} are those of a function. */
    record Head(Form form, Syntax.Run name, List<String> arguments) {}

    record Statement(Head head, Syntax right, String unit, Spelling.Style style, int at) {}

    record Bounds(
            Syntax.Run name, @Nullable Syntax low, @Nullable Syntax high, Spelling.Style style, int at) {}

    /** {@code arguments} are the names in the brackets after J, which are controls. */
    record Cost(List<String> arguments, Syntax formula, Spelling.Style style, int at) {}

    final List<Statement> statements = new ArrayList<>();
    final List<Bounds> bounds = new ArrayList<>();
    final List<Syntax.Run> runs = new ArrayList<>();
    Optional<Cost> cost = Optional.empty();

    /** The letter that the derivatives are taken by. */
    String time = "t";

    private final Macros source;
    private final Set<String> labelled = new HashSet<>();
    private final Set<String> labels = new HashSet<>();
    private final boolean typed;

    Statements(Macros source, List<Clauses.Clause> clauses) {
        this.source = source;
        IdentityHashMap<Clauses.Clause, List<Head>> heads = new IdentityHashMap<>();
        clauses.forEach(clause ->
                heads.put(clause, isCost(clause) || !clause.relations().contains("=") ? List.of() : heads(clause)));
        heads.values().stream()
                .flatMap(List::stream)
                .flatMap(head -> head.name().letters().stream())
                .filter(letter -> !letter.mark().isEmpty())
                .forEach(letter -> {
                    labelled.add(Notation.spelt(letter.id()));
                    labels.add(letter.mark().matches("star|\\d+") ? "" : letter.mark());
                });
        typed = clauses.stream()
                .anyMatch(clause -> !isLatex(clause)
                        && hasStar(clause)
                        && requireNonNull(heads.get(clause)).stream().anyMatch(head -> head.form() == Form.CHANGE));
        for (int k = 0; k < clauses.size(); k++) {
            Clauses.Clause clause = clauses.get(k);
            if (isCost(clause)) {
                readCost(clause);
            } else if (clause.relations().contains("=")) {
                readEquation(clause, requireNonNull(heads.get(clause)));
            } else {
                k = readBounds(clauses, k);
            }
        }
    }

    private static boolean isCost(Clauses.Clause clause) {
        return clause.tokens().anyMatch(token -> token.is(Kind.INTEGRAL));
    }

    private String written(Clauses.Clause clause) {
        return source.text()
                .substring(
                        clause.at(),
                        Math.min(
                                source.text().length(),
                                Math.max(
                                        clause.at(),
                                        clause.tokens()
                                                        .mapToInt(Token::at)
                                                        .max()
                                                        .orElse(0)
                                                + 1)));
    }

    private boolean isLatex(Clauses.Clause clause) {
        return source.isLatex() && LATEX.matcher(written(clause)).find();
    }

    private boolean hasStar(Clauses.Clause clause) {
        return clause.tokens().anyMatch(token -> token.is("*") && source.text().charAt(token.at()) == '*');
    }

    private Spelling.Style style(Clauses.Clause clause) {
        return isLatex(clause)
                ? Spelling.Style.LATEX
                : hasStar(clause)
                                || (typed && !isCost(clause) && written(clause).matches("\\p{ASCII}*"))
                        ? Spelling.Style.TYPED
                        : Spelling.Style.PRINTED;
    }

    private Syntax parse(List<Token> tokens, int at) {
        return new Grammar(
                        source,
                        tokens,
                        (letter, raised) -> labels.contains(raised)
                                || labelled.contains(Notation.spelt(letter.id() + "_" + raised)),
                        runs)
                .whole(at);
    }

    /** In a = b = 1, each name gets the last side. */
    private List<Head> heads(Clauses.Clause clause) {
        List<Head> heads = new ArrayList<>();
        for (int k = 0;
                k < clause.relations().size() && clause.relations().get(k).equals("=");
                k++) {
            Optional<Head> head = head(clause.parts().get(k), clause);
            if (head.isEmpty() && k == 0) {
                throw source.fault(
                        clause.at(),
                        clause.parts().get(0).stream()
                                .filter(token -> token.is(Kind.REFUSED))
                                .map(Token::text)
                                .findFirst()
                                .orElse(MISSHAPEN));
            } else if (head.isEmpty()
                    || (k > 0
                            && (head.get().form() == Form.CHANGE || heads.get(0).form() == Form.CHANGE))) {
                break;
            }
            heads.add(head.get());
        }
        return heads;
    }

    private Optional<Head> head(List<Token> left, Clauses.Clause clause) {
        String shape = left.stream()
                .map(token -> token.is(Kind.POWER)
                        ? "^"
                        : token.is(Kind.FRACTION)
                                ? "÷"
                                : token.is(Kind.MARK)
                                        ? "^" + token.text()
                                        : token.is(Kind.OPEN)
                                                ? "("
                                                : token.is(Kind.SUBSCRIPT) || token.is(Kind.OPEN_SUBSCRIPT)
                                                        ? "_" + token.text() + " "
                                                        : token.is(Kind.ACCENT) ? token.text() + ":" : token.text())
                .collect(Collectors.joining());
        refuseOtherEquations(shape, clause);
        // All that is left of a derivative without its d, dt and brackets is the name.
        List<Token> bare = left.stream()
                .filter(token -> !token.is(Kind.FRACTION) && token.depth() == 0 && !token.is("/"))
                .toList();
        int size = bare.size();
        if (shape.matches("(÷\\(d\\)\\(dt\\)|\\(?d/dt\\)?|D_t ).+")) {
            return named(
                    bare.subList(shape.startsWith("D") ? 2 : 3, size),
                    shape.endsWith("(t)") || shape.endsWith("(t))"),
                    Form.CHANGE);
        } else if (size > 3 && shape.matches("(÷\\()?\\(?d.+(\\)\\(|/\\(?|)d(t|tau|τ)\\)?(\\(t\\))?")) {
            int after = shape.endsWith("(t)") ? 1 : 0;
            time = bare.get(size - 1 - after).text();
            return named(bare.subList(1, size - 2 - after), shape.matches(".*\\((t|tau|τ)\\).*d.*"), Form.CHANGE);
        } else if (shape.matches("1/.+|÷\\(?1.+|.+\\^\\(?-1\\)?")) {
            return named(
                    shape.matches(".+-1\\)?") ? bare.subList(0, size - 3) : bare.subList(1, size),
                    false,
                    Form.RECIPROCAL);
        }
        Grammar grammar = new Grammar(source, left, (letter, raised) -> true, new ArrayList<>());
        if (!grammar.peek().isLetter()) {
            return Optional.empty();
        }
        Syntax.Run name = grammar.run(false);
        List<String> arguments = new ArrayList<>();
        if (grammar.take(Kind.OPEN)) {
            do {
                arguments.add(grammar.peek().isLetter() ? grammar.run(false).id() : grammar.take("0") ? "0" : "");
            } while (grammar.take(Kind.COMMA));
            if (!grammar.take(Kind.CLOSE) || arguments.contains("")) {
                return Optional.empty();
            }
        }
        boolean primed = grammar.take("prime");
        return !grammar.isDone() ? Optional.empty() : Optional.of(classified(name, arguments, primed, clause));
    }

    private Head classified(Syntax.Run name, List<String> arguments, boolean primed, Clauses.Clause clause) {
        List<Syntax.Letter> plain = name.letters().stream()
                .map(one -> new Syntax.Letter(
                        one.base(),
                        one.accent().replaceFirst("^dot_?", ""),
                        one.subscript(),
                        one.mark().replaceFirst("_?prime", ""),
                        one.joins(),
                        one.at()))
                .toList();
        // β′ = 0.3 is a value: no Greek letter changes at a constant rate.
        boolean constant = clause.parts().get(1).stream().noneMatch(Token::isLetter)
                && !name.letters().get(0).isLatin()
                && name.letters().get(0).accent().isEmpty();
        if (primed || (!plain.equals(name.letters()) && !constant)) {
            return new Head(Form.CHANGE, new Syntax.Run(plain), List.of());
        }
        return new Head(
                arguments.isEmpty() || arguments.equals(List.of(time))
                        ? Form.VALUE
                        : arguments.size() == 1 && arguments.get(0).matches("0|t_?0") ? Form.INITIAL : Form.FUNCTION,
                name,
                arguments);
    }

    private Optional<Head> named(List<Token> tokens, boolean ofTime, Form form) {
        Grammar grammar = new Grammar(
                source,
                tokens.subList(0, Math.max(0, tokens.size() - (ofTime ? 1 : 0))),
                (letter, raised) -> true,
                new ArrayList<>());
        return Optional.of(grammar)
                .filter(any -> grammar.peek().isLetter())
                .map(any -> new Head(form, grammar.run(false), List.of()))
                .filter(any -> grammar.isDone());
    }

    private void refuseOtherEquations(String shape, Clauses.Clause clause) {
        String right = clause.parts().get(1).stream()
                .map(token -> token.isLetter()
                        ? token.text()
                        : token.is(Kind.SUBSCRIPT) || token.is(Kind.OPEN_SUBSCRIPT) ? "" : " ")
                .collect(Collectors.joining());
        String refusal = shape.contains(Refusals.PARTIAL)
                        || (shape.matches(".*\\(t,[axs]\\)|.*\\([axs],t\\)") && shape.matches("[A-Za-z]_t .*|÷.*"))
                ? Refusals.PARTIAL
                : shape.matches("(÷\\()?d\\^\\(?[23].*|ddot:.*|.*prime\\^prime.*")
                        ? Refusals.HIGHER_ORDER
                        : shape.matches("(÷\\()?d\\^.+|[\\^_].*D.*|(cal:|bb:)?D(_\\S+ )?\\^.+[A-Za-z].*")
                                        && !shape.matches("D(_\\S+ )?\\^(prime|star).*")
                                ? Refusals.FRACTIONAL
                                : shape.matches(".*[(_][ntk]\\+(1|h|.?t|Deltat).*|(Delta|Δ)[A-Z].*")
                                        ? Refusals.DIFFERENCE
                                        : shape.matches("d[A-Z](_\\S+ )?(\\(t\\))?")
                                                        && right.matches(".*dt.*d[BWZ].*|.*d[BWZ].*dt.*")
                                                ? Refusals.NOISE
                                                : shape.matches("d[A-Z](_\\S+ )?(\\(t\\))?") && right.matches(".*dt *")
                                                        ? "Write it as dS/dt = …, without the dt on the right."
                                                        : "";
        if (!refusal.isEmpty()) {
            throw source.fault(clause.at(), refusal);
        }
    }

    private void readEquation(Clauses.Clause clause, List<Head> heads) {
        if (heads.isEmpty()) {
            throw source.fault(clause.at(), MISSHAPEN);
        }
        int last = (int) clause.relations().stream().takeWhile("="::equals).count();
        // In dN/dt = dS/dt + dI/dt = Λ − μN, the last side is the one to take.
        boolean derived = clause.parts().get(heads.size()).stream()
                        .anyMatch(token -> token.is("d") || token.is("dot") || token.is("prime"))
                && heads.get(0).form() == Form.CHANGE;
        List<Token> side = clause.parts().get(derived ? last : heads.size());
        if (isRange(side)) {
            throw source.fault(
                    side.get(0).at(),
                    "This looks like a range, or a power of ten that has lost its ^. Give one value.");
        }
        Syntax right = parse(side, clause.at());
        heads.forEach(head -> statements.add(new Statement(head, right, clause.unit(), style(clause), clause.at())));
    }

    /** 1 − 0.3 is a difference, but 0.2–0.5 and 10−5 are not. */
    private static boolean isRange(List<Token> side) {
        int last = side.size() - 1;
        return last >= 2
                && side.get(0).is(Kind.NUMBER)
                && side.get(last).is(Kind.NUMBER)
                && side.subList(1, last).stream().allMatch(token -> token.is("-"))
                && (last > 2
                        || (side.get(0).is("10") && !side.get(1).spaced())
                        || Double.parseDouble(side.get(0).text())
                                < Double.parseDouble(side.get(last).text()));
    }

    private void readCost(Clauses.Clause clause) {
        List<Token> aim =
                clause.tokens().takeWhile(token -> !token.is(Kind.INTEGRAL)).toList();
        String left = clause.parts().size() == 1
                ? ""
                : clause.parts().get(0).stream()
                        .map(token -> token.is(Kind.FRACTION) ? "d" : token.text())
                        .collect(Collectors.joining());
        String start = aim.stream().map(Token::text).collect(Collectors.joining());
        String words = source.text()
                .substring(Math.max(0, clause.at() - LEAD_IN), clause.at())
                .toLowerCase(Locale.ROOT);
        if (start.matches("(.*\\))?max.*|[A-Z]max.*") || words.lastIndexOf("maximi") > words.lastIndexOf("minimi")) {
            throw source.fault(clause.at(), Refusals.MAXIMUM);
        }
        if ((left.matches("d.*|.*(prime|dot).*|.*\\)") && !left.matches("(min.*|cal)?[A-Z].*"))
                || left.matches(".*(prime|dot).*|.*set?t\\)|.*\\(t\\)")) {
            throw source.fault(clause.at(), Refusals.INTEGRAL);
        }
        if (cost.isPresent()) {
            throw source.fault(clause.at(), "This is a second cost. Put all its terms in one.");
        }
        List<Token> right = new ArrayList<>(clause.parts().stream()
                .filter(part -> part.stream().anyMatch(token -> token.is(Kind.INTEGRAL)))
                .findFirst()
                .orElseThrow());
        List<Token> before = new ArrayList<>(
                clause.parts().size() == 1 ? List.of() : clause.parts().get(0));
        // "min", and what it is taken over, may stand on either side.
        int typedMin = right.size() > 3
                        && right.get(0).is("m")
                        && right.get(1).is("i")
                        && right.get(2).is("n")
                ? 3
                : right.get(0).is("min") ? 1 : 0;
        right.subList(
                        0,
                        typedMin > 0
                                        && (right.get(typedMin).is(Kind.SUBSCRIPT)
                                                || right.get(typedMin).is(Kind.OPEN_SUBSCRIPT))
                                ? typedMin + 1
                                : typedMin)
                .clear();
        List<String> arguments = new ArrayList<>();
        Grammar list = new Grammar(
                source,
                before.stream().dropWhile(token -> !token.is(Kind.OPEN)).toList(),
                (letter, raised) -> false,
                new ArrayList<>());
        while (!list.isDone()) {
            if (list.peek().isLetter()) {
                arguments.add(list.run(false).id().replace("_star", ""));
            } else {
                list.take(list.peek().kind());
            }
        }
        cost = Optional.of(new Cost(arguments, parse(right, clause.at()), style(clause), clause.at()));
    }

    /** Reads 0 ≤ u ≤ 1, 0 ≤ u, v ≤ 1 and u ∈ [0, 1]. Returns the position of the last clause that it took. */
    private int readBounds(List<Clauses.Clause> clauses, int first) {
        Clauses.Clause clause = clauses.get(first);
        boolean opens = clause.relations().isEmpty()
                || (clause.relations().size() == 1
                        && clause.relations().get(0).startsWith("<")
                        && name(clause.parts().get(0)).isEmpty());
        int last = first;
        while (opens
                && last + 1 < clauses.size()
                && clauses.get(last + 1).relations().isEmpty()
                && !isCost(clauses.get(last + 1))) {
            last++;
        }
        boolean closes = opens
                && last + 1 < clauses.size()
                && clauses.get(last + 1).relations().size() == 1
                && !clauses.get(last + 1).relations().get(0).equals("=")
                && name(clauses.get(last + 1).parts().get(0)).isPresent();
        if (clause.relations().isEmpty() && !closes) {
            if (!clause.unit().equals("sentence")) {
                throw source.fault(clause.at(), NOT_AN_EQUATION);
            }
            return first;
        }
        last = closes ? last + 1 : first;
        List<Clauses.Clause> all = clauses.subList(first, last + 1);
        List<List<Token>> parts =
                all.stream().flatMap(one -> one.parts().stream()).toList();
        List<String> relations =
                all.stream().flatMap(one -> one.relations().stream()).toList();
        boolean lower = relations.size() == 2
                || (!clause.relations().isEmpty() && name(parts.get(0)).isEmpty());
        boolean upper = relations.size() == 2 || !lower;
        for (List<Token> part : parts.subList(lower ? 1 : 0, parts.size() - (upper ? 1 : 0))) {
            name(part).filter(any -> relations.size() <= 2).ifPresent(name -> {
                Syntax left = lower ? parse(parts.get(0), clause.at()) : null;
                List<Token> end = parts.get(parts.size() - 1);
                // What time or a compartment lies within is no bound of a control, and may have any form.
                Syntax right = upper
                                && end.stream()
                                        .noneMatch(token -> token.is(Kind.REFUSED) || token.is("bb") || token.is("cal"))
                        ? parse(end, clause.at())
                        : null;
                if (relations.contains("in")) {
                    Optional.ofNullable(right)
                            .flatMap(Syntax::only)
                            .filter(one -> one instanceof Syntax.Brackets pair
                                    && pair.items().size() == 2)
                            .map(Syntax.Brackets.class::cast)
                            .ifPresent(pair -> bounds.add(new Bounds(
                                    name, pair.items().get(0), pair.items().get(1), style(clause), clause.at())));
                } else if (relations.get(0).matches("[<>]=?")) {
                    boolean rising = relations.get(0).startsWith("<");
                    bounds.add(
                            new Bounds(name, rising ? left : right, rising ? right : left, style(clause), clause.at()));
                }
            });
        }
        return last;
    }

    /** Reads a name alone, or with (t). */
    private Optional<Syntax.Run> name(List<Token> tokens) {
        Grammar grammar = new Grammar(source, tokens, (letter, raised) -> false, new ArrayList<>());
        return Optional.of(grammar)
                .filter(any -> grammar.peek().isLetter())
                .map(any -> grammar.run(false))
                .filter(any -> grammar.isDone()
                        || (grammar.take(Kind.OPEN)
                                && grammar.take(time)
                                && grammar.take(Kind.CLOSE)
                                && grammar.isDone()));
    }
}
