package org.epihelm.model;

/** An interval for a parameter, or for the initial value of a compartment. */
public record Range(String id, double min, double max) {
    public Range withId(String newId) {
        return new Range(newId, min, max);
    }
}
