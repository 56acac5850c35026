package org.epihelm.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.epihelm.formula.Formula;
import org.jspecify.annotations.Nullable;

/**
 * A pool of people, or of something else that takes part in the epidemic.
 *
 * @param assumed marks an initial value that the source does not give
 * @param position where the user has put it on the diagram, if anywhere
 * @param counted false for vectors, pathogens and tallies. They stay in R₀, but not in the peak, the infections, the
 *     population or herd immunity
 * @param by the ids of the groups that it is split by
 * @param stages how many equal steps a stay is made of. More make its length more regular, with the same mean
 * @param overrides starting values that replace {@code initial} for single members or stages, by what follows the
 *     compartment's id in theirs: {@code child} for S_child
 */
public record Compartment(
        String id,
        String name,
        Formula initial,
        boolean infected,
        boolean assumed,
        @Nullable Position position,
        boolean counted,
        List<String> by,
        int stages,
        Map<String, Double> overrides) {
    public Compartment {
        by = List.copyOf(by);
        overrides = Collections.unmodifiableMap(new TreeMap<>(overrides));
    }

    public Compartment(
            String id,
            String name,
            Formula initial,
            boolean infected,
            boolean assumed,
            @Nullable Position position,
            boolean counted,
            List<String> by,
            int stages) {
        this(id, name, initial, infected, assumed, position, counted, by, stages, Map.of());
    }

    public Compartment(
            String id,
            String name,
            Formula initial,
            boolean infected,
            boolean assumed,
            @Nullable Position position,
            boolean counted) {
        this(id, name, initial, infected, assumed, position, counted, List.of(), 1);
    }

    public Compartment(
            String id, String name, Formula initial, boolean infected, boolean assumed, @Nullable Position position) {
        this(id, name, initial, infected, assumed, position, true);
    }

    /** Says whether it holds infected people. */
    public boolean holdsCases() {
        return infected && counted;
    }

    public Compartment withLabels(String newId, String newName) {
        return new Compartment(newId, newName, initial, infected, assumed, position, counted, by, stages, overrides);
    }

    public Compartment withInitial(Formula value) {
        return new Compartment(id, name, value, infected, assumed, position, counted, by, stages, overrides);
    }

    public Compartment withInfected(boolean flag) {
        return new Compartment(id, name, initial, flag, assumed, position, counted, by, stages, overrides);
    }

    public Compartment withAssumed(boolean flag) {
        return new Compartment(id, name, initial, infected, flag, position, counted, by, stages, overrides);
    }

    public Compartment withPosition(@Nullable Position place) {
        return new Compartment(id, name, initial, infected, assumed, place, counted, by, stages, overrides);
    }

    public Compartment withCounted(boolean flag) {
        return new Compartment(id, name, initial, infected, assumed, position, flag, by, stages, overrides);
    }

    public Compartment withBy(List<String> groups) {
        return new Compartment(id, name, initial, infected, assumed, position, counted, groups, stages, overrides);
    }

    public Compartment withStages(int count) {
        return new Compartment(id, name, initial, infected, assumed, position, counted, by, count, overrides);
    }

    public Compartment withOverrides(Map<String, Double> values) {
        return new Compartment(id, name, initial, infected, assumed, position, counted, by, stages, values);
    }
}
