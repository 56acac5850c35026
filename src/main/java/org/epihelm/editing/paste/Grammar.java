package org.epihelm.editing.paste;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.epihelm.editing.paste.Token.Kind;
import org.epihelm.model.ProjectException;

/**
 * Parses tokens into {@link Syntax}, by recursive descent.
 *
 * <pre>
 * comparison = sum {relation sum}
 * sum        = [sign] term {sign term}
 * term       = factor {["*" | "/"] factor}
 * factor     = (number | run | brackets | fraction | root | function | integral | cases) ["^" exponent]
 * </pre>
 */
final class Grammar {
    static final int DEEPEST = 60;

    /** What the text has declared that bears on where a name ends. */
    interface Marks {
        /** Says whether something raised after a letter is part of its name, and no power. */
        boolean isLabel(Syntax.Letter letter, String raised);
    }

    private final Macros source;
    private final List<Token> tokens;
    private final Marks marks;
    private final List<Syntax.Run> runs;
    private int next;
    private int depth;
    private int bars;
    private int integrals;

    /** {@code runs} collects each run of letters that is read. */
    Grammar(Macros source, List<Token> tokens, Marks marks, List<Syntax.Run> runs) {
        this.source = source;
        this.tokens = tokens;
        this.marks = marks;
        this.runs = runs;
    }

    /** Reads all the tokens as one formula. {@code at} is blamed if there are none. */
    Syntax whole(int at) {
        if (tokens.isEmpty()) {
            throw source.fault(at, "One side of this is empty. Add its formula.");
        }
        Syntax formula = comparison();
        if (next < tokens.size()) {
            throw unexpected();
        }
        return formula;
    }

    Token peek() {
        return peek(0);
    }

    Token peek(int ahead) {
        return next + ahead < tokens.size()
                ? tokens.get(next + ahead)
                : new Token(
                        Kind.FENCE,
                        "",
                        tokens.isEmpty() ? 0 : tokens.get(tokens.size() - 1).at(),
                        true);
    }

    boolean isDone() {
        return next >= tokens.size();
    }

    boolean take(String text) {
        return skipIf(peek().is(text));
    }

    boolean take(Kind kind) {
        return !isDone() && skipIf(peek().is(kind));
    }

    private boolean skipIf(boolean found) {
        next += found ? 1 : 0;
        return found;
    }

    private Syntax comparison() {
        if (++depth > DEEPEST) {
            throw source.fault(peek().at(), "This is nested more than " + DEEPEST + " deep. Give a part of it a name.");
        }
        List<Syntax> sides = new ArrayList<>(List.of(sum()));
        List<String> relations = new ArrayList<>();
        while (peek().is(Kind.RELATION) && !peek().is("in")) {
            relations.add(peek().is("=") ? "==" : peek().text());
            next++;
            sides.add(sum());
        }
        depth--;
        return relations.isEmpty() ? sides.get(0) : new Syntax.Comparison(sides, relations);
    }

    private Syntax sum() {
        List<Syntax.Term> terms = new ArrayList<>();
        do {
            terms.add(new Syntax.Term(signs(), factors()));
        } while (peek().is("+") || peek().is("-"));
        return new Syntax.Sum(terms);
    }

    private boolean signs() {
        boolean negative = false;
        while (peek().is("+") || peek().is("-")) {
            negative ^= peek().is("-");
            next++;
        }
        return negative;
    }

    private List<Syntax.Factor> factors() {
        List<Syntax.Factor> factors = new ArrayList<>(List.of(factor("")));
        while (peek().is("*") || peek().is("/") || startsFactor()) {
            String operator = take("*") ? "*" : take("/") ? "/" : "";
            Syntax before = factors.get(factors.size() - 1).base();
            if (operator.isEmpty()
                    && peek().is(Kind.NUMBER)
                    && !(before instanceof Syntax.Function)
                    && !(before instanceof Syntax.Run run && Lexicon.FUNCTIONS.contains(run.id()))
                    && (before instanceof Syntax.Numeral || (before instanceof Syntax.Run && !source.isLatex()))) {
                throw source.fault(
                        peek().at(),
                        "This number follows with no sign before it. If it is a subscript or a power, write _ or ^.");
            }
            if (operator.equals("/") && peek().is("d") && peek(1).is("t") && !peek(2).is(Kind.LATIN)) {
                throw derivative(before, peek().at());
            }
            factors.add(
                    !operator.isEmpty() && (peek().is("-") || peek().is("+"))
                            ? new Syntax.Factor(operator, signed(() -> factor("")), null, peek().at())
                            : factor(operator));
        }
        return factors;
    }

