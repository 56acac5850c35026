package org.epihelm.app.page;

import java.util.List;
import javafx.scene.layout.HBox;
import org.epihelm.analysis.Scan;
import org.epihelm.analysis.Span;

/** Chooses a value to vary, and its range. */
public final class ScanFields extends HBox implements SavedOption {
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

    @Override
    public String name() {
        return knob.name();
    }

    @Override
    public String saved() {
        return range.span().from() + " " + range.span().to() + " " + knob.saved();
    }

    @Override
    public void restore(String text) {
        String[] parts = text.split(" ", 3);
        knob.restore(parts[parts.length - 1]);
        if (parts.length == 3 && knob.saved().equals(parts[2])) {
            range.show(new Span(Double.parseDouble(parts[0]), Double.parseDouble(parts[1])));
        }
    }

    public Scan scan() {
        return new Scan(Knob.chosen(knob).id(), range.span());
    }

    private void suggestRange() {
        knob.value().ifPresent(chosen -> range.show(chosen.range()));
    }
}
