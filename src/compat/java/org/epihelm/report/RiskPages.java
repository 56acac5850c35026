package org.epihelm.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.Outcome;
import org.epihelm.analysis.Robustness;
import org.epihelm.analysis.Scan;
import org.epihelm.control.LimitOutcome;
import org.epihelm.model.Project;
import org.epihelm.report.headline.DrawsNote;

/**
 * Keeps programs working that were written against an earlier release.
 *
 * @deprecated EpiHelm itself no longer uses this class.
 */
@Deprecated
public final class RiskPages {
    private static final double LOW = 5;
    private static final double HIGH = 95;

    private RiskPages() {}

    public static double usualLatest(Project project) {
        return org.epihelm.report.pages.RiskPages.usualLatest(project);
    }

    public static Page lateStart(Study study, double latest, Meter meter) {
        return org.epihelm.report.pages.RiskPages.lateStart(study, latest, meter);
    }

    public static Page robustness(Study study, List<Scan> ranges, int count, long seed, Meter meter) {
        Project project = study.project();
        Robustness runs = Robustness.of(project, study.solution().controlled(), ranges, count, seed, meter);
        if (runs.draws().isEmpty()) {
            return Page.saying("Every run broke down. Narrow the ranges.");
        }
        List<Passage> reading = new ArrayList<>(List.of(finding(project, runs)));
        if (!project.limits().isEmpty()) {
            reading.add(new Passage.Listing(
                    "The chance of breaking each limit",
                    new Table(
                            List.of("Limit", "Bound", "Runs that break it (%)"),
                            IntStream.range(0, project.limits().size())
                                    .mapToObj(l -> List.<Object>of(
                                            project.limits().get(l).name(),
                                            org.epihelm.report.pages.AssumptionsPage.bound(project, l),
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

    /** A plan that saves cost and overruns the hospital must not read as safe, so the limits come first. */
    private static Passage finding(Project project, Robustness runs) {
        String cheaper = "costs less than no control in "
                + Numbers.percent(runs.share(draw -> draw.outcome().cost() < draw.costWithout()));
        double breaking = runs.share(
                draw -> draw.limits().stream().anyMatch(limit -> limit.state() == LimitOutcome.State.BROKEN));
        return new Passage.Heading(
                project.limits().isEmpty()
                        ? "The plan " + cheaper + " of the runs."
                        : "The plan breaks a limit in " + Numbers.percent(breaking) + " of the runs. It " + cheaper
                                + ".");
    }
}
