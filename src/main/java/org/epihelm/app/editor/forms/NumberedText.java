package org.epihelm.app.editor.forms;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.TextArea;
import javafx.scene.control.skin.TextAreaSkin;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.shape.Rectangle;
import javafx.scene.text.Text;

/** A text area with line numbers, in which one place can be marked. */
final class NumberedText extends HBox {
    private final TextArea area;
    private final Text numbers = new Text();
    private final Region mark = new Region();
    private int marked = -1;

    NumberedText(TextArea area) {
        this.area = area;
        numbers.getStyleClass().add("line-numbers");
        numbers.setTextOrigin(VPos.TOP);
        mark.getStyleClass().add("marked-place");
        mark.setId("marked-place");
        Pane gutter = clipped(numbers);
        gutter.setMinWidth(28);
        gutter.setMaxWidth(28);
        Pane over = clipped(mark);
        over.setMouseTransparent(true);
        StackPane stack = new StackPane(area, over);
        HBox.setHgrow(stack, Priority.ALWAYS);
        getChildren().addAll(gutter, stack);
        area.textProperty()
                .subscribe(text -> numbers.setText(IntStream.rangeClosed(
                                1, 1 + (int) text.chars().filter(c -> c == '\n').count())
                        .mapToObj(n -> String.format(Locale.ROOT, "%3d", n))
                        .collect(Collectors.joining("\n"))));
        Stream.of(area.scrollTopProperty(), area.scrollLeftProperty(), area.skinProperty())
                .forEach(one -> one.subscribe(() -> Platform.runLater(this::place)));
    }

    /** Marks the sign at a position, or none for −1. With {@code reveal}, the caret goes there. */
    void mark(int position, boolean reveal) {
        marked = position;
        if (reveal && position >= 0) {
            area.positionCaret(position);
        }
        Platform.runLater(this::place);
    }

    private void place() {
        area.layout();
        boolean shown = marked >= 0 && area.getLength() > 0;
        mark.setVisible(shown);
        if (area.lookup(".text") instanceof Text lines) {
            numbers.setBoundsType(lines.getBoundsType());
            numbers.setY(
                    sceneToLocal(lines.localToScene(0, lines.getLayoutBounds().getMinY()))
                            .getY());
        }
        if (area.getSkin() instanceof TextAreaSkin skin && area.getLength() > 0) {
            Rectangle2D place = skin.getCharacterBounds(Math.max(0, Math.min(marked, area.getLength() - 1)));
            mark.resizeRelocate(
                    place.getMinX() - 1, place.getMinY(), Math.max(8, place.getWidth()) + 2, place.getHeight() + 1);
        }
    }

    private static Pane clipped(Node child) {
        child.setManaged(false);
        Pane pane = new Pane(child);
        Rectangle clip = new Rectangle();
        clip.widthProperty().bind(pane.widthProperty());
        clip.heightProperty().bind(pane.heightProperty());
        pane.setClip(clip);
        return pane;
    }
}
