package org.epihelm.analysis.draws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.analysis.Meter;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.Range;
import org.epihelm.model.doubt.InputCurve;
import org.epihelm.model.doubt.SavedDraws;

/** The sampled models of a project, one for each draw: the one source of futures for bands, plans, risks and forecasts. */
@Internal
public final class Futures {
    private final Project project;
    private final Draws draws;

    /** The project with a parameter for each drawn row of a curve, so that all the models share their compiled equations. */
    private final Project template;

    /** The models, where they have been made already. */
    private final List<Project> made;

    public Futures(Project project, Draws draws) {
        this(project, draws, List.of());
    }

    private Futures(Project project, Draws draws, List<Project> made) {
        this.made = made;
        this.project = project;
        this.draws = draws;
        template = InputCurve.withCellsAsParameters(project, draws.ids());
    }

    /**
     * Lets each estimate that drifts walk on from its last drawn period up to a time, by each draw's own step size and within
     * its bounds. Without this it keeps its last value, as it does if the draws hold no step size for it.
     */
    public Futures withFurtherDrift(List<Range> estimates, double until, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> ids = new ArrayList<>(draws.ids());
        double[][] values = draws.values().clone();
        Project longer = project;
        for (Range estimate : estimates) {
            int value = ids.indexOf(estimate.id());
            int step = ids.indexOf(SavedDraws.stepOf(estimate.id()));
            if (estimate.every() == 0 || step < 0) {
                continue;
            }
            String curve = InputCurve.driftOf(estimate.id());
            int[] drawn = driftColumns(estimate.id());
            int periods = InputCurve.periods(estimate.every(), until);
            int first = ids.size();
            IntStream.range(1 + drawn.length, periods).forEach(k -> ids.add(InputCurve.cell(curve, k)));
            longer = InputCurve.extended(longer, curve, estimate.every(), periods);
            for (int i = 0; i < values.length; i++) {
                double[] row = Arrays.copyOf(values[i], ids.size());
                double free = row[value] * (drawn.length == 0 ? 1 : row[drawn[drawn.length - 1]]);
                for (int k = first; k < row.length; k++) {
                    free *= Math.exp(row[step] * random.nextGaussian());
                    row[k] = Math.max(estimate.min(), Math.min(estimate.max(), free)) / row[value];
                }
                values[i] = row;
            }
        }
        return new Futures(longer, new Draws(ids, values));
    }

    public Draws draws() {
        return draws;
    }

    /** Returns, by future, the factor on a parameter in each period of its drift. The first is 1, and the only one if it does not drift. */
    public double[][] drift(String parameter) {
        int[] columns = driftColumns(parameter);
        return Arrays.stream(draws.values())
                .map(row -> IntStream.rangeClosed(0, columns.length)
                        .mapToDouble(k -> k == 0 ? 1 : row[columns[k - 1]])
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Returns the project with the values of one draw. */
    public Project model(int index) {
        if (!made.isEmpty()) {
            return made.get(index);
        }
        Project model = template;
        int nextCell = project.parameters().size();
        for (int j = 0; j < draws.ids().size(); j++) {
            String id = draws.ids().get(j);
            if (!SavedDraws.isNuisance(id)) {
                model = model.withValue(
                        InputCurve.isCell(id)
                                ? template.parameters().get(nextCell++).id()
                                : id,
                        draws.values()[index][j]);
            }
        }
        return model;
    }

    /** Works on each model with its values, on all cores. One that gives nothing, or whose run breaks down, is left out. */
    public <T> List<T> run(BiFunction<Project, double[], Optional<T>> work, Meter meter) {
        return meter
                .<Optional<T>>map(draws.count(), i -> {
                    Project model = model(i);
                    try {
                        return work.apply(model, draws.values()[i]);
                    } catch (ProjectException e) {
                        return Optional.empty();
                    }
                })
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    /** Keeps those whose model is valid and passes a test. */
    public Futures where(Predicate<Project> test, Meter meter) {
        List<Map.Entry<Project, double[]>> kept =
                run((model, values) -> Optional.of(Map.entry(model, values)).filter(any -> test.test(model)), meter);
        return new Futures(
                project,
                new Draws(draws.ids(), kept.stream().map(Map.Entry::getValue).toArray(double[][]::new)),
                kept.stream().map(Map.Entry::getKey).toList());
    }

    public List<Project> models() {
        return IntStream.range(0, draws.count()).mapToObj(this::model).toList();
    }

    private int[] driftColumns(String parameter) {
        return IntStream.iterate(1, k -> k + 1)
                .map(k -> draws.ids().indexOf(InputCurve.cell(InputCurve.driftOf(parameter), k)))
                .takeWhile(column -> column >= 0)
                .toArray();
    }
}
