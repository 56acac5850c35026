package org.epihelm.formula;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** What counts as a name, and which known name a misspelt one was meant to be. */
public final class Names {
    public static final Pattern PATTERN = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+");

    /** Names this long may be two slips away from their match; shorter ones only one. */
    private static final int LONG_NAME = 7;

    /** Text longer than this is no misspelling, and comparing it would be slow. */
    private static final int LONGEST_COMPARED = 100;

    /** Ends the id of a value at an equilibrium or at the optimum, which LaTeX writes with a star. */
    public static final String STAR = "_star";

    private static final Pattern NUMBER_OR_NAME =
            Pattern.compile("[0-9.]++(?:[eE][+-]?[0-9]++)?|(" + PATTERN + ")(?!\\s*+\\()");

    private Names() {}

    /** Returns {@code wanted}, or if that is taken, the first of wanted_2, wanted_3 and so on that is not. */
    public static String fresh(String wanted, Collection<String> taken) {
        String name = wanted;
        for (int n = 2; taken.contains(name); n++) {
            name = wanted + "_" + n;
        }
        return name;
    }

    /** Finds the names in text that need not parse, leaving out those of functions. */
    static List<Formula.Name> scan(String text) {
        return NUMBER_OR_NAME
                .matcher(text)
                .results()
                .filter(match -> match.group(1) != null)
                .map(match -> new Formula.Name(match.group(1), match.start(1)))
                .toList();
    }

    public static List<String> functions() {
        return Parser.FUNCTIONS.keySet().stream().sorted().toList();
    }

    public static boolean isValid(String name) {
        return PATTERN.matcher(name).matches();
    }

    /** Finds the known name within a slip or two of {@code typed}, ignoring case. */
    public static Optional<String> nearest(String typed, Collection<String> known) {
        if (typed.length() > LONGEST_COMPARED) {
            return Optional.empty();
        }
        String lower = typed.toLowerCase(Locale.ROOT);
        int allowed = typed.length() >= LONG_NAME ? 2 : typed.length() > 1 ? 1 : 0;
        Optional<String> best = Optional.empty();
        for (String candidate : known) {
            if (Math.abs(candidate.length() - typed.length()) <= allowed) {
                int slips = distance(lower, candidate.toLowerCase(Locale.ROOT));
                if (slips <= allowed) {
                    best = Optional.of(candidate);
                    allowed = slips - 1;
                }
            }
        }
        return best;
    }

    /** Returns "Did you mean …?" for a near miss, and {@code otherwise} when there is none. */
    public static String suggestion(String typed, Collection<String> known, String otherwise) {
        return nearest(typed, known)
                .map(name -> "Did you mean \"" + name + "\"?")
                .orElse(otherwise);
    }

    /** The optimal string alignment distance: insertions, deletions, changes and swaps of neighbours. */
    private static int distance(String a, String b) {
        int[][] table = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    table[i][j] = i + j;
                    continue;
                }
                int change = table[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                table[i][j] = Math.min(change, Math.min(table[i - 1][j], table[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    table[i][j] = Math.min(table[i][j], table[i - 2][j - 2] + 1);
                }
            }
        }
        return table[a.length()][b.length()];
    }
}
