package org.epihelm.catalogue;

import java.util.List;
import java.util.function.ToIntFunction;
import org.epihelm.analysis.Scan;
import org.epihelm.analysis.Stability;
import org.epihelm.model.Project;
import org.epihelm.report.Grouping;
import org.epihelm.report.Page;
import org.epihelm.report.ThresholdsPage;
import org.epihelm.report.pages.EquationsPage;
import org.epihelm.report.pages.EquilibriaPage;
import org.epihelm.report.pages.ScanPages;
import org.epihelm.report.theory.TheoryPages;

/** The analyses of the model itself: its long run, and its equations. */
final class ModelAnalyses {
    private ModelAnalyses() {}

    static AnalysisDefinition equilibria() {
        return new AnalysisDefinition(
                "show equilibria", "Equilibria", "Give the equilibria, with their eigenvalues.", List.of(), asked -> {
                    Stability stability = asked.engine().stability(asked.meter());
                    return AnalysisResult.of(asked.withTheory(
                            EquilibriaPage.of(asked.project(), stability),
                            theory -> EquilibriaPage.of(
                                    asked.project(),
                                    stability,
                                    TheoryPages.equilibria(theory, asked.project(), stability))));
                });
    }

    static AnalysisDefinition thresholds() {
        return new AnalysisDefinition(
                "show thresholds",
                "Thresholds",
                "Give R0, and the level of each control that brings it to 1.",
                List.of(),
                asked -> {
                    Stability stability = asked.engine().threshold(asked.meter());
                    ThresholdsPage.Findings findings =
                            ThresholdsPage.Findings.of(asked.project(), stability, asked.meter());
                    return AnalysisResult.of(asked.withTheory(
                            ThresholdsPage.of(asked.project(), stability, findings),
                            theory -> ThresholdsPage.of(
                                    asked.project(),
                                    stability,
                                    findings,
                                    TheoryPages.threshold(theory, asked.project()))));
                });
    }

    static AnalysisDefinition bifurcation() {
        Option<Scan> vary =
                new Option.Interval(new Option.Name("Vary", "--vary", "ID=FROM:TO", "The parameter and its range."), 0);
        return new AnalysisDefinition(
                "scan bifurcation",
                "Bifurcation",
                "Follow the equilibria over the range of one parameter.",
                List.of(vary),
                asked -> {
                    Page diagram = ScanPages.bifurcation(asked.project(), asked.get(vary), asked.meter());
                    return AnalysisResult.ofFigures(asked.withTheory(
                            diagram,
                            theory -> TheoryPages.bifurcation(theory, asked.project(), asked.get(vary), diagram)));
                });
    }

    static AnalysisDefinition portraits() {
        List<Option<List<Grouping.Pool>>> axes =
                List.of(axis("First axis", "--x", 0), axis("Second", "--y", 1), axis("Third", "--z", 2));
        return new AnalysisDefinition(
                        "show portraits",
                        "Phase portraits",
                        "Draw the runs in the plane of two compartments, and in the space of three.",
                        List.copyOf(axes),
                        asked -> AnalysisResult.ofFigures(ScanPages.portraits(
                                asked.optimum().get().withEquilibria(asked.engine(), asked.meter()),
                                axes.stream()
                                        .flatMap(axis -> asked.get(axis).stream())
                                        .toList())))
                .aboutOptimum();
    }

    static AnalysisDefinition equations() {
        return new AnalysisDefinition(
                "show equations",
                "Equations",
                "Give the model's equations, and the conditions for an optimum.",
                List.of(),
                asked -> AnalysisResult.of(asked.withTheory(
                        EquationsPage.of(asked.project(), List.of(), asked.meter()),
                        theory -> EquationsPage.of(
                                asked.project(), TheoryPages.solutions(theory, asked.project()), asked.meter()))));
    }

    /** Suggests the susceptible, the infectious and the last compartment, which is the recovered as a rule. */
    private static Option<List<Grouping.Pool>> axis(String label, String flag, int position) {
        ToIntFunction<Project> first = project -> {
            List<Grouping.Pool> pools = CommonOptions.pools(project);
            int infectious = Math.max(1, Grouping.infectious(project, pools));
            return position == 0
                    ? 0
                    : position == 1 ? infectious : pools.size() - (infectious == pools.size() - 1 ? 2 : 1);
        };
        return CommonOptions.pool(
                new Option.Name(label, flag, "ID", "The compartment on this axis."),
                first,
                project -> CommonOptions.pools(project).size() > position
                        ? List.of(CommonOptions.pools(project).get(first.applyAsInt(project)))
                        : List.of(),
                position + 1);
    }
}
