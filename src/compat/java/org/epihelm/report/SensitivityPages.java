package org.epihelm.report;

import java.util.List;
import org.epihelm.analysis.Measure;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.Uncertainty;
import org.epihelm.model.Project;

/**
 * Keeps programs working that were written against an earlier release.
 *
 * @deprecated EpiHelm itself no longer uses this class.
 */
@Deprecated
public final class SensitivityPages {
    private SensitivityPages() {}

    public static Page indices(Project project, Measure measure, String over, double[] values, Meter meter) {
        return org.epihelm.report.pages.SensitivityPages.indices(project, measure, over, values, meter);
    }

    public static Page uncertainty(
            Project project, Uncertainty.Design design, List<Grouping.Pool> wanted, Meter meter) {
        return org.epihelm.report.pages.SensitivityPages.uncertainty(project, design, wanted, meter);
    }
}
