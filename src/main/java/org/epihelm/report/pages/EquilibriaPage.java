package org.epihelm.report.pages;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.epihelm.Internal;
import org.epihelm.analysis.Equilibrium;
import org.epihelm.analysis.PlanarBlock;
import org.epihelm.analysis.RouthHurwitz;
import org.epihelm.analysis.Stability;
import org.epihelm.formula.Notation;
import org.epihelm.model.Project;
import org.epihelm.report.Clock;
import org.epihelm.report.Numbers;
import org.epihelm.report.Page;
import org.epihelm.report.Passage;
import org.epihelm.report.Plate;
import org.epihelm.report.Sentences;
import org.epihelm.report.StabilityTables;
import org.epihelm.report.Table;
import org.epihelm.report.plates.EigenvaluePlate;

/** Every equilibrium with the evidence for its stability. The verdicts come first. */
@Internal
public final class EquilibriaPage {
    private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private static final int MOST_PLATES = 6;
    private static final int MOST_LISTED = 24;

    /** The first Hurwitz minors, as textbooks write them. The third is for a quartic. */
    private static final List<String> MINORS = List.of("a₁", "a₁a₂ − a₃", "a₁a₂a₃ − a₃² − a₁²a₄");

    private final Project project;
    private final Clock clock;
    private final List<Passage> reading = new ArrayList<>();

    private EquilibriaPage(Project project) {
        this.project = project;
        clock = new Clock(project.time());
    }

    public static Page of(Project project, Stability stability) {
        return of(project, stability, List.of());
    }

    /** Puts theorems between the verdicts and the numbers behind them. */
    public static Page of(Project project, Stability stability, List<Passage> theorems) {
        EquilibriaPage page = new EquilibriaPage(project);
        page.reading.add(new Passage.Heading(Sentences.verdict(stability)));
        stability.notes().forEach(note -> page.reading.add(new Passage.Paragraph(note)));
        List<Plate> plates = new ArrayList<>();
        if (!stability.equilibria().isEmpty()) {
            page.reading.add(
                    new Passage.Listing("Equilibria without control", StabilityTables.equilibria(project, stability)));
        }
        page.reading.addAll(theorems);
        for (Equilibrium equilibrium : stability.equilibria()) {
            String name = StabilityTables.name(stability, equilibrium);
            page.add(name, equilibrium);
            if (plates.size() < MOST_PLATES) {
                plates.add(new EigenvaluePlate(name + " eigenvalues", equilibrium.eigenvalues(), page.clock));
            }
        }
        return new Page(page.reading, List.of(), plates);
    }

    private void add(String name, Equilibrium equilibrium) {
        reading.add(new Passage.Heading(name + " equilibrium: " + Sentences.word(equilibrium.verdict())));
        reading.add(new Passage.Paragraph(meaning(equilibrium)));
        int count = equilibrium.eigenvalues().size();
        reading.add(new Passage.Paragraph(
                (count > MOST_LISTED ? "The first " + MOST_LISTED + " of " + count + " eigenvalues: " : "Eigenvalues: ")
                        + equilibrium.eigenvalues().stream()
                                .limit(MOST_LISTED)
                                .map(Numbers::complex)
                                .collect(Collectors.joining(",  "))));
        if (equilibrium.jacobian().length > RouthHurwitz.LARGEST) {
            reading.add(new Passage.Paragraph(
                    "The Routh–Hurwitz conditions are given for up to " + RouthHurwitz.LARGEST + " compartments."));
        } else if (!equilibrium.deciding().isEmpty()) {
            RouthHurwitz test = RouthHurwitz.of(equilibrium);
            reading.add(new Passage.Paragraph("Characteristic polynomial: "
                    + polynomial(
                            test,
                            equilibrium.eigenvalues().size()
                                    - equilibrium.deciding().size())
                    + " Its coefficients after the first are a₁, a₂ and so on."));
            reading.add(new Passage.Listing(
                    "Routh–Hurwitz conditions (" + name.toLowerCase(Locale.ROOT) + ")", conditions(test)));
        }
        PlanarBlock.of(equilibrium).stream()
                .limit(MOST_PLATES)
                .forEach(block -> reading.add(new Passage.Paragraph(planar(block))));
        reading.add(new Passage.Listing(
                "Jacobian (" + name.toLowerCase(Locale.ROOT) + ")",
                StabilityTables.matrix(project.compartments(), equilibrium.jacobian())));
    }

    private String meaning(Equilibrium equilibrium) {
        if (equilibrium.verdict() == Equilibrium.Verdict.MARGINAL) {
            return "A small disturbance neither grows nor fades at first, so the eigenvalues cannot decide.";
        }
        double rate = equilibrium.deciding().get(0).getReal();
        double turning = Math.abs(equilibrium.deciding().get(0).getImaginary());
        return (rate < 0
                        ? "A small disturbance fades, and in the end halves every "
                        : "A small disturbance can grow, and doubles every ")
                + Numbers.brief(Math.log(2) / Math.abs(rate)) + " " + clock.units()
                + (turning > 0
                        ? ", in waves " + Numbers.brief(2 * Math.PI / turning) + " " + clock.units() + " apart."
                        : ".");
    }

    private String planar(PlanarBlock block) {
        String verdict = block.determinant() < 0
                ? "a saddle, and unstable"
                : block.trace() > 0
                        ? "unstable"
                        : block.determinant() == 0 || block.trace() == 0
                                ? "on the edge, with a real part of zero"
                                : "stable";
        return "The 2×2 block of "
                + Notation.symbol(project.compartments().get(block.first()).id()) + " and "
                + Notation.symbol(project.compartments().get(block.second()).id()) + " is independent. With trace "
                + Numbers.brief(block.trace()) + " and determinant " + Numbers.brief(block.determinant()) + ", it is "
                + verdict + ".";
    }

    private static String polynomial(RouthHurwitz test, int zeros) {
        int degree = test.coefficients().size();
        StringBuilder text = new StringBuilder(power(degree));
        for (int k = 1; k <= degree; k++) {
            double value = test.coefficients().get(k - 1).doubleValue();
            text.append(value < 0 ? " −\u00a0" : " +\u00a0")
                    .append(Numbers.rounded(Math.abs(value), 4))
                    .append(k < degree ? "\u00a0" + power(degree - k) : "");
        }
        return zeros == 0 ? text + "." : power(zeros) + " (" + text + "). The conditions are for the part in brackets.";
    }

    private static String power(int exponent) {
        return "λ"
                + (exponent == 1
                        ? ""
                        : Integer.toString(exponent)
                                .chars()
                                .mapToObj(digit -> String.valueOf(RAISED.charAt(digit - '0')))
                                .collect(Collectors.joining()));
    }

    private static Table conditions(RouthHurwitz test) {
        int degree = test.coefficients().size();
        List<List<Object>> rows = new ArrayList<>();
        for (int k = 1; k < degree; k++) {
            rows.add(condition(
                    k < 3 || degree == 4 ? MINORS.get(k - 1) : "Hurwitz minor " + Notation.symbol("Delta_" + k),
                    test.minors().get(k - 1)));
        }
        rows.add(condition(Notation.symbol("a_" + degree), test.coefficients().get(degree - 1)));
        return new Table(List.of("Condition", "Value", "Verdict"), rows);
    }

    private static List<Object> condition(String name, BigDecimal value) {
        double number = value.doubleValue();
        boolean fits = Double.isFinite(number) && (number != 0 || value.signum() == 0);
        return List.of(
                name + " > 0",
                fits ? number : value.round(new MathContext(4)).toString(),
                value.signum() > 0 ? "met" : "not met");
    }
}
