package org.epihelm.library;

import org.epihelm.fitting.Fit;
import org.epihelm.fitting.Fitter;
import org.epihelm.analysis.Meter;
import org.epihelm.control.Monitor;
import java.nio.file.Path;
import org.epihelm.analysis.planning.Planner;
import org.epihelm.model.Project;
import org.epihelm.files.ProjectFile;
import org.epihelm.control.Solution;
import org.epihelm.control.Solver;
import org.epihelm.analysis.Stability;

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
        return Solver.solveClosely(project, Monitor.NONE);
    }

    /** Finds R₀ and the equilibria, with the controls at their baselines. */
    public static Stability analyse(Project project) {
        return Stability.of(project, Meter.NONE);
    }

    /** Estimates the values that the project names from its data, by maximum likelihood. Check {@link Fit#settled()}. */
    public static Fit fit(Project project) {
        return Fitter.fit(project, new Fit.Design(project.evidence().fitted(), project.evidence().noise()), Meter.NONE, unused -> {});
    }

    /** Makes the plan from today on, for all plausible futures if the project has uncertain values. */
    public static Plan plan(Project project) {
        return new Plan(Planner.planOf(project, Meter.NONE));
    }
}
