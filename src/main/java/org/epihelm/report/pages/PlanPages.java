package org.epihelm.report.pages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.analysis.Outcome;
import org.epihelm.analysis.groups.ControlFamily;
import org.epihelm.control.LimitOutcome;
import org.epihelm.control.SteppedPlan;
import org.epihelm.control.Stepping;
import org.epihelm.control.Trial;
import org.epihelm.editing.Supply;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.report.Chart;
import org.epihelm.report.Hue;
import org.epihelm.report.Numbers;
import org.epihelm.report.Page;
import org.epihelm.report.Passage;
import org.epihelm.report.Sentences;
import org.epihelm.report.Study;
import org.epihelm.report.overview.ActiveControls;
import org.epihelm.report.overview.ControlUnit;
import org.epihelm.report.overview.GroupedUse;
import org.epihelm.simulation.Trajectory;

/** Plans other than the optimum, each held against it. */
@Internal
public final class PlanPages {
    /** The key of the chart that the user draws on. */
    public static final String DRAWN = "drawn";

    /** With more controls than this, their charts would be too small. */
    private static final int MOST_CHARTS = 3;

    private static final double SAME_COST = 1e-4;

    /** A plan can gain this share of the cost by passing a limit within its tolerance. */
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

    public static Page stepped(Study study, Stepping stepping, SteppedPlan plan) {
        Project project = study.project();
        List<Integer> on = ActiveControls.of(project);
        List<Passage> reading = new ArrayList<>(verdict(
                study, "Held for " + study.clock().length(stepping.period()) + " at a time, the plan", plan.trial()));
        if (!plan.settled() && plan.trial().keepsLimits()) {
            reading.add(
                    new Passage.Warning(
                            "The search stopped before it had settled. The cost is that of this plan, but a cheaper one may exist."));
        } else if (!stepping.levels().isEmpty()) {
            reading.add(new Passage.Paragraph("Among set levels, this is the best plan found. It is not proven best."));
        }
        double known = Supply.usualStart(project);
        double[] baseline = Dynamics.of(project).settings().baseline();
        if (IntStream.range(0, plan.levels().length)
                .anyMatch(p -> plan.edges()[p + 1] <= known && !Arrays.equals(plan.levels()[p], baseline))) {
            reading.add(new Passage.Warning("The plan acts before the data end, on "
                    + study.clock().moment(known) + ". If that is the past, give the controls a later start."));
        }
        boolean byMember = project.stated().controls().size() == 1 && on.size() > 1;
        reading.add(new Passage.Listing(
                byMember
                        ? project.stated().controls().get(0).name() + ", "
                                + ControlUnit.of(project, on.get(0)).title(study.clock())
                        : "The plan",
                PlanTable.of(study, plan)));
        List<Chart> charts = new ArrayList<>();
        if (on.size() <= MOST_CHARTS) {
            on.forEach(j -> charts.add(
                    control(study, "plan " + j, j, "The plan", plan.trial().run())));
        } else if (project.origin() != null && project.stated().controls().size() <= MOST_CHARTS) {
            ControlFamily.all(project).stream()
                    .filter(family -> family.control().enabled())
                    .forEach(family -> charts.add(
                            family.group() < 0
                                    ? control(
                                            study,
                                            "plan " + family.members()[0],
                                            family.members()[0],
                                            "The plan",
                                            plan.trial().run())
                                    : GroupedUse.of(family, plan.trial().run(), "")));
        } else {
            charts.add(new Chart(
                    "plan",
                    "The plan",
                    "level",
                    Chart.Axis.time(study.clock()),
                    Chart.Scale.LINEAR,
                    on.stream()
                            .map(j -> new Chart.Series(
                                    name(project, j),
                                    plan.trial().run().curve(point -> point.controls()[j]),
                                    Hue.series(j, project.controls().size()),
                                    Chart.Line.SOLID,
                                    j.equals(on.get(0)) || j.equals(on.get(on.size() - 1))))
                            .toList(),
                    List.of()));
        }
        charts.add(infected(study, "The plan", plan.trial().run()));
        return new Page(reading, charts, List.of());
    }

    /** Shows a schedule of the user's own, with a chart of one control to draw on. */
    public static Page own(Study study, int control, Trial trial, boolean withOptimum) {
        Project project = study.project();
        List<Passage> reading =
                new ArrayList<>(verdict(study, "Your plan", trial).subList(0, 1));
        // Lines that came and went would move the chart under the pen.
        reading.add(new Passage.Paragraph(outcome(project, trial.run())
                + (withOptimum
                        ? " The optimum: " + outcome(project, study.solution().controlled())
                        : "")));
        trial.limits().forEach(limit -> reading.add(limit(limit)));

        Chart drawn = control(study, DRAWN, control, "Yours", trial.run());
        return new Page(
                reading,
                Stream.of(
                                drawn.withLevels(List.of(new Chart.Level("", highest(project, control), Hue.MUTED))),
                                infected(study, "Yours", trial.run()))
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

    private static List<Passage> verdict(Study study, String subject, Trial trial) {
        List<Passage> reading = new ArrayList<>(List.of(new Passage.Heading(subject + " "
                + against(trial.run().cost(), study.solution().controlled().cost())
                + (trial.keepsLimits() ? "." : ", and breaks a limit."))));
        trial.limits().stream()
                .filter(limit -> limit.state() == LimitOutcome.State.BROKEN)
                .forEach(limit -> reading.add(limit(limit)));
        return reading;
    }

    private static Passage limit(LimitOutcome limit) {
        String reach = Sentences.reach(limit) + ".";
        return limit.state() == LimitOutcome.State.BROKEN
                ? new Passage.Warning(limit.limit().name() + " passes its limit: " + reach)
                : new Passage.Paragraph(limit.limit().name()
                        + (limit.limit().sign() * (limit.reached() - limit.ceiling()) > 0
                                ? " is at its limit of " + Numbers.rounded(limit.ceiling(), 4) + "."
                                : " is within its limit: " + reach));
    }

    public static double highest(Project project, int control) {
        Dynamics dynamics = Dynamics.of(project);
        double[] high = new double[dynamics.controls()];
        return Arrays.stream(Trial.evenTimes(project))
                .map(time -> {
                    dynamics.settings().bounds(time, new double[high.length], high);
                    return high[control];
                })
                .max()
                .orElseThrow();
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

    private static Chart infected(Study study, String name, Trajectory run) {
        Project project = study.project();
        return new Chart(
                "infected",
                "All infected",
                Sentences.counted(project),
                Chart.Axis.time(study.clock()),
                Chart.Scale.EITHER,
                List.of(
                        new Chart.Series(
                                name, Outcome.prevalence(project, run), Hue.compartment(2), Chart.Line.SOLID, true),
                        new Chart.Series(
                                "Optimum",
                                Outcome.prevalence(project, study.solution().controlled()),
                                Hue.INK,
                                Chart.Line.DASHED,
                                true),
                        new Chart.Series(
                                "Without control",
                                Outcome.prevalence(project, study.solution().uncontrolled()),
                                Hue.MUTED,
                                Chart.Line.FAINT,
                                true)),
                List.of());
    }
}
