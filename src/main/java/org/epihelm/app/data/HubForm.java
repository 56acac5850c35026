package org.epihelm.app.data;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.scene.control.CheckBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.epihelm.app.widget.Overlay;
import org.epihelm.app.widget.Widgets;
import org.epihelm.fitting.forecast.PosteriorPredictive;
import org.epihelm.model.Project;
import org.epihelm.report.Table;
import org.epihelm.report.situation.HubTable;
import org.epihelm.report.uncertainty.ForecastPage;

/** Asks for the names that a hub's file needs. It remembers them. */
final class HubForm {
    private final TextField location = new TextField();
    private final Map<String, TextField> targets = new HashMap<>();
    private final CheckBox plain = Widgets.check("The plain form instead, with no location", false);

    /** Returns the table, unless the user cancels. Throws a {@link ProjectException} if the series do not suit a hub. */
    Optional<Table> ask(Overlay overlay, Project project, List<PosteriorPredictive> outlooks) {
        location.setPromptText("the hub's code, such as 48");
        VBox form = new VBox(Widgets.option("Location", location));
        for (PosteriorPredictive outlook : outlooks) {
            String name = outlook.data().observation().name();
            form.getChildren()
                    .add(Widgets.option(
                            outlooks.size() == 1 ? "Target" : "Target of " + name,
                            targets.computeIfAbsent(name, text -> new TextField(text))));
        }
        form.getChildren().add(plain);
        form.getStyleClass().add("fields");
        if (overlay.ask(
                        "Save for a hub",
                        form,
                        plain.selectedProperty().or(location.textProperty().isNotEmpty()),
                        "Save…",
                        "Cancel")
                != 0) {
            return Optional.empty();
        }
        return Optional.of(
                plain.isSelected()
                        ? ForecastPage.forHub(project, outlooks)
                        : HubTable.of(
                                outlooks.stream()
                                        .map(one -> HubTable.Series.of(
                                                requireNonNull(targets.get(one.data()
                                                                .observation()
                                                                .name()))
                                                        .getText()
                                                        .strip(),
                                                location.getText().strip(),
                                                project.time(),
                                                one))
                                        .toList(),
                                Optional.empty()));
    }
}
