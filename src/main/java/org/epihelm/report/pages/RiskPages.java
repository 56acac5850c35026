package org.epihelm.report.pages;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.epihelm.Internal;
import org.epihelm.analysis.LateStart;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.Outcome;
import org.epihelm.control.Solution;
import org.epihelm.control.Stepping;
import org.epihelm.model.Project;
import org.epihelm.report.Chart;
import org.epihelm.report.Clock;
import org.epihelm.report.Hue;
import org.epihelm.report.Numbers;
import org.epihelm.report.Page;
import org.epihelm.report.Passage;
import org.epihelm.report.Study;
import org.epihelm.report.Table;
import org.epihelm.simulation.Curve;

/** What it costs to start the best plan late. */
@Internal
public final class RiskPages {

    private RiskPages() {}

    /** A start after half the horizon is seldom a choice that anyone weighs. */
    public static double usualLatest(Project project) {
        return project.time().ahead() / 2;
    }

    public static Page lateStart(Study study, double latest, Meter meter) {
        Clock clock = study.clock();
        List<LateStart> all = LateStart.curve(study.project(), latest, meter);
        List<LateStart> found = all.stream()
                .filter(late -> late.status() == Solution.Status.CONVERGED)
                .toList();
        double now = clock.horizon().now();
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
                        "With a start on " + clock.moment(now + late.start()) + ", the limits can no longer be met.")));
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
                                            clock.cell(now + late.start()),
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
}
