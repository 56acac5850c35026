package org.epihelm.report.chart;

import org.epihelm.Internal;

/** How much of its axes a chart shows. Charts that are stacked share one time axis, under the last. */
@Internal
public enum ChartLook {
    WHOLE,
    /** The top of a stack, with room for a button before its title. */
    MAIN,
    /** As {@link #MAIN}, with nothing below it. */
    MAIN_ALONE,
    LANE,
    LAST_LANE,
    /** A small chart with no axes, which gives its highest value instead. */
    TILE;

    boolean labelsTime() {
        return this == WHOLE || this == MAIN_ALONE || this == LAST_LANE;
    }

    boolean isLane() {
        return this == LANE || this == LAST_LANE;
    }
}
