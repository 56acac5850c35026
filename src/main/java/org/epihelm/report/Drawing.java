package org.epihelm.report;

import java.awt.Graphics2D;

/** Something that paints itself at any size, in units of one screen pixel. The same code serves screen and file. */
@FunctionalInterface
public interface Drawing {
    void paint(Graphics2D graphics, double width, double height, Palette palette);

    /** Returns the same with all its text and lines larger, or smaller, by a factor. */
    default Drawing zoomed(double factor) {
        return (graphics, width, height, palette) -> {
            Graphics2D scaled = (Graphics2D) graphics.create();
            scaled.scale(factor, factor);
            paint(scaled, width / factor, height / factor, palette);
            scaled.dispose();
        };
    }
}
