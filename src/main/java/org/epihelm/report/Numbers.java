package org.epihelm.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.apache.commons.math3.complex.Complex;

/** The one way that numbers are written for people, whatever the locale. */
public final class Numbers {
    private static final int DIGITS = 3;

    /** Smaller numbers get an exponent. */
    private static final double SMALLEST_PLAIN = 1e-4;

    private static final double LARGEST_NAMED = 1e12;

    private Numbers() {}

    /** Writes three significant digits, as in 0.25, 1,230, 21.9 M or 3e−8. */
    public static String brief(double value) {
        return rounded(value, DIGITS);
    }

    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return "–";
        }
        BigDecimal size = BigDecimal.valueOf(Math.abs(value))
                .round(new MathContext(digits))
                .stripTrailingZeros();
        double magnitude = size.doubleValue();
        String text;
        if (magnitude == 0) {
            return "0";
        } else if (magnitude < SMALLEST_PLAIN || magnitude >= LARGEST_NAMED) {
            text = scientific(size).replace('-', '−');
        } else if (magnitude >= 1e9) {
            text = size.movePointLeft(9).stripTrailingZeros().toPlainString() + "\u00a0bn";
        } else if (magnitude >= 1e6) {
            text = size.movePointLeft(6).stripTrailingZeros().toPlainString() + "\u00a0M";
        } else {
            text = String.format(Locale.ROOT, "%,." + Math.max(0, size.scale()) + "f", size);
        }
        return value < 0 ? "−" + text : text;
    }

    /** Writes a number as it could be typed, with no separators. */
    public static String typed(double value, int digits) {
        BigDecimal number =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        double magnitude = Math.abs(value);
        return value != 0 && (magnitude < SMALLEST_PLAIN || magnitude >= 1e9)
                ? scientific(number)
                : number.toPlainString();
    }

    /** Writes the change from one value to another, as in −97%. Returns nothing where a share would mislead. */
    public static String change(double from, double to) {
        if (!(from > 0 && to >= 0)) {
            return "";
        }
        double percent = 100 * (to / from - 1);
        if (percent < -99.9 && to > 0) {
            return "−99.9%";
        }
        if (percent >= 1_000) {
            return "×" + brief(to / from);
        }
        String size = String.format(
                Locale.ROOT,
                Math.abs(percent) < 9.95 || (percent < -99 && to > 0) ? "%.1f" : "%.0f",
                Math.abs(percent));
        return size.equals("0.0") ? "0%" : (percent < 0 ? "−" : "+") + size + "%";
    }

    public static String percent(double share) {
        return brief(100 * share) + "%";
    }

    public static String complex(Complex value) {
        String real = brief(value.getReal());
        return value.getImaginary() == 0
                ? real
                : real + (value.getImaginary() > 0 ? " + " : " − ") + brief(Math.abs(value.getImaginary())) + "i";
    }

    private static String scientific(BigDecimal number) {
        int exponent = number.precision() - number.scale() - 1;
        return number.scaleByPowerOfTen(-exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }
}
