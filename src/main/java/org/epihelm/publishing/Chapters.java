package org.epihelm.publishing;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.Strategy;
import org.epihelm.analysis.TradeOff;
import org.epihelm.analysis.outcomes.RunFigure;
import org.epihelm.analysis.planning.OrderedPlan;
import org.epihelm.analysis.planning.PlanDraws;
import org.epihelm.analysis.planning.Planner;
import org.epihelm.analysis.planning.SafetyPrice;
import org.epihelm.analysis.planning.WorthLearning;
import org.epihelm.control.Stepping;
import org.epihelm.fitting.Fit;
import org.epihelm.fitting.Fitter;
import org.epihelm.fitting.outlook.Forecasting;
import org.epihelm.fitting.posterior.AppliedDraws;
import org.epihelm.fitting.posterior.Posterior;
import org.epihelm.model.Evidence;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.Scenario;
import org.epihelm.model.plan.Planning;
import org.epihelm.report.Grouping;
import org.epihelm.report.Overview;
import org.epihelm.report.Page;
import org.epihelm.report.Passage;
import org.epihelm.report.ScenarioPage;
import org.epihelm.report.Study;
import org.epihelm.report.doubt.PosteriorPage;
import org.epihelm.report.groups.GroupsPage;
import org.epihelm.report.horizon.Postponement;
import org.epihelm.report.optima.OptimaPage;
import org.epihelm.report.overview.DataCharts;
import org.epihelm.report.pages.AssumptionsPage;
import org.epihelm.report.pages.EquationsPage;
import org.epihelm.report.pages.FitPage;
import org.epihelm.report.pages.PlanPages;
import org.epihelm.report.pages.RiskPages;
import org.epihelm.report.pages.StrategyPages;
import org.epihelm.report.pages.SummaryPages;
import org.epihelm.report.planning.BriefPage;
import org.epihelm.report.planning.DoubtPages;
import org.epihelm.report.planning.SchedulePage;
import org.jspecify.annotations.Nullable;

/** Chooses the pages of each section. */
final class Chapters {
    private static final Passage OTHER_VALUES = new Passage.Warning(
            "The rest of this report uses values that differ from these estimates. They are listed under Assumptions.");

    private static final int MOST_CHARTS = 24;

    /** The optimum for the best guess, which other strategies are held against, and the plan that the report recommends. */
    private final Study study;

    private final Study shown;
    private final Project project;
    private final Overview overview;
    private final Stepping stepping;
    private @Nullable Planner planner;

    Chapters(Study study, Stepping stepping, Meter meter) {
        this.study = study;
        this.stepping = stepping;
        project = study.project();
        boolean briefed = Planning.isFollowed(project)
                || (study.hasControl()
                        && project.time().now() > 0
                        && project.planning().followed() == null);
        Study recommended = study;
        try {
            recommended = briefed ? study.following(planner(meter).plan(study::solution, meter)) : study;
        } catch (ProjectException e) {
            // The section with the plan tries again, and says what is wrong.
        }
        shown = recommended;
        overview = Overview.of(shown, Grouping.ALL);
    }

    Study shown() {
        return shown;
    }

    /** Returns the brief, if there is a plan to order, and the findings. */
    List<Report.Chapter> opening() {
        Report.Chapter findings =
                new Report.Chapter("Findings", List.of(SummaryPages.opening(overview), SummaryPages.findings(shown)));
        return shown.plan().isEmpty()
                ? List.of(findings)
                : List.of(new Report.Chapter(Report.BRIEF, List.of(BriefPage.of(shown))), findings);
    }

    List<Page> pages(Section section, Meter meter) {
        List<Supplier<Page>> pages = switch (section) {
            case DIAGRAM -> List.of(() -> SummaryPages.model(overview));
            case CHARTS ->
                List.of(() -> Page.joined(List.of(
                        SummaryPages.course(overview, MOST_CHARTS),
                        Postponement.page(shown),
                        OptimaPage.of(project, shown.solution()))));
            case PLAN -> plan(meter);
            case STRATEGIES ->
                List.of(
                        () -> aboutBestGuess(Page.joined(GroupsPage.groups(project).stream()
                                .map(group -> GroupsPage.of(study, group, RunFigure.leading(project), meter::requested))
                                .toList())),
                        () -> StrategyPages.comparison(
                                project,
                                RunFigure.leading(project),
                                Strategy.compare(project, RunFigure.leading(project), meter.part(0, 0.5))),
                        () -> StrategyPages.tradeOff(TradeOff.curve(project, meter.part(0.5, 1))));
            case STABILITY -> List.of(() -> SummaryPages.longRun(study, meter));
            case SENSITIVITY -> List.of(() -> SummaryPages.sensitivity(study, meter));
            case FIT -> List.of(() -> fit(meter));
            case SCENARIOS -> List.of(() -> scenarios(meter));
            case ASSUMPTIONS -> List.of(() -> AssumptionsPage.of(project));
            case EQUATIONS -> List.of(() -> EquationsPage.of(project, meter));
            case CHECK -> List.of(() -> aboutBestGuess(SummaryPages.check(study)));
        };
        return pages.stream()
                .map(Chapters::attempt)
                .filter(page -> !page.reading().isEmpty()
                        || !page.charts().isEmpty()
                        || !page.plates().isEmpty())
                .toList();
    }

