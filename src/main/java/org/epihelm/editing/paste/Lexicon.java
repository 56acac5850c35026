package org.epihelm.editing.paste;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epihelm.editing.paste.Token.Kind;
import org.epihelm.formula.Names;
import org.epihelm.formula.Notation;

/** The commands, signs and words that have a meaning of their own. */
final class Lexicon {
    static final Set<String> FUNCTIONS = Stream.concat(
                    Names.functions().stream()
                            .filter(name -> !Set.of("sum", "mix").contains(name)),
                    Stream.of("ln", "tan", "sinh", "cosh"))
            .collect(Collectors.toSet());

    /** Commands that only change the look, and those whose argument does not matter either. */
    static final Set<String> IGNORED = words(
            "big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr bigm middle left right limits nolimits displaystyle textstyle scriptstyle nonumber notag rm it bf small footnotesize normalsize allowdisplaybreaks noindent centering hline toprule midrule bottomrule mathop ensuremath thinspace enspace medskip smallskip bigskip mathstrut maketitle item");

    static final Set<String> SKIPPED = words(
            "label tag hspace vspace phantom hphantom vphantom color textcolor cite citep citet ref eqref caption section subsection documentclass usepackage title author footnote noalign intertext");
    static final Set<String> FONTS = words(
            "text textrm textit textbf textnormal textsf mbox hbox mathrm mathit mathbf mathsf mathtt boldsymbol bm operatorname emph");

    /** Words that end a formula within a sentence, and those of them that may also end a line. */
    static final Set<String> PROSE = words(
            "is are the denotes denote represents represent being for to given here in which be of as at by if when such that we all defined respectively then let so from on");

    static final Set<String> LINKS = words("where with and subject otherwise else");
    static final Set<String> UNITS = words(
            "per day days week weeks month months year years yr hour hours people persons person individuals cells");

    static final Map<String, String> SCALES = Map.of("thousand", "1e3", "million", "1e6", "billion", "1e9");
    static final Map<String, String> ACCENTS = Map.ofEntries(
            Map.entry("dot", "dot"),
            Map.entry("\u0307", "dot"),
            Map.entry("ddot", "ddot"),
            Map.entry("\u0308", "ddot"),
            Map.entry("tilde", "tilde"),
            Map.entry("widetilde", "tilde"),
            Map.entry("\u0303", "tilde"),
            Map.entry("bar", "bar"),
            Map.entry("overline", "bar"),
            Map.entry("\u0304", "bar"),
            Map.entry("\u0305", "bar"),
            Map.entry("hat", "hat"),
            Map.entry("widehat", "hat"),
            Map.entry("\u0302", "hat"),
            Map.entry("check", "check"),
            Map.entry("underline", "under"),
            Map.entry("mathcal", "cal"),
            Map.entry("mathscr", "cal"),
            Map.entry("mathbb", "bb"),
            Map.entry("mathfrak", "frak"));

    /** The other shape that some Greek letters have. It is another symbol only in a text that has both. */
    static final Map<String, String> VARIANTS =
            Map.of("ϕ", "φ", "ϵ", "ε", "ϑ", "θ", "ϱ", "ρ", "ς", "σ", "ϖ", "π", "ϰ", "κ");

    static final Map<String, Token> SIGNS = new HashMap<>();

    static {
        sign(Kind.OPERATOR, "+", "+");
        sign(Kind.OPERATOR, "-", "- − – — ‐");
        sign(Kind.OPERATOR, "*", "* · × ⋅ ∗ • \\cdot \\times \\ast");
        sign(Kind.OPERATOR, "/", "/ ⁄ ∕ ÷ \\div");
        sign(Kind.OPERATOR, "%", "% \\%");
        sign(Kind.RELATION, "=", "= := ≈ ≡ ≔ \\approx \\equiv \\coloneqq \\triangleq \\simeq");
        sign(Kind.RELATION, "<=", "<= ≤ ⩽ \\le \\leq \\leqslant");
        sign(Kind.RELATION, ">=", ">= ≥ ⩾ \\ge \\geq \\geqslant");
        sign(Kind.RELATION, "<", "< \\lt");
        sign(Kind.RELATION, ">", "> \\gt");
        sign(Kind.RELATION, "==", "==");
        sign(Kind.RELATION, "!=", "!= ≠ \\ne \\neq");
        sign(Kind.RELATION, "in", "∈ \\in");
        sign(Kind.OPEN, "(", "( [ \\lbrack");
        sign(Kind.CLOSE, ")", ") ] \\rbrack \\} \\rbrace");
        sign(Kind.OPEN, "set", "\\{ \\lbrace");
        sign(Kind.BAR, "|", "| \\vert \\lvert \\rvert \\mid");
        sign(Kind.COMMA, ",", ", ; : . \\colon");
        sign(Kind.MARK, "prime", "' ′ ’ \\prime");
        sign(Kind.FRACTION, "frac", "\\frac \\dfrac \\tfrac \\cfrac \\nicefrac");
        sign(Kind.ROOT, "root", "√ \\sqrt");
        sign(Kind.INTEGRAL, "int", "∫ \\int");
        sign(Kind.GAP, " ", "& \t \\quad \\qquad \\hfill");
        sign(Kind.PROSE, "for", "∀ \\forall");
        sign(Kind.LETTER, "ell", "ℓ \\ell");
        sign(Kind.REFUSED, Refusals.PARTIAL, "∂ ∇ \\partial \\nabla \\pdv \\pd");
        sign(Kind.REFUSED, Refusals.INDEX, "∑ ∏ … \\sum \\prod \\dots \\ldots \\cdots \\vdots");
        sign(Kind.REFUSED, "The horizon and every value must be finite. Write a number in place of ∞.", "∞ \\infty");
    }

    private Lexicon() {}

    /** Says whether a word spells a Greek letter. */
    static boolean isGreek(String word) {
        return word.matches("[A-Za-z][a-z]+")
                && !word.startsWith("var")
                && Notation.symbol(word).length() == 1;
    }

    /** Says whether a line is a heading, or has several words and nothing that a formula has. */
    static boolean isSentence(String line) {
        return line.matches("\\s*((#+|Table|Figure|Fig\\.) [^=]*|\\*\\*[^=]*\\*\\*:?)\\s*")
                || (line.matches("(\\d[\\d.]* )?[\\p{L}\\s.,:;()'’-]+")
                        && !line.strip().startsWith("-")
                        && Stream.of(line.split("\\P{L}+", -1))
                                        .filter(word -> word.matches("[A-Za-z][a-z]{2,}")
                                                && !isGreek(word)
                                                && !FUNCTIONS.contains(word))
                                        .count()
                                >= 3);
    }

    private static Set<String> words(String list) {
        return Set.of(list.split(" "));
    }

    private static void sign(Kind kind, String meaning, String spellings) {
        words(spellings).forEach(spelling -> SIGNS.put(spelling, new Token(kind, meaning, 0, false)));
    }
}