    private Syntax signed(Supplier<Syntax.Factor> factor) {
        if (++depth > DEEPEST) {
            throw source.fault(peek().at(), "This is nested more than " + DEEPEST + " deep. Give a part of it a name.");
        }
        Syntax sum = new Syntax.Sum(List.of(new Syntax.Term(signs(), List.of(factor.get()))));
        depth--;
        return sum;
    }

    private boolean startsFactor() {
        return !atDifferential()
                && switch (peek().kind()) {
                    case NUMBER, LATIN, LETTER, ACCENT, OPEN, FUNCTION, FRACTION, ROOT, INTEGRAL, CASES, REFUSED ->
                        true;
                    case BAR -> bars == 0;
                    default -> false;
                };
    }

    private boolean atDifferential() {
        return integrals > 0 && peek().is("d") && peek(1).is("t") && (!peek(2).is(Kind.LATIN) || peek(2).spaced());
    }

    private Syntax.Factor factor(String operator) {
        int at = peek().at();
        Syntax base = primary();
        Syntax exponent = null;
        if (take("%")) {
            base = new Syntax.Fraction(base, new Syntax.Numeral("100"));
        } else if (take(Kind.POWER)) {
            exponent = exponent();
            // In u²₁ the subscript comes last.
            if (base instanceof Syntax.Run run && (peek().is(Kind.SUBSCRIPT) || peek().is(Kind.OPEN_SUBSCRIPT))) {
                List<Syntax.Letter> letters = new ArrayList<>(run.letters());
                letters.add(attached(letters.remove(letters.size() - 1)));
                runs.remove(run);
                base = keep(new Syntax.Run(letters));
            }
        }
        return new Syntax.Factor(operator, base, exponent, at);
    }

    private Syntax exponent() {
        return signed(() -> {
            int at = peek().at();
            // LaTeX raises one letter, and typed text a whole name.
            Syntax base = peek().isLetter() ? run(true) : primary();
            return new Syntax.Factor("", base, take(Kind.POWER) ? exponent() : null, at);
        });
    }

    private Syntax primary() {
        Token token = peek();
        if (token.isLetter()) {
            return run(false);
        }
        if (isDone() || !(startsFactor() || token.is(Kind.BAR))) {
            throw unexpected();
        }
        next++;
        return switch (token.kind()) {
            case NUMBER -> new Syntax.Numeral(token.text());
            case OPEN -> brackets(token);
            case FRACTION -> fraction(token);
            case FUNCTION ->
                new Syntax.Function(
                        token.text(),
                        peek().is(Kind.SUBSCRIPT) || peek().is(Kind.OPEN_SUBSCRIPT)
                                ? tokens.get(next++).text()
                                : "");
            case ROOT -> root();
            case BAR -> absolute(token);
            case INTEGRAL -> integral(token);
            case CASES -> cases(token);
            default -> throw source.fault(token.at(), token.text());
        };
    }

    /** Reads letters up to the next space. With {@code raised}, it stops where a new name must begin. */
    Syntax.Run run(boolean raised) {
        List<Syntax.Letter> letters = new ArrayList<>();
        boolean open = false;
        do {
            boolean joins = open && !peek().spaced();
            String accent = "";
            while (peek().is(Kind.ACCENT)) {
                accent += (accent.isEmpty() ? "" : "_") + tokens.get(next++).text();
            }
            Token token = peek();
            if (!(token.isLetter() || (token.is(Kind.NUMBER) && !letters.isEmpty()))) {
                throw unexpected();
            }
            next++;
            Syntax.Letter letter =
                    attached(new Syntax.Letter(token.text(), accent, "", "", joins && accent.isEmpty(), token.at()));
            open = !tokens.get(next - 1).is(Kind.SUBSCRIPT)
                    && letter.mark().isEmpty()
                    && accent.isEmpty()
                    && !(token.is(Kind.LETTER) && token.text().length() > 1 && source.isLatex());
            letters.add(letter);
        } while (goesOn(letters, open, raised));
        return keep(new Syntax.Run(letters));
    }

    /** Says whether the next token belongs to a run. The last letter is {@code open} if its name may go on. */
    private boolean goesOn(List<Syntax.Letter> letters, boolean open, boolean raised) {
        if (peek().spaced() || atDifferential()) {
            return false;
        }
        if (peek().is(Kind.NUMBER)) {
            return open && peek().text().matches("\\d+") && !Lexicon.FUNCTIONS.contains(new Syntax.Run(letters).id());
        }
        return raised
                ? open
                        && !source.isLatex()
                        && peek().is(Kind.LATIN)
                        && Character.isLowerCase(peek().text().charAt(0))
                : peek().isLetter();
    }

    private Syntax.Run keep(Syntax.Run run) {
        runs.add(run);
        return run;
    }

