package org.epihelm.app.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import org.epihelm.analysis.Meter;
import org.epihelm.app.figure.Exhibit;
import org.epihelm.app.figure.Exporter;
import org.epihelm.app.page.Analysis;
import org.epihelm.app.page.Choice;
import org.epihelm.app.page.TextOption;
import org.epihelm.app.page.WholeField;
import org.epihelm.app.state.Result;
import org.epihelm.app.widget.Hint;
import org.epihelm.app.widget.Widgets;
import org.epihelm.fitting.Counts;
import org.epihelm.fitting.TypedNumbers;
import org.epihelm.fitting.forecast.Forecasting;
import org.epihelm.fitting.forecast.PosteriorPredictive;
import org.epihelm.fitting.posterior.AppliedDraws;
import org.epihelm.model.Observation;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.report.Clock;
import org.epihelm.report.Page;
import org.epihelm.report.Table;
import org.epihelm.report.overview.DataCharts;
import org.epihelm.report.uncertainty.BacktestPage;
import org.epihelm.report.uncertainty.ForecastPage;

/** Forecasts one series from the project's posterior, or tests such forecasts on the past. */
final class ForecastAnalysis implements Analysis {
    private static final int USUAL_DAYS = 14;

    private final Exporter exporter;
    private final Choice<String> series = new Choice<>("Show", name -> name);
    private final WholeField ahead = new WholeField("Ahead", USUAL_DAYS);
    private final Label units = Widgets.label("", "muted");
    private final TextOption threshold =
            new TextOption("Threshold", "such as the beds", "Gives the chance that a report exceeds this number.");
    private final ToggleButton test = new ToggleButton("Test on the past");
    private final Button export;
    private volatile Optional<Table> quantiles = Optional.empty();

    ForecastAnalysis(Exporter exporter) {
        this.exporter = exporter;
        export = Widgets.button("Save for a hub…", this::export);
    }

    @Override
    public List<Node> options(Runnable changed) {
        Hint.install(test, () -> "Refits at earlier dates, and compares those forecasts with what happened.");
        test.setOnAction(event -> changed.run());
        series.managedProperty().bind(series.visibleProperty());
        threshold.disableProperty().bind(test.selectedProperty());
        HBox reach = new HBox(ahead.calling(changed), units);
        reach.getStyleClass().add("option");
        return List.of(series.calling(changed), reach, threshold.calling(changed), test);
    }

    @Override
    public List<Node> actions() {
        return List.of(new HBox(export));
    }

    @Override
    public void opened(Project project) {
        ahead.show(Math.round(Math.max(
                USUAL_DAYS / project.time().days(),
                2
                        * DataCharts.usable(project).stream()
                                .mapToDouble(Counts::period)
                                .max()
                                .orElse(1))));
        threshold.restore("");
        test.setSelected(false);
    }

    @Override
    public Object inputs(Result result) {
        return List.of(
                result.engine().fitInputs(FitModel.firstBounds(result.project())),
                result.project().evidence(),
                AppliedDraws.moved(result.project()));
    }

    @Override
    public Function<Meter, Page> plan(Result result) {
        Project project = result.project();
        units.setText(new Clock(project.time()).units());
        series.update(project.evidence().observations().stream()
                .map(Observation::name)
                .distinct()
                .toList());
        series.setVisible(series.items().size() > 1);
        export.setVisible(!test.isSelected());
        if (series.items().isEmpty() || project.evidence().fitted().isEmpty()) {
            return meter -> Page.saying(
                    series.items().isEmpty()
                            ? "There is nothing to forecast yet. Add data under Series, and fit them."
                            : "A forecast starts from a fit. Under Fit, choose what to estimate, let transmission drift, and apply the result.");
        }
        double reach = ahead.count();
        if (test.isSelected() && reach > 0) {
            return meter -> BacktestPage.of(project, result.engine().backtest(reach, 1, meter));
        }
        double[] levels = TypedNumbers.parse(
                threshold.saved().replaceAll("(?<=\\d),(?=\\d{3}\\b)", ""), new Place("", "Threshold"));
        if (levels.length > 1) {
            throw new ProjectException(new Place("", "Threshold"), "Give one number, with a point for decimals.");
        }
        String shown = series.value().orElseThrow();
        return meter -> {
            Forecasting known = result.engine().forecasting(1, meter.part(0, 0.9));
            List<PosteriorPredictive> all = known.ahead(reach, 1, meter.part(0.9, 1));
            quantiles = Optional.of(ForecastPage.forHub(project, all));
            Platform.runLater(() -> export.setDisable(!known.trusted()));
            return ForecastPage.of(
                    known,
                    all.stream()
                            .filter(one -> one.data().observation().name().equals(shown))
                            .toList(),
                    Arrays.stream(levels).findFirst());
        };
    }

    private void export() {
        quantiles.ifPresent(table -> exporter.export(Exhibit.of("Forecast quantiles", () -> table), Exporter.Form.CSV));
    }
}
