package org.epihelm.app.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.epihelm.analysis.Span;
import org.epihelm.app.inputs.SliderScale;
import org.epihelm.model.Compartment;
import org.epihelm.model.Parameter;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.epihelm.model.Range;
import org.epihelm.model.groups.GroupedValues;
import org.epihelm.report.Numbers;
import org.epihelm.report.Sentences;
import org.epihelm.report.inputs.LeadingInputs;
import org.epihelm.report.inputs.ProjectInput;

/** A parameter or an initial value that an analysis can vary, with a range that suits it. */
public record Knob(String id, String label, double value, Span range, boolean ofDisease) {

    /** The members of a longer row are not offered one by one. */
    private static final int MOST_MEMBERS = 40;

    /** A scan is even, so of a logarithmic slider it takes only the part up to this many times the value. */
    private static final double REACH = 4;

    /** A first range of uncertainty reaches this share of the value each way. */
    private static final double SPREAD = 0.2;

    /** Lists them as the side panel does, but first a rate of infection, and then the fastest way out of being infectious. */
    public static List<Knob> of(Project any) {
        Project project = any.compact();
        List<Knob> knobs = new ArrayList<>();
        for (ProjectInput input : LeadingInputs.values(project)) {
            String id = input.key();
            Optional<Parameter> row =
                    project.parameter(id).filter(item -> !item.by().isEmpty());
            double value =
                    row.map(Parameter::value).orElseGet(() -> input.read().applyAsDouble(project));
            SliderScale scale = row.isPresent()
                    ? new SliderScale(Math.min(0, 2 * value), Math.max(0, 2 * value))
                    : new SliderScale(input.range().from(), input.range().to());
            double high =
                    scale.logarithmic() && value > scale.min() ? Math.min(scale.max(), REACH * value) : scale.max();
            knobs.add(new Knob(
                    id,
                    Sentences.input(project, id),
                    value,
                    new Span(scale.min(), high),
                    input.label().role() == ProjectInput.Role.DISEASE));
        }
        project.parameters().stream()
                .filter(item -> !item.by().isEmpty() && item.values().size() <= MOST_MEMBERS && !item.isMatrix())
                .forEach(item -> GroupedValues.byId(project, item)
                        .forEach((id, value) -> knobs.add(new Knob(
                                id,
                                Sentences.input(project, id),
                                value,
                                value == 0 ? new Span(0, 1) : new Span(Math.min(0, 2 * value), Math.max(0, 2 * value)),
                                false))));
        return List.copyOf(knobs);
    }

    static List<String> labels(Project project) {
        return Stream.concat(
                        project.parameters().stream().map(Parameter::name),
                        project.compartments().stream().map(Compartment::name))
                .toList();
    }

    /** Returns the choice, or explains that there is none to make. */
    public static Knob chosen(Choice<Knob> choice) {
        return choice.value()
                .orElseThrow(() ->
                        new ProjectException(Place.NOWHERE, "The model has no value to vary. Give it a parameter."));
    }

    /** Returns a few values around its own. */
    double[] steps() {
        return value == 0
                ? range.spread(3)
                : DoubleStream.of(0.5, 1, 1.5)
                        .map(factor ->
                                factor == 1 ? value : Math.max(range.from(), Math.min(range.to(), factor * value)))
                        .distinct()
                        .toArray();
    }

    Range spread() {
        double reach = SPREAD * Math.abs(value);
        return reach == 0
                ? new Range(id, range.from(), range.to())
                : new Range(id, rounded(value - reach), rounded(value + reach));
    }

    private static double rounded(double value) {
        return Double.parseDouble(Numbers.typed(value, 3));
    }
}
