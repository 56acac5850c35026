package org.epihelm.report.headline;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.control.Trial;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.report.Chart;
import org.epihelm.report.Clock;
import org.epihelm.report.Percent;

/** How the levels of a control are written. */
@Internal
public enum ControlUnit {
    /** From none to all of something, such as the contacts that are cut. */
    SHARE,
    /** The share of a compartment that it moves in one unit of time. */
    SHARE_PER_TIME,
    LEVEL;

    /** A control is a share if it lies between 0 and 1, and a share per time if a flow is just it times its source. */
    public static ControlUnit of(Project project, int control) {
        return of(Dynamics.of(project), control);
    }

    public static ControlUnit of(Dynamics dynamics, int control) {
        Project project = dynamics.project();
        double[] low = new double[dynamics.controls()];
        double[] high = new double[low.length];
        for (double time : new double[] {0, dynamics.end() / 2, dynamics.end()}) {
            dynamics.settings().bounds(time, low, high);
            if (low[control] < 0 || high[control] > 1) {
                return LEVEL;
            }
        }
        double[] state = new double[dynamics.size()];
        double[] initial = dynamics.initialState();
        Arrays.setAll(state, i -> i < project.compartments().size() ? 1 + Math.abs(initial[i]) : initial[i]);
        double[] levels = new double[low.length];
        double[] idle = dynamics.rates(dynamics.end(), state, levels);
        levels[control] = 1;
        double[] active = dynamics.rates(dynamics.end(), state, levels);
        return IntStream.range(0, idle.length)
                        .anyMatch(flow -> dynamics.source(flow) >= 0
                                && Math.abs((active[flow] - idle[flow]) / state[dynamics.source(flow)] - 1) < 1e-9)
                ? SHARE_PER_TIME
                : SHARE;
    }

    public Chart.Scale scale() {
        return this == LEVEL ? Chart.Scale.LINEAR : Chart.Scale.PERCENT;
    }

    public String title(Clock clock) {
        return this == SHARE_PER_TIME ? "share per " + clock.unit() : "level";
    }

    /** Returns a level as a cell of a table. */
    public Object cell(double level) {
        return this == LEVEL ? (Object) level : new Percent(level);
    }

    public static double highest(Project project, int control) {
        Dynamics dynamics = Dynamics.of(project);
        double[] high = new double[dynamics.controls()];
        return Arrays.stream(Trial.evenTimes(project))
                .map(time -> {
                    dynamics.settings().bounds(time, new double[high.length], high);
                    return high[control];
                })
                .max()
                .orElseThrow();
    }
}
