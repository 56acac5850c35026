package org.epihelm.app.editor.canvas;

import java.awt.geom.Point2D;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import javafx.css.PseudoClass;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Circle;
import javafx.scene.shape.Polygon;
import javafx.scene.shape.Polyline;
import org.epihelm.app.widget.Hint;
import org.epihelm.app.widget.Widgets;
import org.epihelm.formula.Notation;
import org.epihelm.model.Compartment;
import org.epihelm.model.Flow;
import org.epihelm.model.Place;
import org.epihelm.report.Sentences;
import org.epihelm.report.Sketch;

/** Makes the nodes for the boxes and arrows of a {@link Sketch}. */
final class CanvasShapes {
    private static final PseudoClass INFECTED = PseudoClass.getPseudoClass("infected");
    private static final PseudoClass INFECTION = PseudoClass.getPseudoClass("infection");
    private static final double HEAD = 9;
    private static final double PORT = 5.5;

    private CanvasShapes() {}

    static Region box(Compartment compartment, int colour) {
        VBox box = new VBox(Widgets.label(Notation.symbol(compartment.id()), "symbol"));
        if (!compartment.name().equals(compartment.id())) {
            box.getChildren().add(Widgets.label(compartment.name(), "name"));
        }
        box.getStyleClass().add("pool");
        box.setStyle(String.format(Locale.ROOT, "-hue: #%06x; -tint: #%06x33;", colour, colour));
        box.pseudoClassStateChanged(INFECTED, compartment.infected());
        box.setMinSize(Sketch.BOX_WIDTH, Sketch.BOX_HEIGHT);
        box.setMaxSize(Sketch.BOX_WIDTH, Sketch.BOX_HEIGHT);
        box.setAccessibleText(Sentences.label(compartment.name(), compartment.id()));
        Hint.install(box, () -> box.getAccessibleText() + (compartment.infected() ? ", infected" : ""));
        return box;
    }

    /** Returns the dot that a new flow is dragged from, which sits on a corner of its box. */
    static Circle port(Region box) {
        Circle port = new Circle(PORT);
        port.getStyleClass().add("port");
        port.centerXProperty().bind(box.layoutXProperty().add(Sketch.BOX_WIDTH - 1));
        port.centerYProperty().bind(box.layoutYProperty().add(Sketch.BOX_HEIGHT - 1));
        return port;
    }

    static Group arrow(Sketch.Arrow arrow, Flow flow) {
        List<Point2D> points = arrow.points();
        Point2D tip = points.get(points.size() - 1);
        Point2D before = points.get(points.size() - 2);
        double length = Math.max(1e-6, tip.distance(before));
        double dx = HEAD * (tip.getX() - before.getX()) / length;
        double dy = HEAD * (tip.getY() - before.getY()) / length;
        double[] line = points.stream()
                .flatMapToDouble(point -> DoubleStream.of(point.getX(), point.getY()))
                .toArray();
        line[line.length - 2] -= dx / 2;
        line[line.length - 1] -= dy / 2;
        Label label = new Label(arrow.text());
        label.setMinWidth(arrow.label().getWidth());
        label.relocate(arrow.label().getX(), arrow.label().getY());
        Group group = new Group(
                styled(new Polyline(line), "reach"),
                styled(new Polyline(line), "shaft"),
                styled(
                        new Polygon(
                                tip.getX(),
                                tip.getY(),
                                tip.getX() - dx - 0.45 * dy,
                                tip.getY() - dy + 0.45 * dx,
                                tip.getX() - dx + 0.45 * dy,
                                tip.getY() - dy - 0.45 * dx),
                        "head"),
                label);
        group.getStyleClass().add("arrow");
        group.pseudoClassStateChanged(INFECTION, flow.infection());
        group.setAccessibleText(Place.flow(arrow.flow(), flow).words());
        return group;
    }

    private static Node styled(Node node, String styleClass) {
        node.getStyleClass().add(styleClass);
        return node;
    }
}
