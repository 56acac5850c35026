package org.epihelm.model;

import org.epihelm.formula.Formula;
import org.jspecify.annotations.Nullable;

/**
 * A pool of people.
 *
 * @param assumed marks an initial value that the source does not give
 * @param position where the user has put it on the diagram, if anywhere
 */
public record Compartment(
        String id,
        String name,
        Formula initial,
        boolean infected,
        boolean assumed,
        @Nullable Position position) {
    public Compartment withLabels(String newId, String newName) {
        return new Compartment(newId, newName, initial, infected, assumed, position);
    }

    public Compartment withInitial(Formula value) {
        return new Compartment(id, name, value, infected, assumed, position);
    }

    public Compartment withInfected(boolean flag) {
        return new Compartment(id, name, initial, flag, assumed, position);
    }

    public Compartment withAssumed(boolean flag) {
        return new Compartment(id, name, initial, infected, flag, position);
    }

    public Compartment withPosition(@Nullable Position place) {
        return new Compartment(id, name, initial, infected, assumed, place);
    }
}
