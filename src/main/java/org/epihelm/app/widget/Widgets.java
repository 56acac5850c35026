package org.epihelm.app.widget;

import java.util.Optional;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;

/** Makes stock controls the way this program uses them. Their looks are in the stylesheet. */
public final class Widgets {
    private Widgets() {}

    public static Label label(String text, String styleClass) {
        Label label = new Label(text);
        label.getStyleClass().add(styleClass);
        return label;
    }

    /** Returns a label that wraps, is never cut short, and takes no room while it is empty. */
    public static Label note(String styleClass) {
        Label label = label("", styleClass);
        label.setWrapText(true);
        label.setMinHeight(Region.USE_PREF_SIZE);
        showWhile(label, label.textProperty().isNotEmpty());
        return label;
    }

    /** Hides a node, and frees its room, unless {@code shown}. */
    public static void showWhile(Node node, ObservableValue<Boolean> shown) {
        node.visibleProperty().bind(shown);
        node.managedProperty().bind(node.visibleProperty());
    }

    /** {@code icon} is the style class that gives the shape. */
    public static Button iconButton(String icon, String description, Runnable action) {
        Region shape = new Region();
        shape.getStyleClass().add("icon");
        Button button = new Button("", shape);
        button.getStyleClass().addAll("icon-button", icon);
        Hint.install(button, () -> description);
        button.setAccessibleText(description);
        button.setMinWidth(Region.USE_PREF_SIZE);
        button.setOnAction(event -> action.run());
        return button;
    }

    public static Button button(String text, Runnable action) {
        Button button = new Button(text);
        button.setMnemonicParsing(false);
        button.setMinWidth(Region.USE_PREF_SIZE);
        button.setOnAction(event -> action.run());
        return button;
    }

    public static Hyperlink link(String text, Runnable action) {
        Hyperlink link = new Hyperlink(text);
        link.setMnemonicParsing(false);
        link.setWrapText(true);
        link.setMinHeight(Region.USE_PREF_SIZE);
        link.setOnAction(event -> action.run());
        return link;
    }

    public static CheckBox check(String text, boolean selected) {
        CheckBox box = new CheckBox(text);
        box.setMnemonicParsing(false);
        box.setSelected(selected);
        return box;
    }

    /** As {@link #note(String)}, with its text. */
    public static Label note(String text, String styleClass) {
        Label note = note(styleClass);
        note.setText(text);
        return note;
    }

    /** Returns a field with its label before it. */
    public static HBox option(String label, Node field) {
        field.setAccessibleText(label);
        HBox option = new HBox(Terms.explained(label(label, "muted")), field);
        option.getStyleClass().add("option");
        return option;
    }

    public static MenuItem item(String text, Runnable action) {
        MenuItem item = new MenuItem(text);
        item.setOnAction(event -> {
            // A menu closes only after its action, which may wait for an answer.
            for (MenuItem each = item; each != null; each = each.getParentMenu()) {
                Optional.ofNullable(each.getParentPopup()).ifPresent(ContextMenu::hide);
            }
            action.run();
        });
        return item;
    }

    /** As {@link #item}, for text from a user, where an underscore is no mnemonic. */
    public static MenuItem plainItem(String text, Runnable action) {
        MenuItem item = item(text, action);
        item.setMnemonicParsing(false);
        return item;
    }

    /** A text area types a tab, and moves on only for Ctrl+Tab. This makes Tab alone do that. */
    public static void letTabLeave(TextArea area) {
        area.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.TAB && !event.isControlDown()) {
                event.consume();
                area.fireEvent(new KeyEvent(
                        KeyEvent.KEY_PRESSED, "", "", KeyCode.TAB, event.isShiftDown(), true, false, false));
            }
        });
    }

    public static Region spacer() {
        Region spacer = new Region();
        HBox.setHgrow(spacer, Priority.ALWAYS);
        return spacer;
    }

    /** Scrolls up and down, and follows the keyboard focus. */
    public static ScrollPane scroller(Region content) {
        ScrollPane scroller = new ScrollPane(content);
        scroller.setFitToWidth(true);
        scroller.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        // The viewport caches itself as an image, which only doubles the work for content that changes every frame.
        scroller.skinProperty()
                .addListener((property, was, skin) ->
                        scroller.getChildrenUnmodifiable().forEach(part -> part.setCache(false)));
        return scroller;
    }

    /** Returns a button for a form. Enter on it runs its own action, and does not answer the form. */
    public static Button sideAction(String text, Runnable action) {
        Button button = button(text, action);
        button.getStyleClass().add("side-action");
        return button;
    }
}
