package org.epihelm.report;

import java.util.List;
import org.epihelm.analysis.Measure;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.Scan;
import org.epihelm.model.Project;

/**
 * Keeps programs working that were written against an earlier release.
 *
 * @deprecated EpiHelm itself no longer uses this class.
 */
@Deprecated
public final class ScanPages {
    private ScanPages() {}

    public static Page bifurcation(Project project, Scan scan, Meter meter) {
        return org.epihelm.report.pages.ScanPages.bifurcation(project, scan, meter);
    }

    public static Page portraits(Study study, List<Grouping.Pool> axes) {
        return org.epihelm.report.pages.ScanPages.portraits(study, axes);
    }

    public static Page family(
            Project project,
            String id,
            double[] values,
            List<Grouping.Pool> pools,
            List<Integer> controls,
            Meter meter) {
        return org.epihelm.report.pages.ScanPages.family(project, id, values, pools, controls, meter);
    }

    public static Page heatMap(Project project, Scan x, Scan y, Measure measure, Meter meter) {
        return org.epihelm.report.pages.ScanPages.heatMap(project, x, y, measure, meter);
    }
}
