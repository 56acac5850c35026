package org.epihelm.report;

import org.epihelm.report.export.Raster;
import org.epihelm.report.chart.Pen;
import org.epihelm.report.chart.Ticks;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.epihelm.simulation.Curve;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.DefaultXYDataset;

/** Draws a {@link Chart} with JFreeChart, under a title and a legend. */
public final class ChartDrawing implements Drawing {
    public static final Stroke SOLID = new BasicStroke(2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL);
    public static final Stroke DASHED =
            new BasicStroke(1.4f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, new float[] {6, 4}, 0);
    private static final Stroke DOTTED =
            new BasicStroke(1.4f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, new float[] {2, 3}, 0);
    /** Draws a line of the legend as one round dot. */
    private static final Stroke SPOT =
            new BasicStroke(5f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, new float[] {0.01f, 99}, 91);

    private static final Stroke WIDE = new BasicStroke(2.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL);
    private static final double PALENESS = 0.45;
    private static final Stroke HAIRLINE = new BasicStroke(1f);

    private static final double MARGIN = 8;
    private static final double LINE_HEIGHT = 15;
    private static final double SWATCH = 18;

    /** Room for the labels of the vertical axis. It is fixed, so that the plot stands still as they change. */
    private static final double LEFT = 54;

    private static final double RIGHT = 22;
    private static final double BOTTOM = 36;

    /** Curves at zero sit this far above the axis, where it does not hide them. */
    private static final double LIFT = 2;

    private static final double ROOM_PER_X_TICK = 42;
    private static final double ROOM_PER_DATE = 54;
    private static final double ROOM_PER_Y_TICK = 20;

    /** Points nearer than this many pixels to the line drawn so far are left out. */
    private static final double GRAIN = 1.5;

    /** One entry of the legend. */
    private record Key(String name, Hue hue, Stroke stroke) {}

    private final Chart chart;
    private final Viewport viewport;
    private final List<Ticks.Tick> xTicks;
    private final List<Ticks.Tick> yTicks;
    private Rectangle2D plotArea = new Rectangle2D.Double();

    public ChartDrawing(Chart chart, Viewport viewport) {
        this(chart, viewport, List.of(), List.of());
    }

    /** Marks the axes with the given ticks. With none, it chooses its own. */
    public ChartDrawing(Chart chart, Viewport viewport, List<Ticks.Tick> xTicks, List<Ticks.Tick> yTicks) {
        this.xTicks = xTicks;
        this.yTicks = yTicks;
        this.chart = chart;
        this.viewport = viewport;
    }

    /** Draws a chart that nobody sees, so that the library has started before the first real one. */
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

    @Override
    public void paint(Graphics2D graphics, double width, double height, Palette palette) {
        double top = heading(graphics, width, palette);
        plotArea = new Rectangle2D.Double(
                LEFT, top, Math.max(1, width - LEFT - RIGHT), Math.max(1, height - top - BOTTOM));
        chart.bands().forEach(band -> shade(graphics, band, palette));
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
        renderer.setDrawSeriesLineAsPath(true);
        DefaultXYDataset data = new DefaultXYDataset();
        for (int i = 0; i < chart.series().size(); i++) {
            Chart.Series series = chart.series().get(i);
            data.addSeries(i, series.line() == Chart.Line.DOTS ? new double[2][0] : thin(series));
            renderer.setSeriesPaint(i, colour(series.hue(), stroke(series.line()), palette), false);
            renderer.setSeriesStroke(i, stroke(series.line()), false);
        }
        XYPlot plot = new XYPlot(data, horizontal(palette), vertical(palette), renderer);
        style(plot, palette);
        plot.draw(
                graphics,
                new Rectangle2D.Double(0, top, LEFT + plotArea.getWidth(), plotArea.getHeight() + BOTTOM),
                null,
                null,
                null);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        chart.levels().forEach(level -> level(graphics, level, palette));
        chart.series().stream()
                .filter(series -> series.line() == Chart.Line.DOTS)
                .forEach(series -> dots(graphics, series, palette));
    }

    /** Returns where a point was last drawn. */
    public Point2D locate(double x, double y) {
        double up = (height(y) - height(viewport.low())) / (height(viewport.high()) - height(viewport.low()));
        return new Point2D.Double(
                plotArea.getMinX() + plotArea.getWidth() * (x - viewport.from()) / (viewport.to() - viewport.from()),
                plotArea.getMaxY() - LIFT - up * (plotArea.getHeight() - LIFT));
    }

