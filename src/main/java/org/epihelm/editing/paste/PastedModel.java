package org.epihelm.editing.paste;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epihelm.Internal;
import org.epihelm.formula.Formula;
import org.epihelm.model.Horizon;
import org.epihelm.model.Project;

/**
 * A model as it was understood from a text, with what the user needs to verify that.
 *
 * @param equations by compartment, its rate of change in the order of the text
 * @param notes what was assumed or left out, and what looks like a misprint
 */
@Internal
public record PastedModel(
        Project project,
        Map<String, Formula> equations,
        Optional<Formula> runningCost,
        List<Symbol> symbols,
        List<String> notes) {
    /** The pointer of a fault in the text is this, and then its position. */
    public static final String POSITION = "/text/";

    /** {@code choices} are the roles that it could have, with its own among them. */
    public record Symbol(String id, Role role, List<Role> choices, String detail) {}

    /**
     * Reads a text on a time axis, whose end the upper limit of a cost replaces. Throws a {@link ProjectException} that names the line and the column.
     *
     * @param roles the user's corrections, by id
     */
    public static PastedModel of(String text, Horizon time, Map<String, Role> roles) {
        return new Assembly(new Macros(text), roles).model(time);
    }
}
