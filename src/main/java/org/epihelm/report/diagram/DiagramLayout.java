package org.epihelm.report.diagram;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.epihelm.Internal;

/**
 * Where the boxes, arrows and labels of a diagram go, on a grid unless the user has placed the boxes.
 *
 * @param routes one for each link of the graph
 */
@Internal
public record DiagramLayout(double width, double height, List<Rectangle2D> boxes, List<Route> routes) {
    public static final double LINE = 15;

    public static final double BOX_WIDTH = 78;
    public static final double BOX_HEIGHT = 50;

    /** The length of a birth or death arrow. */
    static final double STUB = 22;

    private static final double PADDING = 4;

    private static final int CACHED = 32;
    private static final Map<DiagramGraph, DiagramLayout> CACHE = new LinkedHashMap<>();

    public record Route(List<Point2D> points, Rectangle2D label) {}

    public static synchronized DiagramLayout of(DiagramGraph graph) {
        if (CACHE.size() >= CACHED && !CACHE.containsKey(graph)) {
            CACHE.remove(CACHE.keySet().iterator().next());
        }
        return CACHE.computeIfAbsent(graph, DiagramLayout::compute);
    }

    /** Moves everything so that it starts just inside the top left corner. */
    private DiagramLayout cropped() {
        Rectangle2D all = extent();
        double dx = PADDING - all.getX();
        double dy = PADDING - all.getY();
        UnaryOperator<Rectangle2D> moved =
                area -> new Rectangle2D.Double(area.getX() + dx, area.getY() + dy, area.getWidth(), area.getHeight());
        return new DiagramLayout(
                all.getWidth() + 2 * PADDING,
                all.getHeight() + 2 * PADDING,
                boxes.stream().map(moved).toList(),
                routes.stream()
                        .map(route -> new Route(
                                route.points().stream()
                                        .<Point2D>map(point -> new Point2D.Double(point.getX() + dx, point.getY() + dy))
                                        .toList(),
                                moved.apply(route.label())))
                        .toList());
    }

    public Rectangle2D extent() {
        Rectangle2D all =
                boxes.isEmpty() ? new Rectangle2D.Double() : boxes.get(0).getBounds2D();
        boxes.forEach(all::add);
        routes.forEach(route -> {
            all.add(route.label());
            route.points().forEach(all::add);
        });
        return all;
    }

    private static DiagramLayout compute(DiagramGraph graph) {
        return FreeRouting.layOut(graph, graph.places().isEmpty() ? GridPlacement.of(graph) : graph.places())
                .cropped();
    }
}
