package org.epihelm.model;

import org.epihelm.formula.Formula;
import org.jspecify.annotations.Nullable;

/**
 * A pool of people, or of something else that takes part in the epidemic.
 *
 * @param assumed marks an initial value that the source does not give
 * @param position where the user has put it on the diagram, if anywhere
 * @param counted false for vectors, pathogens and tallies. They stay in R₀, but not in the peak, the infections, the
 *     population or herd immunity
 */
public record Compartment(
        String id,
        String name,
        Formula initial,
        boolean infected,
        boolean assumed,
        @Nullable Position position,
        boolean counted) {
    public Compartment(
            String id, String name, Formula initial, boolean infected, boolean assumed, @Nullable Position position) {
        this(id, name, initial, infected, assumed, position, true);
    }

    /** Says whether it holds infected people. */
    public boolean holdsCases() {
        return infected && counted;
    }

    public Compartment withLabels(String newId, String newName) {
        return new Compartment(newId, newName, initial, infected, assumed, position, counted);
    }

    public Compartment withInitial(Formula value) {
        return new Compartment(id, name, value, infected, assumed, position, counted);
    }

    public Compartment withInfected(boolean flag) {
        return new Compartment(id, name, initial, flag, assumed, position, counted);
    }

    public Compartment withAssumed(boolean flag) {
        return new Compartment(id, name, initial, infected, flag, position, counted);
    }

    public Compartment withPosition(@Nullable Position place) {
        return new Compartment(id, name, initial, infected, assumed, place, counted);
    }

    public Compartment withCounted(boolean flag) {
        return new Compartment(id, name, initial, infected, assumed, position, flag);
    }
}
