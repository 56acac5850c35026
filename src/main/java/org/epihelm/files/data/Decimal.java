package org.epihelm.files.data;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** A way to write numbers. Spaces and apostrophes may group the digits in either. */
public enum Decimal {
    POINT("1,234.5", '.', ','),
    COMMA("1.234,5", ',', '.');

    private static final Set<String> MISSING = Set.of(
            "", "na", "n/a", "n.a.", "#n/a", "#nv", "nan", "null", "none", ".", "..", "...", "…", "-", "--", "–", "—",
            ":", "?", "missing");
    private static final int LONGEST = 40;

    private final String example;
    private final char mark;
    private final Pattern pattern;

    Decimal(String example, char mark, char group) {
        this.example = example;
        this.mark = mark;
        String gap = "[" + group + "\\h'’]";
        // The groups before the last may hold two digits, as in India.
        pattern = Pattern.compile("[-+−–]?(?:(?:\\d+|[1-9]\\d{0,2}(?:" + gap + "\\d{3})+|[1-9]\\d?(?:" + gap
                + "\\d{2})+" + gap + "\\d{3})(?:[" + mark + "]\\d*)?|[" + mark + "]\\d+)(?:[eE][-+]?\\d+)?");
    }

    public String example() {
        return example;
    }

    static boolean isMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    static boolean isNumber(String cell) {
        return !Double.isNaN(POINT.parse(cell)) || !Double.isNaN(COMMA.parse(cell));
    }

    /** Returns NaN for text that is not a finite number in this form. */
    double parse(String cell) {
        if (cell.isEmpty() || cell.length() > LONGEST) {
            return Double.NaN;
        }
        String plain = cell;
        if (!isDigits(cell)) {
            if (!pattern.matcher(cell).matches()) {
                return Double.NaN;
            }
            StringBuilder kept = new StringBuilder();
            for (int i = 0; i < cell.length(); i++) {
                char letter = cell.charAt(i);
                if (letter == mark) {
                    kept.append('.');
                } else if ("-−–".indexOf(letter) >= 0) {
                    kept.append('-');
                } else if (Character.isLetterOrDigit(letter)) {
                    kept.append(letter);
                }
            }
            plain = kept.toString();
        }
        double value = Double.parseDouble(plain);
        return Double.isFinite(value) ? value : Double.NaN;
    }

    static boolean isDigits(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return !text.isEmpty();
    }
}
