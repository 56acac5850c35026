package org.epihelm.app.strategies;

import java.util.OptionalDouble;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.epihelm.app.inputs.NumberField;
import org.epihelm.app.widget.Widgets;
import org.epihelm.report.Clock;

/** An option for a stretch of time, in the project's unit. Until the user types one, it follows the usual value. */
final class DurationField {
    private final Label unit = Widgets.label("", "muted");
    private final String label;
    private final NumberField field;
    private Runnable changed = () -> {};
    private OptionalDouble typed = OptionalDouble.empty();

    DurationField(String label) {
        this.label = label;
        field = new NumberField(value -> {
            typed = OptionalDouble.of(value);
            changed.run();
        });
    }

    Node calling(Runnable action) {
        changed = action;
        HBox option = Widgets.option(label, field);
        option.getChildren().add(unit);
        return option;
    }

    void forget() {
        typed = OptionalDouble.empty();
    }

    boolean isTyped() {
        return typed.isPresent();
    }

    /** Shows the value in force, and returns it. */
    double show(Clock clock, double usual) {
        field.show(typed.orElse(usual));
        unit.setText(clock.units());
        return typed.orElse(usual);
    }
}
