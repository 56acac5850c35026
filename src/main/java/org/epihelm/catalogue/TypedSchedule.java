package org.epihelm.catalogue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.epihelm.analysis.Meter;
import org.epihelm.control.Trial;
import org.epihelm.formula.Formula;
import org.epihelm.model.Control;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;

/** Reads controls that are held at levels for spans of time, and are at their baselines elsewhere. */
final class TypedSchedule {
    private TypedSchedule() {}

    static Function<Meter, Trial> read(Option.Name name, Project project, List<String> texts) {
        record Part(int control, double level, double from, double until) {}
        List<Control> on = project.controls().stream().filter(Control::enabled).toList();
        List<Part> parts = new ArrayList<>();
        for (String text : texts) {
            String[] words = text.split("[=:]", -1);
            if (words.length != 4) {
                throw new ProjectException(name.place(text), "Write ID=LEVEL:FROM:UNTIL, as in u=0.5:10:40.");
            }
            Part part = new Part(
                    project.controls().indexOf(Option.named(name, words[0].strip(), on, Control::id)),
                    Option.number(name.flag(), words[1]),
                    project.time().time(words[2], name.place(text)),
                    project.time().time(words[3], name.place(text)));
            if (!(part.from < part.until)
                    || parts.stream()
                            .anyMatch(other -> other.control == part.control
                                    && other.from < part.until
                                    && part.from < other.until)) {
                throw new ProjectException(
                        name.place(text),
                        "A span must end after it starts, and not overlap another of the same control.");
            }
            if (part.from < project.time().now() || part.from >= project.time().end()) {
                throw new ProjectException(
                        name.place(text),
                        "Let the span start from "
                                + project.time().text(project.time().now()) + " on, and before "
                                + project.time().text(project.time().end()) + ". The past cannot be changed.");
            }
            double[][] bounds = new double[2][project.controls().size()];
            Dynamics.of(project)
                    .settings()
                    .bounds(
                            Math.max(0, Math.min(project.time().end(), (part.from + part.until) / 2)),
                            bounds[0],
                            bounds[1]);
            if (part.level < bounds[0][part.control] || part.level > bounds[1][part.control]) {
                throw new ProjectException(
                        name.place(text),
                        "Give a level from " + Formula.of(bounds[0][part.control]) + " to "
                                + Formula.of(bounds[1][part.control]) + ".");
            }
            parts.add(part);
        }
        double[] baseline = Dynamics.of(project).settings().baseline();
        double[] times = DoubleStream.concat(
                        Arrays.stream(Trial.evenTimes(project)),
                        parts.stream().flatMapToDouble(part -> DoubleStream.of(part.from, part.until)))
                .filter(time -> time >= 0 && time <= project.time().end())
                .sorted()
                .toArray();
        return meter -> Trial.following(
                project,
                times,
                (j, time) -> parts.stream()
                        .filter(part -> part.control == j && part.from <= time && time < part.until)
                        .mapToDouble(Part::level)
                        .findFirst()
                        .orElse(baseline[j]),
                meter);
    }
}
