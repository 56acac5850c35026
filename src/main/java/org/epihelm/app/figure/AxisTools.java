package org.epihelm.app.figure;

import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.HBox;
import org.epihelm.app.state.Viewing;
import org.epihelm.app.widget.Widgets;

/** The switch for the log scale, and a way back from a zoom. */
public final class AxisTools extends HBox {
    public AxisTools(Viewing viewing) {
        Button reset = new Button("Reset zoom");
        reset.setOnAction(event -> viewing.resetZoom());
        Widgets.showWhile(reset, viewing.zoom().isNotEqualTo(Viewing.Span.WHOLE));
        CheckBox logarithmic = new CheckBox("Log scale");
        logarithmic.selectedProperty().bindBidirectional(viewing.logarithmic());
        getStyleClass().add("tool-row");
        getChildren().addAll(reset, logarithmic);
    }
}
