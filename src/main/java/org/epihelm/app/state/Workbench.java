package org.epihelm.app.state;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.epihelm.control.Stepping;
import org.epihelm.formula.FormulaException;
import org.epihelm.formula.NumberText;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.report.Grouping;

/** The state that all views share. */
public record Workbench(Document document, SolverService solver, Viewing viewing, Threads threads) {
    public static Workbench of(Project first, Threads threads) {
        Document document = new Document(first);
        return new Workbench(document, new SolverService(document, threads, System::nanoTime), new Viewing(), threads);
    }

    /** A report follows the options of the schedule even before its view has been opened. */
    private static Optional<Stepping> savedStepping(Project project) {
        String period = project.views().get("Schedule/Hold each level for");
        String levels = project.views().getOrDefault("Schedule/Levels", "");
        try {
            return period == null && levels.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new Stepping(
                            period == null ? Stepping.usualPeriod(project.time()) : NumberText.parse(period),
                            Arrays.stream(NumberText.parseList(levels)).boxed().toList()));
        } catch (FormulaException | ProjectException e) {
            return Optional.empty();
        }
    }

    /** Opens a project, and forgets how the last one was being solved and looked at. */
    public void open(Project project, Optional<Path> file) {
        document.open(project, file);
        solver.group().set(Grouping.ALL);
        solver.method().set(SolveMethod.SAFEGUARDED);
        viewing.setStepping(savedStepping(project));
        viewing.setStep(-1);
        viewing.resetZoom();
        viewing.moveCursor(0);
    }
}
