package org.epihelm.app;

import javafx.application.Platform;
import javafx.collections.FXCollections;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.stage.Window;
import org.epihelm.app.widget.Widgets;
import org.epihelm.files.Samples;
import org.epihelm.model.Project;
import org.jspecify.annotations.Nullable;

/** The samples, each with its source and notes. */
final class Gallery extends Dialog<Project> {
    private static final double LIST_WIDTH = 560;
    private static final double DETAILS_WIDTH = 400;
    private static final double HEIGHT = 400;

    Gallery(Window owner) {
        initOwner(owner);
        setTitle("Samples");
        ListView<Project> list = new ListView<>(FXCollections.observableArrayList(
                Samples.names().stream().map(Samples::load).toList()));
        list.setId("gallery");
        list.setCellFactory(view -> new TitleCell());
        Label title = Widgets.note("project-title");
        Label source = Widgets.note("muted");
        Label notes = Widgets.note("about");
        Label size = Widgets.note("muted");
        list.getSelectionModel().selectedItemProperty().addListener((property, was, sample) -> {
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
        list.getSelectionModel().selectFirst();
        VBox details = new VBox(title, source, size, notes);
        details.getStyleClass().add("details");
        list.setPrefSize(LIST_WIDTH, HEIGHT);
        list.setMinSize(LIST_WIDTH, HEIGHT);
        details.setPrefWidth(DETAILS_WIDTH);
        HBox content = new HBox(list, details);
        content.getStyleClass().add("gallery");
        ButtonType open = new ButtonType("Open", ButtonBar.ButtonData.OK_DONE);
        getDialogPane().setContent(content);
        getDialogPane().getButtonTypes().addAll(open, new ButtonType("Cancel", ButtonBar.ButtonData.CANCEL_CLOSE));
        setResultConverter(
                button -> open.equals(button) ? list.getSelectionModel().getSelectedItem() : null);
        Button confirm = (Button) getDialogPane().lookupButton(open);
        list.setOnMouseClicked(event -> {
            if (event.getClickCount() == 2) {
                confirm.fire();
            }
        });
        list.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ENTER) {
                confirm.fire();
            } else if (event.getCode() == KeyCode.ESCAPE) {
                close();
            }
        });
        setOnShown(event -> Platform.runLater(list::requestFocus));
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
