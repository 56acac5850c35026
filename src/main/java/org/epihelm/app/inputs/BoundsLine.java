package org.epihelm.app.inputs;

import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.controlsfx.control.RangeSlider;
import org.epihelm.app.state.Document;
import org.epihelm.app.widget.Hint;
import org.epihelm.app.widget.Island;
import org.epihelm.app.widget.Widgets;
import org.epihelm.model.Project;

/** The lowest and the highest level of a control, on one slider with two handles. */
final class BoundsLine extends VBox {
    private static final double KEY_STEP = 0.01;

    private final Input.Amount lowest;
    private final Input.Amount highest;
    private final SliderScale scale;
    private final RangeSlider slider = new RangeSlider(0, 1, 0, 1);
    private final NumberField low;
    private final NumberField high;
    private final Button reset;
    private final Document document;
    private boolean refreshing;

    BoundsLine(String name, Input.Amount lowest, Input.Amount highest, boolean share, Document document) {
        this.lowest = lowest;
        this.highest = highest;
        this.document = document;
        scale = new SliderScale(lowest.scale().min(), highest.scale().max());
        low = field(lowest, share);
        high = field(highest, share);
        slider.setAccessibleText("Lowest and highest " + name);
        slider.setBlockIncrement(KEY_STEP);
        slider.lowValueProperty().addListener((property, was, position) -> moved(lowest, position.doubleValue()));
        slider.highValueProperty().addListener((property, was, position) -> moved(highest, position.doubleValue()));
        InputRow.followDrags(slider, document);
        reset = Widgets.iconButton(
                "reset",
                "Reset both",
                () -> document.edit(project ->
                        highest.write().apply(lowest.write().apply(project, original(lowest)), original(highest))));
        HBox line = new HBox(holder(lowest, low), slider, holder(highest, high), reset);
        HBox.setHgrow(slider, Priority.ALWAYS);
        line.getStyleClass().addAll("amount", "bounds");
        Label fault = Widgets.note("fault");
        fault.textProperty().bind(low.fault().concat(high.fault()));
        getChildren().addAll(new Island(line), fault);
    }

    void show(Project project) {
        double from = lowest.read().applyAsDouble(project);
        double to = highest.read().applyAsDouble(project);
        low.show(from);
        high.show(to);
        reset.setDisable(from == original(lowest) && to == original(highest));
        if (scale.value(slider.getLowValue()) != from || scale.value(slider.getHighValue()) != to) {
            refreshing = true;
            // A handle cannot pass the other, so that one makes way first.
            slider.setLowValue(0);
            slider.setHighValue(scale.position(to));
            slider.setLowValue(scale.position(from));
            refreshing = false;
        }
    }

    private NumberField field(Input.Amount amount, boolean share) {
        NumberField field = new NumberField(value -> set(amount, value));
        field.setAccessibleText(amount.caption().label());
        Hint.install(field, amount.caption()::label);
        if (share) {
            field.usePercent();
        }
        return field;
    }

    private static Node holder(Input.Amount amount, NumberField field) {
        HBox holder = new HBox(field);
        holder.setAlignment(Pos.CENTER);
        holder.setId(amount.caption().key());
        return holder;
    }

    private void moved(Input.Amount amount, double position) {
        if (!refreshing) {
            set(amount, scale.value(position));
        }
    }

    private void set(Input.Amount amount, double value) {
        document.edit(project -> amount.write().apply(project, value));
    }

    private double original(Input.Amount amount) {
        return amount.read().applyAsDouble(document.reference());
    }
}
