package org.epihelm.library;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.Stability;
import org.epihelm.control.Solution;
import org.epihelm.engine.Engine;
import org.epihelm.files.ProjectFile;
import org.epihelm.fitting.Fit;
import org.epihelm.model.Project;
import org.epihelm.model.Range;

/**
 * Loads, solves, analyses, fits and plans. Each call waits for its answer, and may use all cores. Bad input throws a
 * {@link ProjectException} or a {@link FileException}, whose message names the place and the fix.
 */
public final class Epidemics {
    private Epidemics() {}

    /** Reads a project file. A project never changes: {@link Project#withValue} returns another. */
    public static Project load(Path file) {
        return ProjectFile.read(file).project();
    }

    /** Finds the best controls for the project's own values, from many starts. Check {@link Solution#converged()}. */
    public static Solution solve(Project project) {
        return Engine.of(project).optimum(Meter.NONE);
    }

    /** Finds R₀ and the equilibria, with the controls at their baselines. */
    public static Stability analyse(Project project) {
        return Engine.of(project).stability(Meter.NONE);
    }

    /** Estimates values from the project's data, by maximum likelihood. With no ids, it takes those that the project names. Check {@link Fit#settled()}. */
    public static Fit fit(Project project, String... ids) {
        List<Range> bounds = ids.length == 0
                ? project.evidence().fitted()
                : Stream.of(ids).map(id -> Fit.usualBounds(project, id)).toList();
        return Engine.of(project).fit(new Fit.Design(bounds, project.evidence().noise()), Meter.NONE, unused -> {});
    }

    /** Makes the plan from today on, for all plausible futures if the project has uncertain values. */
    public static Plan plan(Project project) {
        return new Plan(Engine.of(project).plan(Meter.NONE));
    }
}
