package org.epihelm.app.maths;

import java.util.Locale;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.controlsfx.control.SegmentedButton;
import org.epihelm.app.inputs.NumberField;
import org.epihelm.app.state.SolveMethod;
import org.epihelm.app.widget.Widgets;
import org.epihelm.control.ClassicSweep;

/** Chooses the method that the whole window solves by, and the settings of the classic sweep. */
final class MethodBar extends VBox {
    private final ObjectProperty<SolveMethod> method;
    private final ToggleButton safeguarded = new ToggleButton("Safeguarded sweep");
    private final ToggleButton classic = new ToggleButton("Classic sweep");
    private final NumberField steps = NumberField.whole(value -> set(
            (int) Math.min(Integer.MAX_VALUE, value),
            options().relaxation(),
            options().tolerance()));
    private final NumberField relaxation =
            new NumberField(value -> set(options().steps(), value, options().tolerance()));
    private final NumberField tolerance =
            new NumberField(value -> set(options().steps(), options().relaxation(), value));
    private ClassicSweep.Options remembered = ClassicSweep.Options.TEXTBOOK;

    MethodBar(ObjectProperty<SolveMethod> method) {
        this.method = method;
        safeguarded.setOnAction(event -> choose(SolveMethod.SAFEGUARDED));
        classic.setOnAction(event -> choose(new SolveMethod.Classic(remembered)));
        HBox settings = new HBox(
                named("Steps", steps),
                steps,
                named("Relaxation", relaxation),
                relaxation,
                named("Tolerance", tolerance),
                tolerance);
        settings.getStyleClass().add("tool-row");
        Widgets.showWhile(settings, classic.selectedProperty());
        Label fault = Widgets.note("fault");
        fault.textProperty().bind(Bindings.concat(steps.fault(), relaxation.fault(), tolerance.fault()));
        HBox row = new HBox(new SegmentedButton(safeguarded, classic), settings);
        row.getStyleClass().add("tool-row");
        getChildren().addAll(row, fault);
        method.addListener((property, was, now) -> refresh());
        refresh();
    }

    private ClassicSweep.Options options() {
        return remembered;
    }

    private void set(int stepCount, double share, double change) {
        choose(new SolveMethod.Classic(new ClassicSweep.Options(stepCount, share, change)));
    }

    private void choose(SolveMethod chosen) {
        method.set(chosen);
        refresh();
    }

    private void refresh() {
        if (method.get() instanceof SolveMethod.Classic chosen) {
            remembered = chosen.options();
        }
        (method.get() instanceof SolveMethod.Classic ? classic : safeguarded).setSelected(true);
        steps.show(remembered.steps());
        relaxation.show(remembered.relaxation());
        tolerance.show(remembered.tolerance());
    }

    private static Label named(String name, NumberField field) {
        field.setId(name.toLowerCase(Locale.ROOT));
        Label label = new Label(name);
        label.setLabelFor(field);
        return label;
    }
}
