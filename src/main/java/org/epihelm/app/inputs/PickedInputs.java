package org.epihelm.app.inputs;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javafx.scene.layout.VBox;
import org.epihelm.app.state.Document;
import org.epihelm.model.Project;
import org.epihelm.model.Scenario;
import org.epihelm.report.inputs.ProjectInput;

/** The rows of the few inputs that a presentation shows. */
public final class PickedInputs extends VBox {

    private final List<InputRow> rows;

    public PickedInputs(Document document, List<String> keys) {
        Map<String, Input> all = choices(document.reference());
        rows = keys.stream()
                .distinct()
                .map(all::get)
                .filter(Objects::nonNull)
                .map(input -> new InputRow(input, document))
                .toList();
        getStyleClass().add("rows");
        getChildren().addAll(rows);
        show(document.project());
    }

    /** Lists what can be set, by its key in a {@link Scenario}. */
    public static Map<String, Input> choices(Project project) {
        Map<String, Input> choices = new LinkedHashMap<>();
        Inputs.of(project).stream()
                .filter(input -> !(input instanceof Input.Derived))
                .sorted(Comparator.comparing(input -> input.caption().section()))
                .forEach(input -> choices.put(ProjectInput.key(input.caption().key()), input));
        return choices;
    }

    public void show(Project project) {
        rows.forEach(row -> row.show(project));
    }
}
