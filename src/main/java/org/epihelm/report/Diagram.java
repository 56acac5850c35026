package org.epihelm.report;

import org.epihelm.report.diagram.DiagramLayout;
import org.epihelm.report.diagram.DiagramGraph;
import org.epihelm.report.chart.Pen;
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
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Trajectory;

/** The compartment diagram of a run. At each moment the boxes are filled and the arrows thickened to match it. */
public final class Diagram {
    private static final double LARGEST_ZOOM = 1.5;
    private static final double MARGIN = 6;
    private static final double THINNEST = 1;
    private static final double THICKEST = 5;
    private static final int SAMPLES = 60;
    private static final Font SYMBOL = Palette.BOLD.deriveFont(14f);

    private final Dynamics dynamics;
    private final Trajectory run;
    private final List<Grouping.Pool> pools;
    private final DiagramGraph graph;
    private final DiagramLayout layout;
    private final double[] fullest;
    private double fastest = Double.MIN_NORMAL;

    public Diagram(Project project, Trajectory run, String group) {
        this.run = run;
        dynamics = Dynamics.of(project);
        pools = Grouping.pools(project, group);
        graph = DiagramGraph.of(project, pools);
        layout = DiagramLayout.of(graph);
        fullest = pools.stream()
                .mapToDouble(pool ->
                        run.curve(point -> pool.sum(point.state())).peak().value())
                .toArray();
        for (int sample = 0; sample <= SAMPLES; sample++) {
            double[] rates = rates(run.at(dynamics.end() * sample / SAMPLES));
            for (DiagramGraph.Link link : graph.links()) {
                fastest = Math.max(fastest, speed(link, rates));
            }
        }
    }

    /** Lays a project's diagram out ahead of need, since the layout library is slow to start. */
    public static void prepare(Project project) {
        DiagramLayout.of(DiagramGraph.of(project, Grouping.pools(project, Grouping.ALL)));
    }

    public double width() {
        return layout.width();
    }

    public double height() {
        return layout.height();
    }

    public Drawing at(double time) {
        Trajectory.Point point = run.at(time);
        double[] rates = rates(point);
        return (graphics, width, height, palette) -> {
            double zoom =
                    Math.min(LARGEST_ZOOM, Math.min((width - 2 * MARGIN) / layout.width(), height / layout.height()));
            Graphics2D placed = (Graphics2D) graphics.create();
            placed.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
            placed.translate((width - zoom * layout.width()) / 2, (height - zoom * layout.height()) / 2);
            placed.scale(zoom, zoom);
            for (int i = 0; i < graph.links().size(); i++) {
                DiagramGraph.Link link = graph.links().get(i);
                arrow(placed, link, layout.routes().get(i), Math.min(1, speed(link, rates) / fastest), palette);
                label(placed, link, layout.routes().get(i).label(), palette);
            }
            for (int i = 0; i < pools.size(); i++) {
                box(placed, i, pools.get(i).sum(point.state()), palette);
            }
            placed.dispose();
        };
    }

    private synchronized double[] rates(Trajectory.Point point) {
        return dynamics.rates(point.time(), point.state(), point.controls());
    }

    private static double speed(DiagramGraph.Link link, double[] rates) {
        double speed =
                Math.abs(link.flows().stream().mapToDouble(flow -> rates[flow]).sum());
        return Double.isFinite(speed) ? speed : 0;
    }

    private void box(Graphics2D graphics, int index, double amount, Palette palette) {
        Grouping.Pool pool = pools.get(index);
        Rectangle2D box = layout.boxes().get(index);
        Color colour = palette.of(pool.hue());
        Shape outline = new RoundRectangle2D.Double(box.getX(), box.getY(), box.getWidth(), box.getHeight(), 8, 8);
        double level = box.getHeight() * (fullest[index] > 0 ? Math.max(0, Math.min(1, amount / fullest[index])) : 0);
        graphics.setColor(palette.paper);
        graphics.fill(outline);
        graphics.setColor(Palette.mix(palette.paper, colour, 0.33));
        graphics.fill(new RoundRectangle2D.Double(box.getX(), box.getMaxY() - level, box.getWidth(), level, 6, 6));
        graphics.setColor(colour);
        graphics.setStroke(new BasicStroke(1.8f));
        graphics.draw(outline);
        double room = box.getWidth() - 6;
        Font small = Palette.FONT.deriveFont(Pen.width(pool.name(), Palette.FONT) > room ? 9.5f : 11f);
        Pen.centre(
                graphics, Pen.fit(pool.symbol(), SYMBOL, room), SYMBOL, palette.ink, box.getCenterX(), box.getY() + 17);
        Pen.centre(graphics, Pen.fit(pool.name(), small, room), small, palette.ink, box.getCenterX(), box.getY() + 31);
        Pen.centre(graphics, Numbers.brief(amount), Palette.FONT, palette.ink, box.getCenterX(), box.getY() + 45);
    }

    private static void arrow(
            Graphics2D graphics, DiagramGraph.Link link, DiagramLayout.Route route, double share, Palette palette) {
        // The root keeps small flows visible beside a large one.
        double thickness = THINNEST + (THICKEST - THINNEST) * Math.sqrt(share) * (link.isInner() ? 1 : 0.4);
        List<Point2D> points = route.points();
        Point2D tip = points.get(points.size() - 1);
        Point2D before = points.get(points.size() - 2);
        double length = Math.max(1e-6, tip.distance(before));
        double dx = (tip.getX() - before.getX()) / length;
        double dy = (tip.getY() - before.getY()) / length;
        double head = 6 + thickness / 2;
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
                        : link.isInner() ? palette.muted : Palette.mix(palette.paper, palette.muted, 0.55));
        graphics.setStroke(new BasicStroke((float) thickness, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
        graphics.draw(shaft);
        graphics.fill(point);
    }

    private static void label(Graphics2D graphics, DiagramGraph.Link link, Rectangle2D area, Palette palette) {
        double textWidth = Pen.width(link.label(), Palette.FONT);
        boolean inner = link.isInner();
        Pen.write(
                graphics,
                link.label(),
                Palette.FONT,
                inner ? palette.ink : palette.muted,
                inner ? area.getCenterX() - textWidth / 2 : area.getX(),
                area.getY() + 11);
        double x = inner ? area.getCenterX() - DiagramLayout.tagsWidth(link) / 2 : area.getX() + textWidth + 3;
        double y = area.getMaxY() - DiagramLayout.LINE;
        for (DiagramGraph.Tag tag : link.tags()) {
            double width = Pen.width(tag.text(), Palette.FONT) + DiagramLayout.TAG_PADDING;
            Shape pill = new RoundRectangle2D.Double(x, y, width, DiagramLayout.LINE - 1, 12, 12);
            graphics.setColor(Palette.mix(palette.paper, palette.of(tag.hue()), 0.4));
            graphics.fill(pill);
            Pen.centre(graphics, tag.text(), Palette.FONT, palette.ink, x + width / 2, y + 10);
            x += width + 2;
        }
    }
}
