package org.epihelm.editing.paste;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.editing.paste.Token.Kind;

/** Cuts tokens into statements: it joins continued lines, parts equations that share one, and leaves out prose. */
final class Clauses {
    /**
     * One statement.
     *
     * @param parts what stands between its relations
     * @param unit what follows its value, or nothing
     */
    record Clause(List<List<Token>> parts, List<String> relations, String unit) {
        int at() {
            return parts.stream()
                    .flatMap(List::stream)
                    .mapToInt(Token::at)
                    .findFirst()
                    .orElse(0);
        }

        Stream<Token> tokens() {
            return parts.stream().flatMap(List::stream);
        }
    }

    /** The tokens up to the next separator, with the separators on either side. */
    private static final class Stretch {
        final Token before;
        final List<Token> tokens = new ArrayList<>();
        boolean inSentence;

        Stretch(Token before) {
            this.before = before;
        }
    }

    private final Macros source;
    private final Consumer<String> notes;
    private final List<Clause> clauses = new ArrayList<>();

    private Clauses(Macros source, Consumer<String> notes) {
        this.source = source;
        this.notes = notes;
    }

    static List<Clause> of(Macros source, List<Token> tokens, Consumer<String> notes) {
        Clauses found = new Clauses(source, notes);
        for (int k = 0; k < tokens.size(); k++) {
            Token token = tokens.get(k);
            if (token.is(Kind.PROSE)
                    && source.text()
                            .substring(
                                    token.at(),
                                    k + 1 < tokens.size()
                                            ? Math.max(
                                                    token.at(),
                                                    tokens.get(k + 1).at())
                                            : source.text().length())
                            .lines()
                            .limit(1)
                            .anyMatch(words -> words.matches(".*(\\d\\.\\d|\\b(is|between|to|of) \\d).*")
                                    && !words.matches("\\s*(#|Table|Fig).*"))) {
                found.leftOut(token.at());
            }
        }
        joined(stretches(tokens)).forEach(found::read);
        return found.clauses;
    }

    private void leftOut(int at) {
        notes.accept("The words in line " + source.line(at)
                + " hold a number or a formula that was left out. To use it, write it with = or ≤.");
    }

    private static List<Stretch> stretches(List<Token> tokens) {
        List<Stretch> all = new ArrayList<>(List.of(new Stretch(new Token(Kind.FENCE, "", 0, false))));
        int depth = 0;
        int cases = 0;
        for (int k = 0; k < tokens.size(); k++) {
            Token token = tokens.get(k);
            Stretch open = all.get(all.size() - 1);
            boolean lineEnd = token.is(Kind.NEWLINE) || token.is(Kind.ROW);
            cases = Math.max(0, cases + (token.is(Kind.CASES) ? 1 : token.is(Kind.END_CASES) ? -1 : 0));
            if (cases == 0 && lineEnd && depth > 0 && !open.inSentence && continues(tokens, k + 1)) {
                continue;
            }
            boolean opensSet = token.is("set") && holdsRelation(tokens, k);
            if (cases == 0
                    && (lineEnd
                            || opensSet
                            || token.is(Kind.FENCE)
                            || token.is(Kind.PROSE)
                            || (depth <= 0 && token.is(Kind.COMMA))
                            || (open.inSentence && depth <= 0 && (token.is(Kind.BAR) || token.is(Kind.CLOSE))))) {
                if (opensSet) {
                    // The set of admissible controls is read for its bounds alone.
                    open.tokens.clear();
                }
                Stretch next = new Stretch(token);
                open.inSentence |= token.is(Kind.PROSE) && open.tokens.stream().noneMatch(one -> one.is(Kind.RELATION));
                next.inSentence = opensSet
                        || token.is(Kind.PROSE)
                        || token.is("inline")
                        || (open.inSentence && !lineEnd && !token.is(Kind.FENCE));
                all.add(next);
                depth = 0;
            } else if (!(open.tokens.isEmpty() && (token.is(Kind.GAP) || (token.is("{") && !closes(tokens, k))))) {
                open.tokens.add(token);
                depth += token.depth();
            }
        }
        return all;
    }

