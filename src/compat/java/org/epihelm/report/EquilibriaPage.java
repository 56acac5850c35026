package org.epihelm.report;

import org.epihelm.analysis.Stability;
import org.epihelm.model.Project;

/**
 * Keeps programs working that were written against an earlier release.
 *
 * @deprecated EpiHelm itself no longer uses this class.
 */
@Deprecated
public final class EquilibriaPage {
    private EquilibriaPage() {}

    public static Page of(Project project, Stability stability) {
        return org.epihelm.report.pages.EquilibriaPage.of(project, stability);
    }
}
