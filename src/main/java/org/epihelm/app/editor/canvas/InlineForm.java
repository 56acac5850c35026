package org.epihelm.app.editor.canvas;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import org.epihelm.app.widget.Widgets;
import org.epihelm.model.ProjectException;

/** A few text fields over the diagram. Enter or a click elsewhere takes them, and Escape drops them. */
final class InlineForm extends VBox {
    private final List<TextField> fields = new ArrayList<>();
    private final Label fault = Widgets.note("fault");
    private final Consumer<List<String>> accept;
    private boolean open = true;

    /** {@code prompts} maps each label to its first text. {@code accept} may refuse with a {@link ProjectException}. */
    InlineForm(List<Map.Entry<String, String>> prompts, Consumer<List<String>> accept) {
        this.accept = accept;
        getStyleClass().add("inline-form");
        for (Map.Entry<String, String> prompt : prompts) {
            TextField field = new TextField(prompt.getValue());
            field.setAccessibleText(prompt.getKey());
            field.setOnAction(event -> submit());
            fields.add(field);
            getChildren().addAll(Widgets.label(prompt.getKey(), "muted"), field);
        }
        getChildren().add(fault);
        addEventHandler(MouseEvent.ANY, MouseEvent::consume);
        addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ESCAPE) {
                close();
                event.consume();
            }
        });
        focusWithinProperty()
                .addListener((property, was, within) -> Platform.runLater(() -> {
                    if (open
                            && !isFocusWithin()
                            && getScene() != null
                            && getScene().getWindow().isFocused()) {
                        submit();
                    }
                }));
    }

    /** Opens as near to a point of {@code pane} as it fits. */
    void showIn(Pane pane, double x, double y) {
        pane.getChildren().removeIf(InlineForm.class::isInstance);
        pane.getChildren().add(this);
        applyCss();
        autosize();
        relocate(
                Math.max(4, Math.min(x, pane.getWidth() - getWidth() - 4)),
                Math.max(4, Math.min(y, pane.getHeight() - getHeight() - 4)));
        fields.get(0).requestFocus();
    }

    private void submit() {
        try {
            if (!fields.get(0).getText().isBlank()) {
                accept.accept(
                        fields.stream().map(field -> field.getText().strip()).toList());
            }
            close();
        } catch (ProjectException e) {
            fault.setText(e.fault());
        }
    }

    private void close() {
        open = false;
        if (getParent() instanceof Pane pane) {
            pane.getChildren().remove(this);
        }
    }
}
