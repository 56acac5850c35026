package org.epihelm.control;

import org.epihelm.model.Project;
import org.epihelm.simulation.Trajectory;
import org.jspecify.annotations.Nullable;

/**
 * Keeps programs working that were written against an earlier release.
 *
 * @deprecated EpiHelm itself no longer uses this class.
 */
@Deprecated
public final class Solver {
    private Solver() {}

    public static Solution solve(Project project, Monitor monitor) {
        return org.epihelm.control.search.Solver.solve(project, monitor);
    }

    public static Solution resolve(Project project, @Nullable Solution previous, Monitor monitor) {
        return org.epihelm.control.search.Solver.resolve(project, previous, monitor);
    }

    public static Solution search(Project project, Monitor monitor) {
        return org.epihelm.control.search.Solver.search(project, monitor);
    }

    public static Solution widen(Project project, Solution first, Monitor monitor) {
        return org.epihelm.control.search.Solver.widen(project, first, monitor);
    }

    public static Solution searchWidely(Project project, int starts, Monitor monitor) {
        return org.epihelm.control.search.Solver.searchWidely(project, starts, monitor);
    }

    public static Solution solveClosely(Project project, Monitor monitor) {
        return org.epihelm.control.search.Solver.solveClosely(project, monitor);
    }

    public static Solution polish(Project project, Solution first, Monitor monitor) {
        return org.epihelm.control.search.Solver.polish(project, first, monitor);
    }

    public static Solution follow(Project project, Solution known, Monitor monitor) {
        return org.epihelm.control.search.Solver.follow(project, known, monitor);
    }

    public static Solution solveNear(Project project, Trajectory run, Monitor monitor) {
        return org.epihelm.control.search.Solver.solveNear(project, run, monitor);
    }

    public static Solution merge(Project project, Solution first, Solution second) {
        return org.epihelm.control.search.Solver.merge(project, first, second);
    }
}
