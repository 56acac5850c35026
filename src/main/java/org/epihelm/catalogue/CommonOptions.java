package org.epihelm.catalogue;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epihelm.analysis.Measure;
import org.epihelm.analysis.outcomes.Metric;
import org.epihelm.analysis.outcomes.OutcomeMetric;
import org.epihelm.analysis.outcomes.RunFigure;
import org.epihelm.model.Control;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.StatedOutcome;
import org.epihelm.report.Grouping;

/** The options that several analyses have. */
final class CommonOptions {
    private static final String MEASURES =
            "r0 (the default), sqrt_r0, peak, infections, cost, an outcome's id, or ID:controlled for it under the best plan.";

    private CommonOptions() {}

    static Option<Metric> measure(String label) {
        Option.Name name = new Option.Name(label, "--of", "MEASURE", label + " " + MEASURES);
        return new Option.OneOf<>(
                name,
                CommonOptions::metrics,
                Metric::title,
                project -> 0,
                (project, text) -> metric(name, project, text.isEmpty() ? "r0" : text));
    }

    /** The window shows the infectious at first, and a command all compartments. */
    static Option<List<Grouping.Pool>> shown() {
        Option.Name name = new Option.Name("Show", "--show", "ID", "Chart only this compartment.");
        return pool(name, project -> Grouping.infectious(project, pools(project)), CommonOptions::pools, 1);
    }

    /** {@code usual} is for a command without the flag. A model with fewer compartments than {@code fewest} offers none. */
    static Option.OneOf<List<Grouping.Pool>> pool(
            Option.Name name, ToIntFunction<Project> first, Function<Project, List<Grouping.Pool>> usual, int fewest) {
        return new Option.OneOf<>(
                name,
                project -> pools(project).size() < fewest
                        ? List.of()
                        : pools(project).stream().map(List::of).toList(),
                one -> one.get(0).label(),
                first,
                (project, text) -> text.isEmpty()
                        ? usual.apply(project)
                        : List.of(Option.named(name, text, pools(project), Grouping.Pool::symbol)));
    }

    static List<Grouping.Pool> pools(Project project) {
        return Grouping.pools(project, Grouping.ALL);
    }

    private static Metric metric(Option.Name name, Project project, String text) {
        String id = text.replaceFirst(":controlled$", "");
        List<String> own = project.outcomes().stream().map(StatedOutcome::id).toList();
        Optional<Measure> usual = Stream.of(Measure.values())
                .filter(one -> !own.contains(id) && one.name().equalsIgnoreCase(text))
                .findFirst();
        if (!own.contains(id) && usual.isEmpty() && id.equals(text)) {
            throw new ProjectException(
                    name.place(text),
                    "Choose from "
                            + Stream.concat(
                                            Stream.of(Measure.values())
                                                    .map(one -> one.name().toLowerCase(Locale.ROOT)),
                                            own.stream())
                                    .collect(Collectors.joining(", "))
                            + ".");
        }
        return usual.isPresent()
                ? usual.get()
                : new OutcomeMetric(RunFigure.named(project, id, new Place("", name.flag())), !id.equals(text));
    }

    /** Lists the project's own outcomes, without control and with it, and then the measures that every project has. */
    private static List<Metric> metrics(Project project) {
        List<Metric> all = new ArrayList<>();
        for (RunFigure figure : RunFigure.stated(project)) {
            all.add(new OutcomeMetric(figure, false));
            if (project.controls().stream().anyMatch(Control::enabled)) {
                all.add(new OutcomeMetric(figure, true));
            }
        }
        all.addAll(List.of(Measure.values()));
        return all;
    }
}
