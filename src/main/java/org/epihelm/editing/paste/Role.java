package org.epihelm.editing.paste;

import org.epihelm.Internal;

/** What a symbol is taken for. */
@Internal
public enum Role {
    PEOPLE("People"),
    NOT_COUNTED("Not people"),
    PARAMETER("Parameter"),
    CONTROL("Control"),
    POPULATION("Population"),
    DEFINITION("Formula");

    private final String title;

    Role(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }
}