    private Planner planner(Meter meter) {
        if (planner == null) {
            planner = new Planner(project, stepping, PlanDraws.of(project), true, meter);
        }
        return planner;
    }

    private List<Supplier<Page>> plan(Meter meter) {
        Optional<Page> lacking = PlanPages.lacking(study);
        if (shown.plan().isEmpty() && lacking.isPresent()) {
            return List.of(lacking::orElseThrow);
        }
        List<Supplier<Page>> pages = new ArrayList<>();
        try {
            OrderedPlan plan = shown.plan().orElseGet(() -> planner(meter).plan(study::solution, meter.part(0, 0.2)));
            pages.add(() -> SchedulePage.of(plan, Optional.of(study.solution())));
            if (plan.doubt().isPresent() && !project.limits().isEmpty()) {
                pages.add(() -> DoubtPages.price(plan, SafetyPrice.curve(planner(meter), plan, meter.part(0.2, 0.45))));
            }
            plan.doubt()
                    .ifPresent(any -> pages.add(() -> DoubtPages.learning(
                            project, WorthLearning.of(planner(meter), plan, meter.part(0.45, 0.7)))));
        } catch (ProjectException e) {
            pages.add(() -> failed(e));
        }
        if (lacking.isEmpty()) {
            pages.add(() ->
                    aboutBestGuess(RiskPages.lateStart(study, RiskPages.usualLatest(project), meter.part(0.7, 1))));
        }
        return pages;
    }

    /** Where the report recommends another plan than the optimum, a page about the optimum must say so. */
    private Page aboutBestGuess(Page page) {
        return shown.plan().isEmpty()
                ? page
                : page.after(
                        new Passage.Paragraph(
                                "What follows is about the best guess, with controls that may change at any moment. Its figures are not those of the plan in the brief."));
    }

    private Page scenarios(Meter meter) {
        List<Scenario> scenarios = project.lesson().scenarios();
        return Page.joined(Stream.concat(
                        scenarios.stream()
                                .filter(scenario -> !scenario.caption().isBlank())
                                .map(scenario -> Page.saying(scenario.name() + ": " + scenario.caption())),
                        Stream.of(ScenarioPage.of(Stream.concat(
                                        Stream.of(ScenarioPage.Case.now(Planning.isFollowed(project) ? shown : study)),
                                        scenarios.stream()
                                                .map(scenario -> ScenarioPage.Case.of(
                                                        scenario.name(), scenario.applyTo(project), meter)))
                                .toList())))
                .toList());
    }

    /** The fit is made again, so that it is never that of an earlier model. */
    private Page fit(Meter meter) {
        Evidence evidence = project.evidence();
        if (evidence.fitted().isEmpty()) {
            return DataCharts.page(project, study.solution().uncontrolled());
        }
        if (Posterior.isCalledFor(evidence)) {
            Page found = PosteriorPage.of(
                    Posterior.of(project, Forecasting.design(project), Posterior.USUAL_SIZE, 1, meter),
                    EnumSet.of(PosteriorPage.Figures.FIT, PosteriorPage.Figures.PRIORS),
                    Optional.empty(),
                    meter);
            return !evidence.draws().isEmpty()
                            && AppliedDraws.staleness(project, meter).isEmpty()
                            && AppliedDraws.moved(project).isEmpty()
                    ? found
                    : found.after(OTHER_VALUES);
        }
        Fit fit = Fitter.fit(project, new Fit.Design(evidence.fitted(), evidence.noise()), meter, unused -> {});
        Page page = FitPage.of(fit, meter);
        boolean applied = fit.estimates().stream()
                .allMatch(estimate -> Math.abs(project.value(estimate.id()) - estimate.value())
                        <= (estimate.high() - estimate.low()) / 20);
        return applied ? page : page.after(OTHER_VALUES);
    }

    /** One analysis that fails must not cost the whole report. */
    private static Page attempt(Supplier<Page> page) {
        try {
            return page.get();
        } catch (ProjectException e) {
            return failed(e);
        }
    }

    private static Page failed(ProjectException fault) {
        return new Page(
                List.of(new Passage.Warning("This part could not be calculated. " + fault.getMessage())),
                List.of(),
                List.of());
    }
}
