package org.epihelm.app.sensitivity;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.epihelm.analysis.Measure;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.Scan;
import org.epihelm.analysis.Span;
import org.epihelm.analysis.Uncertainty;
import org.epihelm.app.inputs.NumberField;
import org.epihelm.app.page.Analysis;
import org.epihelm.app.page.Choice;
import org.epihelm.app.page.Knob;
import org.epihelm.app.page.RangeFields;
import org.epihelm.app.state.Result;
import org.epihelm.app.widget.Widgets;
import org.epihelm.model.Project;
import org.epihelm.report.Grouping;
import org.epihelm.report.Numbers;
import org.epihelm.report.Page;
import org.epihelm.report.SensitivityPages;

/** Runs with parameters drawn from their ranges: bands on one compartment, and correlations with one measure. */
final class UncertaintyAnalysis implements Analysis {
    /** Until the user says otherwise, this many parameters of the disease vary by this share each way. */
    private static final int FIRST_COUNT = 3;

    private static final double FIRST_SPREAD = 0.2;

    private final Choice<Measure> measure = Choice.ofMeasure("Correlate with");
    private final Choice<Grouping.Pool> pool = new Choice<>("Show", Grouping.Pool::label);
    private final Choice<Optional<Knob>> adder =
            new Choice<>("Add", knob -> knob.map(Knob::label).orElse("a range for…"));
    private final CheckBox controlled = new CheckBox("With control");
    private final VBox rows = new VBox();
    private final Map<String, RangeFields> ranges = new LinkedHashMap<>();
    private List<Optional<Knob>> offered = List.of();
    private Runnable changed = () -> {};
    private long runs = 200;
    private long seed = 1;

    @Override
    public List<Node> options(Runnable action) {
        changed = action;
        controlled.setOnAction(event -> changed.run());
        return List.of(
                pool.calling(changed),
                measure.calling(changed),
                whole("Runs", runs, value -> runs = value),
                whole("Seed", seed, value -> seed = value),
                controlled);
    }

    @Override
    public List<Node> sideOptions(Runnable action) {
        adder.calling(() -> adder.value().flatMap(knob -> knob).ifPresent(knob -> {
            add(knob);
            // A list cannot change its choice while it is still announcing the last one.
            Platform.runLater(() -> adder.offer(offered, 0));
            changed.run();
        }));
        VBox side = new VBox(rows, adder);
        side.getStyleClass().add("ranges");
        return List.of(side);
    }

    @Override
    public void opened(Project project) {
        List<Knob> knobs = Knob.of(project);
        List<Grouping.Pool> pools = Grouping.pools(project, Grouping.ALL);
        pool.offer(pools, Grouping.infectious(project, pools));
        offered = Stream.concat(
                        Stream.of(Optional.<Knob>empty()), knobs.stream().map(Optional::of))
                .toList();
        adder.offer(offered, 0);
        ranges.clear();
        rows.getChildren().clear();
        knobs.stream()
                .filter(knob -> knob.ofDisease() && knob.value() != 0)
                .limit(FIRST_COUNT)
                .forEach(this::add);
    }

    @Override
    public Function<Meter, Page> plan(Result result) {
        Uncertainty.Design design = new Uncertainty.Design(
                ranges.entrySet().stream()
                        .map(range -> new Scan(range.getKey(), range.getValue().span()))
                        .toList(),
                (int) Math.min(Integer.MAX_VALUE, runs),
                seed,
                measure.value().orElseThrow(),
                controlled.isSelected() && result.study().hasControl());
        List<Grouping.Pool> pools = pool.value().stream().toList();
        return meter -> SensitivityPages.uncertainty(result.project(), design, pools, meter);
    }

    private void add(Knob knob) {
        if (ranges.containsKey(knob.id())) {
            return;
        }
        RangeFields fields = new RangeFields(() -> changed.run());
        double spread = FIRST_SPREAD * Math.abs(knob.value());
        fields.show(
                spread == 0 ? knob.range() : new Span(rounded(knob.value() - spread), rounded(knob.value() + spread)));
        ranges.put(knob.id(), fields);
        Label name = Widgets.note("about");
        name.setText(knob.label());
        fields.setMinWidth(Region.USE_PREF_SIZE);
        HBox row = new HBox(name, Widgets.spacer(), fields);
        row.getStyleClass().add("option");
        row.getChildren().add(Widgets.iconButton("close", "Hold " + knob.label() + " fixed", () -> {
            ranges.remove(knob.id());
            rows.getChildren().remove(row);
            changed.run();
        }));
        rows.getChildren().add(row);
    }

    private Node whole(String label, long first, LongConsumer accept) {
        NumberField field = NumberField.whole(value -> {
            accept.accept(value);
            changed.run();
        });
        field.show((double) first);
        field.setAccessibleText(label);
        field.getStyleClass().add("short");
        HBox option = new HBox(Widgets.label(label, "muted"), field);
        option.getStyleClass().add("option");
        return option;
    }

    private static double rounded(double value) {
        return Double.parseDouble(Numbers.typed(value, 3));
    }
}
