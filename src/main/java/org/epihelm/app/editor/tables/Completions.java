package org.epihelm.app.editor.tables;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.geometry.Bounds;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.Popup;
import org.epihelm.model.Compartment;
import org.epihelm.model.Control;
import org.epihelm.model.Parameter;
import org.epihelm.model.Project;
import org.epihelm.model.Scope;
import org.jspecify.annotations.Nullable;

/** A list under a formula field of the names that may be meant. Tab takes the marked one; so does Enter after an arrow key. */
final class Completions {
    private static final double ROW = 24;
    private static final double WIDTH = 280;

    private final TextField field;
    private final Supplier<Project> project;
    private final ListView<String> list = new ListView<>();
    private final Popup popup = new Popup();
    private boolean steered;

    Completions(TextField field, Supplier<Project> project) {
        this.field = field;
        this.project = project;
        list.getStyleClass().add("completions");
        list.setFocusTraversable(false);
        list.setCellFactory(view -> new NameCell());
        list.setOnMouseClicked(event -> accept());
        popup.getContent().add(list);
        popup.setAutoHide(true);
        popup.setConsumeAutoHidingEvents(false);
        popup.addEventFilter(KeyEvent.KEY_PRESSED, this::steer);
    }

    /** Shows what fits the text before the caret, starting {@code x} pixels into the field. */
    void offer(double x) {
        FormulaInProgress typing = typing();
        List<String> names = typing.completions(field.getCaretPosition());
        if (names.isEmpty() || !field.isFocused()) {
            hide();
            return;
        }
        steered = false;
        list.getItems().setAll(names);
        list.setPrefSize(WIDTH, ROW * names.size() + 3);
        // A name that is already whole must not be replaced by the Tab that leaves the field.
        list.getSelectionModel().clearSelection();
        if (!typing.known().contains(typing.prefix(field.getCaretPosition()))) {
            list.getSelectionModel().selectFirst();
        }
        Bounds onScreen = field.localToScreen(field.getLayoutBounds());
        popup.show(field, onScreen.getMinX() + x, onScreen.getMaxY());
    }

    void hide() {
        popup.hide();
    }

    private void steer(KeyEvent event) {
        int marked = list.getSelectionModel().getSelectedIndex();
        KeyCode key = event.getCode();
        if (key == KeyCode.DOWN || key == KeyCode.UP) {
            steered = true;
            list.getSelectionModel()
                    .select(Math.floorMod(
                            key == KeyCode.DOWN ? marked + 1 : Math.max(0, marked) - 1,
                            list.getItems().size()));
            event.consume();
        } else if (marked >= 0 && (key == KeyCode.TAB || (key == KeyCode.ENTER && steered))) {
            accept();
            event.consume();
        } else if (key == KeyCode.ESCAPE) {
            hide();
            event.consume();
        } else if (key == KeyCode.ENTER || key == KeyCode.TAB || key.isNavigationKey() || event.isShortcutDown()) {
            // The list would keep these keys from the field.
            hide();
            event.consume();
            field.fireEvent(event.copyFor(field, field));
        }
    }

    private void accept() {
        String name = list.getSelectionModel().getSelectedItem();
        int caret = field.getCaretPosition();
        if (name != null) {
            field.replaceText(caret - typing().prefix(caret).length(), caret, name);
        }
        hide();
    }

    private FormulaInProgress typing() {
        return new FormulaInProgress(field.getText(), Scope.known(project.get()));
    }

    private final class NameCell extends ListCell<String> {
        @Override
        protected void updateItem(@Nullable String id, boolean empty) {
            super.updateItem(id, empty);
            Project now = project.get();
            String name = Stream.of(
                            now.compartments().stream()
                                    .filter(item -> item.id().equals(id))
                                    .map(Compartment::name),
                            now.parameters().stream()
                                    .filter(item -> item.id().equals(id))
                                    .map(Parameter::name),
                            now.controls().stream()
                                    .filter(item -> item.id().equals(id))
                                    .map(Control::name))
                    .flatMap(names -> names)
                    .filter(words -> !words.equals(id))
                    .findFirst()
                    .map(words -> "   " + words)
                    .orElse("");
            setText(id == null ? null : id + name);
        }
    }
}
