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

/** Reads and sets values by id, also those that have no item of their own: one member's in a stated project, and a whole row in an expanded one. */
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

    private static Parameter withCell(Project project, Parameter parameter, int[] cell, double value) {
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

    /** Sets a value in a stated project, or in an expanded one and its stated one together. Returns nothing if the id is no value. */
    public static Optional<Project> write(Project project, String id, double value) {
        Origin origin = project.origin();
        if (origin == null) {
            return writeStated(project, id, value);
        }
        int own = project.compartmentIndex(id);
        boolean single = project.parameter(id).isPresent();
        int[] row = single || own >= 0 || origin.stated().parameter(id).isEmpty() ? new int[0] : row(origin, id);
        int[] starts = own >= 0 ? new int[] {own} : single || row.length > 0 ? new int[0] : starts(origin, id);
        double mean = row.length > 0 ? read(project, id).orElseThrow() : 0;
        return !single && row.length + starts.length == 0
                ? Optional.empty()
                : Optional.of(project.with(draft -> {
                    draft.parameters.replaceAll(item -> item.id().equals(id) ? item.withValue(value) : item);
                    for (int p : row) {
                        Parameter one = draft.parameters.get(p);
                        draft.parameters.set(
                                p, one.withValue(mean == 0 ? one.value() + value : one.value() * (value / mean)));
                    }
                    for (int i : starts) {
                        draft.compartments.set(i, draft.compartments.get(i).withInitial(Formula.of(value)));
                    }
                    // A variant may have values of its own, which the stated project lacks.
                    draft.origin = origin.edited(
                            stated -> writeStated(stated, id, value).orElse(stated));
                }));
    }

    private static Optional<Project> writeStated(Project stated, String id, double value) {
        if (stated.parameter(id).isPresent()) {
            return Optional.of(stated.with(
                    draft -> draft.parameters.replaceAll(item -> item.id().equals(id) ? item.withValue(value) : item)));
        }
        return member(stated, id)
                .map(pick -> stated.with(draft -> draft.parameters.replaceAll(
                        item -> item.id().equals(pick.whole()) ? withCell(stated, item, pick.cell(), value) : item)))
                .or(() -> Overrides.set(stated, id, value));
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
