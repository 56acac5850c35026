package org.epihelm.app.editor;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javafx.scene.control.CheckBox;
import javafx.scene.control.RadioButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import org.epihelm.app.widget.Widgets;
import org.epihelm.editing.Intervention;
import org.epihelm.formula.Notation;
import org.epihelm.model.Compartment;
import org.epihelm.model.Project;
import org.epihelm.report.Sentences;

/** Offers the interventions, and the compartments that the chosen one can act on. */
final class InterventionForm extends ChangeForm {
    private final Project project;
    private final FlowPane targets = new FlowPane(14, 5);
    private final Map<String, CheckBox> boxes = new LinkedHashMap<>();
    private Intervention chosen = Intervention.VACCINATION;

    InterventionForm(Project project) {
        super("Add an intervention", "Add");
        this.project = project;
        ToggleGroup kinds = new ToggleGroup();
        for (Intervention intervention : Intervention.values()) {
            RadioButton button = new RadioButton(intervention.title());
            button.setToggleGroup(kinds);
            button.setMinWidth(150);
            button.setSelected(intervention == chosen);
            if (button.isSelected()) {
                button.getStyleClass().add("first-focus");
            }
            button.selectedProperty().addListener((property, was, selected) -> {
                if (selected) {
                    choose(intervention);
                    check();
                }
            });
            content.getChildren().add(new HBox(button, Widgets.label(intervention.effect(), "muted")));
        }
        content.setPrefWidth(580);
        content.getChildren()
                .addAll(
                        Widgets.label("Acts on", "strong"),
                        targets,
                        Widgets.note(
                                "Its highest level and its cost are first guesses, scaled to this model. Set your own in the side panel.",
                                "muted"));
        choose(chosen);
    }

    @Override
    Project result() {
        return chosen.addTo(
                project,
                boxes.keySet().stream()
                        .filter(id -> requireNonNull(boxes.get(id)).isSelected())
                        .toList());
    }

    private void choose(Intervention intervention) {
        chosen = intervention;
        boxes.clear();
        List<String> usual = intervention.usual(project);
        List<Compartment> candidates = intervention.candidates(project);
        for (Compartment compartment : candidates) {
            CheckBox box = Widgets.check(
                    candidates.size() > 6
                            ? Notation.symbol(compartment.id())
                            : Sentences.label(compartment.name(), compartment.id()),
                    usual.contains(compartment.id()));
            box.selectedProperty().addListener((property, was, now) -> check());
            boxes.put(compartment.id(), box);
        }
        targets.getChildren().setAll(boxes.values());
    }
}
