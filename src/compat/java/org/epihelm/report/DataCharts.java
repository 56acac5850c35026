package org.epihelm.report;

import org.epihelm.model.Observation;
import org.epihelm.model.Project;
import org.epihelm.model.TimeSeries;
import org.epihelm.report.overview.SeriesChart;
import org.epihelm.simulation.Trajectory;

/**
 * Keeps programs working that were written against an earlier release.
 *
 * @deprecated EpiHelm itself no longer uses this class.
 */
@Deprecated
public final class DataCharts {
    private DataCharts() {}

    public static Page page(Project project, Trajectory uncontrolled) {
        return org.epihelm.report.overview.DataCharts.page(project, uncontrolled);
    }

    public static Chart preview(String name, TimeSeries series) {
        return SeriesChart.asReported(Observation.unmatched(name, Observation.Kind.LEVEL, series));
    }

    public static String describe(Observation observation) {
        return org.epihelm.report.overview.DataCharts.describe(observation);
    }

    public static String flows(Observation.Flows flows) {
        return org.epihelm.report.overview.DataCharts.flows(flows);
    }
}
