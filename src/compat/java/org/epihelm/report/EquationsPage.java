package org.epihelm.report;

import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;

/**
 * Keeps programs working that were written against an earlier release.
 *
 * @deprecated EpiHelm itself no longer uses this class.
 */
@Deprecated
public final class EquationsPage {
    private EquationsPage() {}

    public static Page of(Project project, Cancellation cancellation) {
        return org.epihelm.report.pages.EquationsPage.of(project, cancellation);
    }
}
