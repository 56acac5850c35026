package org.epihelm.app.page;

import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import org.epihelm.Internal;
import org.epihelm.app.widget.Committing;
import org.epihelm.app.widget.Hint;
import org.epihelm.app.widget.Widgets;

/** A labelled field for a short text, which counts once Enter is pressed or the field is left. */
@Internal
public final class TextOption extends HBox implements SavedOption {
    private final Field field = new Field();
    private Runnable changed = () -> {};
    private String value = "";

    public TextOption(String label, String prompt, String hint) {
        field.setPromptText(prompt);
        field.setPrefColumnCount(Math.max(6, prompt.length() * 2 / 3));
        field.setOnAction(event -> commit());
        field.focusedProperty().addListener((property, was, focused) -> commit());
        Hint.install(field, () -> hint);
        getChildren().add(Widgets.option(label, field));
    }

    public TextOption calling(Runnable action) {
        changed = action;
        return this;
    }

    @Override
    public String name() {
        return field.getAccessibleText();
    }

    @Override
    public String saved() {
        return value;
    }

    @Override
    public void restore(String text) {
        value = text;
        field.setText(text);
    }

    private void commit() {
        if (!field.getText().strip().equals(value)) {
            value = field.getText().strip();
            changed.run();
        }
    }

    /** As a {@link Committing}, it keeps Enter from a form around it. */
    private final class Field extends TextField implements Committing {
        @Override
        public void commit() {
            TextOption.this.commit();
        }
    }
}
