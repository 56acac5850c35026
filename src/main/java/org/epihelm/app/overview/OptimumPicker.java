package org.epihelm.app.overview;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.FlowPane;
import org.epihelm.app.widget.Widgets;
import org.epihelm.control.Solution;
import org.epihelm.report.Study;
import org.epihelm.report.headline.OptimaCautions;
import org.epihelm.report.headline.OptimumNames;

/** A bar that appears when there are several optima, with a button to show each. */
final class OptimumPicker extends FlowPane {
    private final IntConsumer pick;
    private List<String> labels = List.of();

    OptimumPicker(IntConsumer pick) {
        super(8, 4);
        this.pick = pick;
        setId("optima");
        getStyleClass().add("optima");
        managedProperty().bind(visibleProperty());
        setVisible(false);
    }

    void show(Study study) {
        Solution solution = study.solution();
        List<String> costs = OptimaCautions.costs(solution);
        List<String> names = costs.size() > 1 ? OptimumNames.of(study.project(), solution) : List.of();
        List<String> now = IntStream.range(0, names.size())
                .mapToObj(i -> names.get(i) + ": cost " + costs.get(i)
                        + (solution.optima().get(i).converged() ? "" : " (not confirmed)"))
                .toList();
        if (!now.equals(labels)) {
            labels = now;
            getChildren().setAll(Widgets.label("There is more than one good plan. Show:", "muted"));
            for (int i = 0; i < now.size(); i++) {
                int rank = i;
                ToggleButton button = new ToggleButton(now.get(i));
                button.setId("optimum-" + i);
                button.setMnemonicParsing(false);
                button.setOnAction(event -> {
                    select(rank);
                    pick.accept(rank);
                });
                getChildren().add(button);
            }
        }
        select(solution.rank());
        setVisible(!now.isEmpty());
    }

    private void select(int rank) {
        for (int i = 0; i < labels.size(); i++) {
            ((ToggleButton) getChildren().get(i + 1)).setSelected(i == rank);
        }
    }
}