    private static Stroke stroke(Chart.Line line) {
        return switch (line) {
            case SOLID -> SOLID;
            case DASHED -> DASHED;
            case FAINT -> WIDE;
            case DOTS -> SPOT;
        };
    }

    private static Color colour(Hue hue, Stroke stroke, Palette palette) {
        return stroke.equals(WIDE) ? Palette.mix(palette.paper, palette.of(hue), PALENESS) : palette.of(hue);
    }

    private void dots(Graphics2D graphics, Chart.Series series, Palette palette) {
        double[] times = series.curve().times();
        double radius = Math.max(1.2, Math.min(3, plotArea.getWidth() / times.length / 3));
        graphics.setColor(palette.of(series.hue()));
        for (int i = 0; i < times.length; i++) {
            if (times[i] >= viewport.from() && times[i] <= viewport.to()) {
                Point2D at = locate(times[i], series.curve().values()[i]);
                graphics.fill(new Ellipse2D.Double(at.getX() - radius, at.getY() - radius, 2 * radius, 2 * radius));
            }
        }
    }

    private void shade(Graphics2D graphics, Chart.Band band, Palette palette) {
        double[] times = band.low().times();
        Path2D outline = new Path2D.Double();
        for (int i = 0; i < 2 * times.length; i++) {
            int k = i < times.length ? i : 2 * times.length - 1 - i;
            Point2D point = locate(times[k], (i < times.length ? band.low() : band.high()).values()[k]);
            outline.append(new Line2D.Double(point, point), true);
        }
        Graphics2D clipped = (Graphics2D) graphics.create();
        clipped.clip(plotArea);
        clipped.setColor(Palette.faint(palette.of(band.hue())));
        clipped.fill(outline);
        clipped.dispose();
    }

    /** Writes the title, the unit and the legend. Returns the height that they take. */
    private double heading(Graphics2D graphics, double width, Palette palette) {
        double right = width - MARGIN;
        double y = MARGIN + 10;
        String title = Pen.fit(chart.title(), Palette.BOLD, right - MARGIN);
        Pen.write(graphics, title, Palette.BOLD, palette.ink, MARGIN, y);
        double x = MARGIN + Pen.width(title, Palette.BOLD) + 7;
        if (!chart.unit().isEmpty()) {
            if (x + Pen.width(chart.unit(), Palette.FONT) > right) {
                x = MARGIN;
                y += LINE_HEIGHT;
            }
            Pen.write(graphics, chart.unit(), Palette.FONT, palette.muted, x, y);
            x += Pen.width(chart.unit(), Palette.FONT) + 14;
        }
        List<Key> listed = Stream.concat(
                        chart.series().stream()
                                .filter(Chart.Series::listed)
                                .map(series -> new Key(series.name(), series.hue(), stroke(series.line()))),
                        chart.levels().stream()
                                .filter(level -> !level.label().isEmpty())
                                .map(level -> new Key(level.label(), level.hue(), DOTTED)))
                .toList();
        double needed = listed.stream()
                .mapToDouble(key -> SWATCH + Pen.width(key.name(), Palette.FONT) + 12)
                .sum();
        x = x + needed > right ? right : x + 6;
        for (Key key : listed) {
            String name = Pen.fit(key.name(), Palette.FONT, right - MARGIN - SWATCH);
            double length = SWATCH + Pen.width(name, Palette.FONT);
            if (x + length > right) {
                x = MARGIN;
                y += LINE_HEIGHT;
            }
            graphics.setColor(colour(key.hue(), key.stroke(), palette));
            graphics.setStroke(key.stroke());
            graphics.draw(new Line2D.Double(x, y - 4, x + SWATCH - 3, y - 4));
            Pen.write(graphics, name, Palette.FONT, palette.ink, x + SWATCH, y);
            x += length + 12;
        }
        return y + 12;
    }

    private void level(Graphics2D graphics, Chart.Level level, Palette palette) {
        if (level.value() >= viewport.low() && level.value() <= viewport.high()) {
            double y = locate(0, level.value()).getY();
            graphics.setColor(palette.of(level.hue()));
            graphics.setStroke(DOTTED);
            graphics.draw(new Line2D.Double(plotArea.getMinX(), y, plotArea.getMaxX(), y));
        }
    }

    /** Returns the position of a value on the vertical axis. Zero has no logarithm, and rests on the floor. */
    private double height(double value) {
        return viewport.logarithmic() ? Math.log10(Math.max(value, viewport.low())) : value;
    }

