package org.epihelm.model;

import java.util.List;
import java.util.Set;
import org.epihelm.formula.Formula;

/**
 * A ceiling on a formula, or a floor under it.
 *
 * @param bound the height of the ceiling or the floor. For a limit that holds at all times it may change with time
 * @param by the ids of the groups for each of whose members it holds
 */
public record Limit(
        String id, String name, Kind kind, Formula formula, Formula bound, boolean isFloor, List<String> by) {
    public Limit {
        by = List.copyOf(by);
    }

    public Limit(String id, String name, Kind kind, Formula formula, Formula bound, boolean isFloor) {
        this(id, name, kind, formula, bound, isFloor, List.of());
    }

    /** What the limit is on: the value at all times, its integral, or the value at the end. */
    public enum Kind {
        PEAK,
        TOTAL,
        FINAL
    }

    /** Makes a ceiling. */
    public Limit(String id, String name, Kind kind, Formula formula, Formula max) {
        this(id, name, kind, formula, max, false);
    }

    /** Returns the {@link #bound}. */
    public Formula max() {
        return bound;
    }

    /** Returns 1 for a ceiling and −1 for a floor: the limit is kept where this times (value − bound) is not positive. */
    public int sign() {
        return isFloor ? -1 : 1;
    }

    /** Says whether it is on the controls themselves, as a stock is, and not only on what they lead to. */
    public boolean holdsControls(Project project) {
        Set<String> names = Scope.namesIn(project, formula);
        return project.controls().stream().anyMatch(control -> names.contains(control.id()));
    }

    /** Returns the key of the bound in a project file. */
    public String boundKey() {
        return isFloor ? "min" : "max";
    }

    public Limit withName(String newName) {
        return new Limit(id, newName, kind, formula, bound, isFloor, by);
    }

    public Limit withKind(Kind newKind) {
        return new Limit(id, name, newKind, formula, bound, isFloor, by);
    }

    public Limit withFormula(Formula limited) {
        return new Limit(id, name, kind, limited, bound, isFloor, by);
    }

    public Limit withBound(Formula height) {
        return new Limit(id, name, kind, formula, height, isFloor, by);
    }

    /** As {@link #withBound}. */
    public Limit withMax(Formula ceiling) {
        return withBound(ceiling);
    }

    public Limit withFloor(boolean floor) {
        return new Limit(id, name, kind, formula, bound, floor, by);
    }

    public Limit withBy(List<String> groups) {
        return new Limit(id, name, kind, formula, bound, isFloor, groups);
    }
}
