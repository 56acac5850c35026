package org.epihelm.app.page;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.Pane;
import org.epihelm.app.state.Document;

/** Keeps the options of one analysis in the document. */
final class SavedOptions {
    private final String title;
    private final Document document;
    private final Map<String, SavedOption> options = new LinkedHashMap<>();

    SavedOptions(String title, Document document) {
        this.title = title;
        this.document = document;
    }

    /** Finds the options among some fields. */
    void add(Node node) {
        if (node instanceof SavedOption option) {
            add(option);
        } else if (node instanceof CheckBox box) {
            add(new Tick(box));
        } else if (node instanceof Pane pane) {
            pane.getChildren().forEach(this::add);
        }
    }

    void add(SavedOption option) {
        options.put(title + "/" + option.name(), option);
    }

    void save() {
        Map<String, String> values = new HashMap<>();
        options.forEach((key, option) -> values.put(key, option.saved()));
        document.setViews(values);
    }

    void restore() {
        options.forEach((key, option) -> Optional.ofNullable(
                        document.views().get().get(key))
                .ifPresent(value -> {
                    try {
                        option.restore(value);
                    } catch (NumberFormatException e) {
                        // A value that was spoilt by hand leaves the option as it is.
                    }
                }));
    }

    private record Tick(CheckBox box) implements SavedOption {
        @Override
        public String name() {
            return box.getText();
        }

        @Override
        public String saved() {
            return String.valueOf(box.isSelected());
        }

        @Override
        public void restore(String value) {
            box.setSelected(Boolean.parseBoolean(value));
        }
    }
}
