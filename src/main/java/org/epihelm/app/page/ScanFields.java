package org.epihelm.app.page;

import java.util.List;
import javafx.scene.layout.HBox;
import org.epihelm.analysis.Scan;

/** Chooses a value to vary, and its range. */
public final class ScanFields extends HBox {
    private final Choice<Knob> knob;
    private final RangeFields range;
    private Runnable changed = () -> {};

    public ScanFields(String label) {
        knob = new Choice<>(label, Knob::label);
        range = new RangeFields(() -> changed.run());
        knob.calling(() -> {
            suggestRange();
            changed.run();
        });
        getStyleClass().add("option");
        getChildren().addAll(knob, range);
    }

    public ScanFields calling(Runnable action) {
        changed = action;
        return this;
    }

    public void offer(List<Knob> knobs, int preferred) {
        knob.offer(knobs, preferred);
        suggestRange();
    }

    public Scan scan() {
        return new Scan(Knob.chosen(knob).id(), range.span());
    }

    private void suggestRange() {
        knob.value().ifPresent(chosen -> range.show(chosen.range()));
    }
}
