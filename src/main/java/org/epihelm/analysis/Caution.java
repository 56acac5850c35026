package org.epihelm.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epihelm.model.Compartment;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Project;
import org.epihelm.simulation.Curve;
import org.epihelm.simulation.Headcount;
import org.epihelm.simulation.Trajectory;

/** A stretch of a run that is right as mathematics and wrong as an epidemic, with its lowest value and when it came. */
public record Caution(Kind kind, Compartment compartment, double time, double lowest) {
    /** A dip below zero by less than this share of the compartment's highest value is rounding. */
    private static final double ROUNDING = 1e-7;

    /** An infected compartment that grows back by this factor has rebounded, even if it stays below one person. */
    private static final double REGROWTH = 100;

    public enum Kind {
        NEGATIVE,
        /** Below one person and later growing again, where a real population would have run out. */
        REBOUND
    }

    public static boolean countsPeople(Project project) {
        return Headcount.isLarge(Dynamics.of(project));
    }

    public static List<Caution> of(Project project, Trajectory run) {
        List<Caution> cautions = new ArrayList<>();
        boolean people = countsPeople(project);
        for (int i = 0; i < project.compartments().size(); i++) {
            int index = i;
            Compartment compartment = project.compartments().get(i);
            Curve curve = run.curve(point -> point.state()[index]);
            negative(compartment, curve)
                    .or(() -> people && compartment.counted() ? rebound(compartment, curve) : Optional.empty())
                    .ifPresent(cautions::add);
        }
        return List.copyOf(cautions);
    }

    private static Optional<Caution> negative(Compartment compartment, Curve curve) {
        double[] values = curve.values();
        int lowest = 0;
        double highest = 0;
        for (int k = 0; k < values.length; k++) {
            lowest = values[k] < values[lowest] ? k : lowest;
            highest = Math.max(highest, values[k]);
        }
        return values[lowest] < -ROUNDING * highest
                ? Optional.of(new Caution(Kind.NEGATIVE, compartment, curve.times()[lowest], values[lowest]))
                : Optional.empty();
    }

    private static Optional<Caution> rebound(Compartment compartment, Curve curve) {
        double[] values = curve.values();
        boolean wasOccupied = false;
        int lowest = -1;
        for (int k = 0; k < values.length; k++) {
            boolean regrown = compartment.infected()
                    && lowest >= 0
                    && values[lowest] > 0
                    && values[k] > REGROWTH * values[lowest];
            if (values[k] < 1 && !regrown) {
                lowest = wasOccupied && (lowest < 0 || values[k] < values[lowest]) ? k : lowest;
            } else if (lowest >= 0 && curve.times()[k] > curve.times()[k - 1]) {
                return Optional.of(new Caution(Kind.REBOUND, compartment, curve.times()[lowest], values[lowest]));
            } else {
                // A rise in no time is an event bringing people in, which is no rebound.
                wasOccupied |= values[k] >= 1;
                lowest = -1;
            }
        }
        return Optional.empty();
    }
}
