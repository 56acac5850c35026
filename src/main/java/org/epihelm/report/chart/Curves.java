package org.epihelm.report.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.epihelm.Internal;
import org.epihelm.report.Chart;
import org.epihelm.report.Numbers;
import org.epihelm.report.Palette;
import org.epihelm.report.Viewport;
import org.epihelm.simulation.Curve;

/** Draws the bands, lines, levels and dots of a chart within its frame. Lines are cut by geometry, since some readers of SVG lose clipped shapes. */
@Internal
public final class Curves {
    private final Graphics2D graphics;
    private final ChartFrame frame;
    private final Rectangle2D plot;
    private final Palette palette;

    public Curves(Graphics2D graphics, ChartFrame frame, Rectangle2D plot, Palette palette) {
        this.graphics = graphics;
        this.frame = frame;
        this.plot = plot;
        this.palette = palette;
    }

    public void paint(Chart chart) {
        chart.bands().forEach(band -> shade(band.low(), band.high(), Palette.faint(palette.of(band.hue()))));
        // The first series is the one that matters, and lies on top.
        for (int i = chart.series().size() - 1; i >= 0; i--) {
            Chart.Series series = chart.series().get(i);
            if (series.line() == Chart.Line.STACKED) {
                // The layers are painted from the top down, each over the foot of the one before.
                double[] times = series.curve().times();
                shade(
                        new Curve(new double[] {times[0], times[times.length - 1]}, new double[2]),
                        series.curve(),
                        palette.of(series.hue()));
            } else if (series.line() != Chart.Line.DOTS) {
                Strokes.use(graphics, series.hue(), Strokes.of(series.line()), palette);
                graphics.draw(line(thinned(series.curve())));
            }
        }
        chart.levels().forEach(this::level);
        chart.series().stream()
                .filter(series -> series.line() == Chart.Line.DOTS)
                .forEach(this::dots);
    }

    /** Writes how high the curves go, where no axis shows it: on a small chart, and for a spike that is cut off. */
    public void paintScale(Chart chart) {
        double first = frame.viewport().from();
        if (frame.look() == ChartLook.TILE) {
            double top = chart.series().stream()
                    .flatMapToDouble(series -> Arrays.stream(series.curve().values()))
                    .filter(Double::isFinite)
                    .max()
                    .orElse(0);
            String scale = "up to " + Numbers.brief(top) + (frame.viewport().logarithmic() ? ", log" : "");
            Pen.write(graphics, scale, Palette.FONT, palette.muted, plot.getMinX(), plot.getMinY() - 4);
            return;
        }
        chart.series().stream()
                .filter(series -> series.line() != Chart.Line.DOTS && frame.x().clock() != null && first == 0)
                .mapToDouble(series ->
                        Viewport.highestAtStart(series.curve(), frame.viewport().to()))
                .filter(top -> top > frame.viewport().high())
                .max()
                .ifPresent(top -> Pen.write(
                        graphics,
                        "↑ " + (frame.percent() ? Numbers.percent(top) : Numbers.brief(top)) + " at first",
                        Palette.FONT,
                        palette.ink,
                        plot.getMinX() + 9,
                        plot.getMinY() + 9));
    }

    private List<Point2D> thinned(Curve curve) {
        return Thinning.of(curve.times().length, i -> frame.locate(plot, curve.times()[i], curve.values()[i]));
    }

    /** Joins points, and leaves out what lies beyond the plot (Liang and Barsky 1984). */
    private Path2D line(List<Point2D> points) {
        Path2D path = new Path2D.Double();
        boolean joined = false;
        for (int i = 1; i < points.size(); i++) {
            Point2D from = points.get(i - 1);
            double dx = points.get(i).getX() - from.getX();
            double dy = points.get(i).getY() - from.getY();
            double[] toward = {-dx, dx, -dy, dy};
            double[] room = {
                from.getX() - plot.getMinX() + 0.01,
                plot.getMaxX() + 0.01 - from.getX(),
                from.getY() - plot.getMinY() + 1,
                plot.getMaxY() - from.getY()
            };
            double enters = 0;
            double leaves = Double.isFinite(dx + dy) ? 1 : -1;
            for (int side = 0; side < 4; side++) {
                if (toward[side] < 0) {
                    enters = Math.max(enters, room[side] / toward[side]);
                } else if (toward[side] > 0 || room[side] < 0) {
                    leaves = Math.min(leaves, toward[side] > 0 ? room[side] / toward[side] : -1);
                }
            }
            if (enters <= leaves) {
                if (!joined || enters > 0) {
                    path.moveTo(from.getX() + enters * dx, from.getY() + enters * dy);
                }
                path.lineTo(from.getX() + leaves * dx, from.getY() + leaves * dy);
            }
            joined = enters <= leaves && leaves == 1;
        }
        return path;
    }

    private void shade(Curve low, Curve high, Color colour) {
        List<Point2D> outline = thinned(high);
        List<Point2D> back = thinned(low);
        Collections.reverse(back);
        outline.addAll(back);
        Path2D path = new Path2D.Double();
        for (Point2D point : outline) {
            double x = Math.max(plot.getMinX(), Math.min(plot.getMaxX(), point.getX()));
            double y = Math.max(plot.getMinY(), Math.min(plot.getMaxY(), point.getY()));
            if (Double.isFinite(x + y)) {
                path.append(new Line2D.Double(x, y, x, y), true);
            }
        }
        graphics.setColor(colour);
        graphics.fill(path);
    }

    private void level(Chart.Level level) {
        if (level.value() >= frame.viewport().low()
                && level.value() <= frame.viewport().high()) {
            double y = frame.locate(plot, 0, level.value()).getY();
            Strokes.use(graphics, level.hue(), Strokes.DOTTED, palette);
            graphics.draw(new Line2D.Double(plot.getMinX(), y, plot.getMaxX(), y));
        }
    }

    private void dots(Chart.Series series) {
        double[] times = series.curve().times();
        double radius = Math.max(1.2, Math.min(3, plot.getWidth() / times.length / 3));
        graphics.setColor(palette.of(series.hue()));
        for (int i = 0; i < times.length; i++) {
            Point2D at = frame.locate(plot, times[i], series.curve().values()[i]);
            if (times[i] >= frame.viewport().from()
                    && times[i] <= frame.viewport().to()
                    && at.getY() >= plot.getMinY() - 1) {
                graphics.fill(new Ellipse2D.Double(at.getX() - radius, at.getY() - radius, 2 * radius, 2 * radius));
            }
        }
    }
}
