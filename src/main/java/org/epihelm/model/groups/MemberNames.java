package org.epihelm.model.groups;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epihelm.Internal;
import org.epihelm.formula.Formula;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;
import org.jspecify.annotations.Nullable;

/** Reads names such as S_child, which pick members of something that is split by groups. The model's own ids come first. */
@Internal
public final class MemberNames {
    /**
     * What a name stands for.
     *
     * @param cell the members that the name picks. It still differs by the other groups of the shape
     */
    public record Pick(String whole, Shape shape, int[] cell) {
        public Shape left() {
            return shape.only(axis -> cell[axis] < 0);
        }

        public Shape picked() {
            return shape.only(axis -> cell[axis] >= 0);
        }
    }

    private final List<Group> groups;
    private final Map<String, List<String>> by = new HashMap<>();

    public MemberNames(Project project) {
        groups = project.groups();
        if (!groups.isEmpty()) {
            project.compartments().forEach(item -> by.putIfAbsent(item.id(), item.by()));
            project.parameters().forEach(item -> by.putIfAbsent(item.id(), item.by()));
            project.definitions().forEach(item -> by.putIfAbsent(item.id(), item.by()));
            project.controls().forEach(item -> by.putIfAbsent(item.id(), item.by()));
        }
    }

    /** Returns nothing for a name that is unknown or built in, and for any name in a model without groups. */
    public Optional<Pick> find(String name) {
        for (int end = name.length(); end > 0 && !by.isEmpty(); end = name.lastIndexOf('_', end - 1)) {
            String whole = name.substring(0, end);
            Shape shape = shape(whole);
            int[] cell = new int[2 * groups.size()];
            Arrays.fill(cell, -1);
            if (shape != null
                    && matches(name.substring(end), shape, 0, cell)
                    && (end == name.length()
                            || shape.axes().stream()
                                    .allMatch(axis -> axis % 2 == 0 || (cell[axis] < 0) == (cell[axis - 1] < 0)))) {
                return Optional.of(new Pick(whole, shape, cell));
            }
        }
        return Optional.empty();
    }

    /** Returns the id that a name is a member of, or else the name. */
    public String whole(String name) {
        return find(name).map(Pick::whole).orElse(name);
    }

    /** Lists the groups that a formula differs by, in the order in which they come up. */
    public List<String> differsBy(Formula formula) {
        return formula.fault().isPresent()
                ? List.of()
                : formula.<List<String>>fold(
                        number -> List.of(),
                        name -> find(name.id()).map(pick -> pick.left().by()).orElse(List.of()),
                        group -> List.of(group.id()),
                        (operator, parts) -> switch (operator) {
                            case SUM -> List.of();
                            case SUM_OVER ->
                                parts.get(0).stream()
                                        .filter(id -> !parts.get(1).contains(id))
                                        .toList();
                            default ->
                                parts.stream().flatMap(List::stream).distinct().toList();
                        });
    }

    /** Returns a formula as one number for everyone. */
    public Formula total(Formula formula) {
        return differsBy(formula).isEmpty() ? formula : Formula.draft("sum(" + formula + ")");
    }

    /** Explains an unknown name that starts like a member. */
    public Optional<String> missingMember(String name) {
        for (int end = name.lastIndexOf('_'); end > 0 && find(name).isEmpty(); end = name.lastIndexOf('_', end - 1)) {
            Shape shape = shape(name.substring(0, end));
            if (shape != null && !shape.axes().isEmpty()) {
                String whole = name.substring(0, end);
                return Optional.of(whole + " has no member \"" + name.substring(end + 1) + "\". Its members run from "
                        + shape.id(whole, shape.cell(0)) + " to " + shape.id(whole, shape.cell(shape.count() - 1))
                        + ".");
            }
        }
        return Optional.empty();
    }

    private @Nullable Shape shape(String id) {
        try {
            List<String> own = by.get(id);
            Shape shape = own == null ? null : Shape.of(groups, own, Place.NOWHERE);
            return shape == null || shape.count() == 0 ? null : shape;
        } catch (ProjectException e) {
            // The fault is reported where the groups are named.
            return null;
        }
    }

    private static boolean matches(String rest, Shape shape, int from, int[] cell) {
        for (int a = from; a < shape.axes().size() && !rest.isEmpty(); a++) {
            int axis = shape.axes().get(a);
            List<Group.Member> members = shape.group(axis).members();
            for (int m = 0; m < members.size(); m++) {
                String part = "_" + members.get(m).id();
                if (rest.startsWith(part) && matches(rest.substring(part.length()), shape, a + 1, cell)) {
                    cell[axis] = m;
                    return true;
                }
            }
        }
        return rest.isEmpty();
    }
}
