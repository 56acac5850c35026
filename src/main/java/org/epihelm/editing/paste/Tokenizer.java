package org.epihelm.editing.paste;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epihelm.editing.paste.Token.Kind;
import org.epihelm.formula.Notation;
import org.jspecify.annotations.Nullable;

/** Cuts pasted text into {@link Token}s, which are the same for LaTeX, Unicode and plain text. It refuses nothing, since prose may hold anything. */
final class Tokenizer {
    private static final Pattern NUMBER = Pattern.compile(
            "[1-9]\\d{0,2}(?:(?:\\{,}|\\\\,|[\u2009\u202f])\\d{3})+(?:\\.\\d+)?|(?:\\d+(?:\\.\\d+|\\.(?=\\s*[-+*/)]))?|\\.\\d+)(?:[eE][-+−]?\\d+)?");
    private static final Pattern THOUSANDS =
            Pattern.compile("[1-9]\\d{0,2}(?:(?:,\\d{3})+|(?: \\d{3})+)(?:\\.\\d+)?(?!\\d)");
    private static final Pattern POWER_OF_TEN = Pattern.compile("10(?:[-−–]\\d+|[1-9])(?![\\d.]\\d)(?!\\d)");
    /** What a sentence may add to a value after its closing dollar. */
    private static final Pattern MEASURE = Pattern.compile(
            "\\$[ ~]*(thousand|million|billion)?[ ~]*(per (?:day|week|month|year)|(?:day|week|month|year)s?(?:\\$\\^\\{-1}\\$)?)?");

    private static final Pattern WORD = Pattern.compile("[A-Za-z]+");
    private static final Pattern COMMAND = Pattern.compile("\\\\(?:[a-zA-Z]+|.)", Pattern.DOTALL);
    private static final Pattern TAG =
            Pattern.compile("\\(\\d+(?:\\.\\d+)*[a-z]?\\)[ \\t.,]*(?=\\R|$|\\$|\\\\\\\\|\\\\end|\\\\])");
    /** Dots that lead to the number of an equation. */
    private static final Pattern LEADER = Pattern.compile("(?:\\\\[lc]?dots\\s*)+(?=\\(\\d)");

    private static final Pattern ENVIRONMENT = Pattern.compile(
            "\\\\(begin|end)\\s*\\{([a-zA-Z]+)\\*?}(?:\\s*\\[\\w+!?])?(?:\\s*\\{(?:[lcr|\\d ]|[@p]\\{[^}]*})*})?");
    private static final Pattern SYSTEM = Pattern.compile("\\\\(?:\\{|lbrace)\\s*(?=\\\\begin)|\\\\(?:}|rbrace)|\\.");
    private static final Pattern ROW = Pattern.compile("\\\\\\\\\\*?(?:\\s*\\[[-\\d.\\s]+[a-z]{2}\\s*])?|\\\\cr\\b");
    private static final Pattern STAR = Pattern.compile("\\*|∗|\\\\ast|\\\\star");
    private static final Pattern LABEL =
            Pattern.compile("\\s*(?:\\(\\d\\)|\\\\(?:max|min)\\b.*|\\\\(?:text\\w*|mathrm|rm|mbox)\\b.*)");
    private static final Pattern LOWERED = Pattern.compile("[₀-₉ₐ-ₜᵢ-ᵪⱼ₊₋]+");
    private static final Pattern RAISED = Pattern.compile("[⁰¹²³⁴-⁹⁺⁻ⁱⁿʰ-ʸˡ-ˣᴬ-ᵡᶜᶠᶻ]+");
    private static final Pattern MATHS = Pattern.compile(
            "equation|align|flalign|alignat|eqnarray|gather|multline|displaymath|math|aligned|alignedat|split|gathered|[dr]?cases|numcases|array");

    /** An open brace: where its tokens start, and whether it shows, as an argument or in text that is not LaTeX. */
    private record Brace(int start, boolean shows, boolean numerator) {}

    private final Macros source;
    private final String text;
    private final int end;
    private final List<Token> tokens = new ArrayList<>();
    private final Deque<Brace> braces = new ArrayDeque<>();
    private final Deque<Boolean> environments = new ArrayDeque<>();

    /** By depth of braces, whether the group that an \over divides needs a bracket of its own closed too. */
    private final Map<Integer, Boolean> overs = new HashMap<>();

    private int i;
    private boolean spaced;
    private boolean denominatorDue;
    private boolean inline;
    private boolean display;
    private boolean formula;

