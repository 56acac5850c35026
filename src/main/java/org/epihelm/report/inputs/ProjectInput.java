package org.epihelm.report.inputs;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.epihelm.Internal;
import org.epihelm.analysis.Span;
import org.epihelm.formula.Formula;
import org.epihelm.model.Project;
import org.epihelm.model.Scenario;

/**
 * One thing in a project that a user can set. A switch is a number from 0 to 1.
 *
 * @param formula is present if the input is a formula of others, and is then changed only through them
 */
@Internal
public record ProjectInput(
        Label label,
        Span range,
        ToDoubleFunction<Project> read,
        BiFunction<Project, Double, Project> write,
        Optional<Formula> formula) {
    /** The part that an input plays. */
    public enum Role {
        DISEASE,
        CONTROLS,
        LIMITS,
        COSTS,
        START
    }

    /**
     * What an input says about itself.
     *
     * @param row is unique, and is the id of its row in the side panel
     * @param terms what a search finds it by, besides its text
     * @param limits the limits whose outcome is told beside it
     */
    public record Label(
            String row, Role role, String text, String unit, boolean assumed, String terms, List<String> limits) {}

    ProjectInput(Label label, Span range, ToDoubleFunction<Project> read, BiFunction<Project, Double, Project> write) {
        this(label, range, read, write, Optional.empty());
    }

    /** Returns the name by which a project pins the input of a row. */
    public static String key(String row) {
        String[] parts = row.split("-", 2);
        return switch (parts[0]) {
            case "horizon" -> Scenario.END;
            case "value" -> parts[1];
            case "switch" -> parts[1] + ".on";
            default -> parts[1] + "." + parts[0];
        };
    }

    public String key() {
        return key(label.row());
    }

    public boolean isSwitch() {
        return label.row().startsWith("switch-");
    }

    /** Says whether it is a parameter or an initial value. */
    boolean isValue() {
        return label.row().startsWith("value-") && formula.isEmpty();
    }
}
