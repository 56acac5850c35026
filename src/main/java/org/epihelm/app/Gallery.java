package org.epihelm.app;

import java.util.Optional;
import javafx.collections.FXCollections;
import javafx.event.ActionEvent;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.epihelm.app.widget.Widgets;
import org.epihelm.files.Samples;
import org.epihelm.model.Project;
import org.jspecify.annotations.Nullable;

/** The samples, each with its source and notes. */
final class Gallery extends HBox {
    private final ListView<Project> list = new ListView<>(FXCollections.observableArrayList(
            Samples.names().stream().map(Samples::load).toList()));

    private Gallery() {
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
                size.setText(count(sample.compartments().size(), "compartment") + ", "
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

    static Optional<Project> choose(Overlay overlay) {
        Gallery gallery = new Gallery();
        return overlay.ask("Samples", gallery, "Open", "Cancel") == 0
                ? Optional.ofNullable(gallery.list.getSelectionModel().getSelectedItem())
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
