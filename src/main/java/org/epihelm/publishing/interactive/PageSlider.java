package org.epihelm.publishing.interactive;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.epihelm.analysis.Span;
import org.epihelm.model.Project;
import org.epihelm.report.Numbers;
import org.epihelm.report.inputs.ProjectInput;
import org.epihelm.report.inputs.SliderSpacing;

/** An input that a page lets the reader set, and the values that its slider snaps to. */
record PageSlider(ProjectInput input, double[] stops, int start) {
    /** Spreads round values over the input's range. The project's own value is always one of them. */
    static PageSlider of(ProjectInput input, Project project, int count) {
        double own = input.read().applyAsDouble(project);
        double[] stops = input.isSwitch() ? new double[] {0, 1} : stops(input.range(), own, count);
        return new PageSlider(
                input,
                stops,
                IntStream.range(0, stops.length)
                        .filter(i -> stops[i] == own)
                        .findFirst()
                        .orElseThrow());
    }

    static double[] stops(Span range, double own, int count) {
        SliderSpacing spacing = new SliderSpacing(Math.min(own, range.from()), Math.max(own, range.to()));
        double[] stops = IntStream.range(0, count)
                .mapToDouble(i -> spacing.roundValue(i, count))
                .toArray();
        if (Arrays.stream(stops).noneMatch(stop -> stop == own)) {
            // The ends are kept, so the nearest stop between them gives way.
            stops[
                    IntStream.range(1, count - 1)
                            .boxed()
                            .min(Comparator.comparingDouble(i -> Math.abs(stops[i] - own)))
                            .orElseThrow()] = own;
        }
        return Arrays.stream(stops).map(stop -> stop + 0.0).distinct().sorted().toArray();
    }

    Project set(Project project, int stop) {
        return input.write().apply(project, stops[stop]);
    }

    List<String> labels() {
        return input.isSwitch()
                ? List.of("off", "on")
                : Arrays.stream(stops)
                        .mapToObj(stop -> Numbers.rounded(stop, 5))
                        .toList();
    }

    /** A bound has no control above it to say whose it is, as it has in the side panel. */
    String name(Project project) {
        return project.controls().stream()
                        .filter(control -> !input.isSwitch()
                                && !control.name().equals(control.id())
                                && input.key().startsWith(control.id() + "."))
                        .map(control -> control.name() + ": ")
                        .findFirst()
                        .orElse("")
                + input.label().text();
    }
}
