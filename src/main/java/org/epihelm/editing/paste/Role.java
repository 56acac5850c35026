package org.epihelm.editing.paste;

import org.epihelm.Internal;

/** What a symbol is taken for. */
@Internal
public enum Role {
    PEOPLE("Compartment of people"),
    NOT_COUNTED("Compartment, not of people"),
    PARAMETER("Parameter"),
    CONTROL("Control"),
    POPULATION("Sum of compartments"),
    DEFINITION("Formula");

    private final String title;

    Role(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }
}
