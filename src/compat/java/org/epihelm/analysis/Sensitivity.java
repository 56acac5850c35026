package org.epihelm.analysis;

import java.util.List;
import org.epihelm.model.Project;

/**
 * Keeps programs working that were written against an earlier release.
 *
 * @deprecated EpiHelm itself no longer uses this class.
 */
@Deprecated
public final class Sensitivity {
    private Sensitivity() {}

    public static double[] indices(Project project, Measure measure, Meter meter) {
        return org.epihelm.analysis.sensitivity.Sensitivity.indices(project, measure, meter);
    }

    public static List<double[]> indices(List<Project> projects, Measure measure, Meter meter) {
        return org.epihelm.analysis.sensitivity.Sensitivity.indices(projects, measure, meter);
    }
}