    /** A line with an open bracket goes on, unless the next is an equation. */
    private static boolean continues(List<Token> tokens, int from) {
        return tokens.stream()
                .skip(from)
                .takeWhile(token -> !token.is(Kind.NEWLINE) && !token.is(Kind.ROW) && !token.is(Kind.COMMA))
                .noneMatch(token -> token.is("="));
    }

    private static boolean holdsRelation(List<Token> tokens, int open) {
        return within(tokens, open).anyMatch(token -> token.is(Kind.RELATION));
    }

    private static boolean closes(List<Token> tokens, int open) {
        return within(tokens, open).noneMatch(token -> token.is("="));
    }

    private static Stream<Token> within(List<Token> tokens, int open) {
        int[] depth = {0};
        return tokens.subList(open, tokens.size()).stream().takeWhile(token -> {
            depth[0] += token.depth();
            return depth[0] > 0;
        });
    }

    private static List<Stretch> joined(List<Stretch> stretches) {
        List<Stretch> joined = new ArrayList<>();
        boolean parted = true;
        for (Stretch next : stretches) {
            parted |= next.before.is(Kind.PROSE) || next.before.is(Kind.COMMA) || next.before.is("inline");
            List<Token> own = printed(next.tokens);
            if (!own.isEmpty()) {
                List<Token> last = joined.isEmpty() ? List.of() : joined.get(joined.size() - 1).tokens;
                List<Token> shown = printed(last);
                if (own.size() == 2 && own.get(0).is("d") && own.get(1).is("t") && isStacked(shown)) {
                    last.addAll(
                            last.indexOf(shown.stream()
                                    .filter(one -> one.is("="))
                                    .findFirst()
                                    .orElseThrow()),
                            Stream.concat(
                                            Stream.of(new Token(
                                                    Kind.OPERATOR,
                                                    "/",
                                                    own.get(0).at(),
                                                    false)),
                                            own.stream())
                                    .toList());
                } else if (!parted
                        && !shown.isEmpty()
                        && (isInfix(own.get(0))
                                || isInfix(shown.get(shown.size() - 1))
                                // A derivative that is copied from a PDF has its dt on a line of its own.
                                || (shown.get(0).is("d")
                                        && shown.stream().noneMatch(one -> one.is(Kind.RELATION))
                                        && own.size() > 1
                                        && own.get(0).is("d")
                                        && own.get(1).is("t")))) {
                    // A sign at the end of one line is often printed again at the start of the next.
                    boolean repeated = own.get(0).is(Kind.OPERATOR)
                            && shown.get(shown.size() - 1).is(own.get(0).text());
                    last.add(new Token(Kind.GAP, " ", own.get(0).at(), true));
                    last.addAll(next.tokens.subList(repeated ? 1 : 0, next.tokens.size()));
                } else {
                    joined.add(next);
                }
                parted = false;
            }
        }
        return joined;
    }

    /** Says whether it is an equation with dS alone on its left, whose dt a PDF has put on the line below. */
    private static boolean isStacked(List<Token> tokens) {
        List<Token> left = tokens.stream().takeWhile(token -> !token.is("=")).toList();
        return left.size() > 1
                && left.size() < tokens.size()
                && left.get(0).is("d")
                && left.stream().skip(1).noneMatch(token -> token.is("d") || token.is("/"));
    }

    private static boolean isInfix(Token token) {
        return (token.is(Kind.OPERATOR) && !token.is("%")) || token.is("=");
    }

    private static List<Token> printed(List<Token> tokens) {
        return tokens.stream().filter(token -> !token.is(Kind.GAP)).toList();
    }

    /** Within cases, a gap parts the value from its condition. */
    private static List<Token> withoutGaps(List<Token> tokens) {
        int[] cases = {0};
        return tokens.stream()
                .filter(token -> {
                    cases[0] += token.is(Kind.CASES) ? 1 : token.is(Kind.END_CASES) ? -1 : 0;
                    return cases[0] > 0 || !token.is(Kind.GAP);
                })
                .toList();
    }

