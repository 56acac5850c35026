package org.epihelm.editing.paste;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;

/** Pasted text with its comments removed and its own macros written out. Each character knows where it came from. */
final class Macros {
    static final int LONGEST = 200_000;
    private static final int DEEPEST = 20;

    private static final Pattern DEFINITION = Pattern.compile(
            "\\\\(?:(?:re)?newcommand|providecommand|(DeclareMathOperator))\\*?\\s*\\{?\\s*\\\\([a-zA-Z]+)\\s*}?\\s*(?:\\[(\\d)])?\\s*(?=\\{)|\\\\def\\s*\\\\([a-zA-Z]+)((?:#\\d)*)\\s*(?=\\{)");
    private static final Pattern USE = Pattern.compile("\\\\(?:([a-zA-Z]+)|.)", Pattern.DOTALL);

    private record Macro(int arguments, String body) {}

    private final String original;
    private final boolean latex;
    private final Map<String, Macro> macros = new HashMap<>();
    private final StringBuilder text = new StringBuilder();
    private final List<Integer> origins = new ArrayList<>();
    private final Set<String> words = new HashSet<>();
    private int uses;

    Macros(String original) {
        if (original.length() > LONGEST) {
            throw new ProjectException(
                    Place.NOWHERE, "The text is longer than 200,000 characters. Paste only the equations.");
        }
        this.original = original;
        latex = Pattern.compile("\\\\[a-zA-Z]").matcher(original).find();
        write(original, -1, 0);
        Pattern.compile("(?<![a-zA-Z])[a-z]{2,7}(?![a-zA-Z])|[α-ω]|[\\x{1D6FC}-\\x{1D714}]")
                .matcher(text)
                .results()
                .forEach(match -> words.add(Normalizer.normalize(match.group(), Normalizer.Form.NFKD)));
    }

    String text() {
        return text.toString();
    }

    /** Says whether any of it is LaTeX, where braces do not print. */
    boolean isLatex() {
        return latex;
    }

    /** Says whether it has a Greek letter in its usual shape, written in this way: as ε, or as epsilon. */
    boolean has(String letter) {
        return words.contains(letter);
    }

    int line(int at) {
        return 1
                + (int) original.substring(0, origin(at))
                        .chars()
                        .filter(c -> c == '\n')
                        .count();
    }

    /** Its pointer ends in the position in the text as it was pasted. */
    ProjectException fault(int at, String message) {
        return faultAt(origin(at), message);
    }

    /** Returns the position after the brace that closes the one at {@code open}, or −1. */
    static int closing(CharSequence source, int open) {
        int depth = 0;
        for (int i = open; i < source.length(); i++) {
            char c = source.charAt(i);
            depth += c == '{' ? 1 : c == '}' ? -1 : 0;
            if (depth == 0) {
                return i + 1;
            }
            i += c == '\\' ? 1 : 0;
        }
        return -1;
    }

    private int origin(int at) {
        return at < origins.size() ? origins.get(at) : original.length();
    }

    private ProjectException faultAt(int offset, String message) {
        String before = original.substring(0, offset);
        return new ProjectException(
                new Place(
                        PastedModel.POSITION + offset,
                        "line " + (1 + before.chars().filter(c -> c == '\n').count()) + ", column "
                                + (offset - before.lastIndexOf('\n'))),
                message);
    }

    /** {@code from} is where the macro that gave {@code source} was used, or −1 for the pasted text itself. */
    private void write(String source, int from, int depth) {
        Matcher definition = DEFINITION.matcher(source);
        Matcher use = USE.matcher(source);
        for (int i = 0; i < source.length(); ) {
            int at = from < 0 ? i : from;
            char c = source.charAt(i);
            int end = i + 1;
            if (depth > DEEPEST || uses > LONGEST || text.length() > 2 * LONGEST) {
                throw faultAt(at, "This macro never stops growing. Write it out.");
            } else if (isComment(source, i)) {
                end = source.indexOf('\n', i) < 0 ? source.length() : source.indexOf('\n', i);
            } else if (c == '\\' && definition.region(i, source.length()).lookingAt()) {
                end = closed(source, definition.end(), at);
                define(definition, source.substring(definition.end() + 1, end - 1));
            } else if (c == '\\' && use.region(i, source.length()).lookingAt() && macros.containsKey(use.group(1))) {
                end = expand(requireNonNull(macros.get(use.group(1))), source, use.end(), at, depth);
            } else {
                end = c == '\\' ? Math.min(source.length(), i + 2) : end;
                text.append(source, i, end);
                origins.addAll(Collections.nCopies(end - i, at));
            }
            i = end;
        }
    }

    /** After a digit, % is a percentage. */
    private boolean isComment(String source, int i) {
        char c = source.charAt(i);
        return c == '#'
                ? !latex
                : c == '%'
                        && (latex
                                ? i == 0 || !Character.isDigit(source.charAt(i - 1))
                                : i == 0 || source.charAt(i - 1) == '\n');
    }

    private void define(Matcher definition, String body) {
        if (definition.group(4) != null) {
            macros.put(definition.group(4), new Macro(definition.group(5).length() / 2, body));
        } else {
            macros.put(
                    definition.group(2),
                    new Macro(
                            definition.group(3) == null ? 0 : Integer.parseInt(definition.group(3)),
                            definition.group(1) == null ? body : "\\mathrm{" + body + "}"));
        }
    }

    private int expand(Macro macro, String source, int after, int at, int depth) {
        int next = after;
        List<String> arguments = new ArrayList<>();
        while (arguments.size() < macro.arguments()) {
            while (next < source.length() && Character.isWhitespace(source.charAt(next))) {
                next++;
            }
            if (next == source.length()) {
                throw faultAt(at, "This macro lacks an argument. Add it in braces.");
            }
            Matcher one = USE.matcher(source).region(next, source.length());
            boolean braced = source.charAt(next) == '{';
            int end = braced ? closed(source, next, at) : one.lookingAt() ? one.end() : next + 1;
            arguments.add(braced ? source.substring(next + 1, end - 1) : source.substring(next, end));
            next = end;
        }
        String body = Pattern.compile("#([1-9])").matcher(macro.body()).replaceAll(match -> {
            int index = Integer.parseInt(match.group(1)) - 1;
            return Matcher.quoteReplacement(index < arguments.size() ? arguments.get(index) : "");
        });
        uses++;
        // As a subscript or a power, all of the body counts. Elsewhere the braces print nothing.
        boolean script = !text.isEmpty() && "_^".indexOf(text.charAt(text.length() - 1)) >= 0;
        write(script ? "{" + body + "}" : body.matches("(?s).*\\\\[a-zA-Z]+") ? body + " " : body, at, depth + 1);
        return next;
    }

    private int closed(String source, int open, int at) {
        int end = closing(source, open);
        if (end < 0) {
            throw faultAt(at, "A \"{\" is never closed. Add the \"}\".");
        }
        return end;
    }
}
