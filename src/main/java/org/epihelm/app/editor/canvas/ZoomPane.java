package org.epihelm.app.editor.canvas;

import java.awt.geom.Rectangle2D;
import javafx.geometry.BoundingBox;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.scene.Group;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Rectangle;
import javafx.scene.transform.Affine;
import org.epihelm.Internal;
import org.epihelm.app.figure.Picture;
import org.epihelm.app.state.Viewing;
import org.epihelm.report.diagram.DiagramDrawing;
import org.jspecify.annotations.Nullable;

/** A window on a drawing. The wheel zooms, and a drag of the background pans. It keeps all in view until the user does either. */
@Internal
public final class ZoomPane extends Pane {
    private static final double LEAST = 0.05;
    private static final double MOST = 4;
    private static final double LARGEST_FIT = 1.4;
    private static final double SLACK = 1.5;
    private static final double MARGIN = 26;

    /** The factor of zoom for each pixel that the wheel scrolls. */
    private static final double WHEEL = 1.004;

    private final Group drawing;
    private final Picture picture;
    private @Nullable DiagramDrawing diagram;
    private final Affine view = new Affine();
    private Rectangle2D extent = new Rectangle2D.Double();
    private Point2D grip = Point2D.ZERO;
    private boolean steered;

    ZoomPane(Group drawing, Viewing viewing) {
        picture = new Picture(viewing);
        picture.setMouseTransparent(true);
        picture.prefWidthProperty().bind(widthProperty());
        picture.prefHeightProperty().bind(heightProperty());
        this.drawing = drawing;
        drawing.getTransforms().add(view);
        drawing.setManaged(false);
        getChildren().addAll(picture, drawing);
        Rectangle clip = new Rectangle();
        clip.widthProperty().bind(widthProperty());
        clip.heightProperty().bind(heightProperty());
        setClip(clip);
        setMinSize(0, 0);
        layoutBoundsProperty().addListener((property, was, now) -> {
            if (!steered) {
                fit();
            }
        });
        setOnScroll(event -> zoom(Math.pow(WHEEL, event.getDeltaY()), new Point2D(event.getX(), event.getY())));
        addEventHandler(
                MouseEvent.MOUSE_PRESSED,
                event -> grip = new Point2D(event.getX() - view.getTx(), event.getY() - view.getTy()));
        setOnMouseDragged(event -> {
            if (equals(event.getTarget()) && event.isPrimaryButtonDown() && !event.isStillSincePress()) {
                steered = true;
                place(view.getMxx(), event.getX() - grip.getX(), event.getY() - grip.getY());
            }
        });
    }

    /** Paints a diagram under the nodes. */
    void show(DiagramDrawing next) {
        diagram = next;
        place(view.getMxx(), view.getTx(), view.getTy());
    }

    /** Tells it what there is to see. The view moves only if that is partly out of sight or far too small, so as not to shift under the hand. */
    void setExtent(Rectangle2D all) {
        extent = all;
        Bounds shown = view.transform(new BoundingBox(all.getX(), all.getY(), all.getWidth(), all.getHeight()));
        if (!steered && (!getLayoutBounds().contains(shown) || fittingScale() > SLACK * view.getMxx())) {
            fit();
        }
    }

    public void fit() {
        steered = false;
        double scale = fittingScale();
        place(scale, getWidth() / 2 - scale * extent.getCenterX(), getHeight() / 2 - scale * extent.getCenterY());
    }

    public void zoom(double factor) {
        zoom(factor, new Point2D(getWidth() / 2, getHeight() / 2));
    }

    /** Returns the point of the drawing that is under the mouse. */
    Point2D inDrawing(MouseEvent event) {
        return drawing.sceneToLocal(event.getSceneX(), event.getSceneY());
    }

    Point2D inPane(double x, double y) {
        return view.transform(x, y);
    }

    private void zoom(double factor, Point2D fixed) {
        steered = true;
        double scale = Math.max(LEAST, Math.min(MOST, view.getMxx() * factor));
        double ratio = scale / view.getMxx();
        place(
                scale,
                fixed.getX() - ratio * (fixed.getX() - view.getTx()),
                fixed.getY() - ratio * (fixed.getY() - view.getTy()));
    }

    private void place(double scale, double x, double y) {
        view.setToTransform(scale, 0, x, 0, scale, y);
        DiagramDrawing shown = diagram;
        if (shown != null) {
            picture.show((graphics, width, height, palette) -> shown.paintAt(graphics, scale, x, y, palette));
        }
    }

    private double fittingScale() {
        double across = (getWidth() - 2 * MARGIN) / Math.max(1, extent.getWidth());
        double down = (getHeight() - 2 * MARGIN) / Math.max(1, extent.getHeight());
        return Math.max(LEAST, Math.min(LARGEST_FIT, Math.min(across, down)));
    }
}
