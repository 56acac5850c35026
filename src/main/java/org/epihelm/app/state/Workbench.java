package org.epihelm.app.state;

import java.nio.file.Path;
import java.util.Optional;
import org.epihelm.model.Project;
import org.epihelm.report.Grouping;

/** The state that all views share. */
public record Workbench(Document document, SolverService solver, Viewing viewing, Threads threads) {
    public static Workbench of(Project first, Threads threads) {
        Document document = new Document(first);
        return new Workbench(document, new SolverService(document, threads, System::nanoTime), new Viewing(), threads);
    }

    /** Opens a project, and forgets how the last one was being solved and looked at. */
    public void open(Project project, Optional<Path> file) {
        document.open(project, file);
        solver.group().set(Grouping.ALL);
        solver.method().set(SolveMethod.SAFEGUARDED);
        viewing.setStepping(Optional.empty());
        viewing.setStep(-1);
        viewing.resetZoom();
        viewing.moveCursor(
                project.time().now() > 0 ? project.time().now() / project.time().end() : 0);
    }
}