    /** Takes the subscripts and marks that follow a letter. */
    private Syntax.Letter attached(Syntax.Letter plain) {
        Syntax.Letter letter = plain;
        while (true) {
            Token token = peek();
            String subscript = letter.subscript();
            String mark = letter.mark();
            if (token.is(Kind.SUBSCRIPT) || token.is(Kind.OPEN_SUBSCRIPT)) {
                if (!token.text().matches("[\\p{L}\\p{N}_]+")) {
                    throw source.fault(
                            token.at(),
                            token.text().matches("[ntk][-+].*")
                                    ? Refusals.DIFFERENCE
                                    : token.text().matches("\\w+[-+]\\w+")
                                            ? Refusals.INDEX
                                            : "This subscript cannot be part of a name. Use letters and digits.");
                }
                subscript += (subscript.isEmpty() ? "" : "_") + token.text();
                next++;
            } else if (token.is(Kind.MARK)
                    || (token.is("*") && !token.spaced() && (endsHere() || marks.isLabel(letter, "star")))) {
                mark += (mark.isEmpty() ? "" : "_") + (token.is("*") ? "star" : token.text());
                next++;
            } else if (token.is(Kind.POWER)
                    && token.text().matches("[\\p{L}\\p{N}_]+")
                    && marks.isLabel(withNextSubscript(letter), token.text())) {
                next++;
                int known = runs.size();
                var unused = peek().isLetter() ? run(true) : primary();
                runs.subList(known, runs.size()).clear();
                mark += (mark.isEmpty() ? "" : "_") + token.text();
            } else {
                return letter;
            }
            letter = new Syntax.Letter(letter.base(), letter.accent(), subscript, mark, letter.joins(), letter.at());
        }
    }

    /** A label may stand before the subscript. */
    private Syntax.Letter withNextSubscript(Syntax.Letter letter) {
        int ahead = peek(1).is(Kind.OPEN) ? 4 : 2;
        Token after = peek(ahead);
        return letter.subscript().isEmpty() && (after.is(Kind.SUBSCRIPT) || after.is(Kind.OPEN_SUBSCRIPT))
                ? new Syntax.Letter(
                        letter.base(), letter.accent(), after.text(), letter.mark(), letter.joins(), letter.at())
                : letter;
    }

    /** A star that nothing follows is no product. */
    private boolean endsHere() {
        return next + 1 >= tokens.size()
                || peek(1).is(Kind.CLOSE)
                || peek(1).is("/")
                || ((peek(1).is("+") || peek(1).is("-")) && peek(1).spaced());
    }

    private Syntax brackets(Token open) {
        int outer = bars;
        bars = 0;
        List<Syntax> items = new ArrayList<>();
        do {
            items.add(comparison());
        } while (take(Kind.COMMA));
        // Some papers close the bracket after the dt.
        if (atDifferential()) {
            next += 2;
        }
        if (!take(Kind.CLOSE)) {
            throw isDone() ? source.fault(open.at(), "This \"(\" is never closed. Add the \")\".") : unexpected();
        }
        bars = outer;
        return new Syntax.Brackets(items, !open.is("{") || !source.isLatex());
    }

    private Syntax argument() {
        return signed(() -> new Syntax.Factor(
                "",
                peek().isLetter()
                        ? keep(new Syntax.Run(List.of(new Syntax.Letter(
                                peek().text(),
                                "",
                                "",
                                "",
                                false,
                                tokens.get(next++).at()))))
                        : primary(),
                null,
                peek().at()));
    }

    private Syntax fraction(Token token) {
        int outer = integrals;
        integrals = 0;
        Syntax numerator = argument();
        boolean byTime = peek().is(Kind.OPEN) && peek(1).is("d") && peek(2).is("t") && peek(3).is(Kind.CLOSE);
        if (byTime) {
            throw derivative(
                    runs.isEmpty()
                            ? numerator
                            : runs.stream()
                                    .filter(run -> run.letters().get(0).at() > token.at()
                                            && !run.id().equals("d"))
                                    .<Syntax>map(run -> run)
                                    .findFirst()
                                    .orElse(numerator),
                    token.at());
        }
        Syntax fraction = new Syntax.Fraction(numerator, argument());
        integrals = outer;
        return fraction;
    }

    private ProjectException derivative(Syntax of, int at) {
        String name = of instanceof Syntax.Brackets && runs.size() > 1
                ? runs.get(runs.size() - 2).id()
                : Syntax.word(of);
        return source.fault(
                at,
                name.matches(".*d?[BWZw](_?\\w)?") && !name.matches(".*[SIER]") ? Refusals.NOISE : Refusals.DERIVATIVE);
    }

