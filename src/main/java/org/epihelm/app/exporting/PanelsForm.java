package org.epihelm.app.exporting;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.Observable;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import org.epihelm.app.figure.Exporter;
import org.epihelm.app.widget.Overlay;
import org.epihelm.app.widget.Widgets;
import org.epihelm.report.Chart;
import org.epihelm.report.Overview;

/** Asks which charts go into a figure of several panels. */
final class PanelsForm {
    private static final int MOST_OFFERED = 40;

    record Picked(List<Chart> charts, Exporter.Form form) {}

    private PanelsForm() {}

    /** The compartments and the controls are ticked at first, as in most papers. */
    static Optional<Picked> ask(Overlay overlay, Overview overview) {
        List<Chart> all = Stream.of(
                        overview.charts().stream().limit(MOST_OFFERED),
                        overview.controls().stream(),
                        overview.extras().stream())
                .flatMap(charts -> charts)
                .toList();
        List<CheckBox> boxes = all.stream()
                .map(chart -> Widgets.check(
                        chart.title(),
                        chart.key().startsWith("pool ") || chart.key().equals("controls")))
                .toList();
        BooleanBinding any = Bindings.createBooleanBinding(
                () -> boxes.stream().anyMatch(CheckBox::isSelected),
                boxes.stream().map(CheckBox::selectedProperty).toArray(Observable[]::new));
        ScrollPane list = Widgets.scroller(new VBox(6, boxes.toArray(Node[]::new)));
        list.setPrefSize(420, Math.min(420, 26.0 * boxes.size()));
        int answer = overlay.ask(
                "One figure of several panels", list, any, "Save as PNG…", "Save as SVG…", "Save as PDF…", "Cancel");
        return answer == 3 || !any.get()
                ? Optional.empty()
                : Optional.of(new Picked(
                        IntStream.range(0, all.size())
                                .filter(i -> boxes.get(i).isSelected())
                                .mapToObj(all::get)
                                .toList(),
                        List.of(Exporter.Form.PNG, Exporter.Form.SVG, Exporter.Form.PDF)
                                .get(answer)));
    }
}
