package org.epihelm.report.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.analysis.Scan;
import org.epihelm.analysis.Stability;
import org.epihelm.formula.Notation;
import org.epihelm.model.Control;
import org.epihelm.model.Project;
import org.epihelm.report.Chart;
import org.epihelm.report.Hue;
import org.epihelm.report.Numbers;
import org.epihelm.report.Page;
import org.epihelm.report.Passage;
import org.epihelm.theory.Endemic;
import org.epihelm.theory.ReproductionNumber;
import org.epihelm.theory.Theory;
import org.epihelm.theory.Valuation;

/** The parts of a theory that each view shows, and the whole of it for a report. */
@Internal
public final class TheoryPages {
    private TheoryPages() {}

    public static Page whole(Theory theory, Project project, Stability numbers) {
        return new Page(
                write(theory, project, page -> {
                    SolutionTheorems.positivity(page);
                    SolutionTheorems.region(page);
                    addThreshold(page);
                    addEquilibria(page, numbers);
                    if (mayBeEndemic(theory)) {
                        ThresholdTheorems.bifurcation(page);
                    }
                    addExistence(page);
                }),
                List.of(),
                List.of());
    }

    /** Returns R₀ alone. */
    public static List<Passage> reproduction(Theory theory, Project project) {
        return write(theory, project, ThresholdTheorems::reproduction);
    }

    /** Returns R₀, and what is known of the solutions and of an optimal control. */
    public static List<Passage> solutions(Theory theory, Project project) {
        return write(theory, project, page -> {
            ThresholdTheorems.reproduction(page);
            SolutionTheorems.positivity(page);
            SolutionTheorems.region(page);
            addExistence(page);
        });
    }

    public static List<Passage> threshold(Theory theory, Project project) {
        return write(theory, project, TheoryPages::addThreshold);
    }

    public static List<Passage> equilibria(Theory theory, Project project, Stability numbers) {
        return write(theory, project, page -> addEquilibria(page, numbers));
    }

    /** Adds the theorem to a bifurcation diagram, and names the direction on it if R₀ passes through 1 within its range. */
    public static Page bifurcation(Theory theory, Project project, Scan scan, Page diagram) {
        if (diagram.charts().isEmpty() || !mayBeEndemic(theory)) {
            return diagram;
        }
        List<Passage> reading = new ArrayList<>(diagram.reading());
        List<Chart> charts = new ArrayList<>(diagram.charts());
        Valuation values = Valuation.of(theory.basis(), project);
        theory.bifurcation().result().ifPresent(found -> {
            ReproductionNumber r0 = theory.reproduction().result().orElseThrow();
            values.crossing(scan.id(), r0, scan.span().from(), scan.span().to()).stream()
                    .mapToObj(value -> values.with(scan.id(), value))
                    .filter(there -> there.broken().isEmpty() && Math.abs(there.of(r0.id()) - 1) < 1e-6)
                    .forEach(there -> {
                        String direction = there.of(found.a()) > 0 ? "backward" : "forward";
                        double end = values.with(scan.id(), scan.span().from()).of(r0.id()) < 1
                                ? scan.span().from()
                                : scan.span().to();
                        Optional<Double> lower = theory.endemic()
                                .result()
                                .flatMap(endemic -> there.atFold(scan.id(), end, endemic))
                                .map(fold -> fold.of(r0.id()));
                        reading.add(
                                0,
                                new Passage.Heading("The bifurcation is " + direction + ", at "
                                        + Notation.symbol(scan.id()) + " = " + Numbers.brief(there.of(scan.id())) + "."
                                        + lower.map(level -> " The disease can last down to R₀\u00a0=\u00a0"
                                                        + Numbers.brief(level) + ".")
                                                .orElse("")));
                        Chart first = charts.get(0);
                        charts.set(
                                0,
                                first.labelled(
                                        first.title() + ": a " + direction + " bifurcation",
                                        first.x().label(),
                                        first.unit()));
                        lower.ifPresent(level -> charts.set(
                                1,
                                charts.get(1)
                                        .withLevels(Stream.concat(
                                                        charts.get(1).levels().stream(),
                                                        Stream.of(new Chart.Level("Lower threshold", level, Hue.MUTED)))
                                                .toList())));
                    });
        });
        reading.addAll(write(theory, project, ThresholdTheorems::bifurcation));
        return new Page(reading, charts, diagram.plates());
    }

    private static void addThreshold(Manuscript page) {
        ThresholdTheorems.linearModel(page);
        ThresholdTheorems.reproduction(page);
        ThresholdTheorems.indices(page);
    }

    private static void addEquilibria(Manuscript page, Stability numbers) {
        LocalTheorems local = new LocalTheorems(page, numbers);
        local.diseaseFree();
        EndemicTheorem.add(page, numbers);
        local.endemic();
        GlobalTheorems.diseaseFree(page, numbers);
        if (mayBeEndemic(page.theory)) {
            GlobalTheorems.endemic(page, numbers);
        }
    }

    private static void addExistence(Manuscript page) {
        if (page.project.controls().stream().anyMatch(Control::enabled)) {
            SolutionTheorems.existence(page);
        }
    }

    private static boolean mayBeEndemic(Theory theory) {
        return theory.endemic()
                .result()
                .filter(found -> found.count() == Endemic.Count.NONE)
                .isEmpty();
    }

    private static List<Passage> write(Theory theory, Project project, Consumer<Manuscript> parts) {
        if (theory.states().isEmpty()) {
            return List.of(new Passage.Prose("No formulas or theorems are shown. "
                    + theory.reproduction().reason()));
        }
        Manuscript page = new Manuscript(theory, project);
        parts.accept(page);
        return page.finish();
    }
}
