package org.epihelm.report.overview;

import org.epihelm.Internal;
import org.epihelm.report.Chart;
import org.epihelm.report.chart.ChartLook;

/** A chart, and the form that it takes in its place. */
@Internal
public record Panel(Chart chart, ChartLook look) {}
