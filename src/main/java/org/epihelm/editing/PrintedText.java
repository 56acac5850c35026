package org.epihelm.editing;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epihelm.formula.Names;

/** Rewrites mathematics as papers print it, and as it comes out of a PDF or LaTeX, into the syntax of formulas. */
final class PrintedText {
    private static final Pattern FRACTION = Pattern.compile("\\\\[dt]?frac\\s*\\{([^{}]*)}\\s*\\{([^{}]*)}");
    private static final Pattern TOKEN =
            Pattern.compile("(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][+-]?[0-9]+)?|" + Names.PATTERN + "|[<>=!]=|\\S");
    private static final Pattern BEFORE_GREEK =
            Pattern.compile("(?<=[^_])(?=\\p{IsGreek})|(?<=\\p{IsGreek})(?=\\p{L})");

    private PrintedText() {}

    /** Clears away typography: LaTeX, styled letters, raised and lowered digits, and the number of the equation. */
    static String plain(String line) {
        String text = line.replaceAll("[₀-₉ₐ-ₜᵢ-ᵥ]+", "_$0")
                .replaceAll("[⁰¹²³⁴-⁹]+", "^$0")
                .replace("½", " (1/2)");
        text = Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("(\\p{L})\u0307(_\\w+)?|\\\\dot\\s*\\{(\\w+)}(_\\w+)?", "$1$2$3$4'")
                .replaceAll(
                        "\\\\(?:begin|end|label|tag)\\{[^}]*}|\\\\(?:left|right|nonumber|q?quad|[,;!\\\\])|[&$]", " ")
                .replaceAll("\\\\(?:[bB]igg?[lr]?|limits|displaystyle)(?![a-zA-Z])", "")
                .replaceAll("(\\\\[dt]?frac)\\s*(\\d)(\\d)", "$1{$2}{$3}")
                .replaceAll("(\\^(?:\\w|\\{[^{}]*}))(_(?:\\w|\\{\\w+}))", "$2$1")
                .replaceAll("\\\\(?:cdot|times)|[·×⋅∗]", "*")
                .replaceAll("\\\\(?:mathrm|text|bar|hat|tilde|overline)\\{(\\w*)}", "$1")
                .replaceAll("_\\{(\\w+)}", "_$1 ")
                .replaceAll("\\^\\{([^{}]*)}", "^($1)")
                .replaceAll("[−–—]", "-")
                .replaceAll("[′’]", "'")
                .replace("**", "^")
                .replace('⁄', '/');
        for (Matcher fraction = FRACTION.matcher(text); fraction.find(); fraction = FRACTION.matcher(text)) {
            text = fraction.replaceFirst(fraction.group(2).strip().equals("dt") ? " $1/dt" : " ($1)/($2)");
        }
        text = text.replaceAll("\\\\(?:var)?", " ")
                .replaceAll("[\\[{]", "(")
                .replaceAll("[]}]", ")")
                .replaceFirst("(?:[,.;]\\s*|\\s{2,}|\\t)\\([0-9]+(?:\\.[0-9]+)?[a-z]?\\)\\s*$", "")
                .replaceFirst("[,.;]\\s*$", "");
        return Normalizer.normalize(text, Normalizer.Form.NFC).strip();
    }

    /**
     * Writes out the multiplications, and drops "(t)" after a name.
     *
     * @param known the names that stand on the left of some equation
     * @param runTogether whether βSI may be three names, as it is in text that never writes a *
     */
    static String explicit(String text, Set<String> known, boolean runTogether) {
        String powers = known.contains("e") ? text : text.replaceAll("(?<![\\p{IsLatin}_])e\\s*\\^\\s*\\(", " exp(");
        // In u²(t), the brackets give the time of u, and are not a factor.
        List<String> tokens = TOKEN.matcher(
                        powers.replaceAll("(?<=[\\p{L}\\d]) ?(\\^(?:\\d+|\\(\\d+\\)))\\s*\\(\\s*t\\s*\\)", "$1 "))
                .results()
                .map(MatchResult::group)
                .toList();
        StringBuilder formula = new StringBuilder();
        boolean afterValue = false;
        for (int i = 0; i < tokens.size(); i++) {
            String token = tokens.get(i);
            List<String> ahead = tokens.subList(i + 1, Math.min(tokens.size(), i + 4));
            boolean name = Names.isValid(token);
            boolean function = Names.functions().contains(token) && ahead.indexOf("(") == 0;
            boolean value =
                    name || Character.isDigit(token.charAt(token.length() - 1)) || Character.isDigit(token.charAt(0));
            if (afterValue && (value || token.equals("("))) {
                formula.append('*');
            }
            formula.append(name && !function ? String.join("*", split(token, known, runTogether)) : token);
            if (name && !function && ahead.equals(List.of("(", "t", ")"))) {
                i += ahead.size();
            }
            afterValue = (value && !function) || token.equals(")");
        }
        return formula.toString();
    }

    private static List<String> split(String word, Set<String> known, boolean runTogether) {
        if (known.contains(word) || !runTogether) {
            return List.of(word);
        }
        String[] parts = BEFORE_GREEK.split(word, 2);
        if (parts.length < 2) {
            parts = known.stream()
                    .filter(word::endsWith)
                    .sorted(Comparator.comparing(String::length).reversed())
                    .map(end -> new String[] {word.substring(0, word.length() - end.length()), end})
                    .filter(halves -> !halves[0].endsWith("_")
                            && (Character.isUpperCase(halves[1].charAt(0)) || known.contains(halves[0])))
                    .findFirst()
                    .orElse(parts);
        }
        return parts.length < 2
                ? List.of(word)
                : Stream.of(parts)
                        .flatMap(part -> split(part, known, true).stream())
                        .toList();
    }
}
