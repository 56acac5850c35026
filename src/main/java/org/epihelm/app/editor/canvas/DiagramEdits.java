package org.epihelm.app.editor.canvas;

import java.util.List;
import java.util.function.UnaryOperator;
import org.epihelm.app.editor.tables.Section;
import org.epihelm.app.state.Document;
import org.epihelm.editing.Additions;
import org.epihelm.editing.FlowOutcomes;
import org.epihelm.editing.Removal;
import org.epihelm.editing.Renaming;
import org.epihelm.model.Compartment;
import org.epihelm.model.Position;
import org.epihelm.model.Project;
import org.epihelm.report.Sketch;
import org.jspecify.annotations.Nullable;

/** What the gestures on the diagram do. Each first pins every box where it is shown, so that nothing else moves. */
final class DiagramEdits {
    private final Document document;

    DiagramEdits(Document document) {
        this.document = document;
    }

    void addCompartment(String typed, Position place) {
        apply(project -> Additions.compartment(project, typed, place));
    }

    /** An end of −1 is the outside. */
    void addFlow(int from, int to) {
        apply(project -> Additions.flow(project, idAt(project, from), idAt(project, to)));
    }

    void move(int index, Position place) {
        change(index, compartment -> compartment.withPosition(place));
    }

    void toggleInfected(int index) {
        change(index, compartment -> compartment.withInfected(!compartment.infected()));
    }

    void toggleCounted(int index) {
        change(index, compartment -> compartment.withCounted(!compartment.counted()));
    }

    /** An empty name takes the flow out of its outcome. */
    void countAs(int flow, String name) {
        apply(project -> FlowOutcomes.count(project, flow, name));
    }

    void toggleInfection(int flow) {
        apply(project -> project.with(draft -> draft.flows.set(
                flow, draft.flows.get(flow).withInfection(!draft.flows.get(flow).infection()))));
    }

    void rename(int index, String id, String name) {
        apply(project -> {
            Compartment old = project.compartments().get(index);
            return Renaming.rename(
                    project.with(draft ->
                            draft.compartments.set(index, old.withLabels(old.id(), name.isEmpty() ? old.id() : name))),
                    old.id(),
                    id);
        });
    }

    /** Forgets the positions, which leaves the layout to the algorithm. */
    void tidy() {
        document.restructure(project ->
                project.with(draft -> draft.compartments.replaceAll(compartment -> compartment.withPosition(null))));
    }

    Removal removal(Section section, int index) {
        return section.rows().orElseThrow().remove().apply(pinned(document.project()), index);
    }

    private void change(int index, UnaryOperator<Compartment> edit) {
        apply(project ->
                project.with(draft -> draft.compartments.set(index, edit.apply(draft.compartments.get(index)))));
    }

    private void apply(UnaryOperator<Project> edit) {
        document.restructure(project -> edit.apply(pinned(project)));
    }

    private static Project pinned(Project project) {
        List<Position> places = Sketch.places(project);
        return project.with(draft -> draft.replaceItems(
                draft.compartments, (index, compartment) -> List.of(compartment.withPosition(places.get(index)))));
    }

    private static @Nullable String idAt(Project project, int index) {
        return index < 0 ? null : project.compartments().get(index).id();
    }
}
