package org.epihelm.report.diagram;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.model.Position;

/** Draws arrows between boxes that stay where the user put them. Each bows just enough to clear what is in its way. */
@Internal
public final class FreeRouting {
    private static final double[] BOWS = {0, 18, -18, 44, -44, 60, -60, 78, -78, 100, -100};
    private static final int SEGMENTS = 24;

    /** With more arrows than this, the search for a clear way would stall a drag, and few ways are clear. */
    private static final int MOST_BOWED = 80;

    private static final double GAP = 3;

    /** An arrow that passes a box more closely seems to touch it. */
    private static final double CLEARANCE = 11;

    /** Where an arrow to the outside may leave a box, the likelier first: the place on its edge as shares of its size, and the direction. */
    private static final double[][] EXITS = {
        {0.5, 1, 0, 1},
        {0.5, 0, 0, -1},
        {0.15, 1, 0, 1},
        {0.85, 1, 0, 1},
        {1, 0.5, 1, 0},
        {0, 0.5, -1, 0},
        {0.15, 0, 0, -1},
        {0.85, 0, 0, -1},
        {0, 0.85, -1, 0},
        {1, 0.85, 1, 0}
    };

    private static final int ENTRY_FROM_THE_LEFT = 5;

    private final List<Rectangle2D> boxes;
    private final List<DiagramLayout.Route> placed = new ArrayList<>();
    private final Set<List<Number>> bowsTaken = new HashSet<>();

    private FreeRouting(List<Position> places) {
        boxes = places.stream()
                .<Rectangle2D>map(place ->
                        new Rectangle2D.Double(place.x(), place.y(), DiagramLayout.BOX_WIDTH, DiagramLayout.BOX_HEIGHT))
                .toList();
    }

    /** The layout's own size is left at 0: it keeps the user's coordinates, which may be negative. */
    public static DiagramLayout layOut(DiagramGraph graph, List<Position> places) {
        FreeRouting routing = new FreeRouting(places);
        List<DiagramGraph.Link> links = graph.links();
        DiagramLayout.Route[] routes = new DiagramLayout.Route[links.size()];
        // Short arrows go first, so that they are the straight ones, and those from or to the outside fit in last.
        IntStream.range(0, links.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> routing.length(links.get(i))))
                .forEachOrdered(i -> {
                    routes[i] = links.get(i).isInner()
                            ? routing.between(links.get(i), links.size() <= MOST_BOWED)
                            : routing.stub(links.get(i), links.size() <= MOST_BOWED);
                    routing.placed.add(routes[i]);
                });
        return new DiagramLayout(0, 0, routing.boxes, List.of(routes));
    }

    private double length(DiagramGraph.Link link) {
        return link.isInner() ? centre(link.from()).distance(centre(link.to())) : Double.MAX_VALUE;
    }

    /** Births come in from the left or from above, and deaths leave downwards, unless something is in the way. */
    private DiagramLayout.Route stub(DiagramGraph.Link link, boolean search) {
        boolean birth = link.from() == DiagramGraph.OUTSIDE;
        return IntStream.range(0, search ? 2 * EXITS.length : 1)
                .mapToObj(choice -> {
                    int exit = search ? choice / 2 : birth ? 1 : 0;
                    DiagramLayout.Route route = stub(link, EXITS[exit], choice % 2 == 0);
                    double order =
                            birth && exit == ENTRY_FROM_THE_LEFT ? -1 : birth && exit == 0 ? EXITS.length : choice;
                    return Map.entry(order / 100 + (search ? clashes(link, route) : 0), route);
                })
                .min(Map.Entry.comparingByKey())
                .orElseThrow()
                .getValue();
    }

    private DiagramLayout.Route stub(DiagramGraph.Link link, double[] exit, boolean labelAfter) {
        boolean birth = link.from() == DiagramGraph.OUTSIDE;
        Rectangle2D box = boxes.get(birth ? link.to() : link.from());
        Point2D edge =
                new Point2D.Double(box.getX() + exit[0] * box.getWidth(), box.getY() + exit[1] * box.getHeight());
        double length = link.labelWidth() == 0 ? 0.65 * DiagramLayout.STUB : DiagramLayout.STUB;
        Point2D end = new Point2D.Double(edge.getX() + exit[2] * length, edge.getY() + exit[3] * length);
        double width = link.labelWidth();
        double height = width == 0 ? 0 : DiagramLayout.LINE;
        double x = exit[2] != 0
                ? (exit[2] > 0 ? end.getX() + GAP : end.getX() - GAP - width)
                : labelAfter ? end.getX() + 2 * GAP : end.getX() - 2 * GAP - width;
        return new DiagramLayout.Route(
                birth ? List.of(end, edge) : List.of(edge, end),
                new Rectangle2D.Double(x, (edge.getY() + end.getY() - height) / 2, width, height));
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
        double width = link.labelWidth();
        double height = width == 0 ? 0 : DiagramLayout.LINE;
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
            Rectangle2D around = new Rectangle2D.Double(
                    box.getX() - CLEARANCE,
                    box.getY() - CLEARANCE,
                    box.getWidth() + 2 * CLEARANCE,
                    box.getHeight() + 2 * CLEARANCE);
            cost += (i != link.from() && i != link.to() && crosses(route, around) ? 20 : 0)
                    + (box.intersects(route.label()) ? 5 : 0);
        }
        for (DiagramLayout.Route other : placed) {
            cost += (other.label().intersects(route.label()) ? 5 : 0)
                    + (crosses(route, other.label()) ? 3 : 0)
                    + (crosses(other, route.label()) ? 3 : 0)
                    + (meet(route, other) ? link.isInner() ? 0.6 : 4 : 0);
        }
        return cost + (crosses(route, route.label()) ? 3 : 0);
    }

    private static boolean meet(DiagramLayout.Route one, DiagramLayout.Route other) {
        for (int i = 1; i < one.points().size(); i++) {
            Line2D line =
                    new Line2D.Double(one.points().get(i - 1), one.points().get(i));
            for (int k = 1; k < other.points().size(); k++) {
                Line2D next = new Line2D.Double(
                        other.points().get(k - 1), other.points().get(k));
                if (line.intersectsLine(next)
                        || next.ptSegDist(line.getP1()) < 2 * GAP
                        || next.ptSegDist(line.getP2()) < 2 * GAP) {
                    return true;
                }
            }
        }
        return false;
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
