package org.epihelm.model.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.epihelm.Internal;
import org.epihelm.formula.Formula;
import org.epihelm.model.Dynamics;
import org.epihelm.model.Parameter;
import org.epihelm.model.Project;

/** Reads and sets what has no item of its own: one member's value in a stated project, and a whole row in an expanded one. */
@Internal
public final class GroupedValues {
    private GroupedValues() {}

    /** Returns a parameter's values by the id of each member, or its one value. */
    public static Map<String, Double> byId(Project project, Parameter parameter) {
        Map<String, Double> values = new LinkedHashMap<>();
        Shape shape = Shape.of(project, parameter.by());
        for (int c = 0; c < shape.count(); c++) {
            values.put(
                    shape.id(parameter.id(), shape.cell(c)),
                    parameter.by().isEmpty()
                            ? parameter.value()
                            : parameter.values().get(c));
        }
        return values;
    }

    /** Sets those members of a parameter that {@code values} names. */
    public static Parameter taking(Project project, Parameter parameter, Map<String, Double> values) {
        if (parameter.by().isEmpty()) {
            return parameter;
        }
        Map<String, Double> own = byId(project, parameter);
        own.replaceAll(values::getOrDefault);
        List<Double> changed = List.copyOf(own.values());
        return changed.equals(parameter.values()) ? parameter : parameter.withValues(parameter.by(), changed);
    }

    static Parameter withCell(Project project, Parameter parameter, int[] cell, double value) {
        List<Double> values = new ArrayList<>(parameter.values());
        values.set(Shape.of(project, parameter.by()).index(cell), value);
        return parameter.withValues(parameter.by(), values);
    }

    /** A row counts by its mean. */
    public static OptionalDouble read(Project project, String id) {
        Origin origin = project.origin();
        if (origin == null) {
            return member(project, id).stream()
                    .mapToDouble(pick -> project.parameter(pick.whole())
                            .orElseThrow()
                            .values()
                            .get(pick.shape().index(pick.cell())))
                    .findFirst();
        }
        Optional<Parameter> row = origin.stated().parameter(id);
        if (row.isPresent()) {
            return OptionalDouble.of(Arrays.stream(row(origin, id))
                            .mapToDouble(p -> project.parameters().get(p).value())
                            .sum()
                    / row.get().values().size());
        }
        int[] starts = starts(origin, id);
        return starts.length == 0
                ? OptionalDouble.empty()
                : Arrays.stream(starts)
                        .mapToDouble(i -> Dynamics.of(project).settings().initial()[i])
                        .average();
    }

    /** Returns nothing if the id is not such a value. */
    public static Optional<Project> write(Project project, String id, double value) {
        Origin origin = project.origin();
        if (origin == null) {
            return member(project, id)
                    .map(pick -> project.with(draft -> draft.parameters.replaceAll(item ->
                            item.id().equals(pick.whole()) ? withCell(project, item, pick.cell(), value) : item)));
        }
        if (origin.stated().parameter(id).isPresent()) {
            double mean = read(project, id).orElseThrow();
            return Optional.of(project.with(draft -> Arrays.stream(row(origin, id))
                    .forEach(p -> {
                        Parameter one = draft.parameters.get(p);
                        draft.parameters.set(
                                p, one.withValue(mean == 0 ? one.value() + value : one.value() * (value / mean)));
                    })));
        }
        int[] starts = starts(origin, id);
        return starts.length == 0
                ? Optional.empty()
                : Optional.of(project.with(draft -> Arrays.stream(starts)
                        .forEach(i -> draft.compartments.set(
                                i, draft.compartments.get(i).withInitial(Formula.of(value))))));
    }

    private static Optional<MemberNames.Pick> member(Project project, String id) {
        return new MemberNames(project)
                .find(id)
                .filter(pick -> project.parameter(pick.whole()).isPresent()
                        && !pick.shape().axes().isEmpty()
                        && pick.left().axes().isEmpty());
    }

    private static int[] row(Origin origin, String id) {
        return origin.where(
                "parameters",
                source -> origin.stated().parameters().get(source.item()).id().equals(id));
    }

    /** Lists the first stages of a compartment's members, or of those that the id picks. */
    private static int[] starts(Origin origin, String id) {
        Optional<MemberNames.Pick> pick = new MemberNames(origin.stated()).find(id);
        int item = origin.stated()
                .compartmentIndex(pick.map(MemberNames.Pick::whole).orElse(id));
        return origin.where(
                "compartments",
                source -> source.item() == item
                        && source.stage() == 0
                        && pick.stream()
                                .allMatch(one -> one.picked().index(one.cell())
                                        == one.picked().index(source.cell())));
    }
}
