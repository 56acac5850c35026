package org.epihelm.app.page;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.HBox;
import javafx.util.StringConverter;
import org.epihelm.analysis.Measure;
import org.epihelm.app.widget.Widgets;
import org.jspecify.annotations.Nullable;

/** A labelled drop-down list. */
public final class Choice<T> extends HBox implements SavedOption {
    private final ComboBox<T> box = new ComboBox<>();
    private Runnable changed = () -> {};
    private boolean offering;

    public Choice(String label, Function<T, String> name) {
        box.setConverter(new StringConverter<>() {
            @Override
            public String toString(@Nullable T item) {
                return item == null ? "" : name.apply(item);
            }

            @Override
            public T fromString(String text) {
                return box.getValue();
            }
        });
        box.setAccessibleText(label);
        box.setOnKeyTyped(new TypeAhead<>(box));
        box.valueProperty().addListener((property, was, now) -> {
            if (!offering) {
                changed.run();
            }
        });
        getStyleClass().add("option");
        getChildren().addAll(Widgets.label(label, "muted"), box);
    }

    /** Lists the measures. */
    public static Choice<Measure> ofMeasure(String label) {
        Choice<Measure> choice = new Choice<>(label, Measure::title);
        choice.offer(List.of(Measure.values()), 0);
        return choice;
    }

    /** Replaces the items if they differ, and keeps the choice if it is still among them. */
    public void update(List<T> items) {
        if (!items.equals(box.getItems())) {
            offer(items, value().map(items::indexOf).orElse(0));
        }
    }

    /** Sets what a choice by the user calls, and returns this. */
    public Choice<T> calling(Runnable action) {
        changed = action;
        return this;
    }

    /** Replaces the items, and chooses the one at {@code preferred}, or else the nearest. */
    public void offer(List<T> items, int preferred) {
        offering = true;
        box.getItems().setAll(items);
        box.setValue(items.isEmpty() ? null : items.get(Math.max(0, Math.min(items.size() - 1, preferred))));
        setDisable(items.isEmpty());
        offering = false;
    }

    public void offer(List<T> items, T preferred) {
        offer(items, items.indexOf(preferred));
    }

    @Override
    public String name() {
        return box.getAccessibleText();
    }

    @Override
    public String saved() {
        return box.getConverter().toString(box.getValue());
    }

    @Override
    public void restore(String text) {
        items().stream()
                .filter(item -> box.getConverter().toString(item).equals(text))
                .findFirst()
                .ifPresent(item -> offer(items(), items().indexOf(item)));
    }

    public List<T> items() {
        return List.copyOf(box.getItems());
    }

    public Optional<T> value() {
        return Optional.ofNullable(box.getValue());
    }
}
