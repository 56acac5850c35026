package org.epihelm.report.plates;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.epihelm.Internal;
import org.epihelm.analysis.Span;
import org.epihelm.analysis.Surface;
import org.epihelm.report.Chart;
import org.epihelm.report.ChartDrawing;
import org.epihelm.report.Drawing;
import org.epihelm.report.Palette;
import org.epihelm.report.Plate;
import org.epihelm.report.Table;
import org.epihelm.report.Viewport;
import org.epihelm.report.chart.Pen;
import org.epihelm.report.chart.Ticks;
import org.epihelm.report.chart.Wording;

/** A {@link Surface} in colour, with the line R₀ = 1 and the project's own place on it. */
@Internal
public record HeatMap(Surface surface, String xName, String yName, double xNow, double yNow) implements Plate {
    private static final double KEY_ROOM = 76;
    private static final double NAME_ROOM = 16;
    private static final double KEY_WIDTH = 12;

    /** Values that span more than this ratio are coloured by their logarithm. */
    private static final double WIDE = 300;

    @Override
    public String title() {
        return surface.metric().title();
    }

    @Override
    public Drawing drawing(Angle angle) {
        Span x = surface.x().span();
        Span y = surface.y().span();
        List<double[]> threshold = surface.threshold();
        String notes = "● now   " + (threshold.isEmpty() ? "R₀ does not cross 1 here" : "line: R₀ = 1");
        Chart frame = new Chart(
                "map",
                title(),
                notes,
                new Chart.Axis(xName, x.from(), x.to(), null),
                Chart.Scale.LINEAR,
                List.of(),
                List.of());
        return (graphics, width, height, palette) -> {
            ChartDrawing axes = new ChartDrawing(frame, new Viewport(x.from(), x.to(), y.from(), y.to(), false));
            Graphics2D turned = (Graphics2D) graphics.create();
            turned.rotate(-Math.PI / 2);
            Pen.centre(
                    turned,
                    Pen.fit(Wording.of(graphics, Wording.Role.AXIS, yName), Palette.FONT, height - 60),
                    Palette.FONT,
                    palette.muted,
                    -height / 2,
                    NAME_ROOM);
            turned.dispose();
            graphics.translate(NAME_ROOM, 0);
            axes.paint(graphics, width - NAME_ROOM - KEY_ROOM, height, palette);
            Shading shading = shading();
            paintCells(graphics, axes, shading);
            paintKey(graphics, axes.plotArea(), shading, palette);
            Path2D line = new Path2D.Double();
            threshold.forEach(ends -> line.append(
                    new Line2D.Double(axes.locate(ends[0], ends[1]), axes.locate(ends[2], ends[3])), false));
            for (Color colour : List.of(Color.WHITE, Color.BLACK)) {
                graphics.setColor(colour);
                graphics.setStroke(new BasicStroke(
                        colour.equals(Color.WHITE) ? 4 : 1.8f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
                graphics.draw(line);
            }
            if (xNow >= x.from() && xNow <= x.to() && yNow >= y.from() && yNow <= y.to()) {
                Pen.dot(graphics, axes.locate(xNow, yNow), Color.WHITE, Color.BLACK);
            }
            graphics.translate(-NAME_ROOM, 0);
        };
    }

    @Override
    public Table table() {
        int n = surface.values().length;
        double[] xs = surface.x().span().spread(n);
        double[] ys = surface.y().span().spread(n);
        List<List<Object>> rows = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                rows.add(List.of(xs[i], ys[j], surface.values()[i][j], surface.r0()[i][j]));
            }
        }
        return new Table(List.of(surface.x().id(), surface.y().id(), title(), "r0"), rows);
    }

    private void paintCells(Graphics2D graphics, ChartDrawing axes, Shading shading) {
        Graphics2D sharp = (Graphics2D) graphics.create();
        // Smoothed edges would leave seams between the cells.
        sharp.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
        int n = surface.values().length;
        BiFunction<Double, Double, Point2D> corner = (i, j) -> axes.locate(
                surface.x().span().at(Math.max(0, Math.min(1, i / (n - 1)))),
                surface.y().span().at(Math.max(0, Math.min(1, j / (n - 1)))));
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                if (Double.isFinite(surface.values()[i][j])) {
                    Rectangle2D cell = new Rectangle2D.Double();
                    cell.setFrameFromDiagonal(corner.apply(i - 0.5, j - 0.5), corner.apply(i + 0.5, j + 0.5));
                    sharp.setColor(ColourRamp.at(shading.share(shading.position(surface.values()[i][j]))));
                    sharp.fill(cell);
                }
            }
        }
        sharp.dispose();
    }

    private static void paintKey(Graphics2D graphics, Rectangle2D plot, Shading shading, Palette palette) {
        double left = plot.getMaxX() + 14;
        for (int row = 0; row < plot.getHeight(); row++) {
            graphics.setColor(ColourRamp.at(1 - row / plot.getHeight()));
            graphics.fill(new Rectangle2D.Double(left, plot.getMinY() + row, KEY_WIDTH, 1.5));
        }
        for (Ticks.Tick tick : shading.logarithmic()
                ? Ticks.powers(shading.low(), shading.high(), 6)
                : Ticks.linear(shading.low(), shading.high(), 6)) {
            Pen.write(
                    graphics,
                    tick.label(),
                    Palette.FONT,
                    palette.muted,
                    left + KEY_WIDTH + 4,
                    plot.getMaxY() - shading.share(tick.value()) * plot.getHeight() + 4);
        }
    }

    private Shading shading() {
        double[] values = Arrays.stream(surface.values())
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double low = values.length == 0 ? 0 : values[0];
        double high = values.length == 0 ? 0 : values[values.length - 1];
        double leastPositive =
                Arrays.stream(values).filter(value -> value > 0).findFirst().orElse(high);
        if (low >= 0 && high > WIDE * leastPositive) {
            return new Shading(Math.log10(Math.max(leastPositive, high / 1e8)), Math.log10(high), true);
        }
        double least = 1e-4 * Math.abs(high);
        return new Shading(low, high - low > least ? high : low + (least > 0 ? least : 1), false);
    }

    private record Shading(double low, double high, boolean logarithmic) {
        double position(double value) {
            return logarithmic ? Math.log10(value) : value;
        }

        double share(double position) {
            return (position - low) / (high - low);
        }
    }
}
