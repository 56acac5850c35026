package org.epihelm.report;

import org.epihelm.control.Solution;
import org.epihelm.model.Project;
import org.epihelm.simulation.Trajectory;

/**
 * Keeps programs working that were written against an earlier release.
 *
 * @deprecated EpiHelm itself no longer uses this class.
 */
@Deprecated
public final class RunTables {
    private RunTables() {}

    public static Table trajectories(Project project, Solution solution) {
        return org.epihelm.report.export.RunTables.trajectories(project, solution);
    }

    public static Table uncontrolled(Project project, Trajectory run) {
        return org.epihelm.report.export.RunTables.uncontrolled(project, run);
    }

    public static Table controls(Project project, Solution solution) {
        return org.epihelm.report.export.RunTables.controls(project, solution);
    }

    public static Table parameters(Project project) {
        return org.epihelm.report.export.RunTables.parameters(project);
    }
}