    private Tokenizer(Macros source, String text, int from, int end) {
        this.source = source;
        this.text = text;
        this.end = end;
        i = from;
    }

    /** {@code text} is that of the source, with any parts that are read in another way blanked out. A {@code formula} has no sentences. */
    static List<Token> of(Macros source, String text, int from, int to, boolean formula) {
        Tokenizer tokenizer = new Tokenizer(source, text, from, to);
        tokenizer.formula = formula;
        while (tokenizer.i < to) {
            tokenizer.next();
        }
        return tokenizer.tokens;
    }

    private void next() {
        char c = text.charAt(i);
        if (c == '\n') {
            // Within a displayed formula, only \\ ends a row.
            add(display || inline || !environments.isEmpty() ? null : Kind.NEWLINE, "", i + 1);
        } else if (!formula
                && !inline
                && !display
                && environments.isEmpty()
                && (i == 0 || "\n$".indexOf(text.charAt(i - 1)) >= 0)
                && prose() > i) {
            add(Kind.PROSE, lastWord(text.substring(i, prose())), prose());
        } else if (c != '\t'
                && (Character.isWhitespace(c)
                        || Character.isSpaceChar(c)
                        || "~\u200b\ufeff\u2061\u2062⎧⎨⎩⎪".indexOf(c) >= 0)) {
            add(text.startsWith("  ", i) && !last().is(Kind.GAP) ? Kind.GAP : null, " ", i + 1);
        } else if (c == '$') {
            measure();
            boolean twice = text.startsWith("$$", i) && !inline;
            display ^= twice;
            inline ^= !twice;
            add(Kind.FENCE, inline ? "inline" : "", i + (twice ? 2 : 1));
        } else if (c == '\\') {
            command();
        } else if (c == '{' || c == '}') {
            brace(c);
        } else if (c == '_' || c == '^' || text.startsWith("**", i)) {
            script(c == '_', i + (c == '*' ? 2 : 1));
        } else if (c == '(' && (spaced || last().is(Kind.COMMA)) && endsTerm() && at(TAG) > 0) {
            i = at(TAG);
        } else if (at(POWER_OF_TEN) > 0
                && last().is("*")
                && text.charAt(last().at()) != '*'
                && tokens.size() > 1
                && tokens.get(tokens.size() - 2).is(Kind.NUMBER)) {
            // A copy from a PDF has the exponent on the line.
            String exponent = text.substring(i + 2, at(POWER_OF_TEN));
            boolean negative = !Character.isDigit(exponent.charAt(0));
            add(
                    negative ? Kind.NUMBER : Kind.REFUSED,
                    negative
                            ? "1e-" + exponent.substring(1)
                            : "This may be a power of ten. Write 10^" + exponent + ", or multiply it out.",
                    at(POWER_OF_TEN));
        } else if (at(NUMBER) > 0) {
            int stop = Math.max(
                    at(NUMBER),
                    last().is(Kind.RELATION) || tokens.isEmpty() || (formula && last().is(Kind.FENCE))
                            ? at(THOUSANDS)
                            : 0);
            // \frac12 takes one digit for each part.
            stop = last().is(Kind.FRACTION) || denominatorDue ? i + 1 : stop;
            boolean numerator = last().is(Kind.FRACTION);
            add(Kind.NUMBER, text.substring(i, stop).replace('−', '-').replaceAll("[^\\d.eE+-]|\\.$", ""), stop);
            denominatorDue = numerator;
        } else if (at(WORD) > 0) {
            word(text.substring(i, at(WORD)), at(WORD));
        } else {
            sign();
        }
    }

    /** Returns the end of a line of words, or of the words that stand outside the formulas on a line that has some between dollars. */
    private int prose() {
        int lineEnd = text.indexOf('\n', i) < 0 ? end : Math.min(end, text.indexOf('\n', i));
        int dollar = text.indexOf('$', i);
        boolean opens = dollar >= 0 && dollar < lineEnd;
        int stop = opens ? dollar : lineEnd;
        String words = text.substring(i, Math.max(i, stop));
        if (!opens && Lexicon.isSentence(words)) {
            return stop;
        }
        return (opens || (i > 0 && text.charAt(i - 1) == '$'))
                        && words.matches("(?s).*[A-Za-z]{2}.*")
                        && !words.matches("(?s).*(=|\\\\begin|\\\\end|\\\\\\[).*")
                ? stop
                : i;
    }

