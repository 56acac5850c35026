package org.epihelm.report;

import java.awt.Graphics2D;

/** Something that paints itself at any size, in units of one screen pixel. The same code serves screen and file. */
@FunctionalInterface
public interface Drawing {
    void paint(Graphics2D graphics, double width, double height, Palette palette);
}
