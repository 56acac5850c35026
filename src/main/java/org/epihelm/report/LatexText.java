package org.epihelm.report;

import java.text.Normalizer;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epihelm.Internal;
import org.epihelm.formula.Script;

/** Keeps any text as text in LaTeX, in ASCII. A letter that pdfLaTeX has no font for is written as its Unicode name or number. */
@Internal
public final class LatexText {
    private static final Map<String, String> PUNCTUATION = PortableLatex.table(
            "\\ $\\backslash$ { $\\{$ } $\\}$ $ {\\char36} & \\& # \\# % \\% _ \\_ ^ \\^{} ~ \\~{} [ {[} ] {]} * {*} ` \\`{} \" '' “ `` ” '' ‘ ` ’ ' – -- — --- … \\dots{} \u00a0 ~ \u2009 \\, \u202f \\, € EUR ı \\i{}");
    private static final Map<String, String> ACCENTS = PortableLatex.table(
            "\u0301 ' \u0300 ` \u0302 ^ \u0303 ~ \u0304 = \u0306 u \u0307 . \u0308 \" \u030A r \u030B H \u030C v \u0323 d \u0327 c");
    /** A run of subscripts, a run of superscripts, or one letter with its accents. */
    private static final Pattern UNIT = Pattern.compile("(?s)([₀-₉ₐ-ₜᵢⱼᵣᵤᵥ]+)|([⁰¹²³⁴-⁹⁻⁺]+)|\\P{M}\\p{M}*|.");

    private LatexText() {}

    public static String of(String text) {
        return UNIT.matcher(text)
                .replaceAll(unit -> Matcher.quoteReplacement(
                        unit.group(1) == null && unit.group(2) == null
                                ? letter(Normalizer.normalize(unit.group(), Normalizer.Form.NFC))
                                : (unit.group(1) != null ? "${}_{" : "${}^{")
                                        + PortableLatex.of(Normalizer.normalize(unit.group(), Normalizer.Form.NFKC))
                                        + "}$"))
                .replace("$$", " ");
    }

    private static String letter(String unit) {
        if (PUNCTUATION.containsKey(unit)) {
            return PUNCTUATION.get(unit);
        }
        String parts = Normalizer.normalize(unit, Normalizer.Form.NFD);
        String base = Character.toString(parts.codePointAt(0));
        if (Character.isISOControl(unit.charAt(0)) || Character.isSpaceChar(unit.charAt(0))) {
            return " ";
        }
        if (PortableLatex.OPERATORS.containsKey(unit)) {
            return "${" + PortableLatex.OPERATORS.get(unit) + "}$";
        }
        if (base.matches("[a-zA-Z]")) {
            String letter = base;
            for (String mark : parts.substring(1).split("", -1)) {
                letter = ACCENTS.containsKey(mark) ? "\\" + ACCENTS.get(mark) + "{" + letter + "}" : letter;
            }
            return letter;
        }
        if (base.matches("[ -~]")) {
            return unit.equals(base) ? unit : letter(base);
        }
        return "$" + PortableLatex.of(base.matches("\\p{L}") ? Script.LATEX.symbol(base) : base) + "$";
    }
}
