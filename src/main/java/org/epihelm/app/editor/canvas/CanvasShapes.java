package org.epihelm.app.editor.canvas;

import java.util.stream.DoubleStream;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.layout.Region;
import javafx.scene.shape.Circle;
import javafx.scene.shape.Polyline;
import javafx.scene.shape.Rectangle;
import org.epihelm.app.widget.Hint;
import org.epihelm.model.Compartment;
import org.epihelm.model.Flow;
import org.epihelm.model.Place;
import org.epihelm.report.Sentences;
import org.epihelm.report.Sketch;

/** Makes the nodes that lie over the boxes and arrows of a {@link Sketch}, to take clicks and show the focus. */
final class CanvasShapes {
    private static final double PORT = 5.5;

    private CanvasShapes() {}

    static Region box(Compartment compartment) {
        Region box = new Region();
        box.getStyleClass().add("pool");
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
        Polyline line = new Polyline(arrow.points().stream()
                .flatMapToDouble(point -> DoubleStream.of(point.getX(), point.getY()))
                .toArray());
        Rectangle label = new Rectangle(
                arrow.label().getX(),
                arrow.label().getY(),
                arrow.label().getWidth(),
                arrow.label().getHeight());
        Group group = new Group(styled(line, "reach"), styled(label, "rate"));
        group.getStyleClass().add("arrow");
        group.setAccessibleText(Place.flow(arrow.flow(), flow).words());
        return group;
    }

    private static Node styled(Node node, String styleClass) {
        node.getStyleClass().add(styleClass);
        return node;
    }
}
