package org.epihelm.analysis;

import java.util.List;
import java.util.Optional;
import org.epihelm.control.Solution;
import org.epihelm.control.search.Solver;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;

/** The same project, solved afresh for each of several values of one parameter. */
public record Family(String id, List<Member> members) {
    /** A member has a solution, which may not have converged, or else the fault that its value causes. */
    public record Member(double value, Optional<Solution> solution, String fault) {}

    public static Family of(Project project, String id, double[] values, Meter meter) {
        return new Family(id, meter.map(values.length, i -> {
            Project changed = project.withValue(id, values[i]);
            try {
                return new Member(values[i], Optional.of(Solver.solveClosely(changed, meter::requested)), "");
            } catch (ProjectException e) {
                return new Member(values[i], Optional.empty(), String.valueOf(e.getMessage()));
            }
        }));
    }
}
