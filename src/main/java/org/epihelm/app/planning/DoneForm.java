package org.epihelm.app.planning;

import java.util.LinkedHashMap;
import java.util.Map;
import javafx.beans.Observable;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import org.epihelm.analysis.groups.ControlFamily;
import org.epihelm.analysis.planning.OrderedPlan;
import org.epihelm.app.editor.forms.ChangeForm;
import org.epihelm.app.widget.Widgets;
import org.epihelm.editing.weekly.ImplementedMeasures;
import org.epihelm.files.data.DataUpdate;
import org.epihelm.model.Project;
import org.epihelm.report.Clock;
import org.epihelm.report.headline.PlanWords;

/** Shows what an updated file brings, and asks what was done since the last review. */
final class DoneForm extends ChangeForm {
    private final OrderedPlan last;
    private final double today;
    private final Map<String, TextField> fields = new LinkedHashMap<>();

    DoneForm(OrderedPlan last, DataUpdate data, double today) {
        super("Go on to the next review", "Fit and plan again");
        this.last = last;
        this.today = today;
        Project project = last.project();
        Clock clock = new Clock(project.time());
        GridPane grid = new GridPane(10, 6);
        for (ControlFamily family : ControlFamily.all(project)) {
            TextField field = new TextField();
            boolean oneLevel = family.members().length == 1 && last.form().edges()[last.nextChange(0)] >= today;
            field.setPromptText("as planned"
                    + (oneLevel
                            ? ": " + PlanWords.level(last, family.members()[0], last.levels()[0][family.members()[0]])
                            : ""));
            field.setAccessibleText(family.control().name() + " since the last review");
            field.textProperty().addListener((Observable changed) -> check());
            GridPane.setHgrow(field, Priority.ALWAYS);
            grid.addRow(fields.size(), Widgets.label(family.control().name(), "muted"), field);
            fields.put(family.control().id(), field);
        }
        content.setPrefWidth(520);
        content.getChildren()
                .addAll(
                        Widgets.note(
                                "Today moves from "
                                        + clock.moment(project.time().now()) + " to " + clock.moment(today) + ". "
                                        + String.join(" ", data.notes()),
                                "about"),
                        Widgets.label("What was done in between", "strong"),
                        grid,
                        Widgets.note(
                                "Leave a field empty if the plan was followed. Otherwise write the level"
                                        + (last.namedLevels().isPresent() ? ", or its name." : "."),
                                "muted"));
    }

    /** Returns what was done otherwise than planned. */
    Map<String, String> done() {
        Map<String, String> done = new LinkedHashMap<>();
        fields.forEach((id, field) -> done.put(id, field.getText()));
        done.values().removeIf(String::isBlank);
        return done;
    }

    /** Only checks the entries. The project changes once it has been fitted again. */
    @Override
    protected Project result() {
        var unused = new ImplementedMeasures(last, today, done());
        return last.project();
    }
}
