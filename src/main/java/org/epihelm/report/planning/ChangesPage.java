package org.epihelm.report.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.analysis.planning.OrderedPlan;
import org.epihelm.model.Project;
import org.epihelm.report.Chart;
import org.epihelm.report.Clock;
import org.epihelm.report.Hue;
import org.epihelm.report.Numbers;
import org.epihelm.report.Page;
import org.epihelm.report.Passage;
import org.epihelm.report.Sentences;
import org.epihelm.report.Table;
import org.epihelm.report.headline.PlanCautions;
import org.epihelm.report.headline.PlanWords;
import org.epihelm.report.overview.FutureBands;

/** What has changed from one review's plan to the next. */
@Internal
public final class ChangesPage {
    private static final int PERIODS_SHOWN = 4;

    private ChangesPage() {}

    /** {@code notes} tell of the data and of whatever else was changed. */
    public static Page of(OrderedPlan last, OrderedPlan next, List<String> notes) {
        Project project = next.project();
        Clock clock = new Clock(project.time());
        double[] edges = next.form().edges();
        IntFunction<String> planned = p -> PlanWords.levels(last, last.form().periodAt((edges[p] + edges[p + 1]) / 2));
        List<Passage> reading = new ArrayList<>(List.of(new Passage.Heading(PlanWords.order(next)
                + (planned.apply(0).equals(PlanWords.levels(next, 0))
                        ? " That is as last planned."
                        : " The last plan said " + planned.apply(0) + "."))));
        if (!next.solution().converged()) {
            reading.add(new Passage.Warning(next.solution().reason(), true));
        }
        PlanCautions.of(next).forEach(caution -> reading.add(new Passage.Warning(caution)));
        reading.add(new Passage.Paragraph(String.join(" ", notes)));
        List<List<Object>> rows = new ArrayList<>();
        BiConsumer<String, Function<OrderedPlan, String>> row =
                (name, cell) -> rows.add(List.of(name, cell.apply(last), cell.apply(next)));
        row.accept("Today", plan -> clock.moment(plan.project().time().now()));
        project.evidence()
                .fitted()
                .forEach(range ->
                        row.accept(Sentences.input(project, range.id()), plan -> estimate(plan.project(), range.id())));
        if (!project.limits().isEmpty()
                && last.doubt().isPresent()
                && next.doubt().isPresent()) {
            row.accept(
                    "Risk of exceeding a limit",
                    plan -> PlanWords.withInterval(
                            plan.doubt().orElseThrow().judged().risk()));
        }
        IntStream.range(0, Math.min(PERIODS_SHOWN, next.levels().length))
                .forEach(p -> rows.add(
                        List.of("From " + clock.moment(edges[p]), planned.apply(p), PlanWords.levels(next, p))));
        reading.add(new Passage.Listing(
                "What changed", new Table(List.of("With 95% intervals", "Last plan", "New plan"), rows)));
        List<Chart> before = SchedulePage.controls(last, Optional.empty());
        List<Chart> charts = new ArrayList<>(SchedulePage.controls(next, Optional.empty()));
        charts.replaceAll(chart -> chart.plus(before.stream()
                .filter(old -> old.key().equals(chart.key()) && old.series().size() == 1)
                .map(old -> new Chart.Series(
                        "The last plan", old.series().get(0).curve(), Hue.INK, Chart.Line.DASHED, true))
                .toList()));
        next.doubt().ifPresent(doubt -> charts.addAll(FutureBands.ofLimits(project, doubt.judged(), "The plan", 1)));
        return new Page(reading, charts, List.of());
    }

    private static String estimate(Project project, String id) {
        return Numbers.brief(project.value(id))
                + project.evidence().ranges().stream()
                        .filter(range -> range.id().equals(id))
                        .map(range -> " (" + Numbers.brief(range.min()) + " to " + Numbers.brief(range.max()) + ")")
                        .findFirst()
                        .orElse("");
    }
}
