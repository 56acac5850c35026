package org.epihelm.report;

import java.util.List;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.Scan;
import org.epihelm.model.Project;

/**
 * Keeps programs working that were written against an earlier release.
 *
 * @deprecated EpiHelm itself no longer uses this class.
 */
@Deprecated
public final class RiskPages {
    private RiskPages() {}

    public static double usualLatest(Project project) {
        return org.epihelm.report.pages.RiskPages.usualLatest(project);
    }

    public static Page lateStart(Study study, double latest, Meter meter) {
        return org.epihelm.report.pages.RiskPages.lateStart(study, latest, meter);
    }

    public static Page robustness(Study study, List<Scan> ranges, int count, long seed, Meter meter) {
        return org.epihelm.report.pages.RiskPages.robustness(study, ranges, count, seed, meter);
    }
}
