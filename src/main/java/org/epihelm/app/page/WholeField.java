package org.epihelm.app.page;

import javafx.scene.layout.HBox;
import org.epihelm.app.inputs.NumberField;
import org.epihelm.app.widget.Hint;
import org.epihelm.app.widget.Widgets;

/** A labelled field for a whole number. */
public final class WholeField extends HBox implements SavedOption {
    private final NumberField field;
    private Runnable changed = () -> {};
    private long value;

    public WholeField(String label, long first) {
        field = NumberField.whole(typed -> {
            value = typed;
            changed.run();
        });
        field.getStyleClass().add("short");
        Hint.install(
                field,
                () -> field.fault().get().isEmpty() ? label : field.fault().get());
        getChildren().add(Widgets.option(label, field));
        show(first);
    }

    public WholeField calling(Runnable action) {
        changed = action;
        return this;
    }

    public void show(long next) {
        value = next;
        field.show((double) next);
    }

    @Override
    public String name() {
        return field.getAccessibleText();
    }

    @Override
    public String saved() {
        return Long.toString(value);
    }

    @Override
    public void restore(String text) {
        show(Long.parseLong(text));
    }

    public long value() {
        return value;
    }

    /** Returns the value, held within the range of an int. */
    public int count() {
        return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, value));
    }
}
