package org.epihelm.app;

import java.util.List;
import java.util.Map;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.epihelm.app.widget.Overlay;
import org.epihelm.app.widget.Widgets;

/** One page on how to read and drive the window. */
final class Guide {
    private static final List<Map.Entry<String, String>> TOPICS = List.of(
            Map.entry(
                    "Reading",
                    "Solid curves are the epidemic with the best control, and dashed ones without. Headline figures read without → with."),
            Map.entry(
                    "Inputs",
                    "Drag a slider, or type a number such as 1e-5, 0,5 or 1/11.5. A typed number may lie outside the slider's range."),
            Map.entry(
                    "Your model",
                    "File › New starts one. In the Model tab, drag from the dot of a compartment to another to make a flow, then add an intervention."),
            Map.entry(
                    "Charts",
                    "Point for values, click to move the time cursor, drag to zoom, double-click to zoom out, right-click to export."),
            Map.entry(
                    "Keyboard",
                    "Tab moves between controls. The arrow keys move a slider, or the time cursor on a chart. Enter enlarges a chart."),
            Map.entry(
                    "Trust",
                    "“Converged” means that no small change of the controls lowers the cost, and that a second, tighter integration confirms it. The optimum is local: Solve › Search from several starts looks for a better one."));

    private Guide() {}

    static void show(Overlay overlay) {
        VBox page = new VBox();
        page.getStyleClass().add("guide");
        for (Map.Entry<String, String> topic : TOPICS) {
            Label text = Widgets.note("about");
            text.setText(topic.getValue());
            page.getChildren().add(new VBox(Widgets.label(topic.getKey(), "strong"), text));
        }
        overlay.ask("Quick guide", page, "Close");
    }
}
