package org.epihelm.app.figure;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import org.epihelm.report.Drawing;
import org.epihelm.report.Palette;
import org.epihelm.report.chart.Layered;
import org.epihelm.report.chart.Raster;
import org.jspecify.annotations.Nullable;

/** Turns drawings into pixels of one size, and keeps the lower layer of the last for the next. One thread uses it at a time. */
final class PixelCanvas {
    /** What a picture is painted for. */
    record Format(int width, int height, double scale, Palette palette) {}

    private final Format format;
    private final BufferedImage image;
    private final int[] pixels;
    private int[] backdropPixels = new int[0];
    private @Nullable Drawing backdrop;

    PixelCanvas(Format format) {
        this.format = format;
        image = new BufferedImage(format.width(), format.height(), BufferedImage.TYPE_INT_ARGB_PRE);
        pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    }

    Format format() {
        return format;
    }

    /** The array is reused by the next call. */
    int[] paint(Drawing drawing) {
        if (!(drawing instanceof Layered layers)) {
            Raster.paint(drawing, image, format.scale(), format.palette());
            return pixels;
        }
        if (layers.backdrop().equals(backdrop)) {
            System.arraycopy(backdropPixels, 0, pixels, 0, pixels.length);
        } else {
            backdrop = layers.backdrop();
            Raster.paint(backdrop, image, format.scale(), format.palette());
            backdropPixels = pixels.clone();
        }
        Graphics2D graphics = image.createGraphics();
        graphics.scale(format.scale(), format.scale());
        Raster.smooth(graphics);
        layers.paintFront(
                graphics, format.width() / format.scale(), format.height() / format.scale(), format.palette());
        graphics.dispose();
        return pixels;
    }
}
