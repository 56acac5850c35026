package org.epihelm.report.diagram;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.CycleBreakingStrategy;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.math.ElkPadding;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeLabelPlacement;
import org.eclipse.elk.core.options.PortConstraints;
import org.eclipse.elk.core.options.PortSide;
import org.eclipse.elk.core.util.BasicProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkLabel;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.ElkPort;
import org.eclipse.elk.graph.ElkShape;
import org.eclipse.elk.graph.util.ElkGraphUtil;
import org.epihelm.Internal;
import org.epihelm.report.Palette;
import org.epihelm.report.chart.Pen;

/**
 * Where the boxes, arrows and labels of a diagram go, from the layered algorithm of ELK unless the user has placed the boxes.
 *
 * @param routes one for each link of the graph
 */
@Internal
public record DiagramLayout(double width, double height, List<Rectangle2D> boxes, List<Route> routes) {
    public static final double LINE = 15;
    public static final double TAG_PADDING = 10;

    public static final double BOX_WIDTH = 78;
    public static final double BOX_HEIGHT = 50;

    /** The length of a birth or death arrow. */
    static final double STUB = 20;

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

    public static double tagsWidth(DiagramGraph.Link link) {
        return link.tags().stream()
                .mapToDouble(tag -> Pen.width(tag.text(), Palette.FONT) + TAG_PADDING + 2)
                .sum();
    }

    private static DiagramLayout compute(DiagramGraph graph) {
        if (!graph.places().isEmpty()) {
            return FreeRouting.layOut(graph).cropped();
        }
        ElkNode root = root();
        List<ElkNode> nodes = new ArrayList<>();
        for (int i = 0; i < graph.boxes(); i++) {
            ElkNode node = ElkGraphUtil.createNode(root);
            node.setDimensions(BOX_WIDTH, BOX_HEIGHT);
            node.setProperty(LayeredOptions.PORT_CONSTRAINTS, PortConstraints.FIXED_SIDE);
            nodes.add(node);
        }
        List<Object> parts = new ArrayList<>();
        for (DiagramGraph.Link link : graph.links()) {
            parts.add(link.isInner() ? edge(link, nodes) : stub(link, nodes));
        }
        new LayeredLayoutProvider().layout(root, new BasicProgressMonitor());
        List<Route> routes = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            routes.add(
                    parts.get(i) instanceof ElkEdge edge
                            ? route(edge)
                            : route((ElkPort) parts.get(i), graph.links().get(i)));
        }
        return new DiagramLayout(
                root.getWidth(),
                root.getHeight(),
                nodes.stream().map(DiagramLayout::bounds).toList(),
                routes);
    }

    private static ElkNode root() {
        // This registers the types that ELK's options copy by reflection.
        LayoutMetaDataService.getInstance();
        ElkNode root = ElkGraphUtil.createGraph();
        root.setProperty(LayeredOptions.DIRECTION, Direction.RIGHT);
        root.setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, CycleBreakingStrategy.MODEL_ORDER);
        root.setProperty(LayeredOptions.NODE_PLACEMENT_STRATEGY, NodePlacementStrategy.NETWORK_SIMPLEX);
        root.setProperty(LayeredOptions.PADDING, new ElkPadding(PADDING));
        root.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 8.0);
        root.setProperty(LayeredOptions.SPACING_EDGE_NODE_BETWEEN_LAYERS, 10.0);
        root.setProperty(LayeredOptions.SPACING_EDGE_EDGE_BETWEEN_LAYERS, 7.0);
        root.setProperty(LayeredOptions.SPACING_NODE_NODE, 6.0);
        root.setProperty(LayeredOptions.SPACING_EDGE_NODE, 6.0);
        root.setProperty(LayeredOptions.SPACING_EDGE_EDGE, 7.0);
        root.setProperty(LayeredOptions.SPACING_EDGE_LABEL, 3.0);
        return root;
    }

    private static ElkEdge edge(DiagramGraph.Link link, List<ElkNode> nodes) {
        boolean forward = link.from() < link.to();
        ElkEdge edge = ElkGraphUtil.createSimpleEdge(
                port(nodes.get(link.from()), forward ? PortSide.EAST : PortSide.WEST),
                port(nodes.get(link.to()), forward ? PortSide.WEST : PortSide.EAST));
        edge.setProperty(LayeredOptions.PRIORITY_STRAIGHTNESS, link.to() == link.from() + 1 ? 10 : 0);
        ElkLabel label = ElkGraphUtil.createLabel("label", edge);
        label.setProperty(LayeredOptions.EDGE_LABELS_PLACEMENT, EdgeLabelPlacement.CENTER);
        label.setDimensions(
                Math.max(Pen.width(link.label(), Palette.FONT), tagsWidth(link)),
                link.tags().isEmpty() ? LINE : 2 * LINE);
        return edge;
    }

    /** A birth or a death is a port with no edge, large enough to keep others off its arrow and label. */
    private static ElkPort stub(DiagramGraph.Link link, List<ElkNode> nodes) {
        boolean birth = link.from() == DiagramGraph.OUTSIDE;
        ElkPort port = port(nodes.get(birth ? link.to() : link.from()), birth ? PortSide.NORTH : PortSide.SOUTH);
        port.setDimensions(Math.max(BOX_WIDTH / 2, 12 + Pen.width(link.label(), Palette.FONT) + tagsWidth(link)), STUB);
        return port;
    }

    private static ElkPort port(ElkNode node, PortSide side) {
        ElkPort port = ElkGraphUtil.createPort(node);
        port.setProperty(LayeredOptions.PORT_SIDE, side);
        return port;
    }

    private static Route route(ElkEdge edge) {
        ElkEdgeSection section = edge.getSections().get(0);
        List<Point2D> points = new ArrayList<>();
        points.add(new Point2D.Double(section.getStartX(), section.getStartY()));
        section.getBendPoints().forEach(bend -> points.add(new Point2D.Double(bend.getX(), bend.getY())));
        points.add(new Point2D.Double(section.getEndX(), section.getEndY()));
        return new Route(points, bounds(edge.getLabels().get(0)));
    }

    private static Route route(ElkPort port, DiagramGraph.Link link) {
        ElkNode node = port.getParent();
        double x = node.getX() + Math.max(8, port.getX() + 4);
        double top = link.from() == DiagramGraph.OUTSIDE ? node.getY() - STUB : node.getY() + BOX_HEIGHT;
        return new Route(
                List.of(new Point2D.Double(x, top), new Point2D.Double(x, top + STUB)),
                new Rectangle2D.Double(x + 7, top + (STUB - LINE) / 2, port.getWidth() - 11, LINE));
    }

    private static Rectangle2D bounds(ElkShape shape) {
        return new Rectangle2D.Double(shape.getX(), shape.getY(), shape.getWidth(), shape.getHeight());
    }
}