    private void measure() {
        Matcher words = MEASURE.matcher(text).region(i, end);
        if (inline && !tokens.isEmpty() && !last().is(Kind.FENCE) && afterValue() && words.lookingAt()) {
            if (words.group(1) != null) {
                scale(words.group(1), i);
            }
            if (words.group(2) != null) {
                add(Kind.UNIT, ParameterTable.unit(words.group(2)), i);
            }
        }
    }

    private void scale(String word, int stop) {
        add(Kind.OPERATOR, "*", i);
        add(Kind.NUMBER, requireNonNull(Lexicon.SCALES.get(word)), stop);
    }

    private static String lastWord(String words) {
        return words.strip().replaceFirst("(?s).*\\W", "").toLowerCase(Locale.ROOT);
    }

    private void word(String word, int stop) {
        String lower = word.toLowerCase(Locale.ROOT);
        String after = text.substring(stop, Math.min(end, stop + 4)).replaceFirst("^ +", "");
        boolean apart = (spaced || tokens.isEmpty() || !(last().isLetter() || last().is(Kind.OPEN_SUBSCRIPT)))
                && word.substring(1).equals(lower.substring(1));
        boolean free = apart
                && !last().is(Kind.OPERATOR)
                && !last().is(Kind.RELATION)
                && !after.matches("(?s)[-−+*/=_^'\\d].*|\\(t\\).*");
        if (apart
                && Lexicon.UNITS.contains(word)
                && (formula || tokens.size() > 1)
                && (last().is(Kind.NUMBER)
                        || last().is(Kind.CLOSE)
                        || last().is(Kind.GAP)
                        || (last().is("/") && word.matches("day|week|month|year")))) {
            add(Kind.UNIT, word, stop);
        } else if (Lexicon.SCALES.containsKey(word) && lastPrinted().is(Kind.NUMBER)) {
            scale(word, stop);
        } else if (spaced && word.matches("to|or") && last().is(Kind.NUMBER) && after.matches("(?s)\\d.*")) {
            add(Kind.REFUSED, "This is a range. Give one value.", stop);
        } else if (word.equals("int") && after.startsWith("_")) {
            add(Kind.INTEGRAL, "int", stop);
        } else if (free
                && (Lexicon.LINKS.contains(lower)
                        || (Lexicon.PROSE.contains(lower)
                                && text.startsWith(" ", stop)
                                && !after.matches("(?s)|[\\r\\n,.)\\\\].*")
                                && !(word.equals("if") && after.startsWith("("))))) {
            add(Kind.PROSE, lower, stop);
        } else if (apart && lower.matches("m(in|ax)imi[sz]e")) {
            add(Kind.FUNCTION, lower.substring(0, 3), stop);
        } else {
            for (int k = 0; k < word.length(); k++) {
                letter(Kind.LATIN, word.substring(k, k + 1), i + 1);
            }
        }
    }

    private void sign() {
        for (int length = 2; length > 0; length--) {
            Token sign = i + length <= end ? Lexicon.SIGNS.get(text.substring(i, i + length)) : null;
            if (sign != null) {
                add(sign.kind(), sign.text(), i + length);
                return;
            }
        }
        int stop = i + Character.charCount(text.codePointAt(i));
        String own = text.substring(i, stop);
        String plain = Normalizer.normalize(own, Normalizer.Form.NFKD);
        if (at(LOWERED) > 0) {
            add(Kind.SUBSCRIPT, name(text.substring(i, at(LOWERED))), at(LOWERED));
        } else if (at(RAISED) > 0 || plain.matches("\\d⁄\\d")) {
            int last = Math.max(stop, at(RAISED));
            String raised = Normalizer.normalize(text.substring(i, last), Normalizer.Form.NFKD);
            add(at(RAISED) > 0 ? Kind.POWER : null, name(raised), i);
            within(raised, "{", last);
        } else if (Character.isLetter(plain.charAt(0)) || own.equals("∆")) {
            // Mathematical italics have the variants of Greek letters too, which the plain form would lose.
            String shape =
                    Character.getName(own.codePointAt(0)).endsWith(" SYMBOL") && Lexicon.VARIANTS.containsValue(plain)
                            ? variant(plain)
                            : own.equals("∆") ? "Δ" : plain.substring(0, 1);
            int first = tokens.size();
            letter(WORD.matcher(shape).matches() && shape.length() == 1 ? Kind.LATIN : Kind.LETTER, shape, stop);
            if (plain.length() > 1) {
                accent(first, plain.substring(1));
            }
        } else if (Lexicon.SIGNS.containsKey(plain) || plain.matches("\\d")) {
            add(
                    plain.matches("\\d")
                            ? Kind.NUMBER
                            : requireNonNull(Lexicon.SIGNS.get(plain)).kind(),
                    plain.matches("\\d")
                            ? plain
                            : requireNonNull(Lexicon.SIGNS.get(plain)).text(),
                    stop);
        } else {
            add(Kind.REFUSED, "“" + own + "” cannot be read. Remove it, or write it in another way.", stop);
        }
    }