    private double[][] thin(Chart.Series series) {
        double[] xs = series.curve().times();
        double[] ys = series.curve().values();
        double xGrain = GRAIN * (viewport.to() - viewport.from()) / plotArea.getWidth();
        double yGrain = GRAIN * (height(viewport.high()) - height(viewport.low())) / plotArea.getHeight();
        double[][] kept = new double[2][xs.length];
        int count = 0;
        for (int i = 0; i < xs.length; i++) {
            double y = height(ys[i]);
            boolean skipped = count > 0
                    && i < xs.length - 1
                    && Math.abs(xs[i + 1] - kept[0][count - 1]) < 3 * xGrain
                    && Math.abs(height(ys[i + 1]) - y) + Math.abs(y - kept[1][count - 1]) < yGrain;
            if (!skipped) {
                kept[0][count] = xs[i];
                kept[1][count++] = Double.isFinite(y) ? y : Double.NaN;
            }
        }
        return new double[][] {Arrays.copyOf(kept[0], count), Arrays.copyOf(kept[1], count)};
    }

    private ValueAxis horizontal(Palette palette) {
        Clock clock = chart.x().clock();
        double width = plotArea.getWidth();
        List<Ticks.Tick> ticks = clock != null && clock.hasDates()
                ? Ticks.dates(clock, viewport.from(), viewport.to(), width / ROOM_PER_DATE)
                : numbersAcross(width);
        ValueAxis axis =
                axis(xTicks.isEmpty() ? ticks : xTicks, TextAnchor.TOP_CENTER, viewport.from(), viewport.to(), palette);
        axis.setLabel(chart.x().label());
        axis.setLabelInsets(RectangleInsets.ZERO_INSETS);
        return axis;
    }

    /** Long numbers get more room, so that they do not run together. */
    private List<Ticks.Tick> numbersAcross(double width) {
        List<Ticks.Tick> ticks = Ticks.linear(viewport.from(), viewport.to(), Math.min(10, width / ROOM_PER_X_TICK));
        double room = MARGIN
                + ticks.stream()
                        .mapToDouble(tick -> Pen.width(tick.label(), Palette.FONT))
                        .max()
                        .orElse(0);
        return room <= ROOM_PER_X_TICK
                ? ticks
                : Ticks.linear(viewport.from(), viewport.to(), Math.min(10, width / room));
    }

    private ValueAxis vertical(Palette palette) {
        double low = height(viewport.low());
        double high = height(viewport.high());
        double most = Math.min(8, plotArea.getHeight() / ROOM_PER_Y_TICK);
        List<Ticks.Tick> ticks = viewport.logarithmic() ? Ticks.powers(low, high, most) : Ticks.linear(low, high, most);
        ValueAxis axis = axis(
                yTicks.isEmpty() ? ticks : yTicks,
                TextAnchor.CENTER_RIGHT,
                low - LIFT * (high - low) / Math.max(1, plotArea.getHeight() - LIFT),
                high,
                palette);
        axis.setAxisLineVisible(false);
        axis.setTickMarksVisible(false);
        return axis;
    }

    private static ValueAxis axis(List<Ticks.Tick> ticks, TextAnchor anchor, double from, double to, Palette palette) {
        NumberAxis axis = new NumberAxis() {
            private static final long serialVersionUID = 1;

            @Override
            public List<NumberTick> refreshTicks(
                    Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
                return ticks.stream()
                        .map(tick -> new NumberTick(tick.value(), tick.label(), anchor, anchor, 0))
                        .toList();
            }
        };
        axis.setRange(from, to);
        axis.setLabelFont(Palette.FONT);
        axis.setLabelPaint(palette.muted);
        axis.setTickLabelFont(Palette.FONT);
        axis.setTickLabelPaint(palette.muted);
        axis.setAxisLinePaint(palette.muted);
        axis.setTickMarkPaint(palette.muted);
        return axis;
    }

    private static void style(XYPlot plot, Palette palette) {
        AxisSpace left = new AxisSpace();
        left.setLeft(LEFT);
        AxisSpace bottom = new AxisSpace();
        bottom.setBottom(BOTTOM);
        plot.setFixedRangeAxisSpace(left);
        plot.setFixedDomainAxisSpace(bottom);
        plot.setInsets(RectangleInsets.ZERO_INSETS);
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setBackgroundPaint(null);
        plot.setOutlineVisible(false);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinePaint(palette.grid);
        plot.setRangeGridlineStroke(HAIRLINE);
    }
}
