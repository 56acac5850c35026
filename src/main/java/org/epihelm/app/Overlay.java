package org.epihelm.app;

import java.util.Objects;
import java.util.function.IntConsumer;
import javafx.application.Platform;
import javafx.event.ActionEvent;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.epihelm.app.widget.Widgets;

/**
 * Asks a question on a card over the window. Dialogs of their own would do, but under GTK they open off centre and take
 * the window out of its maximised state.
 */
final class Overlay extends StackPane {
    private static final double MARGIN = 16;

    Overlay() {
        getStyleClass().add("overlay");
        setPadding(new Insets(MARGIN));
        setVisible(false);
    }

    /**
     * Waits for one of the answers, and returns its position. Enter gives the first, and Escape the last. The content can
     * give the first by firing an {@link ActionEvent}.
     */
    int ask(String title, Region content, String... answers) {
        if (isVisible()) {
            return answers.length - 1;
        }
        Object question = new Object();
        IntConsumer answer = index -> {
            if (isVisible()) {
                setVisible(false);
                Platform.exitNestedEventLoop(question, index);
            }
        };
        HBox buttons = new HBox(8, Widgets.spacer());
        for (int i = 0; i < answers.length; i++) {
            int index = i;
            Button button = new Button(answers[i]);
            button.setOnAction(event -> answer.accept(index));
            button.getStyleClass().add(i == 0 ? "accent" : "answer");
            buttons.getChildren().add(button);
        }
        content.addEventHandler(ActionEvent.ACTION, event -> answer.accept(0));
        VBox card = new VBox(Widgets.label(title, "project-title"), content, buttons);
        card.getStyleClass().add("question");
        card.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
        card.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ESCAPE || event.getCode() == KeyCode.ENTER) {
                event.consume();
                answer.accept(
                        event.getCode() == KeyCode.ESCAPE
                                ? answers.length - 1
                                : Math.max(
                                        0,
                                        buttons.getChildren().indexOf(getScene().getFocusOwner()) - 1));
            }
        });
        Node focused = getScene().getFocusOwner();
        getChildren().setAll(card);
        setVisible(true);
        Objects.requireNonNullElse(
                        content.lookup(".list-view"), buttons.getChildren().get(1))
                .requestFocus();
        int given = (Integer) Platform.enterNestedEventLoop(question);
        getChildren().clear();
        if (focused != null) {
            focused.requestFocus();
        }
        return given;
    }
}