    /** Adds a letter, and puts any accent that follows it in front. */
    private void letter(Kind kind, String letter, int stop) {
        add(kind, letter, stop);
        while (i < end && Character.getType(text.charAt(i)) == Character.NON_SPACING_MARK) {
            accent(tokens.size() - 1, text.substring(i, i + 1));
            i++;
        }
    }

    private void accent(int position, String mark) {
        Token letter = tokens.get(position);
        tokens.add(
                position,
                new Token(
                        Lexicon.ACCENTS.containsKey(mark) ? Kind.ACCENT : Kind.REFUSED,
                        Lexicon.ACCENTS.getOrDefault(mark, "This accent cannot be read. Use another letter."),
                        letter.at(),
                        letter.spaced()));
    }

    private String variant(String letter) {
        return source.has(letter) ? "var" + Notation.spelt(letter) : letter;
    }

    private void command() {
        Matcher environment = ENVIRONMENT.matcher(text).region(i, end);
        int stop = Math.max(i + 1, at(COMMAND));
        String name = text.substring(i + 1, stop);
        Token sign = Lexicon.SIGNS.get("\\" + name);
        if (at(ROW) > 0) {
            add(Kind.ROW, "", at(ROW));
        } else if (environment.lookingAt()) {
            environment(environment.group(1).equals("begin"), environment.group(2), environment.end());
        } else if (name.matches("[\\[\\]()]")) {
            display = name.matches("[\\[(]");
            add(Kind.FENCE, name.equals("(") ? "inline" : "", stop);
        } else if (at(LEADER) > 0) {
            add(null, "", at(LEADER));
        } else if (sign != null) {
            add(sign.kind(), sign.text(), stop);
        } else if (Lexicon.IGNORED.contains(name) || name.matches("[,;:!>\\s]?")) {
            add(null, "", stop);
            // The brace that gathers a system, and a bracket that prints nothing.
            boolean gathers = name.matches("left|right")
                    && at(SYSTEM) > 0
                    && (!text.substring(i, at(SYSTEM)).matches(".*(}|rbrace)")
                            || last().is(Kind.FENCE)
                            || last().is(Kind.END_CASES));
            i = gathers ? at(SYSTEM) : i;
        } else if (Lexicon.SKIPPED.contains(name)) {
            add(null, "", stop);
            i = Math.max(i, at(Pattern.compile("\\*?\\s*(?:\\[[^]]*])?\\s*")));
            i = argumentEnd(i);
        } else if (Lexicon.FONTS.contains(name)) {
            font(name, stop);
        } else if (Lexicon.ACCENTS.containsKey(name)) {
            add(Kind.ACCENT, requireNonNull(Lexicon.ACCENTS.get(name)), stop);
        } else if (Lexicon.FUNCTIONS.contains(name)) {
            add(Kind.FUNCTION, name, stop);
        } else if (Lexicon.isGreek(name.replaceFirst("^(var|up)(?!silon)", ""))) {
            String base = name.replaceFirst("^(var|up)(?!silon)", "");
            letter(Kind.LETTER, name.startsWith("var") && source.has(base) ? name : base, stop);
        } else if (name.equals("over") && !braces.isEmpty()) {
            Brace open = braces.pop();
            tokens.addAll(open.start(), List.of(token(Kind.FRACTION, ""), token(Kind.OPEN, "{")));
            tokens.addAll(List.of(token(Kind.CLOSE, ")"), token(Kind.OPEN, "{")));
            overs.put(braces.size(), open.shows());
            braces.push(new Brace(tokens.size(), true, false));
            i = stop;
        } else if (name.matches("dv|od|derivative")
                && text.substring(argumentEnd(stop), Math.min(end, argumentEnd(stop) + 3))
                        .equals("{t}")) {
            add(Kind.ACCENT, "dot", stop);
            tokens.addAll(of(source, text, stop, argumentEnd(stop), true));
            i = argumentEnd(stop) + 3;
        } else {
            add(Kind.REFUSED, "\\" + name + " is an unknown macro. Paste its \\newcommand too, or write it out.", stop);
        }
    }

