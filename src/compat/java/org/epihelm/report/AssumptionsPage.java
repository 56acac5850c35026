package org.epihelm.report;

import org.epihelm.model.Project;

/**
 * Keeps programs working that were written against an earlier release.
 *
 * @deprecated EpiHelm itself no longer uses this class.
 */
@Deprecated
public final class AssumptionsPage {
    private AssumptionsPage() {}

    public static Page of(Project project) {
        return org.epihelm.report.pages.AssumptionsPage.of(project);
    }

    public static Table flows(Project project) {
        return org.epihelm.report.pages.AssumptionsPage.flows(project);
    }
}
