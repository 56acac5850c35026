package org.epihelm.report;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;

/**
 * Keeps programs working that were written against an earlier release.
 *
 * @deprecated EpiHelm itself no longer uses this class.
 */
@Deprecated
public final class Raster {
    private Raster() {}

    public static void paint(Drawing drawing, BufferedImage image, double scale, Palette palette) {
        org.epihelm.report.chart.Raster.paint(drawing, image, scale, palette);
    }

    public static void paint(Drawing drawing, Graphics2D graphics, double width, double height, Palette palette) {
        org.epihelm.report.chart.Raster.paint(drawing, graphics, width, height, palette);
    }
}
