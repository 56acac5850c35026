package org.epihelm.app.editor.forms;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javafx.beans.Observable;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.layout.HBox;
import org.epihelm.Internal;
import org.epihelm.app.widget.FileChoosers;
import org.epihelm.app.widget.Widgets;
import org.epihelm.editing.Groups;
import org.epihelm.editing.Split;
import org.epihelm.files.FileException;
import org.epihelm.files.SmallFile;
import org.epihelm.model.Project;
import org.epihelm.report.Numbers;

/** Takes the groups and their contact matrix, and says in words which way round the matrix is read. */
@Internal
public final class SplitForm extends ChangeForm {
    private final Project project;
    private final TextArea list = area("groups", "Groups", 8);
    private final TextArea matrix = area("matrix", "Contact matrix", 8);
    private final CheckBox transposed = Widgets.check("The matrix is the other way round", false);
    private final CheckBox ownControls = Widgets.check("Each group gets its own controls", true);
    private final Label reading = Widgets.label("", "strong");

    public SplitForm(Project project, FileChoosers choosers) {
        super("Split into groups", "Split");
        this.project = project;
        list.setText("children, 20\nadults, 60\nseniors, 20");
        list.getStyleClass().add("first-focus");
        matrix.setText("10  6  1\n 2 10  1\n 1  3  3");
        reading.setId("orientation");
        reading.setWrapText(true);
        ownControls.setDisable(project.controls().isEmpty());
        Stream.of(
                        list.textProperty(),
                        matrix.textProperty(),
                        transposed.selectedProperty(),
                        ownControls.selectedProperty())
                .forEach(entry -> entry.addListener((Observable changed) -> check()));
        Button load = Widgets.button(
                "Load CSV…",
                () -> choosers.fileToOpen("Open a contact matrix", "Tables", "csv", "tsv", "txt")
                        .ifPresent(this::load));
        load.getStyleClass().add("side-action");
        HBox options = new HBox(transposed, Widgets.spacer(), load);
        options.setAlignment(Pos.CENTER_LEFT);
        content.setPrefWidth(800);
        content.getChildren()
                .addAll(
                        new HBox(
                                16,
                                column(
                                        260,
                                        Widgets.label("Groups and their sizes", "strong"),
                                        list,
                                        Widgets.note("Only the shares count: the population stays as it is.", "muted")),
                                column(
                                        524,
                                        Widgets.label("Contacts: a row for who meets, a column for whom", "strong"),
                                        matrix,
                                        options)),
                        reading,
                        ownControls,
                        Widgets.note(
                                "The numbers shown at first are only an example. The matrix is scaled by its dominant eigenvalue, so that the transmission rate keeps its meaning.",
                                "muted"));
    }

    @Override
    Project result() {
        reading.setText("");
        Groups typed = Groups.read(list.getText(), matrix.getText());
        Groups groups = transposed.isSelected() ? typed.transposed() : typed;
        List<String> names = groups.names();
        reading.setText("Read as: one of “" + names.get(0) + "” meets " + Numbers.brief(groups.contacts()[0][1])
                + " of “" + names.get(1) + "”, and one of “" + names.get(1) + "” meets "
                + Numbers.brief(groups.contacts()[1][0]) + " of “" + names.get(0) + "”.");
        return Split.of(project, groups, ownControls.isSelected());
    }

    private void load(Path file) {
        try {
            matrix.setText(SmallFile.text(file));
        } catch (FileException e) {
            refuse(String.valueOf(e.getMessage()));
        }
    }
}
