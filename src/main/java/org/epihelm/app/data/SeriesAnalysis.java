package org.epihelm.app.data;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.epihelm.analysis.Meter;
import org.epihelm.app.page.Analysis;
import org.epihelm.app.state.Result;
import org.epihelm.app.widget.Widgets;
import org.epihelm.model.Observation;
import org.epihelm.report.Page;
import org.epihelm.report.overview.DataCharts;

/** The project's series, each beside what the model gives for it. */
final class SeriesAnalysis implements Analysis {
    private final DataActions actions;
    private final VBox rows = new VBox();
    private List<Observation> listed = List.of();

    SeriesAnalysis(DataActions actions) {
        this.actions = actions;
    }

    @Override
    public List<Node> options(Runnable changed) {
        return List.of(Widgets.button("Add a file…", actions::addFile), Widgets.button("Paste cells…", actions::paste));
    }

    @Override
    public List<Node> sideOptions(Runnable changed) {
        rows.getStyleClass().add("ranges");
        return List.of(rows);
    }

    @Override
    public Function<Meter, Page> plan(Result result) {
        List<Observation> observations = result.project().evidence().observations();
        if (!observations.equals(listed)) {
            listed = observations;
            rows.getChildren()
                    .setAll(IntStream.range(0, listed.size())
                            .mapToObj(this::row)
                            .toList());
        }
        return meter -> observations.isEmpty()
                ? Page.saying(
                        "This project has no data yet. Add a CSV or Excel file, drop one on the window, or paste cells from a spreadsheet. The series are saved in the project, drawn on the charts, and used by Fit.")
                : DataCharts.page(result.project(), result.solution().uncontrolled());
    }

    private Node row(int index) {
        Observation observation = listed.get(index);
        HBox head = new HBox(
                Widgets.note(observation.name(), "strong"),
                Widgets.spacer(),
                Widgets.button("Change…", () -> actions.edit(index)),
                Widgets.iconButton("close", "Remove " + observation.name(), () -> actions.remove(index)));
        head.getStyleClass().add("option");
        return new VBox(head, Widgets.note(DataCharts.describe(observation), "muted"));
    }
}
