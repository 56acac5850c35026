package org.epihelm.app.exporting;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.epihelm.app.widget.Widgets;
import org.epihelm.report.Figure;
import org.epihelm.report.chart.Wording;

/** A field for each title and axis label of a figure. */
final class LabelFields extends VBox {
    /** Of more, as many panels have, only the titles and the axes are offered. */
    private static final int MOST_WITH_UNITS = 9;

    private static final int MOST_IN_VIEW = 6;
    private static final double ROW = 36;

    private final Map<Wording.Label, TextField> fields = new LinkedHashMap<>();
    private final TextField upright = new TextField();

    LabelFields(Figure figure) {
        getStyleClass().add("fields");
        List<Wording.Label> labels = Wording.labels(figure.drawing(), figure.width(), figure.height());
        labels.stream()
                .filter(label -> labels.size() <= MOST_WITH_UNITS || label.role() != Wording.Role.UNIT)
                .forEach(label -> {
                    fields.put(label, new TextField(label.text()));
                    getChildren()
                            .add(Widgets.option(
                                    switch (label.role()) {
                                        case TITLE -> "Title";
                                        case UNIT -> "Subtitle";
                                        case AXIS -> "Axis";
                                    },
                                    requireNonNull(fields.get(label))));
                });
        upright.setPromptText("None");
        getChildren().add(Widgets.option("Left edge", upright));
        Stream.concat(fields.values().stream(), Stream.of(upright)).forEach(field -> field.setPrefColumnCount(22));
    }

    /** Returns the fields, in a pane that scrolls if there are many. */
    Region view() {
        if (getChildren().size() <= MOST_IN_VIEW) {
            return this;
        }
        ScrollPane pane = Widgets.scroller(this);
        pane.setPrefViewportHeight(MOST_IN_VIEW * ROW);
        return pane;
    }

    Figure applied(Figure figure) {
        return figure.worded(
                fields.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey,
                                field -> field.getValue().getText().strip())),
                upright.getText().strip());
    }
}
