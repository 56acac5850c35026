package org.epihelm.model;

/** Bad input. The message names the place, the fault and the fix, and is fit to show to the user. */
public final class ProjectException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String pointer;
    private final String fault;

    public ProjectException(Place place, String fault) {
        super(place.words().isEmpty() ? fault : "In " + place.words() + ": " + fault);
        pointer = place.pointer();
        this.fault = fault;
    }

    /** Returns the message without the place, for showing at that place. */
    public String fault() {
        return fault;
    }

    /** Returns the JSON pointer of the place, which is empty for the project as a whole. */
    public String pointer() {
        return pointer;
    }
}
