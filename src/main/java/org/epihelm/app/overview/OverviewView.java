package org.epihelm.app.overview;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.util.StringConverter;
import org.epihelm.app.figure.AxisTools;
import org.epihelm.app.figure.ChartGrid;
import org.epihelm.app.figure.Exhibit;
import org.epihelm.app.figure.Exporter;
import org.epihelm.app.figure.Picture;
import org.epihelm.app.figure.View;
import org.epihelm.app.state.Result;
import org.epihelm.app.state.Viewing;
import org.epihelm.app.state.Workbench;
import org.epihelm.app.widget.Hint;
import org.epihelm.app.widget.Widgets;
import org.epihelm.report.pages.AssumptionsPage;
import org.epihelm.report.Chart;
import org.epihelm.report.Figure;
import org.epihelm.report.Grouping;
import org.epihelm.report.Overview;
import org.epihelm.report.export.Sheet;
import org.epihelm.report.Viewport;
import org.epihelm.report.horizon.Postponement;
import org.jspecify.annotations.Nullable;

/** The Overview tab: the diagram, the charts, and the long run in words. */
public final class OverviewView implements View {
    /** More charts than this are too small or too far down to be of use, and would slow each redraw. */
    private static final int MOST_CHARTS = 40;

    private final Workbench workbench;
    private final Picture diagram;
    private final ChartGrid grid;
    private final StabilityPanel stability;
    private final CheckBox runOn = new CheckBox("After the end");
    private final OptimumPicker optima;
    private final BorderPane content = new BorderPane();
    private final ComboBox<String> groups = new ComboBox<>();
    private final HBox legend = new HBox(key("solid", "with control"), key("dashed", "without"));
    private final HBox tools;
    private @Nullable Overview overview;

    public OverviewView(Workbench workbench, Exporter export) {
        this.workbench = workbench;
        Viewing viewing = workbench.viewing();
        diagram = new Picture(viewing);
        diagram.setId("diagram");
        diagram.setAccessibleText("Compartment diagram");
        diagram.setOnContextMenuRequested(event -> exhibits().stream()
                .findFirst()
                .ifPresent(exhibit -> new ContextMenu(export.items(exhibit).toArray(MenuItem[]::new))
                        .show(diagram.getScene().getWindow(), event.getScreenX(), event.getScreenY())));
        grid = new ChartGrid(workbench, export);
        ScrollPane scroller = Widgets.scroller(grid);
        scroller.setFitToHeight(true);
        content.setCenter(scroller);
        stability = new StabilityPanel(correction -> {
            if (workbench.solver().current().isPresent()) {
                workbench.document().restructure(correction.edit());
            }
        });
        runOn.setId("run-on");
        runOn.managedProperty().bind(runOn.visibleProperty());
        runOn.setOnAction(event -> showCharts());
        Hint.install(
                runOn, () -> "Runs both futures on past the horizon, with the controls lifted. That part is shaded.");
        optima = new OptimumPicker(workbench.solver()::showOptimum);
        content.setBottom(new VBox(optima, stability));
        legend.setSpacing(12);
        legend.setAlignment(Pos.CENTER);
        groups.setAccessibleText("Group");
        groups.managedProperty().bind(groups.visibleProperty());
        groups.setVisible(false);
        groups.setConverter(new GroupName());
        groups.setOnAction(
                event -> workbench.solver().group().set(Objects.requireNonNullElse(groups.getValue(), Grouping.ALL)));
        tools = new HBox(legend, groups, runOn, new AxisTools(viewing));
        viewing.cursor().addListener((property, was, now) -> showDiagram());
        viewing.dark().addListener((property, was, now) -> showDiagram());
    }

    @Override
    public String title() {
        return "Overview";
    }

    @Override
    public Node content() {
        return content;
    }

    @Override
    public Node tools() {
        return tools;
    }

    @Override
    public void show(Result result) {
        Overview shown = result.overview();
        overview = shown;
        grid.setLead(diagram, shown.controls().isPresent());
        runOn.setVisible(shown.study().aftermath().isPresent());
        showCharts();
        showDiagram();
        optima.show(shown.study());
        stability.show(shown, Math.max(0, shown.charts().size() - MOST_CHARTS));
        legend.setVisible(shown.study().hasControl());
        List<String> choices = Stream.concat(Stream.of(Grouping.ALL), Grouping.groups(result.project()).stream())
                .toList();
        if (!choices.equals(groups.getItems())) {
            groups.getItems().setAll(choices);
        }
        groups.setValue(workbench.solver().group().get());
        groups.setVisible(choices.size() > 1);
    }

    @Override
    public void hide() {
        overview = null;
    }

    @Override
    public List<Exhibit> exhibits() {
        Overview shown = overview;
        return shown == null
                ? List.of()
                : Stream.concat(
                                Stream.of(Exhibit.of(
                                        Sheet.diagram(shown, time(shown)),
                                        () -> AssumptionsPage.flows(
                                                shown.study().project()))),
                                Stream.concat(
                                        grid.exhibits().stream(),
                                        shown.extras().stream()
                                                .map(chart -> Exhibit.of(
                                                        Figure.of(
                                                                chart,
                                                                Viewport.whole(
                                                                        chart,
                                                                        workbench
                                                                                .viewing()
                                                                                .logarithmic()
                                                                                .get())),
                                                        chart::table))))
                        .toList();
    }

    private void showCharts() {
        Overview shown = overview;
        if (shown != null) {
            List<Chart> charts = runOn.isVisible() && runOn.isSelected()
                    ? Postponement.charts(shown.study(), shown.group())
                    : shown.charts();
            grid.show(
                    Stream.concat(shown.controls().stream(), charts.stream().limit(MOST_CHARTS))
                            .toList(),
                    List.of());
        }
    }

    private void showDiagram() {
        if (overview != null) {
            diagram.show(overview.diagram().at(time(overview)));
        }
    }

    private double time(Overview shown) {
        return workbench.viewing().cursor().get()
                * shown.study().project().time().end();
    }

    private static Label key(String line, String text) {
        Region swatch = new Region();
        swatch.getStyleClass().addAll("swatch", line);
        Label label = Widgets.label(text, "muted");
        label.setGraphic(swatch);
        return label;
    }

    private final class GroupName extends StringConverter<String> {
        @Override
        public String toString(@Nullable String group) {
            return Grouping.title(workbench.document().project(), Objects.requireNonNullElse(group, Grouping.ALL));
        }

        @Override
        public String fromString(String text) {
            return text;
        }
    }
}
