package org.epihelm.app.page;

import java.util.List;
import java.util.Map;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.epihelm.Internal;
import org.epihelm.app.figure.Exporter;
import org.epihelm.app.figure.Picture;
import org.epihelm.app.state.Viewing;
import org.epihelm.app.widget.Widgets;
import org.epihelm.report.ChartDrawing;
import org.epihelm.report.Page;
import org.epihelm.report.Passage;
import org.epihelm.report.Viewport;

/** A page outside the tabs: its first chart, above its text. */
@Internal
public final class PageView extends VBox {
    private final Label opening = Widgets.note("strong");
    private final Picture chart;
    private final ReadingPane reading;

    public PageView(Viewing viewing, Exporter exporter) {
        chart = new Picture(viewing);
        reading = new ReadingPane(viewing, exporter);
        ScrollPane text = Widgets.scroller(reading);
        text.setPrefHeight(0);
        chart.managedProperty().bind(chart.visibleProperty());
        setVgrow(chart, Priority.ALWAYS);
        setVgrow(text, Priority.ALWAYS);
        opening.setId("page-opening");
        setSpacing(6);
        getChildren().addAll(opening, chart, text);
    }

    /** A heading at its start goes above the chart. */
    public void show(Page page) {
        List<Passage> passages = page.reading();
        boolean headed = !passages.isEmpty() && passages.get(0) instanceof Passage.Heading;
        opening.setText(headed ? ((Passage.Heading) passages.get(0)).text() : "");
        reading.show(passages.subList(headed ? 1 : 0, passages.size()), Map.of());
        chart.setVisible(!page.charts().isEmpty());
        page.charts().stream()
                .findFirst()
                .ifPresent(first -> chart.show(new ChartDrawing(first, Viewport.whole(first, false))));
    }
}
