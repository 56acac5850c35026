package org.epihelm.app.widget;

import java.util.Objects;
import java.util.function.IntConsumer;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableBooleanValue;
import javafx.event.ActionEvent;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/**
 * Asks a question on a card over the window. Dialogs of their own would do, but under GTK they open off centre and take
 * the window out of its maximised state.
 */
public final class Overlay extends StackPane {
    private static final double MARGIN = 16;

    public Overlay() {
        getStyleClass().add("overlay");
        setPadding(new Insets(MARGIN));
        // The keys of the menus would work behind the card.
        setOnKeyPressed(event -> {
            if (event.isShortcutDown() || event.getCode().isFunctionKey()) {
                event.consume();
            }
        });
        setVisible(false);
    }

    /**
     * Waits for one of the answers, and returns its position. Enter gives the first, and Escape the last. The content can
     * give the first by firing an {@link ActionEvent}.
     */
    public int ask(String title, Region content, String... answers) {
        return ask(title, content, new SimpleBooleanProperty(true), answers);
    }

    /** As the other {@code ask}, but the first answer can only be given while {@code ready}. */
    public int ask(String title, Region content, ObservableBooleanValue ready, String... answers) {
        if (isVisible()) {
            return answers.length - 1;
        }
        Object question = new Object();
        IntConsumer answer = index -> {
            if (isVisible() && (index > 0 || ready.get() || answers.length == 1)) {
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
        buttons.getChildren().get(1).disableProperty().bind(Bindings.not(ready));
        content.addEventHandler(ActionEvent.ACTION, event -> {
            if (content.equals(event.getTarget())) {
                answer.accept(0);
            }
        });
        VBox card = new VBox(Widgets.label(title, "project-title"), content, buttons);
        card.getStyleClass().add("question");
        card.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
        card.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ESCAPE
                    || (event.getCode() == KeyCode.ENTER
                            && (event.isShortcutDown() || !keepsEnter(event.getTarget())))) {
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
                        content.lookup(".first-focus"), buttons.getChildren().get(1))
                .requestFocus();
        int given = (Integer) Platform.enterNestedEventLoop(question);
        getChildren().clear();
        if (focused != null) {
            focused.requestFocus();
        }
        return given;
    }

    private static boolean keepsEnter(Object target) {
        return target instanceof TextArea
                || target instanceof Committing
                || (target instanceof ButtonBase button
                        && button.getStyleClass().contains("side-action"));
    }
}