    private Syntax root() {
        boolean indexed = peek().is("(") && source.isLatex() && source.text().charAt(peek().at()) == '[';
        Syntax degree = indexed ? argument() : null;
        Syntax radicand = argument();
        return degree == null
                ? new Syntax.Call("sqrt", radicand)
                : new Syntax.Sum(List.of(new Syntax.Term(
                        false,
                        List.of(new Syntax.Factor(
                                "", radicand, new Syntax.Fraction(new Syntax.Numeral("1"), degree), peek().at())))));
    }

    private Syntax absolute(Token open) {
        bars++;
        Syntax inner = comparison();
        bars--;
        if (!take(Kind.BAR)) {
            throw source.fault(open.at(), "This \"|\" is never closed. Add the other.");
        }
        return new Syntax.Call("abs", inner);
    }

    private Syntax integral(Token sign) {
        String from = "";
        String to = "";
        for (int limits = 0; limits < 2; limits++) {
            if (peek().is(Kind.SUBSCRIPT) || peek().is(Kind.OPEN_SUBSCRIPT)) {
                from = tokens.get(next++).text();
            } else if (take(Kind.POWER)) {
                to = limit(sign);
            }
        }
        if (from.isEmpty() && to.isEmpty() && !peek().is(Kind.OPEN)) {
            // Text that is copied from a PDF has the limits on the line, in either order.
            boolean zeroFirst = take("0");
            to = peek().isLetter() ? run(true).id() : "";
            if (!to.matches("[tT]_?f|T") || !(zeroFirst || take("0"))) {
                throw source.fault(sign.at(), Refusals.INTEGRAL);
            }
        }
        integrals++;
        Syntax integrand = comparison();
        next += atDifferential() ? 2 : 0;
        integrals--;
        return new Syntax.Integral(from, to, integrand);
    }

    private String limit(Token sign) {
        Syntax limit = peek().isLetter() ? run(true) : primary();
        if (limit instanceof Syntax.Run run
                && !run.letters().get(0).subscript().isEmpty()
                && run.letters().get(0).subscript().equals("0")) {
            // In ^T_0 the subscript is the lower limit.
            return run.letters().get(0).base();
        }
        String word = Syntax.word(
                limit instanceof Syntax.Brackets brackets ? brackets.items().get(0) : limit);
        if (word.isEmpty()) {
            throw source.fault(sign.at(), Refusals.INTEGRAL);
        }
        return word;
    }

    /** Each row has a value, and then its condition or "otherwise". */
    private Syntax cases(Token open) {
        List<Syntax> values = new ArrayList<>();
        List<Syntax> conditions = new ArrayList<>();
        while (!isDone() && !peek().is(Kind.END_CASES)) {
            List<List<Token>> cells = new ArrayList<>(List.of(new ArrayList<>(), new ArrayList<>()));
            for (int cell = 0, inner = 0; !isDone() && !peek().is(Kind.END_CASES) && !take(Kind.ROW); next++) {
                inner += peek().depth();
                boolean parts = inner == 0
                        && (peek().is(Kind.COMMA)
                                || peek().is(Kind.PROSE)
                                || (peek().is(Kind.GAP) && source.text().charAt(peek().at()) != ' '));
                cell = parts && !cells.get(0).isEmpty() ? 1 : cell;
                if (!parts && !peek().is(Kind.GAP) && !peek().is(Kind.FENCE)) {
                    cells.get(cell).add(peek());
                }
            }
            if (!cells.get(0).isEmpty()) {
                if (conditions.size() < values.size()) {
                    throw source.fault(open.at(), "Only the last case can do without a condition. Add one.");
                }
                values.add(new Grammar(source, cells.get(0), marks, runs).whole(open.at()));
                if (!cells.get(1).isEmpty()) {
                    conditions.add(new Grammar(source, cells.get(1), marks, runs).whole(open.at()));
                }
            }
        }
        if (!take(Kind.END_CASES)
                || values.isEmpty()
                || !conditions.stream().allMatch(Syntax.Comparison.class::isInstance)) {
            throw source.fault(
                    open.at(),
                    "Write each case as a value and a condition, such as t < 10, and end them with \\end{cases}.");
        }

        return new Syntax.Cases(values, conditions, open.at());
    }

    private ProjectException unexpected() {
        Token token = peek();
        return source.fault(
                token.at(),
                isDone()
                        ? "The formula ends too soon. Add what follows."
                        : token.is(Kind.REFUSED)
                                ? token.text()
                                : token.is(Kind.CLOSE)
                                        ? "This \")\" closes nothing, or nothing stands before it. Remove it, or complete the brackets."
                                        : "“"
                                                + source.text()
                                                        .substring(
                                                                token.at(),
                                                                token.at()
                                                                        + Character.charCount(source.text()
                                                                                .codePointAt(token.at())))
                                                + "” cannot stand here. Remove it, or add what it belongs to.");
    }
}
