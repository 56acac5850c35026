package org.epihelm.app.page;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.epihelm.analysis.Span;
import org.epihelm.app.widget.Widgets;
import org.epihelm.model.Range;

/** Values with a range each, to which the user can add. The last one cannot be removed. */
public final class RangeList extends VBox {
    private final VBox rows = new VBox();
    private final Choice<Optional<Knob>> adder;
    private final Map<String, RangeFields> fields = new LinkedHashMap<>();
    private List<Knob> knobs = List.of();
    private Function<Knob, Range> suggestion = Knob::spread;
    private Consumer<List<Range>> changed = ranges -> {};

    public RangeList(String title, String prompt) {
        adder = new Choice<>("Add", knob -> knob.map(Knob::label).orElse(prompt));
        adder.calling(() -> adder.value().flatMap(knob -> knob).ifPresent(knob -> {
            // A list cannot change its choice while it is still announcing the last one.
            Platform.runLater(this::resetAdder);
            if (!fields.containsKey(knob.id())) {
                edit(Stream.concat(ranges().stream(), Stream.of(suggestion.apply(knob)))
                        .toList());
            }
        }));
        getStyleClass().add("ranges");
        getChildren().addAll(Widgets.label(title, "strong"), rows, adder);
    }

    public RangeList calling(Consumer<List<Range>> action) {
        changed = action;
        return this;
    }

    /** Empties the list, and sets what can be added with what range. */
    public void offer(List<Knob> choices, Function<Knob, Range> firstRange) {
        knobs = choices;
        suggestion = firstRange;
        resetAdder();
        show(List.of());
    }

    public void show(List<Range> ranges) {
        if (!ranges.stream().map(Range::id).toList().equals(List.copyOf(fields.keySet()))) {
            fields.clear();
            rows.getChildren()
                    .setAll(ranges.stream()
                            .map(range -> row(range.id(), ranges.size() > 1))
                            .toList());
        }
        ranges.forEach(range -> requireNonNull(fields.get(range.id())).show(new Span(range.min(), range.max())));
    }

    public List<Range> ranges() {
        return fields.entrySet().stream()
                .map(row -> new Range(
                        row.getKey(),
                        row.getValue().span().from(),
                        row.getValue().span().to()))
                .toList();
    }

    private Node row(String id, boolean removable) {
        String label = knobs.stream()
                .filter(knob -> knob.id().equals(id))
                .map(Knob::label)
                .findFirst()
                .orElse(id);
        RangeFields ends = new RangeFields(() -> changed.accept(ranges()));
        ends.setMinWidth(USE_PREF_SIZE);
        fields.put(id, ends);
        Button remove = Widgets.iconButton(
                "close",
                "Hold " + label + " fixed",
                () -> edit(ranges().stream()
                        .filter(range -> !range.id().equals(id))
                        .toList()));
        remove.setDisable(!removable);
        HBox row = new HBox(Widgets.note(label, "about"), Widgets.spacer(), ends, remove);
        row.getStyleClass().add("option");
        return row;
    }

    private void edit(List<Range> ranges) {
        show(ranges);
        changed.accept(ranges);
    }

    private void resetAdder() {
        adder.offer(
                Stream.concat(Stream.of(Optional.<Knob>empty()), knobs.stream().map(Optional::of))
                        .toList(),
                0);
    }
}
