package org.epihelm.app.inputs;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Maps a slider's position, from 0 to 1, to a value. */
public record SliderScale(double min, double max) {
    /** On a linear slider that spans this ratio, the smallest values would share a pixel or two. */
    private static final double LOGARITHMIC_RATIO = 100;

    private static final int DIGITS = 3;

    /** Spans from zero to twice {@code value}. */
    static SliderScale around(double value) {
        return value == 0 ? new SliderScale(0, 1) : new SliderScale(Math.min(0, 2 * value), Math.max(0, 2 * value));
    }

    public boolean logarithmic() {
        return min > 0 && max / min >= LOGARITHMIC_RATIO;
    }

    /** Returns a value with few digits, but enough to tell neighbouring positions apart. */
    public double value(double position) {
        if (position <= 0 || position >= 1 || min == max) {
            return position <= 0 ? min : max;
        }
        double exact = logarithmic() ? min * Math.pow(max / min, position) : min + position * (max - min);
        double size = logarithmic() ? exact : max - min;
        int decimals = DIGITS - (int) Math.ceil(Math.log10(size));
        double rounded = BigDecimal.valueOf(exact)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .doubleValue();
        return Math.max(min, Math.min(max, rounded));
    }

    /** A value outside the range rests at the nearer end. */
    public double position(double value) {
        if (value <= min || value >= max) {
            return value <= min ? 0 : 1;
        }
        return logarithmic() ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
    }
}
