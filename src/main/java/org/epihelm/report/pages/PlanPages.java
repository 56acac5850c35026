package org.epihelm.report.pages;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.analysis.Outcome;
import org.epihelm.control.LimitOutcome;
import org.epihelm.control.Solution;
import org.epihelm.control.Trial;
import org.epihelm.model.Feature;
import org.epihelm.model.Project;
import org.epihelm.report.Chart;
import org.epihelm.report.Clock;
import org.epihelm.report.Hue;
import org.epihelm.report.Numbers;
import org.epihelm.report.Page;
import org.epihelm.report.Passage;
import org.epihelm.report.Sentences;
import org.epihelm.report.Study;
import org.epihelm.report.headline.ControlUnit;
import org.epihelm.simulation.Trajectory;

/** Plans other than the optimum, each held against it. */
@Internal
public final class PlanPages {
    /** The key of the chart that the user draws on. */
    public static final String DRAWN = "drawn";

    private static final double SAME_COST = 1e-4;

    /** A plan can gain this share of the cost by exceeding a limit within its tolerance. */
    private static final double SLACK_GAIN = 1e-3;

    private PlanPages() {}

    /** Says why a study has no best plan to start from, if it has none. */
    public static Optional<Page> lacking(Study study) {
        if (!study.hasControl()) {
            return Optional.of(StrategyPages.NO_CONTROL);
        }
        return Optional.of(Page.saying("There is no best plan to start from. " + Sentences.problem(study.solution())))
                .filter(page -> !study.solution().converged());
    }

    /** Shows a schedule of the user's own, with a chart of one control to draw on. */
    public static Page own(Study study, int control, Trial trial, boolean withOptimum) {
        Project project = study.project();
        List<Passage> reading = new ArrayList<>(List.of(new Passage.Heading("Your plan "
                + against(trial.run().cost(), study.solution().controlled().cost())
                + (trial.keepsLimits() ? "." : ", and breaks a limit."))));
        // Lines that came and went would move the chart under the pen.
        reading.add(new Passage.Paragraph(outcome(project, trial.run())
                + (withOptimum
                        ? " The optimum: " + outcome(project, study.solution().controlled())
                        : "")));
        trial.limits().forEach(limit -> reading.add(limit(limit)));
        if (Feature.FASTEST_CHANGE.isIn(project)) {
            reading.add(new Passage.Paragraph(
                    "Each control follows your levels no faster than its fastest change allows."));
        }
        Chart drawn = control(study, DRAWN, control, "Yours", trial.run());
        return new Page(
                reading,
                Stream.of(
                                drawn.withLevels(
                                        List.of(new Chart.Level("", ControlUnit.highest(project, control), Hue.MUTED))),
                                infected(
                                        project,
                                        "Yours",
                                        trial.run(),
                                        study.solution().uncontrolled(),
                                        Optional.of(study.solution())))
                        .map(chart -> chart.withSeries(chart.series().stream()
                                .filter(series -> withOptimum || series.line() != Chart.Line.DASHED)
                                .toList()))
                        .toList(),
                List.of());
    }

    public static String name(Project project, int control) {
        return Sentences.control(project, control);
    }

    /** Says how a cost stands to the optimal one, as in "costs 12, which is 3% more than the optimum". */
    public static String against(double cost, double optimum) {
        double share = (cost - optimum) / Math.abs(optimum);
        return "costs " + Numbers.rounded(cost, 4)
                + (!Double.isFinite(share)
                        ? ", and the optimum nothing"
                        : share < SAME_COST && share > -SLACK_GAIN
                                ? ", as good as the optimum"
                                : share > 10
                                        ? ", " + Numbers.brief(cost / optimum) + " times the optimum"
                                        : ", which is " + Numbers.rounded(100 * Math.abs(share), 2) + "% "
                                                + (share > 0 ? "more" : "less") + " than the optimum");
    }

    public static Passage limit(LimitOutcome limit) {
        String reach = Sentences.reach(limit) + ".";
        return limit.state() == LimitOutcome.State.BROKEN
                ? new Passage.Warning(limit.limit().name() + " passes its limit: " + reach)
                : new Passage.Paragraph(limit.limit().name()
                        + (limit.limit().sign() * (limit.reached() - limit.ceiling()) > 0
                                ? " is at its limit of " + Numbers.rounded(limit.ceiling(), 4) + "."
                                : " is within its limit: " + reach));
    }

    private static String outcome(Project project, Trajectory run) {
        Outcome outcome = Outcome.of(project, run);
        boolean inShares = Sentences.counted(project).equals("share");
        return Numbers.brief(outcome.infections()) + (inShares ? " infections a head" : " infections") + ", a peak of "
                + (inShares
                        ? Numbers.percent(outcome.peak().value())
                        : Numbers.brief(outcome.peak().value())) + ", and an effort of "
                + Numbers.brief(outcome.effort()) + ".";
    }

    private static Chart control(Study study, String key, int control, String name, Trajectory run) {
        return new Chart(
                key,
                name(study.project(), control),
                ControlUnit.of(study.project(), control).title(study.clock()),
                Chart.Axis.time(study.clock()),
                ControlUnit.of(study.project(), control).scale(),
                List.of(
                        new Chart.Series(
                                name,
                                run.curve(point -> point.controls()[control]),
                                Hue.series(control, study.project().controls().size()),
                                Chart.Line.SOLID,
                                true),
                        new Chart.Series(
                                "Optimum",
                                study.solution().controlled().curve(point -> point.controls()[control]),
                                Hue.INK,
                                Chart.Line.DASHED,
                                true)),
                List.of());
    }

    /** Charts all the infected under a plan, beside the optimum if that is known, and with no control. */
    public static Chart infected(
            Project project, String name, Trajectory run, Trajectory uncontrolled, Optional<Solution> optimum) {
        List<Chart.Series> series = new ArrayList<>(List.of(
                new Chart.Series(name, Outcome.prevalence(project, run), Hue.compartment(2), Chart.Line.SOLID, true)));
        optimum.ifPresent(best -> series.add(new Chart.Series(
                "Optimum", Outcome.prevalence(project, best.controlled()), Hue.INK, Chart.Line.DASHED, true)));
        series.add(new Chart.Series(
                "Without control", Outcome.prevalence(project, uncontrolled), Hue.MUTED, Chart.Line.FAINT, true));
        return new Chart(
                "infected",
                "All infected",
                Sentences.counted(project),
                Chart.Axis.time(new Clock(project.time())),
                Chart.Scale.EITHER,
                series,
                List.of());
    }
}
