package org.epihelm.app;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.scene.control.ComboBoxBase;
import javafx.scene.control.Control;
import javafx.scene.control.Labeled;
import javafx.scene.control.TabPane;
import javafx.scene.text.Text;

/** Finds what a user would see to be wrong in the window as it stands. It belongs to the UI thread. */
final class Inspection {
    /** Program text that has leaked: a Java number, a null, an exception or a record. */
    private static final Pattern RAW =
            Pattern.compile("\\bNaN\\b|Infinity|\\bnull\\b|Exception|Optional|\\d\\.\\d+E-?\\d|\\w\\[\\w+=");

    private Inspection() {}

    static List<String> faults(Scene scene) {
        return shown(scene.getRoot())
                .flatMap(node -> fault(node).stream())
                .distinct()
                .toList();
    }

    /** The visible nodes, in the order of the scene. */
    static Stream<Node> shown(Node node) {
        if (!node.isVisible()) {
            return Stream.empty();
        }
        return Stream.concat(
                Stream.of(node),
                node instanceof Parent parent
                        ? parent.getChildrenUnmodifiable().stream().flatMap(Inspection::shown)
                        : Stream.empty());
    }

    private static Optional<String> fault(Node node) {
        if (node instanceof Text text && text.getParent() instanceof Labeled label && label.getText() != null) {
            if (text.getText().endsWith("...") && !label.getText().endsWith("...")) {
                return Optional.of("cut short: " + label.getText());
            }
            if (RAW.matcher(label.getText()).find()) {
                return Optional.of("raw text: " + label.getText());
            }
        }
        if (node instanceof Control control && !partOfAnother(control)) {
            if (control.isFocusTraversable() && needsName(control)) {
                return Optional.of("no accessible name: " + control + " in "
                        + control.getParent().getStyleClass());
            }
            if (!scrolls(control)
                    && control.localToScene(control.getLayoutBounds()).getMaxX()
                            > control.getScene().getWidth() + 1) {
                return Optional.of("past the edge: " + control);
            }
        }
        return Optional.empty();
    }

    private static boolean needsName(Control control) {
        boolean unnamed =
                Objects.requireNonNullElse(control.getAccessibleText(), "").isBlank();
        return unnamed
                && (!(control instanceof Labeled label) || label.getText().isBlank());
    }

    private static boolean partOfAnother(Control control) {
        return control.getParent() instanceof ComboBoxBase;
    }

    private static boolean scrolls(Node node) {
        return Stream.iterate(node.getParent(), Objects::nonNull, Node::getParent)
                .anyMatch(parent -> parent.getClip() != null
                        && !parent.getStyleClass().contains("tab-content-area")
                        && !(parent instanceof TabPane));
    }
}
