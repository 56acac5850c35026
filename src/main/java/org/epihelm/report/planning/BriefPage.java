package org.epihelm.report.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.analysis.Scan;
import org.epihelm.analysis.outcomes.RunFigure;
import org.epihelm.analysis.planning.OrderedPlan;
import org.epihelm.analysis.planning.PlanDraws;
import org.epihelm.model.Evidence;
import org.epihelm.model.Observation;
import org.epihelm.model.Parameter;
import org.epihelm.model.Project;
import org.epihelm.model.plan.Past;
import org.epihelm.report.Chart;
import org.epihelm.report.Clock;
import org.epihelm.report.Numbers;
import org.epihelm.report.Page;
import org.epihelm.report.Passage;
import org.epihelm.report.Sentences;
import org.epihelm.report.Study;
import org.epihelm.report.Table;
import org.epihelm.report.headline.Finding;
import org.epihelm.report.headline.PlanWords;
import org.epihelm.report.overview.FutureBands;
import org.epihelm.report.pages.PlanPages;
import org.epihelm.simulation.Trajectory;

/** One page for whoever must decide: what to do, what to expect, and what that rests on. */
@Internal
public final class BriefPage {
    private static final int MOST_NAMED = 4;

    private BriefPage() {}

    /** {@code study} must follow a plan. */
    public static Page of(Study study) {
        OrderedPlan plan = study.plan().orElseThrow();
        Project project = plan.project();
        Clock clock = study.clock();
        List<Passage> reading = new ArrayList<>(List.of(new Passage.Heading(PlanWords.order(plan))));
        int change = plan.nextChange(0);
        reading.add(new Passage.Paragraph((project.time().now() > 0
                        ? "Today is " + clock.moment(project.time().now()) + ". "
                        : "")
                + (change < plan.levels().length
                        ? "The plan's next change is on "
                                + clock.moment(plan.form().edges()[change]) + ", to " + PlanWords.levels(plan, change)
                                + "."
                        : "The plan stays the same until the end.")
                + " Plan again at each review, with the newest data."));
        reading.add(new Passage.Paragraph(plan.doubt()
                .map(doubt -> outlook(plan, doubt))
                .orElseGet(() -> Finding.of(study)
                        + " No value is treated as uncertain, so there are no intervals, and the risk is not known.")));
        study.cautions().stream().limit(2).forEach(caution -> reading.add(new Passage.Warning(caution)));
        reading.add(plan.doubt()
                .map(doubt -> SchedulePage.expectations(plan, doubt))
                .orElseGet(() -> expectations(study)));
        reading.add(new Passage.Heading("What this rests on"));
        grounds(plan).forEach(text -> reading.add(new Passage.Paragraph(text)));
        Chart outcome = plan.doubt()
                .map(doubt -> FutureBands.ofLimits(project, doubt.judged(), "The plan", 1)
                        .get(0))
                .orElseGet(() -> PlanPages.infected(
                        project,
                        "The plan",
                        plan.solution().controlled(),
                        plan.solution().uncontrolled(),
                        Optional.empty()));
        return new Page(
                reading, List.of(SchedulePage.controls(plan, Optional.empty()).get(0), outcome), List.of());
    }

    private static String outlook(OrderedPlan plan, OrderedPlan.Evaluation doubt) {
        Project project = plan.project();
        double review = plan.form().edges()[1];
        Chart leading = FutureBands.ofLimits(project, doubt.judged(), "", 1).get(0);
        return PlanWords.outlook(plan, doubt)
                + (project.limits().isEmpty()
                        ? ""
                        : " With no control, that happens in "
                                + PlanWords.percent(doubt.idle().risk().share()) + ".")
                + " On " + new Clock(project.time()).moment(review) + ", expect “" + leading.title() + "” to be about "
                + Numbers.rounded(leading.series().get(0).at(review), 2)
                + " (" + Numbers.rounded(leading.bands().get(0).low().at(review), 2) + " to "
                + Numbers.rounded(leading.bands().get(0).high().at(review), 2) + ").";
    }

    private static Passage.Listing expectations(Study study) {
        List<List<Object>> rows = new ArrayList<>();
        BiConsumer<String, ToDoubleFunction<Trajectory>> row = (name, figure) -> rows.add(Table.row(
                name,
                figure.applyAsDouble(study.solution().controlled()),
                figure.applyAsDouble(study.solution().uncontrolled())));
        RunFigure.all(study.project())
                .forEach(figure -> row.accept(figure.label(), run -> figure.of(study.project(), run)));
        row.accept("Cost", Trajectory::cost);
        return new Passage.Listing(
                "What to expect in " + study.clock().ahead(),
                new Table(List.of("For the best guess", "With the plan", "With no control"), rows));
    }

    private static List<String> grounds(OrderedPlan plan) {
        Project project = plan.project();
        Evidence evidence = project.evidence();
        List<String> uncertain =
                PlanDraws.ranges(project).stream().map(Scan::id).toList();
        List<String> assumed = project.stated().parameters().stream()
                .filter(item -> item.assumed() && !uncertain.contains(item.id()))
                .map(Parameter::name)
                .toList();
        return Stream.of(
                        evidence.observations().isEmpty()
                                ? "The model is not fitted to data."
                                : "The data, up to " + new Clock(project.time()).moment(Past.endOfData(project)) + ": "
                                        + some(evidence.observations().stream()
                                                .map(Observation::name)
                                                .toList()) + ".",
                        (uncertain.isEmpty()
                                        ? "Every value"
                                        : "Uncertain: "
                                                + some(uncertain.stream()
                                                        .map(id -> Sentences.input(project, id))
                                                        .toList())
                                                + ". Every other value")
                                + " is treated as known, and so is the form of the model, including how well the measures work."
                                + (assumed.isEmpty() ? "" : " Assumed, with no source: " + some(assumed) + ".")
                                + (evidence.fitted().stream().anyMatch(range -> range.every() > 0)
                                        ? " A value that has drifted is assumed to stay at its last estimate."
                                        : ""),
                        plan.doubt()
                                .map(doubt -> PlanWords.basis(plan, doubt) + " " + PlanWords.howToRead(plan))
                                .orElse(""),
                        "“No control” means that every measure is at its baseline from "
                                + (project.time().now() > 0 ? "today." : "the start."))
                .filter(text -> !text.isEmpty())
                .toList();
    }

    private static String some(List<String> names) {
        return String.join("; ", names.subList(0, Math.min(MOST_NAMED, names.size())))
                + (names.size() > MOST_NAMED ? "; and " + (names.size() - MOST_NAMED) + " more" : "");
    }
}
