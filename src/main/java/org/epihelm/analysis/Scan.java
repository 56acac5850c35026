package org.epihelm.analysis;

import org.epihelm.model.Place;
import org.epihelm.model.ProjectException;
import org.epihelm.model.Range;

/** A parameter, or the initial value of a compartment, and the span to vary it over. */
public record Scan(String id, Span span) {
    public Scan {
        if (!(span.from() < span.to())) {
            throw new ProjectException(
                    Place.NOWHERE,
                    "The range of \"" + id + "\" is empty. Give a lower end that is below the upper end.");
        }
    }

    public static Scan of(Range range) {
        return new Scan(range.id(), new Span(range.min(), range.max()));
    }
}
