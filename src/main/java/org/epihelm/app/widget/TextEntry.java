package org.epihelm.app.widget;

import java.util.function.Consumer;
import javafx.scene.control.TextField;

/** A text field that hands its text over when it is left, or on Enter. */
public final class TextEntry extends TextField implements Committing {
    private final Consumer<String> accept;
    private String shown = "";

    public TextEntry(String name, Consumer<String> accept) {
        this.accept = accept;
        setPromptText(name);
        setAccessibleText(name);
        setOnAction(event -> commit());
        focusedProperty().addListener((property, was, focused) -> commit());
    }

    /** What is being typed is left alone, unless the text is new. */
    public void show(String text) {
        if (!text.equals(shown)) {
            shown = text;
            setText(text);
        }
    }

    @Override
    public void commit() {
        if (!getText().equals(shown)) {
            shown = getText();
            accept.accept(shown);
        }
    }
}
