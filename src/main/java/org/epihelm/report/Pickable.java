package org.epihelm.report;

import java.util.OptionalInt;

/** A drawing with points that can be clicked. */
public interface Pickable extends Drawing {
    /** Returns the point that was last drawn near a place. */
    OptionalInt pointAt(double x, double y);
}
