package org.epihelm.report.pages;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epihelm.Internal;
import org.epihelm.analysis.LateStart;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.Outcome;
import org.epihelm.analysis.Robustness;
import org.epihelm.analysis.Scan;
import org.epihelm.control.LimitOutcome;
import org.epihelm.control.Solution;
import org.epihelm.control.Stepping;
import org.epihelm.model.Project;
import org.epihelm.report.Chart;
import org.epihelm.report.Clock;
import org.epihelm.report.Hue;
import org.epihelm.report.Numbers;
import org.epihelm.report.Page;
import org.epihelm.report.Passage;
import org.epihelm.report.Sentences;
import org.epihelm.report.Study;
import org.epihelm.report.Table;
import org.epihelm.report.doubt.DrawsNote;
import org.epihelm.simulation.Curve;

/** What can go wrong with the best plan: it starts late, or the disease is not as the model has it. */
@Internal
public final class RiskPages {
    private static final double LOW = 5;
    private static final double HIGH = 95;

    private RiskPages() {}

    /** A start after half the horizon is seldom a choice that anyone weighs. */
    public static double usualLatest(Project project) {
        return project.time().end() / 2;
    }

    public static Page lateStart(Study study, double latest, Meter meter) {
        Clock clock = study.clock();
        List<LateStart> all = LateStart.curve(study.project(), latest, meter);
        List<LateStart> found = all.stream()
                .filter(late -> late.status() == Solution.Status.CONVERGED)
                .toList();
        double best = study.solution().controlled().cost();
        Outcome none = Outcome.of(study.project(), study.solution().uncontrolled());
        List<Passage> reading = new ArrayList<>();
        found.stream()
                .filter(late -> late.start() > 0)
                .min(Comparator.comparingDouble(late -> Math.abs(late.start() - Stepping.usualPeriod(clock.horizon()))))
                .ifPresent(late -> reading.add(new Passage.Heading("Starting " + clock.length(late.start()) + " late "
                        + PlanPages.against(late.outcome().cost(), best) + ".")));
        all.stream()
                .filter(late -> late.status() == Solution.Status.INFEASIBLE)
                .findFirst()
                .ifPresent(late -> reading.add(new Passage.Warning(
                        "With a start on " + clock.moment(late.start()) + ", the limits can no longer be met.")));
        reading.add(new Passage.Listing(
                "The best plan for each start",
                new Table(
                        List.of(
                                clock.hasDates() ? "Start" : "Start " + clock.unit(),
                                "Cost",
                                "Infections",
                                "Extra cost"),
                        all.stream()
                                .map(late -> {
                                    Outcome outcome = found.contains(late) ? late.outcome() : Outcome.UNKNOWN;
                                    return List.of(
                                            clock.cell(late.start()),
                                            outcome.cost(),
                                            outcome.infections(),
                                            found.contains(late)
                                                    ? Numbers.change(best, outcome.cost())
                                                    : late.status() == Solution.Status.INFEASIBLE
                                                            ? "breaks a limit"
                                                            : "no answer");
                                })
                                .toList())));
        Chart.Axis axis = new Chart.Axis("Start of control (" + clock.units() + " late)", 0, latest, null);
        BiFunction<String, ToDoubleFunction<Outcome>, Chart> chart = (title, quantity) -> new Chart(
                title,
                title,
                "",
                axis,
                Chart.Scale.EITHER,
                List.of(new Chart.Series(
                        title,
                        new Curve(
                                found.stream().mapToDouble(LateStart::start).toArray(),
                                found.stream()
                                        .map(LateStart::outcome)
                                        .mapToDouble(quantity)
                                        .toArray()),
                        Hue.compartment(0),
                        Chart.Line.SOLID,
                        false)),
                List.of(new Chart.Level("Without control", quantity.applyAsDouble(none), Hue.MUTED)));
        return new Page(
                reading,
                found.size() < 2
                        ? List.of()
                        : List.of(
                                chart.apply("Cost of a late start", Outcome::cost),
                                chart.apply("Infections after a late start", Outcome::infections)),
                List.of());
    }

    public static Page robustness(Study study, List<Scan> ranges, int count, long seed, Meter meter) {
        Project project = study.project();
        Robustness runs = Robustness.of(project, study.solution().controlled(), ranges, count, seed, meter);
        if (runs.draws().isEmpty()) {
            return Page.saying("Every run broke down. Narrow the ranges.");
        }
        List<Passage> reading = new ArrayList<>(List.of(Findings.robustness(project, runs)));
        if (!project.limits().isEmpty()) {
            reading.add(new Passage.Listing(
                    "The chance of breaking each limit",
                    new Table(
                            List.of("Limit", "Bound", "Runs that break it (%)"),
                            IntStream.range(0, project.limits().size())
                                    .mapToObj(l -> List.<Object>of(
                                            project.limits().get(l).name(),
                                            AssumptionsPage.bound(project, l),
                                            100
                                                    * runs.share(draw ->
                                                            draw.limits().get(l).state() == LimitOutcome.State.BROKEN)))
                                    .toList())));
        }
        BiFunction<String, ToDoubleFunction<Outcome>, List<Object>> spread = (name, quantity) -> Table.row(
                name,
                DoubleStream.of(LOW, 50, HIGH)
                        .map(percent -> runs.percentile(draw -> quantity.applyAsDouble(draw.outcome()), percent))
                        .toArray());
        reading.add(new Passage.Listing(
                "The plan's outcome across the ranges",
                new Table(
                        List.of("Outcome", "5%", "Median", "95%"),
                        List.of(
                                spread.apply("Cost", Outcome::cost),
                                spread.apply("Infections", Outcome::infections),
                                spread.apply(
                                        "Peak infected",
                                        outcome -> outcome.peak().value())))));
        reading.add(new Passage.Paragraph(
                "The best plan is followed unchanged in " + runs.draws().size() + " runs."));
        reading.addAll(DrawsNote.of(project, ranges, meter));
        if (runs.failed() > 0) {
            reading.add(
                    new Passage.Warning(runs.failed() + " runs broke down. They are left out, which biases the rest."));
        }
        Hue hue = Hue.compartment(2);
        return new Page(
                reading,
                List.of(new Chart(
                        "robustness",
                        "All infected, under the plan",
                        Sentences.counted(project),
                        Chart.Axis.time(study.clock()),
                        Chart.Scale.EITHER,
                        List.of(
                                new Chart.Series(
                                        "Median, and 90% of the runs", runs.infected(50), hue, Chart.Line.SOLID, true),
                                new Chart.Series(
                                        "As planned",
                                        Outcome.prevalence(
                                                project, study.solution().controlled()),
                                        Hue.INK,
                                        Chart.Line.DASHED,
                                        true)),
                        List.of(),
                        List.of(new Chart.Band("90% of the runs", runs.infected(LOW), runs.infected(HIGH), hue)))),
                List.of());
    }
}
