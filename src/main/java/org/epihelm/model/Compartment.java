package org.epihelm.model;

import org.epihelm.formula.Formula;

/** A pool of people. {@code assumed} marks an initial value that the source does not give. */
public record Compartment(String id, String name, Formula initial, boolean infected, boolean assumed) {
    public Compartment withInitial(Formula value) {
        return new Compartment(id, name, value, infected, assumed);
    }
}
