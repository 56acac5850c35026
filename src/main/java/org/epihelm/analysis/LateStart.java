package org.epihelm.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epihelm.control.Solution;
import org.epihelm.control.Stepping;
import org.epihelm.formula.Formula;
import org.epihelm.model.Computation;
import org.epihelm.model.Parameter;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;

/** The optimum when every control stays at its baseline until {@code start} after today. */
public record LateStart(double start, Solution.Status status, Outcome outcome) {
    private static final int STEPS = 14;
    private static final double CROWDING = 1.5;

    /** Starts are whole multiples of the largest power of ten that leaves this many. */
    private static final double FEWEST_GRAINS = 7;

    /** Tries starts from 0 to {@code latest}. They lie closer at first, where an epidemic moves fastest. */
    public static List<LateStart> curve(Project project, double latest, Meter meter) {
        Computation.STRATEGIES.require(project);
        if (!(latest > 0 && latest <= project.time().ahead())) {
            throw new ProjectException(Place.NOWHERE, "The latest start must be above 0, and within the horizon.");
        }
        double grain = Math.pow(10, Math.floor(Math.log10(latest / FEWEST_GRAINS)));
        double[] starts = DoubleStream.concat(
                        IntStream.range(0, STEPS)
                                .mapToDouble(i ->
                                        grain * Math.rint(latest * Math.pow((double) i / STEPS, CROWDING) / grain)),
                        DoubleStream.of(Stepping.usualPeriod(project.time()), latest))
                .filter(start -> start <= latest)
                .sorted()
                .distinct()
                .toArray();
        // At the very end there is nothing left to control, not even in a final cost.
        List<Solution> optima = ComparableOptima.of(
                Arrays.stream(starts)
                        .mapToObj(start -> start < project.time().ahead()
                                ? delayed(project, start)
                                : project.with(
                                        draft -> draft.controls.replaceAll(control -> control.withEnabled(false))))
                        .toList(),
                meter);
        return IntStream.range(0, starts.length)
                .mapToObj(i -> new LateStart(
                        starts[i],
                        optima.get(i).status(),
                        Outcome.of(project, optima.get(i).controlled())))
                .toList();
    }

    static Project delayed(Project project, double start) {
        if (project.ids().contains("t")) {
            throw new ProjectException(
                    Place.NOWHERE, "The model has its own t, which hides the time variable. Rename it.");
        }
        return start == 0
                ? project
                : project.with(draft -> {
                    // As a parameter, the start can change without compiling the model again.
                    String id = draft.freshId("start");
                    draft.parameters.add(
                            Parameter.guessed(id, id, project.time().now() + start, ""));
                    draft.controls.replaceAll(control -> {
                        UnaryOperator<Formula> held = bound -> Formula.parse(
                                "if(t < " + id + ", " + control.baseline().text() + ", " + bound.text() + ")");
                        return control.withBounds(held.apply(control.min()), held.apply(control.max()));
                    });
                });
    }
}
