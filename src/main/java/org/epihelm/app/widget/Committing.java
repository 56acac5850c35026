package org.epihelm.app.widget;

/** A field that changes the project when it is left, or on Enter. */
public interface Committing {
    /** Hands over what has been typed, as Enter does. */
    void commit();
}
