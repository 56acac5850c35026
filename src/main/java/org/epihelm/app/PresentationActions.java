package org.epihelm.app;

import java.util.Optional;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.scene.input.KeyCombination;
import javafx.stage.Stage;
import org.epihelm.app.figure.Exporter;
import org.epihelm.app.presenting.LessonForm;
import org.epihelm.app.presenting.Presenter;
import org.epihelm.app.state.Workbench;
import org.epihelm.app.widget.Overlay;

/** Swaps the window's usual content for a presentation on the full screen, and back. */
final class PresentationActions {
    private final Stage stage;
    private final Workbench workbench;
    private final Exporter exporter;
    private final Overlay overlay;
    private final Notices notices;
    private final ReadOnlyObjectWrapper<Optional<Presenter>> presenter = new ReadOnlyObjectWrapper<>(Optional.empty());

    PresentationActions(Stage stage, Workbench workbench, Exporter exporter, Overlay overlay, Notices notices) {
        this.stage = stage;
        this.workbench = workbench;
        this.exporter = exporter;
        this.overlay = overlay;
        this.notices = notices;
    }

    /** What stands in place of the usual content, if anything. */
    ReadOnlyObjectProperty<Optional<Presenter>> presenter() {
        return presenter.getReadOnlyProperty();
    }

    void start() {
        if (workbench.solver().current().isEmpty()) {
            notices.warn("There is no result to present yet. Fix the model, or wait for the solve.");
        } else if (presenter.get().isEmpty()) {
            presenter.set(Optional.of(new Presenter(workbench, exporter, this::end)));
            stage.setFullScreenExitKeyCombination(KeyCombination.NO_MATCH);
            stage.setFullScreen(true);
        }
    }

    void arrange() {
        workbench
                .solver()
                .current()
                .ifPresent(result -> LessonForm.ask(overlay, workbench.document(), result.overview()));
    }

    private void end() {
        presenter.get().ifPresent(Presenter::end);
        stage.setFullScreen(false);
        presenter.set(Optional.empty());
    }
}
