package org.epihelm.report.plates;

import java.awt.Color;
import java.util.List;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.report.Palette;

/** The colours of a heat map. They run from light to dark, so that it reads in grey and for every kind of colour vision. */
@Internal
public final class ColourRamp {
    private static final List<Color> STOPS = Stream.of(0xfdf3c4, 0xa8d8a0, 0x3fa7b5, 0x2a5fa5, 0x2a1e63)
            .map(Color::new)
            .toList();

    private ColourRamp() {}

    public static Color at(double share) {
        double position = Math.max(0, Math.min(1, share)) * (STOPS.size() - 1);
        int stop = Math.min(STOPS.size() - 2, (int) position);
        return Palette.mix(STOPS.get(stop), STOPS.get(stop + 1), position - stop);
    }
}
