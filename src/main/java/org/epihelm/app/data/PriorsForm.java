package org.epihelm.app.data;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import org.epihelm.app.figure.Picture;
import org.epihelm.app.state.Workbench;
import org.epihelm.app.widget.Overlay;
import org.epihelm.app.widget.Widgets;
import org.epihelm.fitting.posterior.Unknown;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.Range;
import org.epihelm.report.Chart;
import org.epihelm.report.ChartDrawing;
import org.epihelm.report.Clock;
import org.epihelm.report.Numbers;
import org.epihelm.report.Sentences;
import org.epihelm.report.Viewport;
import org.epihelm.report.uncertainty.PriorCharts;

/** Takes what is known of each estimate before the data, and draws the prior that is being edited. */
final class PriorsForm {
    private final List<PriorRow> rows;
    private final Picture chart;
    private final String units;
    private final Label fault = Widgets.note("fault");
    private final Label summary = Widgets.note("about");
    private final BooleanProperty ready = new SimpleBooleanProperty();

    PriorsForm(Workbench workbench, List<Range> estimates) {
        Project project = workbench.document().project();
        chart = new Picture(workbench.viewing());
        units = new Clock(project.time()).units();
        rows = estimates.stream()
                .map(range -> new PriorRow(
                        range,
                        Sentences.input(project.expanded(), range.id()),
                        project.parameter(range.id()).isPresent(),
                        this::check))
                .toList();
    }

    Optional<List<Range>> ask(Overlay overlay) {
        GridPane grid = new GridPane(8, 4);
        List<String> titles = List.of(
                "About", "Surely from", "to", "As a time", "Or as a distribution", "Drifts every (" + units + ")");
        IntStream.range(0, titles.size())
                .forEach(column -> grid.add(Widgets.label(titles.get(column), "muted"), column + 1, 0));
        for (PriorRow row : rows) {
            int line = grid.getRowCount();
            grid.add(Widgets.label(row.label(), "about"), 0, line);
            for (int column = 0; column < titles.size(); column++) {
                row.cells().get(column).setAccessibleText(row.label() + ": " + titles.get(column));
                grid.add(row.cells().get(column), column + 1, line);
            }
        }
        ScrollPane list = Widgets.scroller(grid);
        list.setPrefViewportHeight(Math.min(230, 30 + 34.0 * rows.size()));
        list.setPrefViewportWidth(860);
        chart.setPrefHeight(220);
        fault.setId("form-fault");
        VBox content = new VBox(list, fault, chart, summary);
        content.getStyleClass().add("form");
        check(rows.get(0));
        return overlay.ask("What is known before the data", content, ready, "Use these", "Cancel") == 0
                ? Optional.of(rows.stream().map(PriorRow::range).toList())
                : Optional.empty();
    }

    private void check(PriorRow edited) {
        try {
            Unknown unknown = edited.unknown();
            Chart curve = PriorCharts.prior(edited.label(), unknown);
            chart.show(new ChartDrawing(curve, Viewport.whole(curve, false)));
            summary.setText("Within its bounds of " + Numbers.brief(unknown.low()) + " to "
                    + Numbers.brief(unknown.high()) + ", it lies with 95% chance between "
                    + Numbers.brief(unknown.quantile(0.025)) + " and " + Numbers.brief(unknown.quantile(0.975)) + ".");
            rows.forEach(PriorRow::unknown);
            fault.setText("");
        } catch (ProjectException e) {
            fault.setText(e.getMessage());
        }
        ready.set(fault.getText().isEmpty());
    }
}
