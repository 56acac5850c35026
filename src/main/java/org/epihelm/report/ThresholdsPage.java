package org.epihelm.report;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.epihelm.analysis.CriticalLevel;
import org.epihelm.analysis.Meter;
import org.epihelm.analysis.Stability;
import org.epihelm.analysis.stability.Controllability;
import org.epihelm.formula.Notation;
import org.epihelm.model.Compartment;
import org.epihelm.model.Computation;
import org.epihelm.model.Project;
import org.epihelm.report.headline.LongRunVerdict;

/** What it takes to stop the disease: R₀ and its matrices, herd immunity, the critical controls, and controllability. */
public final class ThresholdsPage {

    private static final int MOST_CHARTS = 6;

    /** The numbers behind the page. */
    public record Findings(List<CriticalLevel> levels, OptionalInt rank) {
        public static Findings of(Project project, Stability stability, Meter meter) {
            return new Findings(
                    stability.decidingR0().isPresent() ? CriticalLevel.of(project, meter) : List.of(),
                    Controllability.rank(project, meter));
        }
    }

    private ThresholdsPage() {}

    public static Page of(Project project, Stability stability, Findings findings) {
        return of(project, stability, findings, List.of());
    }

    /** Puts formulas after the findings. */
    public static Page of(Project project, Stability stability, Findings findings, List<Passage> formulas) {
        List<Passage> reading = new ArrayList<>();
        reading.add(new Passage.Heading(
                stability.decidingR0().isPresent()
                        ? LongRunVerdict.herdImmunity(stability)
                        : "There is no R₀ for this model."));
        if (!findings.levels().isEmpty()) {
            reading.add(critical(findings.levels()));
        }
        reading.addAll(formulas);
        if (!project.controls().isEmpty()) {
            reading.add(new Passage.Heading("Controllability"));
            reading.add(new Passage.Paragraph(
                    Computation.THRESHOLDS.refusal(project).orElseGet(() -> rank(project, findings.rank()))));
        }
        stability
                .generation()
                .filter(generation -> generation.matrix().length > 0)
                .ifPresent(generation -> {
                    List<Compartment> infected = project.compartments().stream()
                            .filter(Compartment::infected)
                            .toList();
                    reading.add(new Passage.Heading("The next generation"));
                    reading.add(new Passage.Listing(
                            "F: new infections", StabilityTables.matrix(infected, generation.infections())));
                    reading.add(new Passage.Listing(
                            "V: other movement of the infected",
                            StabilityTables.matrix(infected, generation.transitions())));
                    reading.add(new Passage.Listing(
                            "FV⁻¹, whose spectral radius is R₀",
                            StabilityTables.matrix(infected, generation.matrix())));
                });
        return new Page(
                reading,
                findings.levels().stream()
                        .filter(level -> level.min() < level.max())
                        .limit(MOST_CHARTS)
                        .map(ThresholdsPage::chart)
                        .toList(),
                List.of());
    }

    public static Passage critical(List<CriticalLevel> levels) {
        return new Passage.Listing(
                "Each control alone, held constant for good",
                new Table(
                        List.of("Control", "R₀ is below 1", "Lowest R₀"),
                        levels.stream()
                                .map(level -> List.<Object>of(name(level), where(level), level.leastR0()))
                                .toList()));
    }

    private static String where(CriticalLevel critical) {
        if (critical.level().isEmpty()) {
            return "at no level allowed";
        }
        double level = critical.level().getAsDouble();
        return level == Math.nextUp(critical.min())
                ? "in the end, at any level above " + Numbers.brief(critical.min())
                : "from " + Numbers.rounded(level, 4);
    }

    private static String rank(Project project, OptionalInt rank) {
        int size = project.compartments().size();
        if (rank.isEmpty()) {
            return "The rank was not found: a rate is not smooth at the initial state, or the rank was still rising.";
        }
        return "At the initial state, the Lie brackets of the controls that are on have rank " + rank.getAsInt()
                + " of " + size + ". "
                + (rank.getAsInt() == size
                        ? "Ignoring bounds, the controls can move the run in every direction."
                        : "Small changes of the controls cannot move it in every direction. A total that never changes is one cause.");
    }

    private static String name(CriticalLevel level) {
        return Sentences.label(level.control().name(), level.control().id());
    }

    private static Chart chart(CriticalLevel level) {
        return new Chart(
                "critical " + level.control().id(),
                "R₀",
                "by " + name(level),
                new Chart.Axis("Level of " + Notation.symbol(level.control().id()), level.min(), level.max(), null),
                Chart.Scale.EITHER,
                List.of(new Chart.Series("R₀", level.r0(), Hue.INK, Chart.Line.SOLID, false)),
                List.of(new Chart.Level("", 1, Hue.ALARM)));
    }
}
