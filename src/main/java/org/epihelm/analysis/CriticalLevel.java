package org.epihelm.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.epihelm.formula.Formula;
import org.epihelm.model.Computation;
import org.epihelm.model.Control;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.model.groups.Origin;
import org.epihelm.simulation.Curve;

/**
 * What one control, held constant while the others stay at baseline, does to R₀. One by group has the same level for all.
 *
 * @param level the lowest level within its bounds at which R₀ is below 1, if there is one
 * @param r0 R₀ at levels from its lowest to its highest
 */
public record CriticalLevel(Control control, OptionalDouble level, Curve r0) {
    /** R₀ need not fall steadily with a control, so its range is sampled before the crossing is sought. */
    private static final int SAMPLES = 25;

    /** Each sample settles the whole model anew, which is slow past this many compartments. */
    private static final int LARGE = 20;

    private static final int SAMPLES_WHEN_LARGE = 5;

    private static final int HALVINGS = 24;

    /** A crossing within this share of the range only shows how long the model was left to settle. */
    private static final double NEXT_TO_NOTHING = 1e-6;

    public static List<CriticalLevel> of(Project project, Meter meter) {
        double[] min = new double[project.controls().size()];
        double[] max = new double[min.length];
        Dynamics.of(project).settings().bounds(0, min, max);
        List<Control> stated = project.stated().controls();
        return meter.map(Computation.THRESHOLDS.allows(project) ? stated.size() : 0, s -> {
            int[] members = Origin.controls(project, s);
            double low = Arrays.stream(members).mapToDouble(j -> min[j]).max().orElseThrow();
            return of(
                    project,
                    stated.get(s),
                    members,
                    low,
                    Math.max(
                            low,
                            Arrays.stream(members)
                                    .mapToDouble(j -> max[j])
                                    .min()
                                    .orElseThrow()),
                    meter);
        });
    }

    public double min() {
        return r0.times()[0];
    }

    public double max() {
        return r0.times()[r0.times().length - 1];
    }

    public double leastR0() {
        return Arrays.stream(r0.values()).filter(Double::isFinite).min().orElse(Double.NaN);
    }

    private static CriticalLevel of(
            Project project, Control control, int[] members, double min, double max, Meter meter) {
        DoubleUnaryOperator r0 = level -> Measure.R0.of(
                project.with(draft -> Arrays.stream(members)
                        .forEach(
                                j -> draft.controls.set(j, draft.controls.get(j).withBaseline(Formula.of(level))))),
                meter);
        boolean large = project.compartments().size() > LARGE;
        // R₀ falls fastest at low levels, so the samples crowd there.
        double[] levels = Arrays.stream(new Span(0, 1).spread(large ? SAMPLES_WHEN_LARGE : SAMPLES))
                .map(share -> new Span(min, max).at(share * share))
                .toArray();
        double[] values = Arrays.stream(levels).map(r0).toArray();
        Curve curve = new Curve(levels, values);
        int first = IntStream.range(0, values.length)
                .filter(i -> values[i] < 1)
                .findFirst()
                .orElse(-1);
        if (first <= 0) {
            return new CriticalLevel(control, first < 0 ? OptionalDouble.empty() : OptionalDouble.of(min), curve);
        }
        double low = levels[first - 1];
        double high = levels[first];
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (low + high) / 2;
            if (r0.applyAsDouble(middle) < 1) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return new CriticalLevel(
                control,
                OptionalDouble.of(high - min < NEXT_TO_NOTHING * (max - min) ? Math.nextUp(min) : high),
                curve);
    }
}
