package org.epihelm.catalogue;

import java.util.List;
import org.epihelm.analysis.Scan;
import org.epihelm.analysis.Uncertainty;
import org.epihelm.analysis.outcomes.Metric;
import org.epihelm.model.Computation;
import org.epihelm.model.Control;
import org.epihelm.report.Grouping;
import org.epihelm.report.Page;
import org.epihelm.report.Sentences;
import org.epihelm.report.pages.ScanPages;
import org.epihelm.report.pages.SensitivityPages;

/** The analyses of how results follow the parameters. */
final class SensitivityAnalyses {
    private SensitivityAnalyses() {}

    static AnalysisDefinition indices() {
        Option<Metric> measure = CommonOptions.measure("Of");
        Option<Option.Steps> over = new Option.Values(
                new Option.Name("Repeat over", "--over", "ID=A,B,C", "Repeat the table for these values."), false);
        return new AnalysisDefinition(
                "scan indices",
                "Indices",
                "Give the normalised sensitivity index of each parameter.",
                List.of(measure, over),
                asked -> {
                    Page page = SensitivityPages.indices(
                            asked.project(),
                            asked.get(measure),
                            asked.get(over).id(),
                            asked.get(over).values(),
                            asked.meter());
                    // Programs read the rows in the order of the parameters.
                    AnalysisResult unranked = AnalysisResult.ofFigures(page);
                    return new AnalysisResult(SensitivityPages.ranked(page), unranked.json(), unranked.problem());
                });
    }

    static AnalysisDefinition family() {
        Option<Option.Steps> over =
                new Option.Values(new Option.Name("Vary", "--over", "ID=A,B,C", "The parameter and its values."), true);
        Option<List<Grouping.Pool>> shown = CommonOptions.shown();
        Option.Name name = new Option.Name("and", "--control", "ID", "Chart only this control.");
        Option<List<Control>> controls = new Option.OneOf<>(
                name,
                project -> project.controls().stream().map(List::of).toList(),
                one -> Sentences.label(one.get(0).name(), one.get(0).id()),
                project -> 0,
                (project, text) -> text.isEmpty()
                        ? project.controls()
                        : List.of(Option.named(name, text, project.controls(), Control::id)));
        return new AnalysisDefinition(
                        "scan family",
                        "Families of curves",
                        "Solve for each of several values of one parameter.",
                        List.of(over, shown, controls),
                        asked -> AnalysisResult.ofFigures(ScanPages.family(
                                asked.project(),
                                asked.get(over).id(),
                                asked.get(over).values(),
                                asked.get(shown),
                                asked.get(controls).stream()
                                        .map(asked.project().controls()::indexOf)
                                        .toList(),
                                asked.meter())))
                .aboutOptimum();
    }

    static AnalysisDefinition heatMap() {
        Option<Scan> across =
                new Option.Interval(new Option.Name("Across", "--x", "ID=FROM:TO", "The parameter across."), 0);
        Option<Scan> up = new Option.Interval(new Option.Name("Up", "--y", "ID=FROM:TO", "The parameter upward."), 1);
        Option<Metric> measure = CommonOptions.measure("Of");
        return new AnalysisDefinition(
                "scan map",
                "Heat map",
                "Give a measure over the ranges of two parameters.",
                List.of(across, measure, up),
                asked -> AnalysisResult.ofFigures(ScanPages.heatMap(
                        asked.project(), asked.get(across), asked.get(up), asked.get(measure), asked.meter())));
    }

    static AnalysisDefinition uncertainty() {
        Option<List<Scan>> ranges = new Option.Intervals(new Option.Name(
                "Plausible ranges",
                "--vary",
                "ID=FROM:TO",
                "A parameter and its range. Repeatable. Without it, the ranges saved in the project."));
        Option<List<Grouping.Pool>> shown = CommonOptions.shown();
        Option<Metric> measure = CommonOptions.measure("Correlate with");
        Option<Long> runs = new Option.Whole(new Option.Name("Runs", "--runs", "N", "The number of draws (200)."), 200);
        Option<Long> seed = new Option.Whole(new Option.Name("Seed", "--seed", "S", "The seed (1)."), 1);
        Option<Boolean> controlled = new Option.Tick(
                new Option.Name("With control", "--controlled", "", "Also optimise the controls for each draw."));
        return new AnalysisDefinition(
                "scan uncertainty",
                "Uncertainty",
                "Draw parameters from their ranges, by Latin hypercube.",
                List.of(ranges, shown, measure, runs, seed, controlled),
                asked -> {
                    boolean steered = asked.get(controlled)
                            && asked.project().controls().stream().anyMatch(Control::enabled);
                    if (steered) {
                        Computation.OPTIMUM.require(asked.project());
                    }
                    int count = (int) Math.max(0, Math.min(Integer.MAX_VALUE, asked.get(runs)));
                    return AnalysisResult.ofFigures(SensitivityPages.uncertainty(
                            asked.project(),
                            new Uncertainty.Design(
                                    asked.get(ranges), count, asked.get(seed), asked.get(measure), steered),
                            asked.get(shown),
                            asked.meter()));
                });
    }
}
