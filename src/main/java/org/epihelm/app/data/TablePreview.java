package org.epihelm.app.data;

import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import org.epihelm.app.state.LatestJob;
import org.epihelm.app.widget.Widgets;
import org.epihelm.files.data.DataTable;

/** The top left corner of a table as it was read, and how far a slow reading has come. */
final class TablePreview extends VBox {
    private static final int ROWS = 5;
    private static final int COLUMNS = 30;
    private static final double WIDEST_CELL = 170;

    private final GridPane grid = new GridPane();

    TablePreview(LatestJob reading) {
        grid.getStyleClass().add("listing");
        ScrollPane sideways = new ScrollPane(grid);
        sideways.setVbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        sideways.setMinHeight(USE_PREF_SIZE);
        ProgressBar bar = new ProgressBar();
        bar.setMaxWidth(Double.MAX_VALUE);
        bar.progressProperty().bind(reading.progress());
        bar.visibleProperty().bind(reading.lagging());
        setSpacing(4);
        getChildren().addAll(Widgets.label("The first rows", "strong"), sideways, bar);
    }

    void show(DataTable table) {
        grid.getChildren().clear();
        for (int column = 0; column < Math.min(COLUMNS, table.header().size()); column++) {
            grid.add(cell(table.header().get(column), "muted"), column, 0);
            for (int row = 0; row < Math.min(ROWS, table.sample().size()); row++) {
                grid.add(cell(table.sample().get(row).cell(column), "about"), column, row + 1);
            }
        }
    }

    private static Label cell(String text, String styleClass) {
        Label label = Widgets.label(text.replace('\n', ' '), styleClass);
        label.setMaxWidth(WIDEST_CELL);
        return label;
    }
}
