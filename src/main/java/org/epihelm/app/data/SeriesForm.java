package org.epihelm.app.data;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.epihelm.analysis.Meter;
import org.epihelm.app.figure.Picture;
import org.epihelm.app.state.Workbench;
import org.epihelm.app.widget.Overlay;
import org.epihelm.app.widget.Widgets;
import org.epihelm.editing.InputCurves;
import org.epihelm.files.data.DataTable;
import org.epihelm.files.data.Extract;
import org.epihelm.files.data.ReadingRecipe;
import org.epihelm.model.Observation;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.doubt.Reporting;
import org.epihelm.report.Chart;
import org.epihelm.report.ChartDrawing;
import org.epihelm.report.Viewport;
import org.epihelm.report.overview.SeriesChart;
import org.epihelm.surveillance.SeriesReview;

/** Shows what was understood of a series, and takes what it measures. */
final class SeriesForm {
    private final Workbench workbench;
    private final Project project;
    private final MatchFields match;
    private final Picture chart;
    private final Label summary = Widgets.note("about");
    private final Label assumed = Widgets.note("caution");
    private final Label fault = Widgets.note("fault");
    private final BooleanProperty ready = new SimpleBooleanProperty();

    private int index;

    SeriesForm(Workbench workbench) {
        this.workbench = workbench;
        project = workbench.document().project();
        index = project.evidence().observations().size();
        match = new MatchFields(project, this::check);
        chart = new Picture(workbench.viewing());
        VBox.setVgrow(chart, Priority.ALWAYS);
        summary.setId("data-summary");
        fault.setId("form-fault");
    }

    Optional<Project> add(Overlay overlay, String source, Function<DataTable.Options, DataTable> open) {
        TablePicker picker = new TablePicker(workbench.threads(), open, new TablePicker.Listener() {
            @Override
            public Runnable read(DataTable table, ReadingRecipe recipe, String each, Meter meter) {
                Extract extract = table.extract(recipe.query(), meter);
                return () -> suggest(
                        source,
                        Observation.unmatched(
                                        extract.name(),
                                        SeriesMatching.kind(extract.name(), extract.series()),
                                        extract.series())
                                .withReporting(Reporting.PLAIN.withComplete(extract.complete())),
                        extract,
                        recipe);
            }

            @Override
            public void unread(String reason) {
                summary.setText("");
                assumed.setText("");
                match.clear();
                chart.setVisible(false);
                ready.set(false);
                fault.setText(reason);
            }
        });
        picker.start();
        try {
            return ask(
                    overlay, "Add data from “" + source + "”", "Add", picker.fields(), middle(picker.preview()), match);
        } finally {
            picker.stop();
        }
    }

    /** Adds a series that has been read already. */
    Optional<Project> add(Overlay overlay, String source, SituationForm.Chosen chosen) {
        suggest(source, chosen.data(), chosen.extract(), chosen.recipe());
        return ask(overlay, "Add data from “" + source + "”", "Add", middle(), match);
    }

    private void suggest(String source, Observation data, Extract extract, ReadingRecipe recipe) {
        summary.setText(extract.summary());
        assumed.setText(String.join("\n", extract.notes()));
        match.suggest(data.withSeries(source, data.series()).withReading(recipe.texts(extract.dates())));
    }

    Optional<Project> edit(Overlay overlay, int position) {
        index = position;
        match.show(project.evidence().observations().get(index));
        return ask(overlay, "Change a series", "Change", middle(), match);
    }

    private Optional<Project> ask(Overlay overlay, String title, String verb, Node... columns) {
        HBox content = new HBox(columns);
        content.getStyleClass().addAll("form", "series-form");
        return overlay.ask(title, content, ready, verb, "Cancel") == 0 ? Optional.of(result()) : Optional.empty();
    }

    private VBox middle(Node... above) {
        VBox middle = new VBox(above);
        middle.getChildren().addAll(fault, chart, summary, assumed);
        middle.getStyleClass().add("preview");
        return middle;
    }

    private Project result() {
        return match.isInput()
                ? InputCurves.add(
                        project.with(draft -> draft.replaceItems(
                                draft.observations, (i, item) -> i == index ? List.of() : List.of(item))),
                        match.observation())
                : SeriesMatching.put(project, index, match.observation(), match.movesTime());
    }

    private void check() {
        try {
            Observation observation = match.observation();
            chart.setVisible(!observation.inWindow().points().isEmpty());
            if (chart.isVisible()) {
                Chart dots = SeriesChart.asReported(observation);
                chart.show(new ChartDrawing(dots, Viewport.whole(dots, false)));
            }
            match.offer(chart.isVisible() ? SeriesReview.of(observation).doubts() : List.of(), observation.series());
            Project changed = result();
            match.explain(
                    match.isInput()
                            ? "Formulas can use it as "
                                    + changed.definitions()
                                            .get(changed.definitions().size() - 1)
                                            .id() + "."
                            : SeriesMatching.describe(changed, index));
            fault.setText("");
            ready.set(true);
        } catch (ProjectException e) {
            fault.setText(e.getMessage());
            match.explain("");
            ready.set(false);
        }
    }
}
