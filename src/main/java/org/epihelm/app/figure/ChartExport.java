package org.epihelm.app.figure;

/** Saves one chart to a file that the user chooses. */
public interface ChartExport {
    void png(ChartView view);

    void csv(ChartView view);
}
