package org.epihelm.editing.paste;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.epihelm.formula.Notation;

/** Splits runs of letters into names, by the symbols that the whole text declares. It also keeps one id for each, so that β and beta are one. */
final class Spelling {
    /** In LaTeX every letter is a symbol. Text with * has names of any length, and text without it may have either. */
    enum Style {
        LATEX,
        PRINTED,
        TYPED
    }

    /** What a piece costs, by how surely it is a name. The split with the least sum is taken. */
    private static final int DECLARED = 10;

    private static final int SEEN_ALONE = 12;
    private static final int GREEK = 14;
    private static final int LETTER = 20;
    private static final int WORD = 31;

    /** In LaTeX, so many unknown small letters are a word all the same. */
    private static final int SHORTEST_WORD = 4;

    private static final int LONGEST_NAME = 40;
    private static final Pattern CONTROL = Pattern.compile("u_?[0-9]*");

    private final Map<String, String> ids = new HashMap<>();
    private final Set<String> declared = new HashSet<>(Set.of("N"));
    private final Set<String> states = new HashSet<>();
    private final Set<String> alone = new HashSet<>();

    /** The endings that compartments have on the line, as in Sh. A PDF loses the subscripts of Greek letters in the same way. */
    private final Set<String> suffixes = new HashSet<>();

    Spelling(List<Syntax.Run> runs) {
        runs.stream()
                .filter(run -> run.letters().stream()
                        .skip(1)
                        .allMatch(letter -> letter.joins() && !letter.base().matches("[A-Z]|\\P{ASCII}")))
                .filter(run -> run.letters().size() == 1
                        || run.id().matches(".[\\d_].*")
                        || Lexicon.isGreek(run.id().replaceFirst("[\\d_].*", "")))
                .forEach(run -> alone.add(Notation.spelt(run.id())));
    }

    static boolean looksLikeControl(String id) {
        return CONTROL.matcher(id).matches();
    }

    String declare(String written, boolean isState) {
        declared.add(Notation.spelt(written));
        if (isState) {
            states.add(Notation.spelt(written));
            if (written.matches("[A-Z][a-z]")) {
                suffixes.add(written.substring(1));
                declared.add("N" + written.substring(1));
            }
        }
        return id(written);
    }

    /** Returns a name as it was first written. */
    String id(String written) {
        return ids.computeIfAbsent(Notation.spelt(written), spelt -> written);
    }

    boolean isDeclared(String id) {
        return declared.contains(Notation.spelt(id));
    }

    boolean isSeenAlone(String id) {
        return alone.contains(Notation.spelt(id));
    }

    boolean isState(String id) {
        return states.contains(Notation.spelt(id));
    }

    /** {@code local} are the arguments of the function that the run is in. */
    List<Syntax.Run> split(Syntax.Run run, Style style, Set<String> local) {
        List<Syntax.Letter> letters = run.letters();
        int[] cost = new int[letters.size() + 1];
        int[] start = new int[letters.size() + 1];
        for (int end = 1; end <= letters.size(); end++) {
            cost[end] = Integer.MAX_VALUE / 2;
            for (int from = end - 1;
                    from >= Math.max(0, end - LONGEST_NAME)
                            && (from == end - 1 || letters.get(from + 1).joins());
                    from--) {
                int own = cost(new Syntax.Run(letters.subList(from, end)), style, local);
                if (cost[from] + own <= cost[end]) {
                    cost[end] = cost[from] + own;
                    start[end] = from;
                }
            }
        }
        Deque<Syntax.Run> pieces = new ArrayDeque<>();
        for (int end = letters.size(); end > 0; end = start[end]) {
            pieces.push(new Syntax.Run(letters.subList(start[end], end)));
        }
        return List.copyOf(pieces);
    }

    private int cost(Syntax.Run piece, Style style, Set<String> local) {
        String id = piece.id();
        String spelt = Notation.spelt(id);
        Syntax.Letter first = piece.letters().get(0);
        String stem = id.replaceFirst("[_0-9].*", "");
        boolean latex = style == Style.LATEX;
        // A subscript with no braces goes on over small letters in typed text, and never in LaTeX.
        boolean ends = piece.letters().stream()
                .dropWhile(letter -> letter.subscript().isEmpty())
                .skip(1)
                .allMatch(letter -> letter.base().matches(latex ? "\\d+" : "[a-z0-9]+")
                        && (!latex || letter.subscript().isEmpty()));
        boolean single = piece.letters().stream()
                        .skip(1)
                        .takeWhile(letter -> first.subscript().isEmpty())
                        .allMatch(letter -> letter.base().matches("\\d+"))
                || piece.letters().size() == 1;
        if (first.base().matches("\\d+")) {
            return Integer.MAX_VALUE / 4;
        } else if (declared.contains(spelt)
                || local.contains(id)
                || looksLikeControl(id)
                || (Lexicon.FUNCTIONS.contains(id) && !id.equals("if"))) {
            return DECLARED;
        } else if (ends && alone.contains(spelt) && (single || !latex)) {
            return SEEN_ALONE + (latex ? 0 : piece.letters().size() == 1 ? 0 : 1);
        } else if (!latex
                && !first.isLatin()
                && piece.letters().size() == 2
                && suffixes.contains(piece.letters().get(1).id())) {
            return GREEK;
        } else if (ends
                && first.isLatin()
                && Lexicon.isGreek(stem.replaceFirst("^var", ""))
                && (!latex || stem.length() >= SHORTEST_WORD)) {
            return GREEK;
        } else if (ends && single) {
            return LETTER;
        }
        return ends && first.isLatin() && stem.matches("[A-Za-z][a-z]+") && (!latex || stem.length() >= SHORTEST_WORD)
                ? WORD + (latex ? LETTER / 2 : 0)
                : Integer.MAX_VALUE / 4;
    }
}
