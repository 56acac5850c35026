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
    /** Returns a parameter whose value is only a first guess. */
    public static Parameter guessed(String id, String name, double value, String unit) {
        return new Parameter(id, name, value, null, null, unit, true);
    }

    public Parameter withLabels(String newId, String newName, String newUnit) {
        return new Parameter(newId, newName, value, min, max, newUnit, assumed);
    }

    public Parameter withSlider(@Nullable Double low, @Nullable Double high) {
        return new Parameter(id, name, value, low, high, unit, assumed);
    }

    public Parameter withAssumed(boolean flag) {
        return new Parameter(id, name, value, min, max, unit, flag);
    }

    public Parameter withValue(double changed) {
        return new Parameter(id, name, changed, min, max, unit, assumed);
    }
}
