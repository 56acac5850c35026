package org.epihelm.app.state;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.epihelm.editing.FlowOutcomes;
import org.epihelm.files.Fingerprint;
import org.epihelm.model.Project;

/** The open project as the user states it, with its file and its undo history. It belongs to the UI thread. */
public final class Document {
    /** Projects share their unchanged parts, so this many take little memory. */
    private static final int MOST_STEPS = 500;

    /** Stands for one opening of a project. Each is a new one, even of the same file. */
    public static final class Origin {
        private Origin() {}
    }

    private record Step(Project project, Project reference) {}

    private final ReadOnlyObjectWrapper<Project> project;
    private final ReadOnlyObjectWrapper<Optional<Path>> file = new ReadOnlyObjectWrapper<>(Optional.empty());
    private final ReadOnlyBooleanWrapper dragging = new ReadOnlyBooleanWrapper();
    private final ObjectProperty<Project> saved;

    /** These are kept apart from the project, since changing one is no step to undo and needs no new solve. */
    private final ReadOnlyObjectWrapper<Map<String, String>> views = new ReadOnlyObjectWrapper<>(Map.of());

    private final ObjectProperty<Map<String, String>> savedViews = new SimpleObjectProperty<>(Map.of());
    private Optional<Fingerprint> onDisk = Optional.empty();
    private final ObservableList<Step> past = FXCollections.observableArrayList();
    private final ObservableList<Step> future = FXCollections.observableArrayList();
    private Origin origin = new Origin();
    private Project reference;
    private boolean dragRecorded;

    public Document(Project first) {
        reference = first.compact().withViews(Map.of());
        project = new ReadOnlyObjectWrapper<>(reference);
        saved = new SimpleObjectProperty<>(reference);
        views.set(first.views());
        savedViews.set(first.views());
    }

    public Project project() {
        return project.get();
    }

    /** Invalidation listeners hear of every edit and every opening. */
    public ReadOnlyObjectProperty<Project> projectProperty() {
        return project.getReadOnlyProperty();
    }

    /** The project as it was opened or last {@linkplain #restructure restructured}. Sliders are made for it, and reset to it. */
    public Project reference() {
        return reference;
    }

    public Origin origin() {
        return origin;
    }

    public ReadOnlyObjectProperty<Optional<Path>> file() {
        return file.getReadOnlyProperty();
    }

    public ReadOnlyBooleanProperty dragging() {
        return dragging.getReadOnlyProperty();
    }

    public BooleanBinding changed() {
        return Bindings.createBooleanBinding(
                () -> !project().equals(saved.get()) || !views.get().equals(savedViews.get()),
                project,
                saved,
                views,
                savedViews);
    }

    public BooleanBinding nothingToUndo() {
        return Bindings.isEmpty(past);
    }

    public BooleanBinding nothingToRedo() {
        return Bindings.isEmpty(future);
    }

    /** The options of the views, by name. */
    public ReadOnlyObjectProperty<Map<String, String>> views() {
        return views.getReadOnlyProperty();
    }

    public void setViews(Map<String, String> options) {
        Map<String, String> all = new HashMap<>(views.get());
        all.putAll(options);
        all.values().removeIf(String::isEmpty);
        views.set(Map.copyOf(all));
    }

    /** Returns the project with the options of its views. */
    public Project forSaving() {
        return project().withViews(views.get());
    }

    public void open(Project whole, Optional<Path> from) {
        Project opened = whole.compact().withViews(Map.of());
        views.set(whole.views());
        savedViews.set(whole.views());
        origin = new Origin();
        reference = opened;
        past.clear();
        future.clear();
        dragRecorded = false;
        saved.set(opened);
        onDisk = Optional.empty();
        file.set(from);
        project.set(opened);
        dragging.set(false);
    }

    /** Returns what the project's file held when it was last read or written here. */
    public Optional<Fingerprint> onDisk() {
        return onDisk;
    }

    public void setOnDisk(Optional<Fingerprint> content) {
        onDisk = content;
    }

    /** Says that the project as it stands is in no file. */
    public void markUnsaved() {
        saved.set(null);
    }

    public void markSaved(Path to) {
        saved.set(project());
        savedViews.set(views.get());
        file.set(Optional.of(to));
    }

    /** Changes values. */
    public void edit(UnaryOperator<Project> change) {
        record(change.apply(project()), reference);
    }

    /** Changes anything, including which values there are. */
    public void restructure(UnaryOperator<Project> change) {
        Project edited = FlowOutcomes.following(project(), change.apply(project()));
        record(edited, edited);
    }

    private void record(Project edited, Project newReference) {
        if (edited.equals(project())) {
            return;
        }
        if (!dragRecorded) {
            past.add(new Step(project(), reference));
            if (past.size() > MOST_STEPS) {
                past.remove(0);
            }
        }
        dragRecorded = dragging.get();
        future.clear();
        reference = newReference;
        project.set(edited);
    }

    /** All the edits from here to {@link #endDrag} are one step of undo. */
    public void beginDrag() {
        dragging.set(true);
    }

    public void endDrag() {
        dragRecorded = false;
        dragging.set(false);
    }

    public void undo() {
        step(past, future);
    }

    public void redo() {
        step(future, past);
    }

    private void step(List<Step> from, List<Step> to) {
        dragRecorded = false;
        if (!from.isEmpty()) {
            to.add(new Step(project(), reference));
            Step next = from.remove(from.size() - 1);
            reference = next.reference();
            project.set(next.project());
        }
    }
}
