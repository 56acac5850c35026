package org.epihelm.report.chart;

import java.awt.Graphics2D;
import org.epihelm.Internal;
import org.epihelm.report.Drawing;
import org.epihelm.report.Palette;

/** A drawing in two layers, so that a screen can keep the lower one while the upper one changes. */
@Internal
public interface Layered extends Drawing {
    /** Returns the lower layer. Two that are equal look the same. */
    Drawing backdrop();

    void paintFront(Graphics2D graphics, double width, double height, Palette palette);

    @Override
    default void paint(Graphics2D graphics, double width, double height, Palette palette) {
        backdrop().paint(graphics, width, height, palette);
        paintFront(graphics, width, height, palette);
    }
}
