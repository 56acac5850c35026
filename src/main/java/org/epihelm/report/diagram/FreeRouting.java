package org.epihelm.report.diagram;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.model.Position;
import org.epihelm.report.Palette;
import org.epihelm.report.chart.Pen;

/** Draws arrows between boxes that stay where the user put them. Each bows just enough to clear what is in its way. */
@Internal
public final class FreeRouting {
    private static final double[] BOWS = {0, 22, -22, 48, -48, 72, -72, 100, -100};
    private static final int SEGMENTS = 24;

    /** With more arrows than this, the search for a clear way would stall a drag, and few ways are clear. */
    private static final int MOST_BOWED = 80;

    private static final double GAP = 3;

    private final List<Rectangle2D> boxes;
    private final List<DiagramLayout.Route> placed = new ArrayList<>();
    private final Map<List<Integer>, Double> stubsEnd = new HashMap<>();
    private final Set<List<Number>> bowsTaken = new HashSet<>();

    private FreeRouting(List<Position> places) {
        boxes = places.stream()
                .<Rectangle2D>map(place ->
                        new Rectangle2D.Double(place.x(), place.y(), DiagramLayout.BOX_WIDTH, DiagramLayout.BOX_HEIGHT))
                .toList();
    }

    /** The layout's own size is left at 0: it keeps the user's coordinates, which may be negative. */
    public static DiagramLayout layOut(DiagramGraph graph) {
        FreeRouting routing = new FreeRouting(graph.places());
        List<DiagramGraph.Link> links = graph.links();
        DiagramLayout.Route[] routes = new DiagramLayout.Route[links.size()];
        // Short arrows go first, so that they are the straight ones.
        IntStream.range(0, links.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> routing.length(links.get(i))))
                .forEachOrdered(i -> {
                    routes[i] = links.get(i).isInner()
                            ? routing.between(links.get(i), links.size() <= MOST_BOWED)
                            : routing.stub(links.get(i));
                    routing.placed.add(routes[i]);
                });
        return new DiagramLayout(0, 0, routing.boxes, List.of(routes));
    }

    private double length(DiagramGraph.Link link) {
        return link.isInner() ? centre(link.from()).distance(centre(link.to())) : 0;
    }

    private DiagramLayout.Route stub(DiagramGraph.Link link) {
        boolean birth = link.from() == DiagramGraph.OUTSIDE;
        Rectangle2D box = boxes.get(birth ? link.to() : link.from());
        double width = Pen.width(link.label(), Palette.FONT) + DiagramLayout.tagsWidth(link) + GAP;
        double room = width + 14;
        double x = box.getX() + 12 + stubsEnd.merge(List.of(link.from(), link.to()), room, Double::sum) - room;
        double top = birth ? box.getY() - DiagramLayout.STUB : box.getMaxY();
        double onBox = Math.min(x, box.getMaxX() - 6);
        return new DiagramLayout.Route(
                List.of(
                        new Point2D.Double(birth ? x : onBox, top),
                        new Point2D.Double(birth ? onBox : x, top + DiagramLayout.STUB)),
                new Rectangle2D.Double(x + 6, top + GAP, width, DiagramLayout.LINE));
    }

    private DiagramLayout.Route between(DiagramGraph.Link link, boolean search) {
        if (!search) {
            return route(link, 0, 1);
        }
        double best = Double.POSITIVE_INFINITY;
        double bow = 0;
        int side = 1;
        for (double candidate : BOWS) {
            for (int candidateSide : new int[] {1, -1}) {
                double cost = Math.abs(candidate) / 100
                        + (candidateSide < 0 ? 0.05 : 0)
                        + (bowsTaken.contains(way(link, candidate)) ? 100 : 0)
                        + clashes(link, route(link, candidate, candidateSide));
                if (cost < best) {
                    best = cost;
                    bow = candidate;
                    side = candidateSide;
                }
            }
        }
        bowsTaken.add(way(link, bow));
        return route(link, bow, side);
    }

    private static List<Number> way(DiagramGraph.Link link, double bow) {
        return List.of(Math.min(link.from(), link.to()), Math.max(link.from(), link.to()), bow);
    }

    /** A parabola from centre to centre, cut off at the boxes. The label goes on the outside of the bow, or on {@code side}. */
    private DiagramLayout.Route route(DiagramGraph.Link link, double bow, int side) {
        Point2D a = centre(link.from());
        Point2D b = centre(link.to());
        double length = Math.max(1, a.distance(b));
        double turn = b.getX() > a.getX() || (b.getX() == a.getX() && b.getY() >= a.getY()) ? 1 : -1;
        double nx = turn * (b.getY() - a.getY()) / length;
        double ny = -turn * (b.getX() - a.getX()) / length;
        DoubleFunction<Point2D> at = s -> new Point2D.Double(
                a.getX() + s * (b.getX() - a.getX()) + 4 * s * (1 - s) * bow * nx,
                a.getY() + s * (b.getY() - a.getY()) + 4 * s * (1 - s) * bow * ny);
        double start = edge(at, boxes.get(link.from()), 0);
        double end = edge(at, boxes.get(link.to()), 1);
        int segments = bow == 0 ? 1 : (int) Math.max(2, Math.min(SEGMENTS, (end - start) * length / 14));
        List<Point2D> points = IntStream.rangeClosed(0, segments)
                .mapToObj(i -> at.apply(start + (end - start) * i / segments))
                .toList();
        double width = Math.max(Pen.width(link.label(), Palette.FONT), DiagramLayout.tagsWidth(link));
        double height = (link.tags().isEmpty() ? 1 : 2) * DiagramLayout.LINE;
        double away = side * (bow < 0 ? -1 : 1) * (GAP + (Math.abs(nx) * width + Math.abs(ny) * height) / 2);
        Point2D middle = at.apply(0.5);
        return new DiagramLayout.Route(
                points,
                new Rectangle2D.Double(
                        middle.getX() + away * nx - width / 2, middle.getY() + away * ny - height / 2, width, height));
    }

    /** Bisects for where a curve leaves a box, between the end {@code inside} it and the middle. */
    private static double edge(DoubleFunction<Point2D> curve, Rectangle2D box, double inside) {
        double in = inside;
        double out = 0.5;
        for (int round = 0; round < 12; round++) {
            double middle = (in + out) / 2;
            if (box.contains(curve.apply(middle))) {
                in = middle;
            } else {
                out = middle;
            }
        }
        return out;
    }

    private double clashes(DiagramGraph.Link link, DiagramLayout.Route route) {
        double cost = 0;
        for (int i = 0; i < boxes.size(); i++) {
            Rectangle2D box = boxes.get(i);
            Rectangle2D around =
                    new Rectangle2D.Double(box.getX() - 6, box.getY() - 6, box.getWidth() + 12, box.getHeight() + 12);
            cost += (i != link.from() && i != link.to() && crosses(route, around) ? 20 : 0)
                    + (box.intersects(route.label()) ? 5 : 0);
        }
        for (DiagramLayout.Route other : placed) {
            cost += (other.label().intersects(route.label()) ? 5 : 0)
                    + (crosses(route, other.label()) ? 3 : 0)
                    + (crosses(other, route.label()) ? 3 : 0);
        }
        return cost + (crosses(route, route.label()) ? 3 : 0);
    }

    private static boolean crosses(DiagramLayout.Route route, Rectangle2D area) {
        for (int i = 1; i < route.points().size(); i++) {
            if (area.intersectsLine(
                    new Line2D.Double(route.points().get(i - 1), route.points().get(i)))) {
                return true;
            }
        }
        return false;
    }

    private Point2D centre(int box) {
        return new Point2D.Double(boxes.get(box).getCenterX(), boxes.get(box).getCenterY());
    }
}
