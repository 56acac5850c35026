package org.epihelm.app.figure;

import static java.util.Objects.requireNonNull;

import java.util.OptionalInt;
import java.util.function.IntConsumer;
import javafx.geometry.Point2D;
import javafx.scene.Cursor;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.StackPane;
import org.epihelm.app.state.Viewing;
import org.epihelm.report.Drawing;
import org.epihelm.report.Figure;
import org.epihelm.report.Pickable;
import org.epihelm.report.Plate;
import org.jspecify.annotations.Nullable;

/** Shows a {@link Plate}. One in three dimensions turns with a drag or the arrow keys. */
final class PlateView extends StackPane {
    private static final double RADIANS_PER_PIXEL = 0.01;
    private static final double KEY_PIXELS = 10;

    private final Picture picture;
    private Plate plate;
    private @Nullable Drawing drawing;
    private @Nullable IntConsumer onPick;
    private Plate.Angle angle = Plate.Angle.USUAL;
    private Point2D grip = Point2D.ZERO;

    PlateView(Plate first, Viewing viewing, Exporter exporter) {
        plate = first;
        picture = new Picture(viewing);
        getChildren().add(picture);
        getStyleClass().add("plate-view");
        setOnMousePressed(event -> {
            event.consume();
            requestFocus();
            grip = new Point2D(event.getX(), event.getY());
        });
        setOnMouseDragged(event -> {
            turn(event.getX() - grip.getX(), event.getY() - grip.getY());
            grip = new Point2D(event.getX(), event.getY());
        });
        setOnKeyPressed(event -> {
            KeyCode key = event.getCode();
            if (key.isArrowKey() && plate.rotates()) {
                turn(
                        key == KeyCode.RIGHT ? KEY_PIXELS : key == KeyCode.LEFT ? -KEY_PIXELS : 0,
                        key == KeyCode.DOWN ? KEY_PIXELS : key == KeyCode.UP ? -KEY_PIXELS : 0);
                event.consume();
            }
        });
        setOnContextMenuRequested(
                event -> new ContextMenu(exporter.items(exhibit()).toArray(MenuItem[]::new))
                        .show(getScene().getWindow(), event.getScreenX(), event.getScreenY()));
        setOnMouseMoved(event -> setCursor(
                pointAt(event).isPresent() ? Cursor.HAND : plate.rotates() ? Cursor.OPEN_HAND : Cursor.DEFAULT));
        setOnMouseClicked(event -> {
            if (event.getButton() == MouseButton.PRIMARY && event.getClickCount() == 1) {
                pointAt(event).ifPresent(index -> requireNonNull(onPick).accept(index));
            }
        });
        show(first);
    }

    void show(Plate next) {
        plate = next;
        setAccessibleText(next.title());
        setFocusTraversable(next.rotates());
        setCursor(next.rotates() ? Cursor.OPEN_HAND : Cursor.DEFAULT);
        repaint();
    }

    void repaint() {
        drawing = plate.drawing(angle);
        picture.show(drawing);
    }

    Exhibit exhibit() {
        return Exhibit.of(Figure.of(plate, angle), plate::table);
    }

    void setOnPick(@Nullable IntConsumer action) {
        onPick = action;
    }

    private OptionalInt pointAt(MouseEvent event) {
        return onPick != null && drawing instanceof Pickable points
                ? points.pointAt(event.getX() - picture.getLayoutX(), event.getY() - picture.getLayoutY())
                : OptionalInt.empty();
    }

    private void turn(double across, double down) {
        if (plate.rotates()) {
            angle = angle.moved(across * RADIANS_PER_PIXEL, down * RADIANS_PER_PIXEL);
            repaint();
        }
    }
}
