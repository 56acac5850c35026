package org.epihelm.app;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.event.ActionEvent;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.epihelm.app.widget.Overlay;
import org.epihelm.app.widget.Widgets;
import org.epihelm.files.Samples;
import org.epihelm.model.About;
import org.epihelm.model.Project;
import org.jspecify.annotations.Nullable;

/** Projects to choose from, each with its source and notes. */
final class Gallery extends HBox {
    private final ListView<Project> list = new ListView<>();

    private Gallery(List<Project> projects) {
        list.getItems().setAll(projects);
        list.setAccessibleText("Projects to choose from");
        list.getStyleClass().add("first-focus");
        list.setCellFactory(view -> new TitleCell());
        Label title = Widgets.note("strong");
        Label source = Widgets.note("muted");
        Label notes = Widgets.note("about");
        Label size = Widgets.note("muted");
        list.getSelectionModel().selectFirst();
        list.getSelectionModel().selectedItemProperty().subscribe(sample -> {
            if (sample != null) {
                title.setText(sample.about().title());
                source.setText(sample.about().source());
                notes.setText(sample.about().notes());
                size.setText(
                        sample.compartments().isEmpty()
                                ? ""
                                : count(sample.compartments().size(), "compartment") + ", "
                                        + count(sample.controls().size(), "control")
                                        + (sample.limits().isEmpty()
                                                ? ""
                                                : ", " + count(sample.limits().size(), "limit")));
            }
        });
        list.setOnMouseClicked(event -> {
            if (event.getClickCount() == 2) {
                fireEvent(new ActionEvent());
            }
        });
        VBox details = new VBox(title, source, size, notes);
        details.getStyleClass().add("details");
        getStyleClass().add("gallery");
        getChildren().addAll(list, details);
    }

    static Optional<Project> sample(Overlay overlay) {
        return new Gallery(Samples.names().stream().map(Samples::load).toList()).ask(overlay, "Samples", "Open");
    }

    /** Offers a blank model and the templates. The notes that describe them here are left out of the new project. */
    static Optional<Project> template(Overlay overlay) {
        Project blank = Project.BLANK.with(draft -> draft.about =
                new About("Blank", "", "Draw the compartments and flows yourself, or paste the equations of a paper."));
        Gallery gallery = new Gallery(
                Stream.concat(Stream.of(blank), Samples.templates().stream()).toList());
        gallery.getStyleClass().add("short");
        return gallery.ask(overlay, "New model", "Create")
                .map(chosen -> chosen.equals(blank)
                        ? Project.BLANK
                        : chosen.with(
                                draft -> draft.about = new About(chosen.about().title() + " model", "", "")));
    }

    private Optional<Project> ask(Overlay overlay, String title, String verb) {
        return overlay.ask(title, this, verb, "Cancel") == 0
                ? Optional.ofNullable(list.getSelectionModel().getSelectedItem())
                : Optional.empty();
    }

    private static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    private static final class TitleCell extends ListCell<Project> {
        @Override
        protected void updateItem(@Nullable Project sample, boolean empty) {
            super.updateItem(sample, empty);
            setText(sample == null ? null : sample.about().title());
        }
    }
}
