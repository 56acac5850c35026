package org.epihelm.report;

import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import org.epihelm.report.chart.ChartFrame;
import org.epihelm.report.chart.ChartLook;
import org.epihelm.report.chart.Curves;
import org.epihelm.report.chart.Layered;
import org.epihelm.report.chart.Raster;
import org.epihelm.report.chart.Ticks;
import org.epihelm.simulation.Curve;

/** Draws a {@link Chart}, under a title and a legend. */
public final class ChartDrawing implements Drawing, Layered {
    private final Chart chart;
    private final ChartFrame frame;
    private volatile Rectangle2D plotArea = new Rectangle2D.Double();

    public ChartDrawing(Chart chart, Viewport viewport) {
        this(chart, viewport, ChartLook.WHOLE);
    }

    public ChartDrawing(Chart chart, Viewport viewport, ChartLook look) {
        this.chart = chart;
        frame = ChartFrame.of(chart, viewport, look, List.of(), List.of());
    }

    /** Marks the axes with the given ticks. With none, it chooses its own. */
    public ChartDrawing(Chart chart, Viewport viewport, List<Ticks.Tick> xTicks, List<Ticks.Tick> yTicks) {
        this.chart = chart;
        frame = ChartFrame.of(chart, viewport, ChartLook.WHOLE, xTicks, yTicks);
    }

    /** Draws a chart that nobody sees, so that Java2D has started before the first real one. */
    public static void prepare() {
        double[] ends = {0, 1};
        Chart.Series line = new Chart.Series("0", new Curve(ends, ends), Hue.INK, Chart.Line.DASHED, true);
        Chart chart =
                new Chart("", "0", "0", new Chart.Axis("0", 0, 1, null), Chart.Scale.LINEAR, List.of(line), List.of());
        BufferedImage image = new BufferedImage(200, 200, BufferedImage.TYPE_INT_ARGB_PRE);
        Raster.paint(new ChartDrawing(chart, Viewport.whole(chart, false)), image, 1, Palette.LIGHT);
    }

    /** Returns where the curves were last drawn. */
    public Rectangle2D plotArea() {
        return plotArea;
    }

    /** Returns where a point was last drawn. */
    public Point2D locate(double x, double y) {
        return frame.locate(plotArea, x, y);
    }

    @Override
    public Drawing backdrop() {
        return frame;
    }

    @Override
    public void paint(Graphics2D graphics, double width, double height, Palette palette) {
        ChartFrame worded = frame.worded(graphics);
        worded.paint(graphics, width, height, palette);
        paintCurves(graphics, worded, width, height, palette);
    }

    @Override
    public void paintFront(Graphics2D graphics, double width, double height, Palette palette) {
        paintCurves(graphics, frame, width, height, palette);
    }

    private void paintCurves(Graphics2D graphics, ChartFrame within, double width, double height, Palette palette) {
        Rectangle2D plot = within.plotArea(width, height);
        Curves curves = new Curves(graphics, within, plot, palette);
        curves.paint(chart);
        curves.paintScale(chart);
        plotArea = plot;
    }
}
