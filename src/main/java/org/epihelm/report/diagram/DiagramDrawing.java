package org.epihelm.report.diagram;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.List;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.report.Drawing;
import org.epihelm.report.Hue;
import org.epihelm.report.Palette;
import org.epihelm.report.chart.Pen;

/**
 * The one drawing of a diagram, for the overview, the editor and exports. Two that are equal look the same.
 *
 * @param speeds for each link, from 0 to 1
 */
@Internal
public record DiagramDrawing(List<Box> boxes, List<DiagramGraph.Link> links, DiagramLayout layout, List<Double> speeds)
        implements Drawing {
    private static final double LARGEST_ZOOM = 1.5;
    private static final double MARGIN = 4;
    private static final double THINNEST = 1.1;
    private static final double THICKEST = 3.6;
    private static final Font SYMBOL = Palette.BOLD.deriveFont(15f);
    private static final Font NAME = Palette.FONT.deriveFont(10.5f);
    private static final Font LONG_NAME = Palette.FONT.deriveFont(9f);

    /**
     * What a box holds at a moment.
     *
     * @param amount the people in it, or nothing where there is no run
     * @param fullness from 0 to 1
     */
    public record Box(String symbol, String name, Hue hue, String amount, double fullness) {}

    /** Returns how far a layout is magnified to fill a space. */
    public static double zoom(DiagramLayout layout, double width, double height) {
        return Math.min(LARGEST_ZOOM, Math.min((width - 2 * MARGIN) / layout.width(), height / layout.height()));
    }

    @Override
    public void paint(Graphics2D graphics, double width, double height, Palette palette) {
        double zoom = zoom(layout, width, height);
        paintAt(graphics, zoom, (width - zoom * layout.width()) / 2, (height - zoom * layout.height()) / 2, palette);
    }

    /** Paints with the origin of the layout at a given place. */
    public void paintAt(Graphics2D graphics, double zoom, double x, double y, Palette palette) {
        Graphics2D placed = (Graphics2D) graphics.create();
        placed.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        placed.translate(x, y);
        placed.scale(zoom, zoom);
        for (int i = 0; i < links.size(); i++) {
            arrow(placed, links.get(i), layout.routes().get(i).points(), speeds.get(i), palette);
            label(placed, links.get(i), layout.routes().get(i).label(), palette);
        }
        for (int i = 0; i < boxes.size(); i++) {
            box(placed, boxes.get(i), layout.boxes().get(i), palette);
        }
        placed.dispose();
    }

    private static void box(Graphics2D graphics, Box box, Rectangle2D area, Palette palette) {
        Color colour = palette.of(box.hue());
        Shape outline = new RoundRectangle2D.Double(area.getX(), area.getY(), area.getWidth(), area.getHeight(), 8, 8);
        double level = area.getHeight() * box.fullness();
        graphics.setColor(Palette.mix(palette.paper, colour, 0.09));
        graphics.fill(outline);
        graphics.setColor(Palette.mix(palette.paper, colour, 0.3));
        graphics.fill(new RoundRectangle2D.Double(area.getX(), area.getMaxY() - level, area.getWidth(), level, 6, 6));
        graphics.setColor(colour);
        graphics.setStroke(new BasicStroke(1.5f));
        graphics.draw(outline);
        double room = area.getWidth() - 4;
        // Of "Susceptible, children", the symbol and the colour already say the first part.
        String name = Pen.width(box.name(), LONG_NAME) > room ? box.name().replaceFirst("^[^,]+, ", "") : box.name();
        List<String> below =
                Stream.of(name, box.amount()).filter(text -> !text.isEmpty()).toList();
        double y = area.getCenterY() + 5.5 - 6.5 * below.size();
        Pen.centre(graphics, Pen.fit(box.symbol(), SYMBOL, room), SYMBOL, palette.ink, area.getCenterX(), y);
        for (String text : below) {
            Font font = Pen.width(text, NAME) > room ? LONG_NAME : NAME;
            y += 13;
            Pen.centre(graphics, Pen.fit(text, font, room), font, palette.ink, area.getCenterX(), y);
        }
    }

    private static void arrow(
            Graphics2D graphics, DiagramGraph.Link link, List<Point2D> points, double speed, Palette palette) {
        double thickness = THINNEST + (THICKEST - THINNEST) * speed * (link.isInner() ? 1 : 0.3);
        Point2D tip = points.get(points.size() - 1);
        Point2D before = points.get(points.size() - 2);
        double length = Math.max(1e-6, tip.distance(before));
        double dx = (tip.getX() - before.getX()) / length;
        double dy = (tip.getY() - before.getY()) / length;
        double head = 6.5 + thickness / 2;
        double half = 2.5 + thickness / 1.6;
        Path2D shaft = new Path2D.Double();
        shaft.moveTo(points.get(0).getX(), points.get(0).getY());
        points.subList(1, points.size() - 1).forEach(point -> shaft.lineTo(point.getX(), point.getY()));
        shaft.lineTo(tip.getX() - dx * (head - 1), tip.getY() - dy * (head - 1));
        Path2D point = new Path2D.Double();
        point.moveTo(tip.getX(), tip.getY());
        point.lineTo(tip.getX() - dx * head - dy * half, tip.getY() - dy * head + dx * half);
        point.lineTo(tip.getX() - dx * head + dy * half, tip.getY() - dy * head - dx * half);
        graphics.setColor(
                !link.tags().isEmpty()
                        ? palette.of(link.tags().get(0).hue())
                        : link.isInner() ? palette.muted : Palette.mix(palette.paper, palette.muted, 0.6));
        graphics.setStroke(new BasicStroke((float) thickness, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
        graphics.draw(shaft);
        graphics.fill(point);
    }

    private static void label(Graphics2D graphics, DiagramGraph.Link link, Rectangle2D area, Palette palette) {
        Pen.write(
                graphics,
                link.label(),
                Palette.FONT,
                link.isInner() ? palette.ink : palette.muted,
                area.getX(),
                area.getY() + 11);
        double x = area.getX()
                + Palette.FONT
                        .getStringBounds(link.label(), graphics.getFontRenderContext())
                        .getWidth()
                + (link.label().isEmpty() ? 1 : 3);
        for (DiagramGraph.Tag tag : link.tags()) {
            graphics.setColor(palette.of(tag.hue()));
            graphics.fill(new RoundRectangle2D.Double(x, area.getY(), tag.width(), DiagramLayout.LINE - 1, 12, 12));
            Pen.centre(graphics, tag.text(), Palette.FONT, palette.paper, x + tag.width() / 2, area.getY() + 10);
            x += tag.width() + 2;
        }
    }
}
