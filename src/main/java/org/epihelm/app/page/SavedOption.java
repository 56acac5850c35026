package org.epihelm.app.page;

import org.epihelm.Internal;

/** A field of an analysis whose value is saved with the project. */
@Internal
public interface SavedOption {
    String name();

    /** Returns its value, or nothing if the user has left it alone and it follows the project. */
    String saved();

    /** Takes a saved value without announcing it. One that no longer fits the project is passed over. */
    void restore(String value);
}
