package org.epihelm.app;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.scene.control.Label;
import org.epihelm.app.state.Document;
import org.epihelm.app.state.LatestJob;
import org.epihelm.app.state.Preferences;
import org.epihelm.app.state.Workbench;
import org.epihelm.app.widget.Widgets;
import org.epihelm.files.FileException;
import org.epihelm.files.ProjectFile;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.report.PageFiles;

/** Opens and saves projects, and asks before changes are lost. */
final class ProjectActions {
    private final Workbench workbench;
    private final FileChoosers choosers;
    private final Preferences preferences;
    private final Notices notices;
    private final Overlay overlay;
    private final LatestJob reading;

    ProjectActions(
            Workbench workbench, FileChoosers choosers, Preferences preferences, Notices notices, Overlay overlay) {
        this.overlay = overlay;
        this.workbench = workbench;
        this.choosers = choosers;
        this.preferences = preferences;
        this.notices = notices;
        reading = new LatestJob(workbench.threads());
    }

    void open() {
        choosers.fileToOpen().ifPresent(this::open);
    }

    /** The question about changes comes after reading, so that a file that fails to open costs nothing. */
    void open(Path file) {
        reading.submit(
                cancellation -> ProjectFile.read(file),
                read -> {
                    if (mayLeave()) {
                        workbench.open(read.project(), Optional.of(file));
                        preferences.remember(file);
                        notices.warn(read.warnings().stream().limit(3).collect(Collectors.joining("\n")));
                    }
                },
                notices::warn);
    }

    void openSample(Project sample) {
        if (mayLeave()) {
            reading.cancel();
            notices.dismiss();
            workbench.open(sample, Optional.empty());
        }
    }

    /** Says whether the project was saved. */
    boolean save() {
        return workbench.document().file().get().map(this::write).orElseGet(this::saveAs);
    }

    boolean saveAs() {
        Document document = workbench.document();
        String name = document.file()
                .get()
                .map(file -> file.getFileName().toString().replaceFirst("\\.[^.]*$", ""))
                .orElse(PageFiles.stem(document.project().about().title()));
        return choosers.fileToWrite("Save the project", name + ".json")
                .map(this::write)
                .orElse(false);
    }

    /** Says whether the open project may be closed, after offering to save any changes. */
    boolean mayLeave() {
        if (!workbench.document().changed().get()) {
            return true;
        }
        Label question = Widgets.note("prompt");
        question.setText("Save your changes to “"
                + workbench.document().project().about().title() + "”?");
        return switch (overlay.ask("Unsaved changes", question, "Save", "Discard", "Cancel")) {
            case 0 -> save();
            case 1 -> true;
            default -> false;
        };
    }

    private boolean write(Path file) {
        try {
            // A file that could not be opened again must not replace one that can.
            Dynamics.of(workbench.document().project());
            ProjectFile.write(file, workbench.document().project());
        } catch (ProjectException | FileException e) {
            notices.warn("Not saved. " + e.getMessage());
            return false;
        }
        workbench.document().markSaved(file);
        preferences.remember(file);
        notices.tell("Saved " + file);
        return true;
    }
}
