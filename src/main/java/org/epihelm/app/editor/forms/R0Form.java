package org.epihelm.app.editor.forms;

import java.util.List;
import java.util.stream.Stream;
import javafx.beans.Observable;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import org.epihelm.Internal;
import org.epihelm.analysis.stability.Reproduction;
import org.epihelm.app.widget.Widgets;
import org.epihelm.editing.WantedR0;
import org.epihelm.formula.NumberText;
import org.epihelm.model.Parameter;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.report.Numbers;
import org.epihelm.report.Sentences;
import org.epihelm.simulation.Cancellation;

/** Sets a rate of transmission from the R₀ that is wanted. */
@Internal
public final class R0Form extends ChangeForm {
    private final Project project;
    private final TextField r0 = new TextField();
    private final ComboBox<String> parameter = new ComboBox<>();
    private final Label outcome = Widgets.note("muted");
    private final List<Parameter> candidates;

    public R0Form(Project project) {
        super("Set transmission from R₀", "Set");
        this.project = project;
        candidates = WantedR0.candidates(project);
        candidates.forEach(one -> parameter.getItems().add(Sentences.label(one.name(), one.id())));
        parameter.getSelectionModel().selectFirst();
        Reproduction.basic(project.expanded(), Cancellation.NEVER).ifPresent(now -> r0.setText(Numbers.typed(now, 3)));
        r0.setId("wanted-r0");
        r0.getStyleClass().addAll("number-field", "first-focus");
        Stream.of(r0.textProperty(), parameter.valueProperty())
                .forEach(entry -> entry.addListener((Observable changed) -> check()));
        content.setPrefWidth(440);
        content.getChildren().addAll(Widgets.option("R₀", r0), Widgets.option("By changing", parameter), outcome);
    }

    @Override
    protected Project result() {
        outcome.setText("");
        if (candidates.isEmpty()) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "No infection has a parameter yet. Mark a flow as an infection, and give its rate one.");
        }
        Parameter chosen = candidates.get(parameter.getSelectionModel().getSelectedIndex());
        Project changed = WantedR0.set(project, chosen.id(), NumberText.parse(r0.getText()));
        outcome.setText((chosen.by().isEmpty() ? "It goes from " : "Its mean goes from ")
                + Numbers.rounded(chosen.value(), 4) + " to " + Numbers.rounded(changed.value(chosen.id()), 4) + ".");
        return changed;
    }
}