    private void read(Stretch stretch) {
        List<List<Token>> parts = new ArrayList<>(List.of(new ArrayList<>()));
        List<String> relations = new ArrayList<>();
        int depth = 0;
        for (Token token : stretch.tokens) {
            depth += token.depth();
            if (depth <= 0 && token.is(Kind.RELATION)) {
                List<Token> part = parts.get(parts.size() - 1);
                int gap = relations.isEmpty() ? -1 : innerGap(part);
                if (gap > 0) {
                    List<Token> rest = new ArrayList<>(part.subList(gap, part.size()));
                    part.subList(gap, part.size()).clear();
                    add(stretch, parts, relations);
                    parts = new ArrayList<>(List.of(rest));
                    relations = new ArrayList<>();
                }
                relations.add(token.text());
                parts.add(new ArrayList<>());
            } else {
                parts.get(parts.size() - 1).add(token);
            }
        }
        add(stretch, parts, relations);
    }

    /** Finds the last wide space that has a whole formula on either side. */
    private static int innerGap(List<Token> part) {
        int depth = 0;
        Token after = null;
        for (int k = part.size() - 1; k > 0; k--) {
            Token token = part.get(k);
            Token before = part.get(k - 1);
            if (token.is(Kind.GAP)
                    && depth == 0
                    && after != null
                    && !isInfix(after)
                    && !before.is(Kind.GAP)
                    && !isInfix(before)) {
                return k;
            }
            depth += token.depth();
            after = token.is(Kind.GAP) ? after : token;
        }
        return -1;
    }

    private void add(Stretch stretch, List<List<Token>> parts, List<String> relations) {
        List<List<Token>> own =
                new ArrayList<>(parts.stream().map(part -> withoutGaps(part)).toList());
        List<Token> first = own.get(0);
        int at = stretch.tokens.get(0).at();
        if (relations.equals(List.of("=")) && items(own.get(1)).size() > 1) {
            List<List<Token>> names = items(first);
            List<List<Token>> values = items(own.get(1));
            // Otherwise it gives several symbols one name, as in u = (u₁, u₂), which the model has no use for.
            if (names.size() == values.size()) {
                IntStream.range(0, names.size())
                        .forEach(k -> add(stretch, List.of(names.get(k), values.get(k)), relations));
            } else if (values.stream()
                    .anyMatch(item -> item.isEmpty() || !item.get(0).isLetter())) {
                throw source.fault(
                        at, "These brackets hold a list. Give each name one value, and write decimals with a point.");
            }
            return;
        }
        if (relations.isEmpty() && first.stream().noneMatch(token -> token.is(Kind.INTEGRAL))) {
            boolean listed = first.size() <= 3
                    && stretch.before.is(Kind.COMMA)
                    && !clauses.isEmpty()
                    && clauses.get(clauses.size() - 1).parts().get(0).size() == 1
                    && clauses.get(clauses.size() - 1)
                            .parts()
                            .get(0)
                            .get(0)
                            .text()
                            .matches("[ijk]");
            if (first.stream()
                            .allMatch(token -> token.isLetter()
                                    || token.is(Kind.SUBSCRIPT)
                                    || token.is(Kind.OPEN_SUBSCRIPT)
                                    || token.is(Kind.NUMBER)
                                    || token.depth() != 0)
                    && first.get(0).isLetter()
                    && words(first) == 0
                    && first.stream()
                            .noneMatch(token -> token.is(Kind.NUMBER) && token.spaced() && stretch.inSentence)) {
                // It may be one of several names that share their bounds.
                clauses.add(new Clause(own, List.of(), stretch.inSentence ? "sentence" : ""));
            } else if (!stretch.inSentence && !listed && words(first) < 2) {
                throw source.fault(
                        at,
                        first.get(0).is(Kind.REFUSED)
                                ? first.get(0).text()
                                : stretch.before.is(Kind.COMMA) && first.get(0).is(Kind.NUMBER)
                                        ? "This number stands alone. Write decimals with a point, and give each name one value."
                                        : Statements.NOT_AN_EQUATION);
            } else if (!stretch.inSentence && !listed) {
                notes.accept("Line " + source.line(at) + " has words that were left out.");
            } else if (!listed
                    && first.stream()
                            .anyMatch(token -> token.is(Kind.FRACTION)
                                    || token.is("/")
                                    || token.is("+")
                                    || (token.is(Kind.NUMBER) && (token.spaced() || token.equals(first.get(0)))))) {
                leftOut(at);
            }
            return;
        }
        if (stretch.before.is(Kind.PROSE) && stretch.before.text().matches("if|when") && relations.contains("=")) {
            notes.accept("Line " + source.line(at) + " has a condition that was left out.");
            return;
        }
        own.set(0, withoutLeadingWords(first));
        List<Token> value = own.get(own.size() - 1);
        int unit = IntStream.range(0, value.size())
                .filter(k -> value.get(k).is(Kind.UNIT))
                .findFirst()
                .orElse(value.size());
        int cut = unit > 0
                        && unit < value.size()
                        && (value.get(unit - 1).is("/") || value.get(unit - 1).is("("))
                ? unit - 1
                : unit;
        if (unit < value.size()
                && value.subList(0, cut).stream().mapToInt(Token::depth).sum() > 0) {
            throw source.fault(
                    value.get(unit).at(), "A unit cannot stand within brackets. Write it last, as in 1/γ = 5 days.");
        }
        own.set(own.size() - 1, value.subList(0, cut));
        if (value.subList(cut, value.size()).stream()
                .anyMatch(token -> token.is("+") || (token.is("*") && !token.spaced()))) {
            throw source.fault(
                    value.get(unit).at(),
                    "“" + value.get(unit).text()
                            + "” looks like a unit, and the formula goes on after it. Write * before it, or remove it.");
        }
        clauses.add(new Clause(
                own,
                List.copyOf(relations),
                unit == value.size()
                        ? ""
                        : ParameterTable.unit(value.subList(cut, value.size()).stream()
                                .map(token -> (token.is(Kind.POWER)
                                        ? "^"
                                        : token.depth() != 0 ? "" : (token.spaced() ? " " : "") + token.text()))
                                .collect(Collectors.joining()))));
    }