    private void environment(boolean begins, String name, int stop) {
        if (!MATHS.matcher(name).matches()) {
            add(Kind.FENCE, "", stop);
        } else if (begins) {
            boolean cases = name.matches(".?cases|array") && lastPrinted().is("=");
            environments.push(cases);
            add(cases ? Kind.CASES : lastPrinted().is("=") ? null : Kind.FENCE, "", stop);
        } else {
            add(Boolean.TRUE.equals(environments.poll()) ? Kind.END_CASES : Kind.FENCE, "", stop);
        }
    }

    /** A word in another font is one name, a function, a unit or prose. Anything else in it is read as usual. */
    private void font(String name, int stop) {
        int close = argumentEnd(stop);
        String inside = text.substring(stop, close).replaceAll("^\\s*\\{|}$", "");
        String word = inside.strip();
        String first = word.replaceFirst("(?s)^[/(]?\\s*([A-Za-z]*).*", "$1").toLowerCase(Locale.ROOT);
        if (word.isEmpty()) {
            add(Kind.GAP, " ", close);
        } else if (Lexicon.SCALES.containsKey(first) && lastPrinted().is(Kind.NUMBER)) {
            scale(first, close);
        } else if (Lexicon.FUNCTIONS.contains(word) && !word.equals("if")) {
            add(Kind.FUNCTION, word, close);
        } else if (word.matches("(?i)m(in|ax)(imi[sz]e)?")) {
            add(Kind.FUNCTION, first.substring(0, 3), close);
        } else if (Lexicon.UNITS.contains(first) && (afterValue() || !word.equals(first))) {
            add(Kind.UNIT, word, close);
        } else if (Lexicon.PROSE.contains(first)
                || Lexicon.LINKS.contains(first)
                || word.equals("s.t.")
                || (name.matches("text.*|[mh]box") && word.matches("(?s).*\\w\\s+\\w.*|\\(.*"))) {
            add(Kind.PROSE, lastWord(word), close);
        } else if (word.matches("[A-Za-z][A-Za-z0-9]+") && !word.matches("d[A-Zt]")) {
            add(Kind.LETTER, word, close);
        } else {
            i = stop;
        }
    }

    private void brace(char c) {
        if (c == '{') {
            Token before = last();
            boolean numerator = before.is(Kind.FRACTION);
            boolean shows = !source.isLatex()
                    || numerator
                    || denominatorDue
                    || before.is(Kind.POWER)
                    || before.is(Kind.ROOT)
                    || (before.is(Kind.FUNCTION) && !text.startsWith("{}", i))
                    || (before.is(Kind.CLOSE)
                            && tokens.size() > 3
                            && tokens.get(tokens.size() - 4).is(Kind.ROOT)
                            && text.charAt(i - 1) == ']');
            add(shows ? Kind.OPEN : null, "{", i + 1);
            braces.push(new Brace(tokens.size(), shows, numerator));
        } else {
            Brace open = braces.poll();
            add(open == null ? source.isLatex() ? null : Kind.CLOSE : open.shows() ? Kind.CLOSE : null, ")", i + 1);
            if (Boolean.TRUE.equals(overs.remove(braces.size()))) {
                add(Kind.CLOSE, ")", i);
            }
            denominatorDue = open != null && open.numerator();
        }
    }

    private void script(boolean low, int from) {
        int start = from;
        while (start < end && text.charAt(start) == ' ') {
            start++;
        }
        int stop = argumentEnd(start);
        boolean braced = text.startsWith("{", start);
        if (!braced && Lexicon.FONTS.contains(text.substring(Math.min(start + 1, stop), stop))) {
            stop = argumentEnd(stop);
        } else if (low
                && !braced
                && stop > start
                && Character.isDigit(text.charAt(start))
                && !last().is(Kind.INTEGRAL)) {
            while (stop < end && Character.isDigit(text.charAt(stop))) {
                stop++;
            }
        }
        String raw =
                braced && stop > start + 1 ? text.substring(start + 1, stop - 1).strip() : text.substring(start, stop);
        if (low) {
            add(braced || raw.startsWith("\\") ? Kind.SUBSCRIPT : Kind.OPEN_SUBSCRIPT, name(raw), stop);
        } else if (STAR.matcher(raw).matches() || raw.matches("\\\\prime|'")) {
            add(Kind.MARK, STAR.matcher(raw).matches() ? "star" : "prime", stop);
        } else if (LABEL.matcher(raw).matches()
                && last().kind() != Kind.INTEGRAL
                && (last().isLetter() || last().is(Kind.SUBSCRIPT) || last().is(Kind.OPEN_SUBSCRIPT))
                && (braced || raw.startsWith("\\"))
                && name(raw.replaceAll("[()]", "")).matches("\\w+")
                && !afterIntegral()) {
            add(Kind.MARK, name(raw.replaceAll("[()]", "")), stop);
        } else {
            add(Kind.POWER, name(raw), from);
        }
    }

