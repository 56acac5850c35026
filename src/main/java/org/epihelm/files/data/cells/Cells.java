package org.epihelm.files.data.cells;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epihelm.Internal;
import org.epihelm.files.data.Row;

/** The marks that tables use in place of a number. */
@Internal
public final class Cells {
    private static final Set<String> MISSING = Set.of(
            "", "na", "n/a", "n.a.", "n.d.", "nd", "#n/a", "#nv", "nan", "null", "none", ".", "..", "...", "…", ":",
            "?", "missing", "unknown");
    private static final Set<String> DASHES = Set.of("-", "--", "–", "—", "−");
    private static final Set<String> WITHHELD = Set.of(
            "*",
            "**",
            "***",
            "x",
            "c",
            "s",
            "[c]",
            "[x]",
            "[s]",
            "(s)",
            "np",
            "n.p.",
            "suppressed",
            "masked",
            "withheld");
    private static final Pattern BELOW =
            Pattern.compile("(?i)(<=|≤|=<|<|＜|less than|fewer than|under)\\h*(\\d{1,9}(?:[.,]\\d+)?)\\*?");
    private static final Pattern BETWEEN = Pattern.compile("(?i)([01])\\h*(?:-|–|to|a|bis)\\h*(\\d{1,2})");
    private static final Pattern TOTAL = Pattern.compile(
            "(?iu)(?:.*\\b(?:sub)?totaa?l[est]?\\b.*|all|all[ _](?:ages?|age groups|persons|people|sexes|genders|regions|areas|states|provinces|districts|counties|cases|causes|types)|both(?: sexes)?|overall|sum|alle|(?:ins)?gesamt|summe|jumlah|todos|todas|tous|tutti|toplam|razem|合計|合计)");
    private static final int LONGEST_QUOTED = 40;

    /** What a suppressed cell lies between, ends included. {@code open} is set if the upper end is not. */
    public record Bounds(double low, double high, boolean open) {}

    private Cells() {}

    public static boolean isMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** A dash is a zero in some tables, and a missing value in others. */
    public static boolean isDash(String cell) {
        return DASHES.contains(cell);
    }

    /** Says whether a value was kept back with no word of its size. */
    public static boolean isWithheld(String cell) {
        return WITHHELD.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** Reads a suppressed value, such as {@code <5} or {@code 1-4}. */
    public static Optional<Bounds> bounds(String cell) {
        Matcher parts = BELOW.matcher(cell);
        if (parts.matches()) {
            return Optional.of(new Bounds(
                    0,
                    Double.parseDouble(parts.group(2).replace(',', '.')),
                    !parts.group(1).matches("<=|≤|=<")));
        }
        return parts.usePattern(BETWEEN).reset().matches() && Integer.parseInt(parts.group(2)) > 1
                ? Optional.of(new Bounds(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)), false))
                : Optional.empty();
    }

    /** Says whether a cell holds a formula and not its result. */
    public static boolean isFormula(String cell) {
        return cell.startsWith("=") && !cell.startsWith("=<");
    }

    /** Says whether a cell is a number, or stands where one would. */
    public static boolean isValue(String cell) {
        return Numerals.isNumber(cell) || isFormula(cell) || bounds(cell).isPresent();
    }

    /** Says whether a cell says nothing of what its column holds. */
    public static boolean isSilent(String cell) {
        return isMissing(cell) || isDash(cell) || isWithheld(cell);
    }

    public static boolean isFigure(String cell) {
        return isValue(cell) || TimeText.isDate(cell);
    }

    /** Says whether a label names the total of other rows. */
    public static boolean namesTotal(String cell) {
        return TOTAL.matcher(cell).matches();
    }

    public static int filled(Row row) {
        int filled = 0;
        for (String cell : row.cells()) {
            filled += cell.isEmpty() ? 0 : 1;
        }
        return filled;
    }

    public static String quoted(String cell) {
        return '"' + (cell.length() > LONGEST_QUOTED ? cell.substring(0, LONGEST_QUOTED) + "…" : cell) + '"';
    }

    /** Also takes off no-break spaces and stray byte-order marks, which {@link String#strip} leaves. */
    public static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isBlank(cell.charAt(from))) {
            from++;
        }
        while (to > from && isBlank(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }

    private static boolean isBlank(char letter) {
        return letter <= ' '
                || (letter > '~' && (Character.isSpaceChar(letter) || letter == '\uFEFF' || letter == '\u200B'));
    }
}
