package org.epihelm.analysis.draws;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.Scan;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;

/**
 * Joint draws of some of a project's values.
 *
 * @param values by draw, then in the order of the ids
 */
@Internal
public record Draws(List<String> ids, double[][] values) {
    /** Cuts each range into as many slices as there are draws, and draws once from each (McKay, Beckman and Conover 1979). */
    public static Draws latinHypercube(List<Scan> ranges, int count, long seed) {
        // The algorithm of Random is fixed by its specification, so a seed gives the same draws on every Java.
        Random random = new Random(seed);
        double[][] values = new double[count][ranges.size()];
        for (int j = 0; j < ranges.size(); j++) {
            List<Integer> slices = IntStream.range(0, count).boxed().collect(Collectors.toCollection(ArrayList::new));
            Collections.shuffle(slices, random);
            for (int i = 0; i < count; i++) {
                values[i][j] = ranges.get(j).span().at((slices.get(i) + random.nextDouble()) / count);
            }
        }
        return new Draws(ranges.stream().map(Scan::id).toList(), values);
    }

    /** Runs the project with each draw, on all cores. A draw that gives nothing, or whose run breaks down, is left out. */
    public <T> List<T> run(Project base, BiFunction<Project, double[], Optional<T>> work, Meter meter) {
        return meter
                .<Optional<T>>map(values.length, i -> {
                    Project project = base;
                    for (int j = 0; j < ids.size(); j++) {
                        project = project.withValue(ids.get(j), values[i][j]);
                    }
                    try {
                        return work.apply(project, values[i]);
                    } catch (ProjectException e) {
                        return Optional.empty();
                    }
                })
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }
}
