package org.epihelm.app.page;

import java.util.OptionalDouble;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.epihelm.Internal;
import org.epihelm.app.inputs.NumberField;
import org.epihelm.app.widget.Widgets;
import org.epihelm.report.Clock;

/** An option for a stretch of time, in the project's unit. Until the user types one, it follows the usual value. */
@Internal
public final class DurationField extends HBox implements SavedOption {
    private final Label unit = Widgets.label("", "muted");
    private final String label;
    private final NumberField field;
    private Runnable changed = () -> {};
    private OptionalDouble typed = OptionalDouble.empty();

    public DurationField(String label) {
        this.label = label;
        field = new NumberField(value -> {
            typed = OptionalDouble.of(value);
            changed.run();
        });
        getStyleClass().add("option");
        getChildren().addAll(Widgets.option(label, field), unit);
    }

    public Node calling(Runnable action) {
        changed = action;
        return this;
    }

    @Override
    public String name() {
        return label;
    }

    @Override
    public String saved() {
        return typed.isPresent() ? Double.toString(typed.getAsDouble()) : "";
    }

    @Override
    public void restore(String text) {
        typed = OptionalDouble.of(Double.parseDouble(text));
    }

    public void forget() {
        typed = OptionalDouble.empty();
    }

    /** Shows the value in force, and returns it. */
    public double show(Clock clock, double usual) {
        field.show(typed.orElse(usual));
        unit.setText(clock.units());
        return typed.orElse(usual);
    }
}
