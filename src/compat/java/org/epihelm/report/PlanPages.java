package org.epihelm.report;

import java.util.List;
import java.util.Optional;
import org.epihelm.analysis.planning.DoseForm;
import org.epihelm.analysis.planning.OrderedPlan;
import org.epihelm.control.GivenPlan;
import org.epihelm.control.Solution;
import org.epihelm.control.SteppedPlan;
import org.epihelm.control.Stepping;
import org.epihelm.control.Trial;
import org.epihelm.control.check.FailureReasons;
import org.epihelm.control.stepped.PlanForm;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.report.planning.SchedulePage;

/**
 * Keeps programs working that were written against an earlier release.
 *
 * @deprecated EpiHelm itself no longer uses this class.
 */
@Deprecated
public final class PlanPages {
    public static final String DRAWN = org.epihelm.report.pages.PlanPages.DRAWN;

    private PlanPages() {}

    public static Optional<Page> lacking(Study study) {
        return org.epihelm.report.pages.PlanPages.lacking(study);
    }

    public static Page stepped(Study study, Stepping stepping, SteppedPlan plan) {
        Project project = study.project();
        Solution run = GivenPlan.of(
                plan.trial(),
                plan.settled(),
                plan.trial().keepsLimits() ? "" : FailureReasons.OUT_OF_REACH,
                study.solution().uncontrolled());
        return SchedulePage.of(
                new OrderedPlan(
                        project,
                        PlanForm.of(Dynamics.of(project), stepping),
                        DoseForm.none(project),
                        plan.levels(),
                        run,
                        Optional.empty()),
                Optional.of(study.solution()));
    }

    public static Page own(Study study, int control, Trial trial, boolean withOptimum) {
        return org.epihelm.report.pages.PlanPages.own(study, control, trial, withOptimum);
    }

    public static List<Integer> switchedOn(Project project) {
        return org.epihelm.report.headline.ActiveControls.of(project);
    }

    public static String name(Project project, int control) {
        return org.epihelm.report.pages.PlanPages.name(project, control);
    }

    public static String against(double cost, double optimum) {
        return org.epihelm.report.pages.PlanPages.against(cost, optimum);
    }

    public static double highest(Project project, int control) {
        return org.epihelm.report.headline.ControlUnit.highest(project, control);
    }
}