    /** Cuts a list in brackets at its commas. Anything else has no items. */
    private static List<List<Token>> items(List<Token> tokens) {
        List<List<Token>> items = new ArrayList<>();
        if (tokens.size() > 2
                && tokens.get(0).is(Kind.OPEN)
                && within(tokens, 0).count() == tokens.size() - 1) {
            items.add(new ArrayList<>());
            int depth = 0;
            for (Token token : tokens.subList(1, tokens.size() - 1)) {
                depth += token.depth();
                if (depth == 0 && token.is(Kind.COMMA)) {
                    items.add(new ArrayList<>());
                } else {
                    items.get(items.size() - 1).add(token);
                }
            }
        }
        return items;
    }

    /** Counts the runs of three or more Latin letters that read as words. */
    private static int words(List<Token> tokens) {
        String text = tokens.stream()
                .map(token -> (token.spaced() ? " " : "")
                        + (token.is(Kind.LATIN) ? token.text() : token.is(Kind.OPERATOR) && token.spaced() ? "+" : " "))
                .collect(Collectors.joining());
        return text.contains("+")
                ? 0
                : (int) Stream.of(text.split(" ", -1))
                        .filter(word -> word.matches("[A-Za-z][a-z]{2,}")
                                && !Lexicon.isGreek(word)
                                && !Lexicon.FUNCTIONS.contains(word))
                        .count();
    }

    /** Leaves S(0) of "initial conditions S(0)". */
    private static List<Token> withoutLeadingWords(List<Token> tokens) {
        int start = 0;
        for (int k = 1; k < tokens.size() && tokens.get(k - 1).is(Kind.LATIN); k++) {
            if (tokens.get(k).spaced() || tokens.get(k).is(Kind.FRACTION)) {
                if (words(tokens.subList(start, k)) == 0 || tokens.get(k).is(Kind.OPEN) || isInfix(tokens.get(k))) {
                    break;
                }
                start = k;
            }
        }
        return words(tokens.subList(start, tokens.size())) > 0 ? tokens : tokens.subList(start, tokens.size());
    }
}
