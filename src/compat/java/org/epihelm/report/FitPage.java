package org.epihelm.report;

import java.util.List;
import org.epihelm.fitting.Fit;
import org.epihelm.model.Noise;
import org.epihelm.model.Project;
import org.epihelm.simulation.Cancellation;

/**
 * Keeps programs working that were written against an earlier release.
 *
 * @deprecated EpiHelm itself no longer uses this class.
 */
@Deprecated
public final class FitPage {
    private FitPage() {}

    public static Page soFar(Project project, Noise noise, Cancellation cancellation) {
        return org.epihelm.report.pages.FitPage.soFar(project, noise, cancellation);
    }

    public static Page of(Fit fit, Cancellation cancellation) {
        return org.epihelm.report.pages.FitPage.of(fit, cancellation);
    }

    public static List<String> warnings(Fit fit) {
        return org.epihelm.report.pages.FitPage.warnings(fit);
    }
}
