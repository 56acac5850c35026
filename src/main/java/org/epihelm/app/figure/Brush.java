package org.epihelm.app.figure;

/** Hears what is drawn on a chart, in the chart's own units. */
public interface Brush {
    void stroke(double fromX, double fromY, double toX, double toY);

    /** Raises the curve at one place by a share of the axis, as the arrow keys ask. */
    void nudge(double x, double share);
}
