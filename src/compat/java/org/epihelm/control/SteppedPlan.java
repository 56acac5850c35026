package org.epihelm.control;

import org.epihelm.control.problem.PeriodProblem;
import org.epihelm.control.stepped.PlanForm;
import org.epihelm.control.stepped.SteppedSearch;
import org.epihelm.model.Computation;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;

/**
 * Controls that are held constant through each period.
 *
 * @param edges the start of each period from today on, and then the end
 * @param levels by period and then by control
 * @param settled false if the search stopped short of a local optimum. Among set levels, one is where no single step helps
 * @deprecated EpiHelm itself no longer uses this class.
 */
@Deprecated
public record SteppedPlan(double[] edges, double[][] levels, Trial trial, boolean settled) {
    /** Optimises the levels, starting from the means of a converged solution. */
    public static SteppedPlan of(Project project, Solution optimum, Stepping stepping, Monitor monitor) {
        Computation.PLAN.require(project);
        Dynamics dynamics = Dynamics.of(project);
        PlanForm form = PlanForm.of(dynamics, stepping);
        PeriodProblem.Optimum found = SteppedSearch.from(optimum, dynamics, form, monitor);
        double[][] levels = form.levels(found.values(), dynamics.controls());
        return new SteppedPlan(
                form.edges(), levels, Trial.of(dynamics, form.schedule(dynamics, levels), monitor), found.settled());
    }
}
