package org.epihelm.analysis.sensitivity;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.analysis.Measure;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.outcomes.Metric;
import org.epihelm.model.Parameter;
import org.epihelm.model.Project;

/** Normalised sensitivity indices (p/M) ∂M/∂p: the per cent by which a measure moves for one per cent more of a parameter. */
@Internal
public final class Sensitivity {
    /** A smaller index is the rounding of one that is zero. */
    private static final double NOISE = 1e-9;

    private Sensitivity() {}

    /** Returns an index for each parameter, in their order. It is NaN where the measure is zero or has no value. */
    public static double[] indices(Project project, Measure measure, Meter meter) {
        return indices(List.of(project), measure, meter).get(0);
    }

    /** As for one project, for several with the same parameters. */
    public static List<double[]> indices(List<Project> projects, Measure measure, Meter meter) {
        return indicesOf(projects, projects.get(0).parameters(), measure, meter);
    }

    /** As {@link #indices(List, Measure, Meter)}, for any metric and for the parameters as they are stated. Values by group move together. */
    public static List<double[]> indicesOf(List<Project> projects, Metric measure, Meter meter) {
        return indicesOf(projects, projects.get(0).stated().parameters(), measure, meter);
    }

    private static List<double[]> indicesOf(
            List<Project> projects, List<Parameter> parameters, Metric measure, Meter meter) {
        int count = parameters.size();
        List<ToDoubleFunction<Project>> values =
                projects.stream().map(project -> measure.around(project, meter)).toList();
        double[] bases = IntStream.range(0, projects.size())
                .mapToDouble(i -> values.get(i).applyAsDouble(projects.get(i)))
                .toArray();
        List<Double> all = meter.map(
                count * projects.size(),
                i -> index(
                        projects.get(i / count),
                        parameters.get(i % count).id(),
                        measure,
                        values.get(i / count),
                        bases[i / count]));
        return IntStream.range(0, projects.size())
                .mapToObj(i -> all.subList(i * count, (i + 1) * count).stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .toList();
    }

    private static double index(
            Project project, String id, Metric measure, ToDoubleFunction<Project> value, double base) {
        double now = project.value(id);
        if (base == 0 || !Double.isFinite(base)) {
            return Double.NaN;
        }
        if (now == 0) {
            return 0;
        }
        DoubleUnaryOperator at = change -> value.applyAsDouble(project.withValue(id, now * (1 + change))) / base;
        DoubleUnaryOperator central = step -> (at.applyAsDouble(step) - at.applyAsDouble(-step)) / (2 * step);
        double index = central.applyAsDouble(measure.step());
        if (index != 0 && (measure.equals(Measure.R0) || measure.equals(Measure.SQRT_R0))) {
            // R₀ is exact enough for Richardson's extrapolation to gain digits.
            index = (4 * central.applyAsDouble(measure.step() / 2) - index) / 3;
        }
        return Math.abs(index) < NOISE ? 0 : index;
    }
}
