package org.epihelm.analysis.draws;

import java.util.List;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.analysis.Ensemble;
import org.epihelm.analysis.Span;
import org.epihelm.model.Project;
import org.epihelm.simulation.Curve;

/** Percentiles over many runs. */
@Internal
public final class Bands {
    private static final int TIMES = 151;

    private Bands() {}

    /** Returns the times at which runs are kept for a band. */
    public static double[] times(Project project) {
        return new Span(0, project.time().end()).spread(TIMES);
    }

    /** Returns a percentile at each time, over one path for each run. */
    public static Curve percentile(double[] times, List<double[]> paths, double percent) {
        return new Curve(
                times,
                IntStream.range(0, times.length)
                        .mapToDouble(k -> Ensemble.percentile(
                                paths.stream().mapToDouble(path -> path[k]).toArray(), percent))
                        .toArray());
    }
}
