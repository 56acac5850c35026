package org.epihelm.app.figure;

/** Hears what is drawn on a chart, in the chart's own units. */
public interface Brush {
    /** Marks the start of one step of undo. */
    void begin();

    /** Takes back the last step, and says whether there was one. */
    boolean undo();

    void stroke(double fromX, double fromY, double toX, double toY);

    /** Raises the curve at one place by a share of the axis, as the arrow keys ask. */
    void nudge(double x, double share);
}
