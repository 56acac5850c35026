package org.epihelm.files.data.cells;

import java.util.regex.Pattern;
import org.epihelm.Internal;
import org.epihelm.files.data.Decimal;

/** Reads numbers as they are written in tables. */
@Internal
public final class Numerals {
    private static final int LONGEST = 40;
    private static final Pattern WITH_POINT = pattern('.', ',');
    private static final Pattern WITH_COMMA = pattern(',', '.');

    private Numerals() {}

    public static boolean isNumber(String cell) {
        return !Double.isNaN(parse(cell));
    }

    /** Reads a number with a decimal point, or failing that with a decimal comma. */
    public static double parse(String cell) {
        double value = parse(cell, Decimal.POINT);
        return Double.isNaN(value) ? parse(cell, Decimal.COMMA) : value;
    }

    /** Returns NaN for text that is not a finite number in this form. */
    public static double parse(String cell, Decimal form) {
        if (cell.isEmpty() || cell.length() > LONGEST) {
            return Double.NaN;
        }
        String plain = cell;
        if (!isDigits(cell)) {
            if (!(form == Decimal.POINT ? WITH_POINT : WITH_COMMA).matcher(cell).matches()) {
                return Double.NaN;
            }
            StringBuilder kept = new StringBuilder();
            for (int i = 0; i < cell.length(); i++) {
                char letter = cell.charAt(i);
                if (letter == (form == Decimal.POINT ? '.' : ',')) {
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

    public static boolean isDigits(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return !text.isEmpty();
    }

    private static Pattern pattern(char mark, char group) {
        String gap = "[" + group + "\\h'’]";
        // The groups before the last may hold two digits, as in India.
        return Pattern.compile("[-+−–]?(?:(?:\\d+|[1-9]\\d{0,2}(?:" + gap + "\\d{3})+|[1-9]\\d?(?:" + gap + "\\d{2})+"
                + gap + "\\d{3})(?:[" + mark + "]\\d*)?|[" + mark + "]\\d+)(?:[eE][-+]?\\d+)?");
    }
}
