package org.epihelm.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.epihelm.analysis.outcomes.Metric;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;

/**
 * A measure over a grid of two parameters, with R₀ beside it.
 *
 * @param values by the position along {@code x}, then along {@code y}; NaN where there is no value
 */
public record Surface(Scan x, Scan y, Metric metric, double[][] values, double[][] r0) {
    private static final int POINTS = 41;

    /** Each point is then a whole solve. */
    private static final int POINTS_OF_COST = 17;

    public Surface(Scan x, Scan y, Measure measure, double[][] values, double[][] r0) {
        this(x, y, (Metric) measure, values, r0);
    }

    public Measure measure() {
        return Measure.nearest(metric);
    }

    public static Surface of(Project project, Scan x, Scan y, Measure measure, Meter meter) {
        return of(project, x, y, (Metric) measure, meter);
    }

    public static Surface of(Project project, Scan x, Scan y, Metric measure, Meter meter) {
        if (x.id().equals(y.id())) {
            throw new ProjectException(
                    Place.NOWHERE, "Both axes have \"" + x.id() + "\". Choose two different parameters.");
        }
        int n = measure.optimises() ? POINTS_OF_COST : POINTS;
        double[][] values = new double[n][n];
        double[][] r0 = new double[n][n];
        ToDoubleFunction<Project> value = measure.around(project, meter);
        List<double[]> cells = meter.map(n * n, cell -> {
            int column = cell / n;
            Project changed = project.withValue(x.id(), x.span().at(column / (n - 1.0)))
                    .withValue(y.id(), y.span().at(cell % n / (n - 1.0)));
            double basic = Measure.R0.of(changed, meter);
            return new double[] {measure.equals(Measure.R0) ? basic : value.applyAsDouble(changed), basic};
        });
        for (int cell = 0; cell < cells.size(); cell++) {
            values[cell / n][cell % n] = cells.get(cell)[0];
            r0[cell / n][cell % n] = cells.get(cell)[1];
        }
        return new Surface(x, y, measure, values, r0);
    }

    /** Returns the line R₀ = 1 as segments {x₁, y₁, x₂, y₂}, by cutting each cell into two triangles. */
    public List<double[]> threshold() {
        List<double[]> segments = new ArrayList<>();
        for (int i = 1; i < r0.length; i++) {
            for (int j = 1; j < r0.length; j++) {
                for (int[] corner : new int[][] {{i, j - 1}, {i - 1, j}}) {
                    int[] low = {i - 1, j - 1};
                    int[] high = {i, j};
                    double[] ends = Stream.of(crossing(low, corner), crossing(corner, high), crossing(high, low))
                            .flatMapToDouble(Arrays::stream)
                            .toArray();
                    if (ends.length == 4) {
                        segments.add(ends);
                    }
                }
            }
        }
        return segments;
    }

    private double[] crossing(int[] from, int[] to) {
        double a = r0[from[0]][from[1]] - 1;
        double b = r0[to[0]][to[1]] - 1;
        if (Double.isNaN(a + b) || (a < 0) == (b < 0)) {
            return new double[0];
        }
        double share = a / (a - b);
        return new double[] {
            x.span().at((from[0] + share * (to[0] - from[0])) / (r0.length - 1)),
            y.span().at((from[1] + share * (to[1] - from[1])) / (r0.length - 1))
        };
    }
}