    /** Says whether there are numbers and no names since the last relation. */
    private boolean afterValue() {
        int k = tokens.size();
        while (k > 0
                && !tokens.get(k - 1).is(Kind.RELATION)
                && !tokens.get(k - 1).isLetter()) {
            k--;
        }
        return k == 0 || (k < tokens.size() && tokens.get(k - 1).is(Kind.RELATION));
    }

    private boolean afterIntegral() {
        return tokens.size() > 1 && tokens.get(tokens.size() - 2).is(Kind.INTEGRAL);
    }

    /** Writes a subscript as part of an id. What cannot be part of one, such as n+1, keeps its signs. */
    private static String name(String raw) {
        return Notation.spelt(Normalizer.normalize(raw, Normalizer.Form.NFKC))
                .replace('−', '-')
                .replaceAll(
                        "\\\\(?:text[a-z]*|math[a-z]+|operatorname|mbox|rm|it|bf|scriptscriptstyle|scriptstyle|[,;! ])(?![a-zA-Z])",
                        "")
                .replaceAll("\\\\(?:to|rightarrow)\\b", "_to_")
                .replace("\\infty", "inf")
                .replace("\\ell", "l")
                .replaceAll("\\\\(?=(?:var)?(?:[A-Za-z]+))(?!in\\b|le|ge)", "")
                .replaceAll("[{}\\s]", "")
                .replaceAll("[,;._]+|(?<=[a-z]{2})-(?=[a-z])", "_");
    }

    /** Returns the end of the one sign, command or group in braces that starts at a position. */
    private int argumentEnd(int from) {
        int start = from;
        while (start < end && text.charAt(start) == ' ') {
            start++;
        }
        Matcher command = COMMAND.matcher(text).region(start, end);
        int close = start < end && text.charAt(start) == '{' ? Macros.closing(text, start) : -1;
        return Math.min(
                end,
                close > 0
                        ? close
                        : command.lookingAt()
                                ? command.end()
                                : start == end ? end : start + Character.charCount(text.codePointAt(start)));
    }

    /** Adds the tokens of a short text in brackets, all at the present position. */
    private void within(String inner, String bracket, int stop) {
        add(Kind.OPEN, bracket, i);
        of(source, inner, 0, inner.length(), true).forEach(one -> add(one.kind(), one.text(), i));
        add(Kind.CLOSE, ")", stop);
    }

    private boolean endsTerm() {
        Token before = lastPrinted();
        return !before.is(Kind.OPERATOR)
                && !before.is(Kind.RELATION)
                && !before.is(Kind.FUNCTION)
                && !before.is(Kind.POWER);
    }

    private int at(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(i, end);
        return matcher.lookingAt() ? matcher.end() : -1;
    }

    private Token last() {
        return tokens.isEmpty() ? token(Kind.NEWLINE, "") : tokens.get(tokens.size() - 1);
    }

    private Token lastPrinted() {
        int k = tokens.size() - 1;
        while (k >= 0 && tokens.get(k).is(Kind.GAP)) {
            k--;
        }
        return k < 0 ? token(Kind.NEWLINE, "") : tokens.get(k);
    }

    private Token token(Kind kind, String meaning) {
        return new Token(kind, meaning, i, spaced);
    }

    /** With no kind, it is only space. */
    private void add(@Nullable Kind kind, String meaning, int stop) {
        // Space between the parts of a fraction does not part them.
        if (kind != null && !(kind == Kind.GAP && (denominatorDue || last().is(Kind.FRACTION)))) {
            tokens.add(token(kind, meaning));
            denominatorDue = false;
        }
        spaced = kind == null || kind == Kind.GAP;
        i = stop;
    }
}
