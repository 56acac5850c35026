package org.epihelm.app.figure;

import java.util.Optional;
import javafx.geometry.Point2D;
import javafx.scene.Cursor;
import javafx.scene.control.ContextMenu;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.StackPane;
import org.epihelm.app.state.Viewing;
import org.epihelm.app.widget.Widgets;
import org.epihelm.report.Plate;
import org.epihelm.report.Sheet;

/** Shows a {@link Plate}. One in three dimensions turns with a drag or the arrow keys. */
public final class PlateView extends StackPane {
    private static final double RADIANS_PER_PIXEL = 0.01;
    private static final double KEY_PIXELS = 10;

    private final Picture picture;
    private Plate plate;
    private Plate.Angle angle = Plate.Angle.USUAL;
    private Point2D grip = Point2D.ZERO;

    public PlateView(Plate first, Viewing viewing, Exporter exporter) {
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
        setOnContextMenuRequested(event -> new ContextMenu(
                        Widgets.item("Export as PNG…", () -> exporter.png(exhibit())),
                        Widgets.item("Export as CSV…", () -> exporter.csv(exhibit())))
                .show(getScene().getWindow(), event.getScreenX(), event.getScreenY()));
        show(first);
    }

    public void show(Plate next) {
        plate = next;
        setAccessibleText(next.title());
        setFocusTraversable(next.rotates());
        setCursor(next.rotates() ? Cursor.OPEN_HAND : Cursor.DEFAULT);
        repaint();
    }

    public void repaint() {
        picture.show(plate.drawing(angle));
    }

    public Exhibit exhibit() {
        Plate shown = plate;
        Plate.Angle seenFrom = angle;
        return new Exhibit(shown.title(), Optional.of(warning -> Sheet.plate(shown, seenFrom, warning)), shown::table);
    }

    private void turn(double across, double down) {
        if (plate.rotates()) {
            angle = angle.moved(across * RADIANS_PER_PIXEL, down * RADIANS_PER_PIXEL);
            repaint();
        }
    }
}
