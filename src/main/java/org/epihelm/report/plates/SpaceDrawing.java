package org.epihelm.report.plates;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epihelm.analysis.Span;
import org.epihelm.report.Chart;
import org.epihelm.report.Drawing;
import org.epihelm.report.Palette;
import org.epihelm.report.Plate;
import org.epihelm.report.chart.Pen;
import org.epihelm.report.chart.Strokes;
import org.epihelm.report.chart.Ticks;
import org.epihelm.report.chart.Wording;

/** Projects a {@link Portrait} of three compartments onto the page, inside a box. It needs no graphics card. */
final class SpaceDrawing implements Drawing {
    private static final double HEADING = 44;

    /** The box is about this wide at its widest, with its labels, in units of its edge. */
    private static final double EXTENT = 1.95;

    private static final double TICK_GAP = 22;
    private static final double NAME_GAP = 58;

    private final Portrait portrait;
    private final Plate.Angle angle;
    private final List<Span> spans;

    SpaceDrawing(Portrait portrait, Plate.Angle angle) {
        this.portrait = portrait;
        this.angle = angle;
        spans = IntStream.range(0, 3).mapToObj(portrait::span).toList();
    }

    @Override
    public void paint(Graphics2D graphics, double width, double height, Palette palette) {
        Pen.write(
                graphics,
                Pen.fit(Wording.of(graphics, Wording.Role.TITLE, portrait.title()), Palette.BOLD, width - 16),
                Palette.BOLD,
                palette.ink,
                8,
                18);
        Pen.write(
                graphics,
                Pen.fit("solid: with control, dashed: without  " + Portrait.MARKS, Palette.FONT, width - 16),
                Palette.FONT,
                palette.muted,
                8,
                33);
        double edge = Math.min(width - 2 * TICK_GAP, height - HEADING) / EXTENT;
        Point2D centre = new Point2D.Double(width / 2, (height + HEADING) / 2 - TICK_GAP / 2);
        Function<double[], Point2D> inBox = shares -> project(shares, centre, edge);
        Function<double[], Point2D> locate = point -> inBox.apply(IntStream.range(0, 3)
                .mapToDouble(axis -> share(axis, point[axis]))
                .toArray());
        for (int axis = 0; axis < 3; axis++) {
            paintEdges(graphics, axis, inBox, centre, width, palette);
        }
        for (Portrait.Orbit orbit : portrait.orbits()) {
            Path2D path = new Path2D.Double();
            for (int i = 0; i < orbit.coordinates()[0].length; i++) {
                Point2D point = locate.apply(Portrait.pointOf(orbit, i));
                if (i == 0) {
                    path.moveTo(point.getX(), point.getY());
                }
                path.lineTo(point.getX(), point.getY());
            }
            graphics.setColor(palette.of(orbit.hue()));
            graphics.setStroke(orbit.line() == Chart.Line.SOLID ? Strokes.SOLID : Strokes.DASHED);
            graphics.draw(path);
        }
        portrait.mark(graphics, locate, palette);
    }

    /** Draws the four edges along an axis, and labels the outermost: the lowest, or for the upright axis the leftmost. */
    private void paintEdges(
            Graphics2D graphics,
            int axis,
            Function<double[], Point2D> inBox,
            Point2D centre,
            double width,
            Palette palette) {
        BiFunction<Integer, Double, Point2D> along = (corner, share) -> {
            double[] shares = new double[3];
            shares[axis] = share;
            shares[(axis + 1) % 3] = corner & 1;
            shares[(axis + 2) % 3] = corner >> 1;
            return inBox.apply(shares);
        };
        List<Integer> corners = List.of(0, 1, 2, 3);
        int outer = Collections.max(
                corners,
                Comparator.comparingDouble(corner -> axis == 2
                        ? -along.apply(corner, 0.5).getX()
                        : along.apply(corner, 0.5).getY()));
        graphics.setStroke(new BasicStroke(1));
        for (int corner : corners) {
            graphics.setColor(corner == outer ? palette.muted : palette.grid);
            graphics.draw(new Line2D.Double(along.apply(corner, 0.0), along.apply(corner, 1.0)));
        }
        Point2D middle = along.apply(outer, 0.5);
        double distance = Math.max(1, middle.distance(centre));
        double dx = (middle.getX() - centre.getX()) / distance;
        double dy = (middle.getY() - centre.getY()) / distance;
        Span span = spans.get(axis);
        double length = along.apply(outer, 0.0).distance(along.apply(outer, 1.0));
        for (Ticks.Tick tick :
                length < NAME_GAP ? List.<Ticks.Tick>of() : Ticks.linear(span.from(), span.to(), length / NAME_GAP)) {
            Point2D at = along.apply(outer, share(axis, tick.value()));
            double gap = 8 + Pen.width(tick.label(), Palette.FONT) / 2;
            Pen.centre(
                    graphics, tick.label(), Palette.FONT, palette.muted, at.getX() + gap * dx, at.getY() + 14 * dy + 4);
        }
        String name = Wording.of(
                graphics, Wording.Role.AXIS, portrait.axes().get(axis).label());
        double half = Pen.width(name, Palette.FONT) / 2;
        Point2D at = axis == 2
                ? along.apply(outer, 1.1)
                : new Point2D.Double(middle.getX() + (NAME_GAP + half / 2) * dx, middle.getY() + 0.65 * NAME_GAP * dy);
        Pen.centre(
                graphics,
                name,
                Palette.FONT,
                palette.ink,
                Math.max(half, Math.min(width - half, at.getX())),
                at.getY() + 4);
    }

    private double share(int axis, double value) {
        Span span = spans.get(axis);
        return (value - span.from()) / (span.to() - span.from());
    }

    private Point2D project(double[] shares, Point2D centre, double edge) {
        double x = shares[0] - 0.5;
        double y = shares[1] - 0.5;
        double across = x * Math.cos(angle.turn()) - y * Math.sin(angle.turn());
        double away = x * Math.sin(angle.turn()) + y * Math.cos(angle.turn());
        double up = (shares[2] - 0.5) * Math.cos(angle.tilt()) + away * Math.sin(angle.tilt());
        return new Point2D.Double(centre.getX() + edge * across, centre.getY() - edge * up);
    }
}
