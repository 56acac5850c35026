package org.epihelm.app.editor.forms;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.epihelm.Internal;
import org.epihelm.app.widget.Widgets;
import org.epihelm.editing.Infections;
import org.epihelm.formula.Notation;
import org.epihelm.model.Flow;
import org.epihelm.model.Project;
import org.jspecify.annotations.Nullable;

/** Lets the user confirm which compartments are infected, and which flows are infections. */
@Internal
public final class InfectionChecks extends VBox {
    private final Set<String> compartments = new HashSet<>();
    private final Set<Integer> flows = new HashSet<>();

    public InfectionChecks() {
        super(5);
    }

    /** Lists a project's parts, ticked as it marks them, under the questions that the guess left open. */
    public void show(Project project, List<String> doubts) {
        clear();
        compartments.addAll(Infections.marked(project).compartments());
        flows.addAll(Infections.marked(project).flows());

        doubts.forEach(doubt -> getChildren().add(Widgets.note(doubt, "caution")));
        FlowPane stages = new FlowPane(14, 5);
        project.compartments()
                .forEach(compartment -> stages.getChildren()
                        .add(check(Notation.symbol(compartment.id()), compartments, compartment.id())));
        getChildren()
                .addAll(
                        Widgets.label("Which compartments are infected?", "strong"),
                        stages,
                        Widgets.label("Which flows are new infections?", "strong"));
        for (int i = 0; i < project.flows().size(); i++) {
            Flow flow = project.flows().get(i);
            getChildren()
                    .add(check(end(flow.from()) + " → " + end(flow.to()) + ":  " + Notation.of(flow.rate()), flows, i));
        }
    }

    void clear() {
        compartments.clear();
        flows.clear();
        getChildren().clear();
    }

    public Project applyTo(Project project) {
        return new Infections(compartments, flows).applyTo(project);
    }

    private static <T> CheckBox check(String text, Set<T> ticked, T item) {
        CheckBox box = Widgets.check(text, ticked.contains(item));
        box.selectedProperty().addListener((property, was, now) -> {
            if (now) {
                ticked.add(item);
            } else {
                ticked.remove(item);
            }
        });
        return box;
    }

    private static String end(@Nullable String id) {
        return id == null ? "outside" : Notation.symbol(id);
    }
}
