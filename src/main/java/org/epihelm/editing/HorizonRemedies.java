package org.epihelm.editing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import org.epihelm.Internal;
import org.epihelm.analysis.outcomes.PostHorizonRun;
import org.epihelm.analysis.outcomes.RunFigure;
import org.epihelm.formula.Formula;
import org.epihelm.model.Definition;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Flow;
import org.epihelm.model.Parameter;
import org.epihelm.model.Project;
import org.epihelm.model.groups.Origin;
import org.epihelm.simulation.Trajectory;

/** The two ways to keep a plan from merely pushing an epidemic past the horizon. */
@Internal
public final class HorizonRemedies {
    /** The charge on the susceptible sets in gradually, over this share of their threshold. */
    private static final double SOFTNESS = 0.02;

    private HorizonRemedies() {}

    /** Offers a horizon that takes in the later wave, rounded up to two digits. */
    public static Correction longer(PostHorizonRun after, String units) {
        double end = BigDecimal.valueOf(Math.max(1.5 * after.horizon(), after.restingTime()))
                .round(new MathContext(2, RoundingMode.UP))
                .doubleValue();
        return new Correction(
                "Lengthen the horizon to " + Formula.of(end).text() + " " + units, project -> project.withEnd(end));
    }

    /**
     * Offers a cost at the end that stands for the wave to come: the mean cost of an infection, for each case that is
     * left, and for as many as follow from each susceptible person above the herd threshold. It is a rough guide, with a slider.
     *
     * @param finalR the effective reproduction number at the end of the plan, with the controls back at baseline
     */
    public static Optional<Correction> chargeWhatIsLeft(
            Project project, Trajectory with, Trajectory without, PostHorizonRun after, double finalR) {
        List<String> susceptible = project.flows().stream()
                .filter(project::infectsPeople)
                .map(Flow::from)
                .filter(id -> id != null
                        && !project.compartments()
                                .get(project.compartmentIndex(id))
                                .infected())
                .distinct()
                .toList();
        double left = susceptible.stream()
                .mapToDouble(id -> with.last().state()[project.compartmentIndex(id)])
                .sum();
        double threshold = left / finalR;
        double perInfection =
                (without.total(Dynamics.COST) - without.total(Dynamics.EFFORT)) / without.total(Dynamics.INFECTIONS);
        double later = after.eventual(RunFigure.INFECTIONS, true) - with.total(Dynamics.INFECTIONS);
        double price = perInfection * Math.min(later, left) / (left - threshold);
        if (!(finalR > 1 && price > 0 && Double.isFinite(price))) {
            return Optional.empty();
        }
        return Optional.of(new Correction(
                "Charge for what is left at the end",
                now -> now.with(draft -> {
                    String herd = draft.freshId("S_herd");
                    draft.parameters.add(
                            Parameter.guessed(herd, "Susceptible at the herd threshold", rounded(threshold), ""));
                    String weight = draft.freshId("K");
                    draft.parameters.add(
                            Parameter.guessed(weight, "Cost of one left above that threshold", rounded(price), ""));
                    String surplus = draft.freshId("surplus");
                    draft.definitions.add(new Definition(
                            surplus,
                            Formula.draft(Additions.total(
                                            now,
                                            susceptible.stream()
                                                    .map(id -> project.stated()
                                                            .compartments()
                                                            .get(Origin.statedIndex(
                                                                    project,
                                                                    "compartments",
                                                                    project.compartmentIndex(id)))
                                                            .id())
                                                    .distinct()
                                                    .toList())
                                    + " - " + herd)));
                    String charge = weight + "*(" + surplus + " + sqrt(" + surplus + "^2 + (" + SOFTNESS + "*" + herd
                            + ")^2))/2";
                    String perCase = draft.freshId("K_case");
                    draft.parameters.add(
                            Parameter.guessed(perCase, "Cost of a case left at the end", rounded(perInfection), ""));
                    charge += " + " + perCase + "*" + Corrections.factor(Additions.infected(now));
                    Formula old = draft.objective.atEnd();
                    draft.objective = draft.objective.withAtEnd(
                            Formula.draft(old.equals(Formula.ZERO) ? charge : old.text() + " + " + charge));
                })));
    }

    private static double rounded(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(3)).doubleValue();
    }
}
