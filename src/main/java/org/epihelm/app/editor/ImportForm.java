package org.epihelm.app.editor;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.scene.control.ScrollPane;
import org.epihelm.app.editor.forms.InfectionChecks;
import org.epihelm.app.widget.Overlay;
import org.epihelm.app.widget.Widgets;
import org.epihelm.editing.TransmissionCycles;
import org.epihelm.files.sbml.Sbml;
import org.epihelm.model.Project;

/** Shows what an import assumed, and lets the user confirm the infections. */
public final class ImportForm {
    private ImportForm() {}

    public static Optional<Project> confirm(Overlay overlay, Sbml.Import read) {
        InfectionChecks checks = new InfectionChecks();
        List<String> doubts = new TransmissionCycles(read.project())
                .doubts().stream().filter(read.notes()::contains).toList();
        checks.show(read.project(), doubts);
        checks.getChildren()
                .add(
                        0,
                        Widgets.note(
                                "The ticks are a guess, and R₀ depends on them. "
                                        + read.notes().stream()
                                                .filter(note -> !doubts.contains(note))
                                                .collect(Collectors.joining(" ")),
                                "muted"));
        ScrollPane scroller = Widgets.scroller(checks);
        scroller.getStyleClass().add("form");
        scroller.setPrefWidth(720);
        scroller.setMaxHeight(440);
        return overlay.ask("Import “" + read.project().about().title() + "”", scroller, "Import", "Cancel") == 0
                ? Optional.of(checks.applyTo(read.project()))
                : Optional.empty();
    }
}
