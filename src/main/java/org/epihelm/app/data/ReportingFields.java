package org.epihelm.app.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.epihelm.app.page.Choice;
import org.epihelm.app.widget.Hint;
import org.epihelm.app.widget.Widgets;
import org.epihelm.fitting.TypedNumbers;
import org.epihelm.formula.Formula;
import org.epihelm.model.Noise;
import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;
import org.epihelm.model.TimeSeries;
import org.epihelm.model.doubt.Prior;
import org.epihelm.model.doubt.Reporting;
import org.epihelm.report.Numbers;
import org.epihelm.surveillance.Doubt;
import org.jspecify.annotations.Nullable;

/** The fields that say how a series was reported. They stay folded away until one is used. */
final class ReportingFields extends VBox {
    private final Choice<Optional<Noise>> noise =
            new Choice<>("Noise", one -> one.map(Noise::title).orElse("As chosen for the fit"));
    private final TextField delay = new TextField();
    private final TextField complete = new TextField();
    private final CheckBox weekdays = Widgets.check("Some weekdays report more", false);
    private final DoubtMenu doubts;
    private final VBox fields;
    private @Nullable Prior spreadPrior;

    ReportingFields(Runnable changed) {
        doubts = new DoubtMenu(changed);
        delay.setPromptText("such as 5 ± 2");
        complete.setPromptText("such as 90%, 60%");
        Hint.install(
                delay,
                () ->
                        "The time from an event to its report, in the model's unit: a mean, and an optional standard deviation.");
        Hint.install(
                complete, () -> "How much of each of the latest values is reported so far, as shares, oldest first.");
        Stream.of(delay, complete)
                .forEach(field -> field.textProperty().addListener((property, was, now) -> changed.run()));
        weekdays.setOnAction(event -> changed.run());
        fields = new VBox(
                noise.calling(changed),
                Widgets.option("Delay", delay),
                Widgets.option("Last values", complete),
                weekdays);
        fields.getStyleClass().add("fields");
        fields.managedProperty().bind(fields.visibleProperty());
        Hyperlink open = Widgets.link("Delay, weekdays and noise…", () -> fields.setVisible(true));
        Widgets.showWhile(open, fields.visibleProperty().not());
        getChildren().addAll(doubts, open, fields);
        fields.setVisible(false);
    }

    void offer(List<Doubt> found, TimeSeries series) {
        doubts.offer(found, series);
    }

    void show(Reporting reporting) {
        doubts.setOverruled(reporting.asReported());
        spreadPrior = reporting.spreadPrior();
        noise.offer(
                Stream.concat(
                                Stream.of(Optional.<Noise>empty()),
                                Arrays.stream(Noise.values()).map(Optional::of))
                        .toList(),
                Optional.ofNullable(reporting.noise()));
        delay.setText(
                reporting.delay() == 0
                        ? ""
                        : Formula.of(reporting.delay()).text() + " ± "
                                + Formula.of(reporting.delayDeviation()).text());
        complete.setText(reporting.complete().stream()
                .map(share -> Numbers.typed(100 * share, 6) + "%")
                .collect(Collectors.joining(", ")));
        weekdays.setSelected(reporting.weekdays());
        fields.setVisible(!reporting.overruling(List.of()).equals(Reporting.PLAIN));
    }

    /** Throws a {@link ProjectException} for a field that cannot be read. */
    Reporting reporting() {
        double[] late = TypedNumbers.parse(delay.getText(), new Place("", "Delay"));
        if (late.length > 2) {
            throw new ProjectException(new Place("", "Delay"), "Give a mean and a standard deviation, as in 5 ± 2.");
        }
        double[] both = Arrays.copyOf(late, 2);
        return new Reporting(
                noise.value().flatMap(one -> one).orElse(null),
                spreadPrior,
                weekdays.isSelected(),
                both[0],
                both[1],
                Arrays.stream(TypedNumbers.parse(complete.getText(), new Place("", "Last values")))
                        .boxed()
                        .toList(),
                doubts.overruled());
    }
}
