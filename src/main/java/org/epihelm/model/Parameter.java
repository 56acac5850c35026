package org.epihelm.model;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A named number. {@code min} and {@code max} span its slider, and do not restrict its value.
 *
 * @param by the ids of the groups that it differs by. It then has {@code values}, and {@code value} is their mean
 * @param source where its value comes from, or nothing
 */
public record Parameter(
        String id,
        String name,
        double value,
        @Nullable Double min,
        @Nullable Double max,
        String unit,
        boolean assumed,
        List<String> by,
        List<Double> values,
        String source) {
    public Parameter {
        by = List.copyOf(by);
        values = List.copyOf(values);
    }

    public Parameter(
            String id,
            String name,
            double value,
            @Nullable Double min,
            @Nullable Double max,
            String unit,
            boolean assumed) {
        this(id, name, value, min, max, unit, assumed, List.of(), List.of());
    }

    public Parameter(
            String id,
            String name,
            double value,
            @Nullable Double min,
            @Nullable Double max,
            String unit,
            boolean assumed,
            List<String> by,
            List<Double> values) {
        this(id, name, value, min, max, unit, assumed, by, values, "");
    }

    public Parameter withSource(String from) {
        return new Parameter(id, name, value, min, max, unit, assumed, by, values, from);
    }

    /** Returns a parameter whose value is only a first guess. */
    public static Parameter guessed(String id, String name, double value, String unit) {
        return new Parameter(id, name, value, null, null, unit, true);
    }

    public Parameter withLabels(String newId, String newName, String newUnit) {
        return new Parameter(newId, newName, value, min, max, newUnit, assumed, by, values, source);
    }

    public Parameter withSlider(@Nullable Double low, @Nullable Double high) {
        return new Parameter(id, name, value, low, high, unit, assumed, by, values, source);
    }

    public Parameter withAssumed(boolean flag) {
        return new Parameter(id, name, value, min, max, unit, flag, by, values, source);
    }

    /** Values by group are scaled together, so that this is their mean. */
    public Parameter withValue(double changed) {
        return changed == value
                ? this
                : new Parameter(
                        id,
                        name,
                        changed,
                        min,
                        max,
                        unit,
                        assumed,
                        by,
                        values.stream()
                                .map(one -> value == 0 ? one + changed : one * (changed / value))
                                .toList(),
                        source);
    }

    /** Gives it a value for each member of some groups, those of the last group running fastest. With no group it has one. */
    public Parameter withValues(List<String> groups, List<Double> each) {
        double mean = each.stream().mapToDouble(Double::doubleValue).average().orElse(0);
        return new Parameter(
                id, name, mean, min, max, unit, assumed, groups, groups.isEmpty() ? List.of() : each, source);
    }

    /** Says whether it is split by one group twice. */
    public boolean isMatrix() {
        return Set.copyOf(by).size() < by.size();
    }
}
