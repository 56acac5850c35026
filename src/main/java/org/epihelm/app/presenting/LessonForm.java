package org.epihelm.app.presenting;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.epihelm.app.inputs.PickedInputs;
import org.epihelm.app.state.Document;
import org.epihelm.app.widget.Overlay;
import org.epihelm.app.widget.TickList;
import org.epihelm.app.widget.Widgets;
import org.epihelm.model.Project;
import org.epihelm.report.Chart;
import org.epihelm.report.Overview;
import org.epihelm.report.Slide;
import org.epihelm.report.inputs.LeadingInputs;

/** Asks which sliders and charts a presentation shows. */
public final class LessonForm {

    private LessonForm() {}

    public static void ask(Overlay overlay, Document document, Overview overview) {
        Project project = document.project();
        Map<String, String> inputs = new LinkedHashMap<>();
        PickedInputs.choices(project)
                .forEach((key, input) -> inputs.put(key, input.caption().label()));
        Map<String, String> figures = new LinkedHashMap<>();
        Map<String, Chart> all = Slide.choices(overview);
        all.forEach((key, chart) -> figures.put(key, chart.title()));
        Set<String> shown = Slide.of(overview).charts().stream().map(Chart::key).collect(Collectors.toSet());
        List<String> sliders = new ArrayList<>(LeadingInputs.keys(project));
        List<String> charts = new ArrayList<>(all.keySet().stream()
                .filter(key -> shown.contains(requireNonNull(all.get(key)).key()))
                .toList());
        HBox columns = new HBox(column("Sliders", inputs, sliders), column("Charts", figures, charts));
        columns.getStyleClass().addAll("form", "form-columns");
        if (overlay.ask("What a presentation shows", columns, "Keep", "Cancel") == 0) {
            document.edit(old -> old.with(draft -> {
                draft.sliders.clear();
                draft.sliders.addAll(sliders);
                draft.charts.clear();
                draft.charts.addAll(charts);
            }));
        }
    }

    private static Node column(String title, Map<String, String> choices, List<String> picked) {
        ScrollPane scroller = TickList.of(choices, picked, () -> {});
        scroller.setPrefSize(300, 340);
        return new VBox(6, Widgets.label(title, "strong"), scroller);
    }
}
