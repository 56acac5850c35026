package org.epihelm.report;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epihelm.formula.Script;

/** Rewrites the letters in a formula that pdfLaTeX has no sign for in mathematics. */
final class PortableLatex {
    private static final Map<String, String> SIGNS = Map.ofEntries(
            Map.entry("ϕ", "\\phi"),
            Map.entry("ϵ", "\\epsilon"),
            Map.entry("ϑ", "\\vartheta"),
            Map.entry("ϱ", "\\varrho"),
            Map.entry("ς", "\\varsigma"),
            Map.entry("ϖ", "\\varpi"),
            Map.entry("ℓ", "\\ell"),
            Map.entry("ß", "\\text{\\ss}"),
            Map.entry("ø", "\\text{\\o}"),
            Map.entry("Ø", "\\text{\\O}"),
            Map.entry("æ", "\\text{\\ae}"),
            Map.entry("Æ", "\\text{\\AE}"),
            Map.entry("œ", "\\text{\\oe}"),
            Map.entry("ł", "\\text{\\l}"),
            Map.entry("Ł", "\\text{\\L}"),
            Map.entry("ı", "\\imath"),
            Map.entry("ç", "\\text{\\c{c}}"),
            Map.entry("ş", "\\text{\\c{s}}"));
    private static final Map<Character, String> ACCENTS = Map.of(
            '\u0301',
            "acute",
            '\u0300',
            "grave",
            '\u0302',
            "hat",
            '\u0303',
            "tilde",
            '\u0304',
            "bar",
            '\u0306',
            "breve",
            '\u0307',
            "dot",
            '\u0308',
            "ddot",
            '\u030A',
            "mathring",
            '\u030C',
            "check");

    /** Signs that are set as mathematics, in text too. */
    static final Map<String, String> OPERATORS = table(
            "− - ≤ \\leq ≥ \\geq ≠ \\neq ≈ \\approx ± \\pm × \\times · \\cdot → \\to ← \\gets ↑ \\uparrow ↓ \\downarrow ∞ \\infty ∂ \\partial ∫ \\int ∑ \\sum √ \\surd ′ {}' ∗ {}^{*} ° {}^{\\circ} µ \\mu < < > > › > ‹ < | | ✓ \\checkmark £ \\mathsterling § \\mathsection");

    private PortableLatex() {}

    /** Reads keys and values in turn, with a space after each. */
    static Map<String, String> table(String pairs) {
        List<String> words = List.of(pairs.split(" "));
        return IntStream.range(0, words.size() / 2)
                .boxed()
                .collect(Collectors.toMap(i -> words.get(2 * i), i -> words.get(2 * i + 1)));
    }

    static String of(String latex) {
        return latex.codePoints()
                .mapToObj(point -> point < 128
                        ? Character.toString(point)
                        : OPERATORS.containsKey(Character.toString(point))
                                ? OPERATORS.get(Character.toString(point)) + " "
                                : "{" + letter(Character.toString(point)) + "}")
                .collect(Collectors.joining());
    }

    /** A letter of another script is written as its Unicode name says it, such as zhe, or else as its number. */
    private static String letter(String letter) {
        String parts = Normalizer.normalize(letter, Normalizer.Form.NFKD);
        String base = Character.toString(parts.codePointAt(0));
        if (SIGNS.containsKey(letter)) {
            return SIGNS.get(letter);
        }
        if (parts.length() == 2 && ACCENTS.containsKey(parts.charAt(1))) {
            return "\\" + ACCENTS.get(parts.charAt(1)) + "{" + of(Script.LATEX.symbol(base)) + "}";
        }
        if (!parts.equals(letter) && parts.equals(base)) {
            return of(Script.LATEX.symbol(base));
        }
        Matcher name = Pattern.compile(".* LETTER ([A-Z]+)")
                .matcher(Objects.requireNonNullElse(Character.getName(letter.codePointAt(0)), ""));
        String word = name.matches()
                ? name.group(1).charAt(0) + name.group(1).substring(1).toLowerCase(Locale.ROOT)
                : "U" + Integer.toHexString(letter.codePointAt(0)).toUpperCase(Locale.ROOT);
        return "\\mathrm{" + (Character.isLowerCase(letter.codePointAt(0)) ? word.toLowerCase(Locale.ROOT) : word)
                + "}";
    }
}
