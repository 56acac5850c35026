package org.epihelm.app.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.epihelm.app.page.Choice;
import org.epihelm.app.widget.Hint;
import org.epihelm.app.widget.Widgets;
import org.epihelm.formula.Formula;
import org.epihelm.model.Observation;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.TimeSeries;
import org.epihelm.report.overview.DataCharts;
import org.epihelm.surveillance.Doubt;
import org.jspecify.annotations.Nullable;

/** The fields that say what a series measures. */
final class MatchFields extends VBox {
    private static final SeriesMatching.Target FORMULA =
            new SeriesMatching.Target("A formula", new Observation.Amount(Formula.ZERO));

    private static final SeriesMatching.Target INPUT =
            new SeriesMatching.Target("Nothing: an input to formulas", new Observation.Amount(Formula.ONE));

    private final Project project;
    private final Runnable changed;
    private final TextField name = new TextField();
    private final Choice<Observation.Kind> kind = new Choice<>("It is", Observation.Kind::title);
    private final Choice<SeriesMatching.Target> target = new Choice<>("Of", SeriesMatching.Target::label);
    private final TextField formula = new TextField();
    private final TextField reported = new TextField();
    private final TextField first = new TextField();
    private final TextField last = new TextField();
    private final CheckBox moveTime = Widgets.check("Start the model where the data start", false);
    private final ReportingFields reporting = new ReportingFields(this::announce);
    private final Label outcome = Widgets.note("muted");
    private String source = "";
    private Map<String, String> reading = Map.of();
    private TimeSeries series = new TimeSeries(false, List.of());
    private boolean filling;

    MatchFields(Project project, Runnable changed) {
        this.project = project;
        this.changed = changed;
        formula.setPromptText("such as I + H");
        reported.setPromptText("1, or a parameter");
        Hint.install(
                reported,
                () -> "The share of the true amount that the data capture. As a parameter, it can be estimated.");
        kind.calling(() -> {
            offerTargets(null);
            announce();
        });
        target.calling(this::announce);
        Stream.of(name, formula, reported, first, last)
                .forEach(field -> field.textProperty().addListener((property, was, now) -> announce()));
        moveTime.setOnAction(event -> announce());
        getStyleClass().add("fields");
        getChildren()
                .addAll(
                        Widgets.label("What it measures", "strong"),
                        Widgets.option("Name", name),
                        kind,
                        target,
                        Widgets.option("Formula", formula),
                        Widgets.option("Reported", reported),
                        Widgets.option("Use from", first),
                        Widgets.option("Use to", last),
                        moveTime,
                        reporting,
                        outcome);
        kind.offer(List.of(Observation.Kind.values()), 0);
        offerTargets(null);
        clear();
    }

    void clear() {
        setDisable(true);
        explain("");
    }

    /** Fills the fields with a first guess. */
    void suggest(Observation read) {
        moveTime.setSelected(project.evidence().observations().isEmpty());
        show(new Observation(
                read.name().isBlank() ? "Data" : read.name().replace('_', ' '),
                read.source(),
                read.kind(),
                SeriesMatching.likeliest(project, read.kind(), read.name())
                        .orElse(FORMULA)
                        .subject(),
                Formula.ONE,
                read.series(),
                null,
                null,
                read.reporting(),
                read.reading()));
    }

    void show(Observation observation) {
        filling = true;
        source = observation.source();
        reading = observation.reading();
        series = observation.series();
        name.setText(observation.name());
        kind.offer(List.of(Observation.Kind.values()), observation.kind());
        offerTargets(observation.subject());
        reported.setText(
                observation.reported().equals(Formula.ONE)
                        ? ""
                        : observation.reported().text());
        first.setText(observation.first() == null ? "" : series.text(observation.first()));
        last.setText(observation.last() == null ? "" : series.text(observation.last()));
        reporting.show(observation.reporting());
        first.setPromptText(series.text(series.first()));
        last.setPromptText(series.text(series.last()));
        setDisable(false);
        filling = false;
        announce();
    }

    void offer(List<Doubt> doubts, TimeSeries of) {
        reporting.offer(doubts, of);
    }

    void explain(String sentence) {
        outcome.setText(sentence);
    }

    boolean isInput() {
        return target.value().equals(Optional.of(INPUT));
    }

    boolean movesTime() {
        return moveTime.isSelected();
    }

    /** Throws a {@link ProjectException} for a field that cannot be read. */
    Observation observation() {
        SeriesMatching.Target chosen = target.value().orElseThrow();
        if (name.getText().isBlank()
                || (chosen.equals(FORMULA) && formula.getText().isBlank())) {
            throw new ProjectException(
                    Place.NOWHERE,
                    name.getText().isBlank()
                            ? "Give the series a name."
                            : "Type the formula. For events, it is their rate.");
        }
        return new Observation(
                name.getText().strip(),
                source,
                kind.value().orElseThrow(),
                chosen.equals(FORMULA) ? new Observation.Amount(Formula.draft(formula.getText())) : chosen.subject(),
                reported.getText().isBlank() ? Formula.ONE : Formula.draft(reported.getText()),
                series,
                time(first),
                time(last),
                reporting.reporting(),
                reading);
    }

    private @Nullable Double time(TextField field) {
        return field.getText().isBlank()
                ? null
                : series.time(field.getText(), new Place("", field.getAccessibleText()));
    }

    private void offerTargets(Observation.@Nullable Subject present) {
        List<SeriesMatching.Target> targets =
                new ArrayList<>(SeriesMatching.targets(project, kind.value().orElseThrow()));
        int index = present == null
                ? 0
                : targets.stream().map(SeriesMatching.Target::subject).toList().indexOf(present);
        if (index < 0) {
            index = targets.size();
            if (present instanceof Observation.Flows flows) {
                targets.add(new SeriesMatching.Target(DataCharts.flows(flows), flows));
            } else if (present instanceof Observation.Amount amount) {
                formula.setText(amount.formula().text());
            }
        }
        targets.addAll(List.of(FORMULA, INPUT));
        target.offer(targets, index);
    }

    private void announce() {
        formula.getParent().setDisable(!target.value().equals(Optional.of(FORMULA)));
        Stream.of(reported.getParent(), moveTime, reporting).forEach(field -> field.setDisable(isInput()));
        if (!filling) {
            changed.run();
        }
    }
}
