package org.epihelm.report.chart;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Stroke;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.report.Chart;
import org.epihelm.report.Clock;
import org.epihelm.report.Drawing;
import org.epihelm.report.Hue;
import org.epihelm.report.Numbers;
import org.epihelm.report.Palette;
import org.epihelm.report.Viewport;
import org.jspecify.annotations.Nullable;

/**
 * All of a chart but its curves: the heading, the legend, the axes and the grid.
 *
 * @param xTicks the marks across, or none to choose round ones
 */
@Internal
public record ChartFrame(
        String title,
        String unit,
        List<Key> legend,
        Chart.Axis x,
        Viewport viewport,
        boolean percent,
        ChartLook look,
        List<Ticks.Tick> xTicks,
        List<Ticks.Tick> yTicks)
        implements Drawing {
    private static final double MARGIN = 8;
    private static final double LINE = 15;
    private static final double SWATCH = 18;
    private static final double BUTTON = 22;

    /** Room for the labels of the vertical axis. It is fixed, so that the plot stands still as they change. */
    private static final double LEFT = 54;

    private static final double RIGHT = 22;

    /** Curves at zero sit this far above the axis, where it does not hide them. */
    private static final double LIFT = 2;

    private static final double ROOM_PER_X_TICK = 42;
    private static final double ROOM_PER_DATE = 54;
    private static final double ROOM_PER_Y_TICK = 26;
    private static final double PAST_SHADE = 0.55;
    private static final String TODAY = "today";
    private static final Font LARGE = Palette.BOLD.deriveFont(14f);
    private static final Font SMALL = Palette.BOLD.deriveFont(11f);

    /** One entry of the legend. */
    public record Key(String name, Hue hue, Stroke stroke) {}

    /** A piece of the heading, at its place. */
    private record Word(
            String text, double x, double y, @Nullable Key key) {}

    public static ChartFrame of(
            Chart chart, Viewport viewport, ChartLook look, List<Ticks.Tick> xTicks, List<Ticks.Tick> yTicks) {
        List<Key> legend = Stream.concat(
                        chart.series().stream()
                                .filter(Chart.Series::listed)
                                .map(series -> new Key(series.name(), series.hue(), Strokes.of(series.line()))),
                        chart.levels().stream()
                                .filter(level -> !level.label().isEmpty())
                                .map(level -> new Key(level.label(), level.hue(), Strokes.DOTTED)))
                .filter(key -> look != ChartLook.TILE)
                .toList();
        String unit = look == ChartLook.TILE
                ? ""
                : viewport.logarithmic() ? (chart.unit() + ", log scale").replaceFirst("^, ", "") : chart.unit();
        return new ChartFrame(
                chart.title(),
                unit,
                legend,
                chart.x(),
                viewport,
                chart.scale() == Chart.Scale.PERCENT,
                look,
                xTicks,
                yTicks);
    }

    /** Returns it with any {@link Wording} that the graphics carry. */
    public ChartFrame worded(Graphics2D graphics) {
        return new ChartFrame(
                Wording.of(graphics, Wording.Role.TITLE, title),
                Wording.of(graphics, Wording.Role.UNIT, unit),
                legend,
                new Chart.Axis(
                        look.labelsTime() ? Wording.of(graphics, Wording.Role.AXIS, x.label()) : x.label(),
                        x.from(),
                        x.to(),
                        x.clock()),
                viewport,
                percent,
                look,
                xTicks,
                yTicks);
    }

    public Rectangle2D plotArea(double width, double height) {
        List<Word> words = heading(width);
        boolean tile = look == ChartLook.TILE;
        double top = words.get(words.size() - 1).y()
                + (tile ? 17 : look.isLane() ? 8 : x.today().isPresent() ? 18 : 12);
        double bottom = !look.labelsTime()
                ? 6
                : look != ChartLook.WHOLE && x.clock() != null && x.clock().hasDates() ? 22 : 36;
        double left = tile ? MARGIN : LEFT;
        return new Rectangle2D.Double(
                left, top, Math.max(1, width - left - (tile ? MARGIN : RIGHT)), Math.max(1, height - top - bottom));
    }

    public Point2D locate(Rectangle2D plot, double across, double value) {
        return new Point2D.Double(xOf(plot, across), yOf(plot, height(value)));
    }

    @Override
    public void paint(Graphics2D graphics, double width, double height, Palette palette) {
        List<Word> words = heading(width);
        for (Word word : words) {
            Key key = word.key();
            if (key != null) {
                Strokes.use(graphics, key.hue(), key.stroke(), palette);
                graphics.draw(new Line2D.Double(word.x(), word.y() - 4, word.x() + SWATCH - 3, word.y() - 4));
            }
            boolean first = word.equals(words.get(0));
            Pen.write(
                    graphics,
                    word.text(),
                    first ? titleFont() : Palette.FONT,
                    first || key != null ? palette.ink : palette.muted,
                    word.x() + (key == null ? 0 : SWATCH),
                    word.y());
        }
        Rectangle2D plot = plotArea(width, height);
        graphics.setStroke(Strokes.HAIRLINE);
        x.today().ifPresent(now -> paintPast(graphics, plot, palette, now));
        paintValues(graphics, plot, palette);
        paintTimes(graphics, plot, width, palette);
    }

    private Font titleFont() {
        return look == ChartLook.TILE
                ? SMALL
                : look == ChartLook.MAIN || look == ChartLook.MAIN_ALONE ? LARGE : Palette.BOLD;
    }

    /** Lays out the title, the unit and the legend, on further lines where they do not fit. */
    private List<Word> heading(double width) {
        double right = width - MARGIN;
        double left = MARGIN + (look == ChartLook.MAIN || look == ChartLook.MAIN_ALONE ? BUTTON : 0);
        double y = look.isLane() || look == ChartLook.TILE ? 14 : MARGIN + 10;
        List<Word> words = new ArrayList<>(List.of(new Word(Pen.fit(title, titleFont(), right - left), left, y, null)));
        // Bold text runs a little wider in a magnified picture than it measures.
        double at = left + 1.04 * Pen.width(words.get(0).text(), titleFont()) + 6;
        if (!unit.isEmpty()) {
            if (at + Pen.width(unit, Palette.FONT) > right) {
                at = MARGIN;
                y += LINE;
            }
            words.add(new Word(Pen.fit(unit, Palette.FONT, right - at), at, y, null));
            at += Pen.width(unit, Palette.FONT) + 14;
        }
        at = at
                                + legend.stream()
                                        .mapToDouble(key -> SWATCH + Pen.width(key.name(), Palette.FONT) + 12)
                                        .sum()
                        > right
                ? right
                : at + 6;
        for (Key key : legend) {
            String name = Pen.fit(key.name(), Palette.FONT, right - MARGIN - SWATCH);
            double length = SWATCH + Pen.width(name, Palette.FONT);
            if (at + length > right) {
                at = MARGIN;
                y += LINE;
            }
            words.add(new Word(name, at, y, key));
            at += length + 12;
        }
        return words;
    }

    private void paintPast(Graphics2D graphics, Rectangle2D plot, Palette palette, double now) {
        if (now <= viewport.from()) {
            return;
        }
        double edge = Math.min(plot.getMaxX(), xOf(plot, now));
        graphics.setColor(Palette.mix(palette.paper, palette.grid, PAST_SHADE));
        graphics.fill(new Rectangle2D.Double(plot.getMinX(), plot.getMinY(), edge - plot.getMinX(), plot.getHeight()));
        if (now <= viewport.to() && look != ChartLook.TILE) {
            graphics.setColor(palette.muted);
            graphics.draw(new Line2D.Double(edge, plot.getMinY(), edge, plot.getMaxY()));
            if (!look.isLane()) {
                double half = Pen.width(TODAY, Palette.FONT) / 2;
                Pen.centre(
                        graphics,
                        TODAY,
                        Palette.FONT,
                        palette.muted,
                        Math.max(edge, plot.getMinX() + half),
                        plot.getMinY() - 2);
            }
        }
    }

    private void paintValues(Graphics2D graphics, Rectangle2D plot, Palette palette) {
        double low = height(viewport.low());
        double high = height(viewport.high());
        double most = Math.min(7, plot.getHeight() / (look.isLane() ? 17 : ROOM_PER_Y_TICK));
        List<Ticks.Tick> ticks = !yTicks.isEmpty()
                ? yTicks
                : viewport.logarithmic() ? Ticks.powers(low, high, most) : Ticks.linear(low, high, most);
        for (Ticks.Tick tick : look == ChartLook.TILE ? List.<Ticks.Tick>of() : ticks) {
            double y = Math.floor(yOf(plot, tick.value())) + 0.5;
            String label = percent && tick.value() != 0 ? Numbers.rounded(100 * tick.value(), 5) + "%" : tick.label();
            graphics.setColor(palette.grid);
            graphics.draw(new Line2D.Double(plot.getMinX(), y, plot.getMaxX(), y));
            Pen.write(
                    graphics,
                    label,
                    Palette.FONT,
                    palette.muted,
                    plot.getMinX() - 4 - Pen.width(label, Palette.FONT),
                    y + 4);
        }
    }

    private void paintTimes(Graphics2D graphics, Rectangle2D plot, double width, Palette palette) {
        double floor = Math.floor(plot.getMaxY()) + 0.5;
        graphics.setColor(look == ChartLook.TILE ? palette.grid : palette.muted);
        graphics.draw(new Line2D.Double(plot.getMinX(), floor, plot.getMaxX(), floor));
        for (Ticks.Tick tick : look == ChartLook.TILE ? List.<Ticks.Tick>of() : across(plot.getWidth())) {
            double at = Math.floor(xOf(plot, tick.value())) + 0.5;
            graphics.setColor(palette.muted);
            graphics.draw(new Line2D.Double(at, floor, at, floor + 3));
            if (look.labelsTime()) {
                double half = Pen.width(tick.label(), Palette.FONT) / 2;
                Pen.centre(
                        graphics,
                        tick.label(),
                        Palette.FONT,
                        palette.muted,
                        Math.min(at, width - half - 1),
                        floor + 15);
            }
        }
        if (look == ChartLook.WHOLE
                || (look.labelsTime() && (x.clock() == null || !x.clock().hasDates()))) {
            Pen.centre(
                    graphics,
                    Pen.fit(x.label(), Palette.FONT, width - 2 * MARGIN),
                    Palette.FONT,
                    palette.muted,
                    plot.getCenterX(),
                    floor + 30);
        }
    }

    /** Long numbers get more room, so that they do not run together. */
    private List<Ticks.Tick> across(double width) {
        Clock clock = x.clock();
        if (!xTicks.isEmpty() || (clock != null && clock.hasDates())) {
            return clock == null || !xTicks.isEmpty()
                    ? xTicks
                    : Ticks.dates(clock, viewport.from(), viewport.to(), width / ROOM_PER_DATE);
        }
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

    /** Returns the position of a value on the vertical axis. Zero has no logarithm, and rests on the floor. */
    private double height(double value) {
        return viewport.logarithmic() ? Math.log10(Math.max(value, viewport.low())) : value;
    }

    private double xOf(Rectangle2D plot, double across) {
        return plot.getMinX() + plot.getWidth() * (across - viewport.from()) / (viewport.to() - viewport.from());
    }

    private double yOf(Rectangle2D plot, double height) {
        double low = height(viewport.low());
        return plot.getMaxY() - LIFT - (height - low) / (height(viewport.high()) - low) * (plot.getHeight() - LIFT);
    }
}
