package org.epihelm.model.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epihelm.Internal;
import org.epihelm.formula.Names;
import org.epihelm.model.Place;
import org.epihelm.model.Project;
import org.epihelm.model.ProjectException;

/**
 * The groups that something is split by, in order. Each is an axis: 2g for the group at position g, and 2g + 1 for its
 * second use, the columns of a matrix. A cell gives a member for each axis of the model, and −1 for those it lacks.
 */
@Internal
public record Shape(List<Group> groups, List<Integer> axes) {
    /** Throws a {@link ProjectException} at {@code place} if a group is unknown, or named more than twice. */
    public static Shape of(List<Group> groups, List<String> by, Place place) {
        List<Integer> axes = new ArrayList<>();
        for (String id : by) {
            int axis = 2 * Group.indexOf(groups, id);
            if (axis < 0) {
                throw new ProjectException(place, unknownGroup(groups, id));
            }
            if (axes.contains(axis + 1)) {
                throw new ProjectException(
                        place, "It names \"" + id + "\" three times. A matrix names its group twice.");
            }
            axes.add(axes.contains(axis) ? axis + 1 : axis);
        }
        return new Shape(groups, List.copyOf(axes));
    }

    public static Shape of(Project project, List<String> by) {
        return of(project.groups(), by, Place.NOWHERE);
    }

    static String unknownGroup(List<Group> groups, String id) {
        List<String> ids = groups.stream().map(Group::id).toList();
        return "\"" + id + "\" is not a group. "
                + Names.suggestion(
                        id,
                        ids,
                        ids.isEmpty()
                                ? "The model has none, so add it first."
                                : "Choose from " + String.join(", ", ids) + ".");
    }

    /** Returns the number of cells, or the largest integer if there are more. */
    public int count() {
        double count = 1;
        for (int axis : axes) {
            count *= group(axis).size();
        }
        return (int) count;
    }

    public Group group(int axis) {
        return groups.get(axis / 2);
    }

    public List<String> by() {
        return axes.stream().map(axis -> group(axis).id()).toList();
    }

    /** Lists its cells, with the last axis running fastest. */
    public List<int[]> cells() {
        return IntStream.range(0, count()).mapToObj(this::cell).toList();
    }

    public int[] cell(int index) {
        int[] cell = new int[2 * groups.size()];
        Arrays.fill(cell, -1);
        int rest = index;
        for (int a = axes.size() - 1; a >= 0; a--) {
            int size = group(axes.get(a)).size();
            cell[axes.get(a)] = rest % size;
            rest /= size;
        }
        return cell;
    }

    /** Returns the position of a cell, which may have further axes. */
    public int index(int[] cell) {
        int index = 0;
        for (int axis : axes) {
            index = index * group(axis).size() + cell[axis];
        }
        return index;
    }

    /** Returns the id of one member of something, as S_child_port. */
    public String id(String whole, int[] cell) {
        StringBuilder id = new StringBuilder(whole);
        for (int axis : axes) {
            id.append('_').append(group(axis).members().get(cell[axis]).id());
        }
        return id.toString();
    }

    /** Returns the name of one member of something, as "Susceptible, Child, Port". */
    public String name(String whole, int[] cell) {
        return axes.isEmpty() ? whole : whole + ", " + label(cell);
    }

    public String label(int[] cell) {
        return axes.stream()
                .map(axis -> group(axis).members().get(cell[axis]).name())
                .collect(Collectors.joining(", "));
    }

    public Shape and(Shape other) {
        return axes.containsAll(other.axes)
                ? this
                : new Shape(
                        groups,
                        Stream.concat(axes.stream(), other.axes.stream())
                                .distinct()
                                .toList());
    }

    public Shape only(IntPredicate kept) {
        return new Shape(groups, axes.stream().filter(kept::test).toList());
    }

    public boolean has(int axis) {
        return axes.contains(axis);
    }

    /** Returns a cell with this shape's members from one cell, and the others from another. */
    public int[] over(int[] own, int[] others) {
        int[] cell = others.clone();
        axes.forEach(axis -> cell[axis] = own[axis]);
        return cell;
    }
}
