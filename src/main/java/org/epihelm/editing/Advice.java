package org.epihelm.editing;

import java.util.List;
import org.epihelm.editing.checks.Completeness;
import org.epihelm.model.Place;
import org.epihelm.model.Project;

/** Something that does not stop a model from running, but that its author would want to know. */
public record Advice(String pointer, String text, List<Correction> corrections) {
    public Advice(String pointer, String text) {
        this(pointer, text, List.of());
    }

    /** Names the place before the text, as an error does. */
    public static Advice at(Place place, String text, Correction... corrections) {
        return new Advice(
                place.pointer(),
                Character.toUpperCase(place.words().charAt(0)) + place.words().substring(1) + ": " + text,
                List.of(corrections));
    }

    /** @deprecated EpiHelm itself no longer uses this method. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public static List<Advice> on(Project project) {
        return Completeness.advice(project);
    }
}
