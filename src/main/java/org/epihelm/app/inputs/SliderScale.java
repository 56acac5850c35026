package org.epihelm.app.inputs;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.epihelm.report.inputs.SliderSpacing;

/** Maps a slider's position, from 0 to 1, to a value. */
public record SliderScale(double min, double max) {
    private static final int DIGITS = 3;

    public boolean logarithmic() {
        return new SliderSpacing(min, max).logarithmic();
    }

    /** Returns a value with few digits, but enough to tell neighbouring positions apart. */
    public double value(double position) {
        if (position <= 0 || position >= 1 || min == max) {
            return position <= 0 ? min : max;
        }
        double exact = new SliderSpacing(min, max).at(position);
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
