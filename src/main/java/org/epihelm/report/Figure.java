package org.epihelm.report;

import java.awt.Graphics2D;
import java.util.List;
import java.util.Map;
import org.epihelm.report.chart.Pen;
import org.epihelm.report.chart.Raster;
import org.epihelm.report.chart.Svg;
import org.epihelm.report.chart.VectorPdf;
import org.epihelm.report.chart.Wording;

/** A drawing with the size that it has in a file, in units of 1/96 inch. In a file it is always light. */
public record Figure(String title, Drawing drawing, double width, double height, String warning) {
    public static final double UNITS_PER_INCH = 96;
    public static final int PRINT_DPI = 300;

    public static final double WIDTH = 640;
    private static final double HEIGHT = 400;
    private static final double LINE = 16;

    /** A chart alone always has a legend. */
    public static Figure of(Chart chart, Viewport viewport) {
        return new Figure(chart.title(), new ChartDrawing(chart.withLegend(), viewport), WIDTH, HEIGHT, "");
    }

    public static Figure of(Chart chart) {
        return of(chart, Viewport.whole(chart, false));
    }

    public static Figure of(Plate plate, Plate.Angle angle) {
        return new Figure(plate.title(), plate.drawing(angle), WIDTH, plate.shape() * WIDTH, "");
    }

    public Figure sized(double newWidth, double newHeight) {
        return new Figure(title, drawing, newWidth, newHeight, warning);
    }

    /** The warning is written along the foot, within the size. */
    public Figure warning(String text) {
        return new Figure(title, drawing, width, height, text);
    }

    /** Returns it with other words for some of its labels, and with {@code upright}, if any, along its left edge. */
    public Figure worded(Map<Wording.Label, String> words, String upright) {
        Drawing worded = Wording.changed(drawing, label -> words.getOrDefault(label, label.text()));
        return new Figure(
                title,
                upright.isBlank()
                        ? worded
                        : (graphics, across, down, palette) -> {
                            Graphics2D turned = (Graphics2D) graphics.create();
                            turned.rotate(-Math.PI / 2);
                            Pen.centre(
                                    turned,
                                    Pen.fit(upright, Palette.FONT, down - LINE),
                                    Palette.FONT,
                                    palette.muted,
                                    -down / 2,
                                    LINE);
                            turned.dispose();
                            Pen.place(graphics, worded, LINE + 2, 0, across - LINE - 2, down, palette);
                        },
                width,
                height,
                warning);
    }

    public byte[] png(int dpi) {
        return Raster.png(whole(), width, height, dpi);
    }

    public byte[] svg() {
        return Svg.of(whole(), width, height, false);
    }

    public byte[] pdf() {
        return VectorPdf.of(whole(), width, height);
    }

    /** As {@link #svg}, with the letters as outlines, which look the same without their fonts. */
    public byte[] outlines() {
        return Svg.of(whole(), width, height, true);
    }

    private Drawing whole() {
        List<String> lines = warning.isEmpty() ? List.of() : Pen.wrap(warning, Palette.FONT, width - LINE);
        return (graphics, across, down, palette) -> {
            double top = down - lines.size() * LINE;
            Pen.place(graphics, drawing, 0, 0, across, top, palette);
            for (int i = 0; i < lines.size(); i++) {
                Pen.write(graphics, lines.get(i), Palette.FONT, palette.alarm, LINE / 2, top + 11 + i * LINE);
            }
        };
    }
}
