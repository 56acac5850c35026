package org.epihelm.model;

import org.jspecify.annotations.Nullable;

/** A named number. {@code min} and {@code max} span its slider, and do not restrict its value. */
public record Parameter(
        String id,
        String name,
        double value,
        @Nullable Double min,
        @Nullable Double max,
        String unit,
        boolean assumed) {
    public Parameter withValue(double changed) {
        return new Parameter(id, name, changed, min, max, unit, assumed);
    }
}
